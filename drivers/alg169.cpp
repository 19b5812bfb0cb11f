// The driver of Algorithm 169, a reconstruction.
#include "common/fitting/interpolation.hpp"

int main(int argc, char** argv) {
    using namespace cacm::drivers;
    return run_driver(interpolation_driver(Differences::forward), argc, argv);
}

// The driver of Algorithm 167, a reconstruction.
#include "common/fitting/interpolation.hpp"

int main(int argc, char** argv) {
    using namespace cacm::drivers;
    return run_driver(divided_differences_driver(), argc, argv);
}

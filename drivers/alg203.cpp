// The driver of Algorithm 203.
#include "common/minima/steepest_descent.hpp"

int main(int argc, char** argv) {
    using namespace cacm::drivers;
    return run_driver(
        steepest_descent_driver(
            203, "Algorithm 203, STEEP1 (Wasscher, 1963): a minimum by steepest descent"),
        argc, argv);
}

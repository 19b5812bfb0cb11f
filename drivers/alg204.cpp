// The driver of Algorithm 204.
#include "common/minima/steepest_descent.hpp"

int main(int argc, char** argv) {
    using namespace cacm::drivers;
    return run_driver(
        steepest_descent_driver(
            204,
            "Algorithm 204, STEEP2 (Wasscher, 1963): steepest descent with one-sided differences"),
        argc, argv);
}

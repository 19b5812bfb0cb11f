// The driver of Algorithm 205.
#include "common/minima/steepest_descent.hpp"

int main(int argc, char** argv) {
    using namespace cacm::drivers;
    return run_driver(steepest_descent_driver(205,
                                              "Algorithm 205, ATIVE (Haubrich, 1963): STEEP1 with "
                                              "one difference for each derivative"),
                      argc, argv);
}

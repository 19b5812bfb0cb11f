// ALGOL 60, respelled for one compiler.
#pragma once

#include "program.hpp"

namespace cacm::drivers::study {

/// `listing` is an export. It keeps its lines and loses its comments. Each kind of change that is
/// made is added to `changes`.
std::string in_dialect(const std::string& listing, Compiler compiler,
                       std::set<std::string>& changes);

}  // namespace cacm::drivers::study

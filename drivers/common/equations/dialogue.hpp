// Consoles for the Pascal-SC programs, and their FCOMP from formulas.
#pragma once

#include <cacm/pascal/iterations.hpp>
#include <functional>

#include "common/problem/problem.hpp"

namespace cacm::drivers {

template <Number Real>
using Program = std::function<void(Console<Real>&)>;

/// Runs a program as the report did for its appendices: gives it `start`, answers Y `steps` times,
/// leaves out its questions, and if it iterates, adds the report's headings.
template <Number Real>
void print_appendix(const Program<Real>& program, const Array<Real>& start, int steps,
                    Solver solver, Report& report);

/// Unless --solver is given, the enclosure serves only to repeat a printout in its own arithmetic.
Solver chosen_solver(const Arguments& arguments);

/// For --replay: the same from the user's start, after the driver's own report.
template <Number Real>
void replay(const Program<Real>& program, const Problem& problem, int steps,
            const Arguments& arguments, Report& report) {
    report.keep_text();
    report.write("\n");
    print_appendix(program, problem.start_in<Real>(), steps, chosen_solver(arguments), report);
}

/// Runs a program's own dialogue on standard input, until it or the input ends.
template <Number Real>
void converse(const Program<Real>& program, const Arguments& arguments, Report& report);

/// --power, --solver, --replay and --interactive.
std::vector<Option> pascal_options();

/// Which ** to use: Edition::corrected repeats the printout.
Edition power_edition(const Arguments& arguments);

/// The user's formulas as an FCOMP.
template <Number Real>
SystemProcedure<Real> formulas_as_fcomp(const Problem& problem, Edition power);

/// The user's formulas for a dialogue, or the report's system (6.4) if there are none. Sets DIM.
template <Number Real>
SystemProcedure<Real> dialogue_system(const Arguments& arguments, int& DIM);

}  // namespace cacm::drivers

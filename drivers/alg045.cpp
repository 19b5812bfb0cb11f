// The driver of Algorithm 45, a reconstruction.
#include <cacm/alg045.hpp>
#include <cacm/arithmetic/decimal_text.hpp>

#include "common/program/driver.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
Real cents_of(const std::string& amount, const std::string& option) {
    const DecimalText parts = split_decimal(amount);
    if (parts.digits.empty()) return 0;
    if (parts.negative ||
        static_cast<int>(parts.digits.find_last_not_of('0')) >= parts.exponent + 2) {
        refuse("--{}: {} must be a whole number of cents, and not negative", option, quote(amount));
    }
    return read_number<Real>(fmt::format("0.{}e{}", parts.digits, parts.exponent + 2),
                             "--" + option);
}

template <Number Real>
void schedule(const Arguments& arguments, Report& report) {
    Loan<Real> loan{cents_of<Real>(arguments.number("loan"), "loan"),
                    arguments.integer("periods", 1, 20'000),
                    {},
                    {}};
    for (const std::string& rate : arguments.numbers("rates").numbers)
        loan.rates.push_back(read_number<Real>(rate, "--rates"));
    if (arguments.has("bands")) {
        for (const std::string& band : arguments.numbers("bands").numbers)
            loan.bands.push_back(cents_of<Real>(band, "bands"));
    }
    const Real payment = arguments.has("payment")
                             ? cents_of<Real>(arguments.number("payment"), "payment")
                             : level_payment(loan);
    const double balance = to_double(final_balance(loan, payment)) / 100 + 0.0;
    const double tolerance =
        std::round(to_double(loan.principal) / 400) / 100;  // Wright's 0.0025 of the loan.
    for (const auto& [key, amount] : {std::pair("payment", to_double(payment) / 100),
                                      {"balance", balance},
                                      {"tolerance", tolerance}}) {
        report.print("{:<11} {:.2f}\n", key, amount);
        report.set(key, amount);
    }
    if (!arguments.has("payment") && std::abs(balance) > tolerance) {
        report.fail(
            "no answer: no payment in whole cents was found that brings the balance within the "
            "tolerance");
    }
}

void solve(const Arguments& arguments, Report& report) {
    in_chosen_arithmetic(arguments,
                         [&]<Number Real>(const Real&) { schedule<Real>(arguments, report); });
}

void standard(const Arguments& given, Report& report) {
    const Arguments arguments = given.with_default("arithmetic", "lgp30");
    struct Case {
        std::string loan, periods, rates, bands, payment;
    };
    std::vector<std::vector<std::string>> rows{{"loan", "periods", "rates", "bands", "his payment",
                                                "balance", "ours", "balance", "tolerance"}};
    for (const Case& test :
         std::vector<Case>{{"100.00", "1", "0.05", "", "105.00"},
                           {"1800.00", "10", "0.03", "", "211.01"},
                           {"875.65", "8", "0.08,0.05", "500", "139.78"},
                           {"14750.00", "18", "0.06,0.05,0.04", "5000,10000", "1201.70"}}) {
        std::vector<std::string> words{"--loan",     test.loan, "--periods",
                                       test.periods, "--rates", test.rates};
        if (!test.bands.empty()) words.push_back("--bands=" + test.bands);
        const Report ours = run_quietly(solve, arguments, words);
        words.push_back("--payment=" + test.payment);
        const Report his = run_quietly(solve, arguments, words);
        rows.push_back({test.loan, test.periods, test.rates, test.bands, test.payment});
        for (const Value& amount :
             {his["balance"], ours["payment"], ours["balance"], ours["tolerance"]})
            rows.back().push_back(fmt::format("{:.2f}", amount.number));
    }
    report.print("Algorithm 45, INTEREST: Wright's four loans\nA reconstruction, in {}.\n\n{}",
                 arguments.text("arithmetic"), columns(rows, "rrllr"));
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{
        "alg045",
        "Algorithm 45 (Ingerman, 1961), a reconstruction: the payment on a loan with banded rates.",
        "alg045 --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500",
        {{"loan", "L", "the amount lent"},
         {"periods", "T", "the number of payments"},
         {"rates", "LIST", "the rates for one period, from the lowest band up"},
         {"bands", "LIST", "the highest balance at each rate but the last", "none"},
         {"payment", "M", "the payment, if it is not to be found"},
         arithmetic_option()}};
    return run_driver({usage, "", standard, solve}, argc, argv);
}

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

struct Terms {
    std::string loan;
    int periods;
    std::vector<std::string> rates, bands;
    std::optional<std::string> payment = {};
};

struct Schedule {
    double payment, balance, tolerance;
};

Schedule schedule(const Terms& terms, const Arithmetic& chosen) {
    return in_arithmetic(chosen, [&]<Number Real>(const Real&) {
        Loan<Real> loan{cents_of<Real>(terms.loan, "loan"), terms.periods, {}, {}};
        for (const std::string& rate : terms.rates)
            loan.rates.push_back(read_number<Real>(rate, "--rates"));
        for (const std::string& band : terms.bands)
            loan.bands.push_back(cents_of<Real>(band, "bands"));
        const Real payment =
            terms.payment ? cents_of<Real>(*terms.payment, "payment") : level_payment(loan);
        // The tolerance is Wright's 0.0025 of the loan.
        return Schedule{to_double(payment) / 100,
                        to_double(final_balance(loan, payment)) / 100 + 0.0,
                        std::round(to_double(loan.principal) / 400) / 100};
    });
}

void solve(const Arguments& arguments, Report& report) {
    Terms terms{arguments.number("loan"),
                arguments.integer("periods", 1, 20'000),
                arguments.numbers("rates").numbers,
                {}};
    if (arguments.has("bands")) terms.bands = arguments.numbers("bands").numbers;
    if (arguments.has("payment")) terms.payment = arguments.number("payment");
    const Schedule result = schedule(terms, arguments.arithmetic());
    for (const auto& [key, amount] : {std::pair("payment", result.payment),
                                      {"balance", result.balance},
                                      {"tolerance", result.tolerance}}) {
        report.print("{:<11} {:.2f}\n", key, amount);
        report.set(key, amount);
    }
    if (!terms.payment && std::abs(result.balance) > result.tolerance)
        report.fail(
            "no answer: no payment in whole cents was found that brings the balance within the "
            "tolerance");
}

void standard(const Arguments& arguments, Report& report) {
    const Arithmetic chosen = arguments.arithmetic("lgp30");
    std::vector<std::vector<std::string>> rows{{"loan", "periods", "rates", "bands", "his payment",
                                                "balance", "ours", "balance", "tolerance"}};
    for (const Terms& his : std::vector<Terms>{
             {"100.00", 1, {"0.05"}, {}, "105.00"},
             {"1800.00", 10, {"0.03"}, {}, "211.01"},
             {"875.65", 8, {"0.08", "0.05"}, {"500"}, "139.78"},
             {"14750.00", 18, {"0.06", "0.05", "0.04"}, {"5000", "10000"}, "1201.70"}}) {
        const Schedule ours = schedule({his.loan, his.periods, his.rates, his.bands}, chosen);
        rows.push_back({his.loan, std::to_string(his.periods), join(his.rates, ","),
                        join(his.bands, ","), *his.payment});
        for (const double amount :
             {schedule(his, chosen).balance, ours.payment, ours.balance, ours.tolerance})
            rows.back().push_back(fmt::format("{:.2f}", amount));
    }
    report.print("Algorithm 45, INTEREST: Wright's four loans\nA reconstruction, in {}.\n\n{}",
                 chosen.name, columns(rows, "rrllr"));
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
    return run_driver({usage, standard, solve}, argc, argv);
}

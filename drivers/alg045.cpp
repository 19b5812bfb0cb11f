// The driver of Algorithm 45: test data, the call of monpay, the answers, and the command line.
// With --tol it runs the printed monpay. Without, it runs our own schedule in whole cents.
#include <cacm/alg045.hpp>

#include "alg045/terms.hpp"
#include "common/cli/driver.hpp"
#include "common/constants/real_options.hpp"
#include "common/problem/digits_lost.hpp"

namespace cacm::drivers::alg045 {

// ---- Test data ----

struct TestLoan {
    Terms terms;
    std::string wrights_payment;  ///< As he found it. From it he worked the last balance by hand.
};

/// The four loans of Wright's Certification.
const std::vector<TestLoan> test_data{
    {.terms = {.loan = "100.00", .periods = 1, .rates = {"0.05"}}, .wrights_payment = "105.00"},
    {.terms = {.loan = "1800.00", .periods = 10, .rates = {"0.03"}}, .wrights_payment = "211.01"},
    {.terms = {.loan = "875.65", .periods = 8, .rates = {"0.08", "0.05"}, .bands = {"500"}},
     .wrights_payment = "139.78"},
    {.terms = {.loan = "14750.00",
               .periods = 18,
               .rates = {"0.06", "0.05", "0.04"},
               .bands = {"5000", "10000"}},
     .wrights_payment = "1201.70"}};

// ---- The calls ----

struct Settings {
    Arithmetic arithmetic;
    Edition edition;
    Parameter tol;
};

struct Result {
    MonpayExit exit;
    AnyReal m;
};

/// monpay tries one payment after another. These limits keep a run within some seconds.
template <Number Real>
void require_affordable(const Array<Real>& i, const Array<Real>& B, const Real& L, int t, int k) {
    constexpr double most_operations = std::floating_point<Real> ? 2e9 : 2e7;
    constexpr int most_rates = 100;
    if (!(planned_tries<Real>(i, B, L, t, k) * (t + k * k) < most_operations) || k > most_rates)
        refuse("monpay would overflow or take too long on this loan; leave out --tol");
}

template <Number Real>
Result run_in(const Terms& terms, const Settings& settings) {
    constexpr int highest_rate = 10;  // 1000% for one period. Our own schedule has the same limit.
    const int t = terms.periods;
    const int k = static_cast<int>(terms.rates.size());
    const Real L = Parameter{.name = "loan", .given = {terms.loan}}.positive<Real>();
    CheckedArray<Real> i(k), B(k + 1);
    for (int p = 1; p <= k; ++p) {
        i(p) = 1 + read_number<Real>(terms.rates[p - 1], "--rates");
        if (!(i(p) > 1 && i(p) <= 1 + highest_rate))
            refuse("--rates: monpay needs rates above 0 and up to {}, with 0.05 for 5%",
                   highest_rate);
        if (p > 1) B(p) = read_number<Real>(terms.bands[p - 2], "--bands");
        if (p > 1 && !(B(p) > B(p - 1))) refuse("--bands must be positive, and must rise");
    }
    require_affordable<Real>(i, B, L, t, k);
    const Real tol = settings.tol.not_negative<Real>();

    Real m{};
    try {
        const MonpayExit exit = monpay(i, B, L, t, k, m, tol, settings.edition);
        return {.exit = exit, .m = m};
    } catch (const std::out_of_range& fault) {
        throw std::runtime_error(fmt::format("no answer: monpay left an array: {}", fault.what()));
    }
}

Result run(const Terms& terms, const Settings& settings) {
    if (terms.rates.size() != terms.bands.size() + 1)
        refuse("there must be one more rate than there are bands");
    return in_arithmetic<Dartmouth>(settings.arithmetic, [&]<Number Real>(const Real&) {
        return run_in<Real>(terms, settings);
    });
}

struct Schedule {
    double payment;
    double balance;    ///< What is owed after the last payment.
    double tolerance;  ///< Wright's for this loan.
};

/// Our own schedule in whole cents, for a given payment or else for the best one.
Schedule run_schedule(const Terms& terms, const std::optional<std::string>& given_payment,
                      const Arithmetic& chosen) {
    return in_arithmetic<Dartmouth>(chosen, [&]<Number Real>(const Real&) {
        Loan<Real> loan{cents_of<Real>(terms.loan, "loan"), terms.periods, {}, {}};
        for (const std::string& rate : terms.rates)
            loan.rates.push_back(read_number<Real>(rate, "--rates"));
        for (const std::string& band : terms.bands)
            loan.bands.push_back(cents_of<Real>(band, "bands"));
        const Real payment =
            given_payment ? cents_of<Real>(*given_payment, "payment") : level_payment(loan);
        constexpr double loan_over_tolerance = 400;  // Wright allows 0.0025 of the loan.
        return Schedule{
            .payment = to_double(payment) / 100,
            .balance = to_double(final_balance(loan, payment)) / 100 + 0.0,  // Never -0.
            .tolerance = std::round(to_double(loan.principal) / loan_over_tolerance) / 100};
    });
}

// ---- The answers ----

const std::string bands_rule =
    "With --bands, one rate is charged on the whole balance: that of the band in which the "
    "balance\n"
    "lies. The slices of the balance are not charged each at its own rate, as a tax would be.";

void print_bands_rule(const Terms& terms, Report& report) {
    if (terms.bands.empty()) return;
    report.print("\n{}\n", bands_rule);
    report.set("note", replace_all(bands_rule, "\n", " "));
}

std::string money(double amount) { return fmt::format("{:.2f}", amount); }

/// Wright ran the procedure with his corrections.
double payment_as_wright_ran_it(const Terms& terms, double tolerance, const Arithmetic& chosen) {
    return run(terms, {.arithmetic = chosen,
                       .edition = Edition::corrected,
                       .tol = {.name = "tol", .given = {money(tolerance)}}})
        .m.nearest();
}

void print_test_answers(const Arithmetic& chosen, Report& report) {
    TextRows rows{{"loan", "periods", "rates", "bands", "his payment", "balance", "tol", "monpay",
                   "ours", "balance"}};
    for (const auto& [terms, wrights_payment] : test_data) {
        const Schedule ours = run_schedule(terms, std::nullopt, chosen);
        rows.push_back({terms.loan, std::to_string(terms.periods), join(terms.rates, ","),
                        join(terms.bands, ","), wrights_payment,
                        money(run_schedule(terms, wrights_payment, chosen).balance),
                        money(ours.tolerance),
                        money(payment_as_wright_ran_it(terms, ours.tolerance, chosen)),
                        money(ours.payment), money(ours.balance)});
    }
    report.print(
        "Algorithm 45, INTEREST: Wright's four loans\nWith his corrections, in {}. The balances, "
        "and the best whole cents, are ours.\n\n{}",
        chosen.name, columns(rows, "rrllr"));
}

/// Wright's table, which has a line for each rate.
void print_published_answers(const Arithmetic& chosen, Report& report) {
    TextRows rows{{"Loan", "Periods", "Interest Rates", "Payments", "Final Balance", "Tolerance"}};
    for (const auto& [terms, wrights_payment] : test_data) {
        for (std::size_t band = 0; band < terms.rates.size(); ++band) {
            std::string rate = terms.rates[band];
            if (band < terms.bands.size()) rate += " to " + terms.bands[band] + ".00";
            else if (band > 0) rate += " over " + terms.bands.back() + ".00";
            rows.push_back({band == 0 ? terms.loan : "",
                            band == 0 ? std::to_string(terms.periods) : "", rate});
        }
        const Schedule by_hand = run_schedule(terms, wrights_payment, arithmetic<double>);
        rows.back().insert(rows.back().end(),
                           {money(payment_as_wright_ran_it(terms, by_hand.tolerance, chosen)),
                            money(by_hand.balance), money(by_hand.tolerance)});
    }
    report.write(columns(rows, "rrlr"));
}

void print_answer(const Terms& terms, const Settings& settings, const Result& result,
                  Report& report) {
    report.show("m", result.m, "the payment");
    report.show("exit", result.exit == MonpayExit::goof ? "goof" : "exit",
                "the label by which monpay left");
    print_bands_rule(terms, report);
    if (result.exit == MonpayExit::goof)
        return report.fail("no answer: no payment that monpay tried is within --tol");
    // Any payment within --tol will do, and a run in more digits may stop at another one. So this
    // payment itself is checked: it must repay the loan, to within twice --tol.
    const Wide loan = Wide::from_text(terms.loan);
    const Wide payment = result.m.wide();
    check_digits_lost(
        {.description = "the loan that this payment repays",
         .numbers = {loan},
         .arithmetic = settings.arithmetic,
         .recompute = [&](const Trial&) { return AnyReals{loan_repaid_by(payment, terms)}; },
         .requested_error = 2 * to_double(settings.tol.value<Wide>() / loan)},
        report);
}

void print_schedule(const Terms& terms, const std::optional<std::string>& payment,
                    const Arithmetic& chosen, Report& report) {
    const Schedule schedule = run_schedule(terms, payment, chosen);
    for (const auto& [key, amount] : {std::pair("payment", schedule.payment),
                                      {"balance", schedule.balance},
                                      {"tolerance", schedule.tolerance}}) {
        report.print("{:<11} {:.2f}\n", key, amount);
        report.set(key, amount);
    }
    report.write(
        "\nThese are from our own schedule in whole cents. --tol runs the printed monpay.\n");
    print_bands_rule(terms, report);

    // A half cent may round either way. So the payment may differ by just over a cent from that of
    // a run in more digits, and the balance by a cent for each period.
    constexpr double cent = 0.01, just_over_a_cent = 0.011;
    const double allowed =
        payment ? std::max(schedule.tolerance, cent * terms.periods) : just_over_a_cent;
    const auto answer_in = [&](const Schedule& each) {
        return AnyReals{payment ? each.balance : each.payment};
    };
    check_digits_lost({.description = payment ? "the balance" : "the payment",
                       .numbers = answer_in(schedule),
                       .arithmetic = chosen,
                       .recompute =
                           [&](const Trial& trial) {
                               return answer_in(run_schedule(terms, payment, trial.arithmetic));
                           },
                       .error_scales = {{.floor = allowed / digits_tolerance}}},
                      report);
    if (!payment && std::abs(schedule.balance) > schedule.tolerance)
        report.fail(
            "no answer: no payment in whole cents was found that brings the balance within the "
            "tolerance");
}

// ---- The command line ----

constexpr RealOption loan_option{.name = "loan", .placeholder = "L", .help = "the amount lent"};
constexpr IntegerOption<int> periods_option{.name = "periods",
                                            .placeholder = "T",
                                            .help = "the number of payments",
                                            .least = 1,
                                            .most = 20'000};
constexpr ListOption rates_option{.name = "rates",
                                  .help = "the rates for one period, from the lowest band up"};
constexpr ListOption bands_option{.name = "bands",
                                  .help = "the highest balance at each rate but the last",
                                  .when_absent = "none"};
constexpr RealOption tol_option{
    .name = "tol",
    .placeholder = "T",
    .help = "run monpay, to this error in the loan; without it, our own search in cents"};
constexpr RealOption payment_option{
    .name = "payment",
    .placeholder = "M",
    .help = "the payment for our schedule, if it is not to be found"};

Terms read_terms(const Arguments& arguments) {
    Terms terms{.loan = read_real(arguments, loan_option).digits(),
                .periods = read_count(arguments, periods_option),
                .rates = read_list(arguments, rates_option).numbers};
    if (arguments.has(bands_option)) terms.bands = read_list(arguments, bands_option).numbers;
    return terms;
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(arguments.get_or(arithmetic_or_dartmouth_option, arithmetic<Dartmouth>),
                       report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(arguments.get_or(arithmetic_or_dartmouth_option, arithmetic<Dartmouth>),
                            report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Terms terms = read_terms(arguments);
    const Arithmetic chosen = arguments.get(arithmetic_or_dartmouth_option);
    if (arguments.has(tol_option)) {
        arguments.refuse_if_given({payment_option}, "with --tol");
        const Settings settings{.arithmetic = chosen,
                                .edition = read_edition(arguments),
                                .tol = read_real(arguments, tol_option)};
        return print_answer(terms, settings, run(terms, settings), report);
    }
    std::optional<std::string> payment;
    if (arguments.has(payment_option)) payment = read_real(arguments, payment_option).digits();
    print_schedule(terms, payment, chosen, report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg045",
        .summary =
            "Algorithm 45 (Ingerman, 1961; corrected by Wright, 1963): the payment on a loan with "
            "banded rates.\n" +
            bands_rule,
        .example =
            "alg045 --corrected --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500 --tol 2.19",
        .options = {loan_option, periods_option, rates_option, bands_option, tol_option,
                    payment_option, arithmetic_or_dartmouth_option}};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem,
                       .printed_procedure_needs = tol_option},
                      argc, argv);
}

}  // namespace cacm::drivers::alg045

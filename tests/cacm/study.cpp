// cacm study. The listing here is of a small procedure of our own, so the check is tested both ways
// with no copy of a printed one.
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(study)

namespace {

const std::string cpp = R"(// Euclid's algorithm. <script>alert(1)</script> & more
//
// Erratum 1-1: Tell <b>a & b</b> apart.
// begin translation
template <Number Real>
void gcd(int a, int b, Array<Real>& v, Edition edition) {
    require(a > 0, "a must be positive");
    int q{}, i{};
again:
    if (b == 0) goto done;  // <script>alert(2)</script>
    q = a / b;
    for (i = 2; i >= 1; --i) {
        v(i) = power(v(i), 2) / b * Real(1.5e2_d);
    }
    if (erratum(edition, "1-1")) a = abs(a);
    if (a <= q && !(b != 1)) a = b;
    else b = a - q * b;
    goto again;
done:;
}
// end translation
)";

const std::string algol = R"(procedure gcd(a, b, v); value a, b; integer a, b; array v;
comment <script>alert(3)</script> & if then;
begin integer q, i;
again: if b = 0 then go to done; q := a ÷ b;
  for i := 2 step -1 until 1 do begin v[i] := v[i]^2/b * 150.0; end of the loop;
  if a ≤ q ∧ ¬(b ≠ 1) then a := b else b := a − q × b;
  goto again;
done: end gcd
)";

const std::string own_files = " alg317 --sources library --listings listings";

void set_up(const std::string& source, const std::string& listing) {
    shell("mkdir -p library listings");
    write_file("library/alg317.cpp", source);
    write_file("listings/alg317.a60", listing);
}

std::string changed(const std::string& text, const std::string& from, const std::string& to) {
    check_has(text, from);
    return replace_all(text, from, to);
}

}  // namespace

BOOST_AUTO_TEST_CASE(layout_comments_and_spelling_do_not_count) {
    set_up(cpp, algol);
    write_file("listings/notes.a60", "begin end");
    const Json result = answer("cacm study --check" + own_files);
    BOOST_TEST(result["entries"][0]["printed"] == 11);
    BOOST_TEST(result["entries"][0]["equal"] == 11);
    BOOST_TEST(result["passed_over"] == Json::array({"notes.a60"}));
    set_up(cpp,
           "\xEF\xBB\xBF" + replace_all(replace_all(algol, "\n", "\r\n"), " := ", "\u00A0:= "));
    answer("cacm study --check" + own_files);
}

BOOST_AUTO_TEST_CASE(a_change_to_the_listing_is_caught) {
    const std::vector<std::pair<std::string, std::string>> changes{
        {"a − q", "a + q"},
        {"q := a ÷ b;", ""},
        {"again", "more"},
        {"÷", "/"},
        {"150.0", "150.1"},
        {"step -1", "step 1"},
        {"do begin", "do; begin"},
        {"a := b else", "a := b;"},
        {"done: end", "done: q := 0 end"},
        {"q × b", "(q × b)"},
        {"end gcd", "end gcd; q := 0"},
        {"procedure gcd", "procedure other"},
        {algol, ""}};
    for (const auto& [from, to] : changes) {
        set_up(cpp, changed(algol, from, to));
        check_refusal("cacm study --check" + own_files, "differ", 1);
    }
    set_up(cpp, changed(algol, "a − q", "a + q"));
    const std::string output = shell("cacm study --check" + own_files).output;
    for (const char* words : {"alg317.a60:6", "b := a + q × b", "alg317.cpp:17", "10/11"})
        check_has(output, words);
}

BOOST_AUTO_TEST_CASE(a_change_to_the_cpp_is_caught) {
    for (const auto& [from, to] :
         {std::pair{"a - q", "a + q"}, {"    q = a / b;\n", ""}, {"done", "out"}}) {
        set_up(changed(cpp, from, to), algol);
        check_refusal("cacm study --check" + own_files, "differ", 1);
    }
}

BOOST_AUTO_TEST_CASE(browns_empty_procedure_is_shown_and_a_listing_may_lack_it) {
    check_has(shell("COLUMNS=200 cacm study alg316").output,
              "procedure evaluatekthfunction(x, y, k); integer k; real y; array x; begin");
    shell("cacm study alg316 --export listings");
    const std::string exported = read_file("listings/alg316.a60");
    check_has(exported, "The declarations are regrouped");
    const std::size_t from = exported.find("procedure evaluatekthfunction");
    const std::size_t to = exported.find("converge := 1");
    BOOST_TEST_REQUIRE(from < to);
    const auto status_with = [&](const std::string& declaration) {
        write_file("listings/alg316.a60",
                   exported.substr(0, from) + declaration + exported.substr(to));
        return shell("cacm study --check --listings listings").status;
    };
    const std::string heading =
        "procedure evaluatekthfunction (x, y, k); integer k; real y; array x;\n";
    BOOST_TEST(status_with(heading + "begin comment for the user;\nend evaluatekthfunction;\n") ==
               0);
    BOOST_TEST(status_with(heading + "begin end;\n") == 0);
    BOOST_TEST(status_with("") == 0);
    BOOST_TEST(status_with(changed(heading, "real y", "integer y") + "begin end;\n") == 1);
    BOOST_TEST(status_with(heading + "begin y := 0 end;\n") == 1);
}

BOOST_AUTO_TEST_CASE(headings_and_declarations_are_compared) {
    shell("cacm study alg315 alg316 --export listings");
    const std::string command = "cacm study --check --listings listings --sources library";
    const auto status_after = [&](const std::string& file, const char* from, const char* to) {
        shell("rm -rf library; cp -r '" + source_folder + "/algorithms' library");
        const std::string text = read_file(file);
        write_file(file, changed(text, from, to));
        const int status = shell(command).status;
        write_file(file, text);
        return status;
    };
    for (const auto& [from, to] :
         {std::pair{"Real f{}, hold{},", "int hold{}; Real f{},"},
          {"coe(n, n + 1);", "coe(n, n);"},
          {"int& maxit", "int maxit"},
          {"int km{}, kmax{},", "int km{},"},
          {"int& maxit, int numsig", "int numsig, int& maxit"},
          {"require(n >= 1", "require((n = 2) >= 1"},
          {"    singular = 1;",
           "// end translation\nn = 1;\n// begin translation\n    singular = 1;"}})
        BOOST_TEST(status_after("library/alg316.cpp", from, to) != 0, to);
    for (const auto& [from, to] :
         {std::pair{"real f, hold", "own real f, hold"}, {"temp[1:n]", "temp[0:n]"}})
        BOOST_TEST(status_after("listings/alg316.a60", from, to) == 1, to);
    BOOST_TEST(status_after("listings/alg316.a60", "real f, hold,", "real hold; real f,") == 0);
    shell("rm listings/alg316-appendix.a60");
    BOOST_TEST(answer(command)["entries"][1]["not_compared"] ==
               Json::array({"evaluatekthfunction"}));
}

BOOST_AUTO_TEST_CASE(a_construct_outside_the_subset_is_an_error) {
    for (const char* statement :
         {"q += 1;", "++q;", "std::swap(a, b);", "break;", "int late = 1;", "q = a << 1;",
          "q = fma(a, b, 1);", "while (a > 0) a = 0;", "return;", "q = a % b;",
          "require(a > b, \"late\");", "if (!a == b) q = 0;", "#if 0",
          "if (erratum(edition, \"9-9\")) q = 0;", "q = 016;", "v(1) = rounded(v(2));",
          "q = v(1);"}) {
        set_up(changed(cpp, "q = a / b;", statement), algol);
        check_refusal("cacm study" + own_files, "algorithms/alg317.cpp:11:");
    }
}

BOOST_AUTO_TEST_CASE(the_two_columns) {
    const std::string output = shell("cacm study alg316 --width 170").output;
    for (const char* words :
         {"derived from our C++", "doi.org/10.1145/363790.363830", "Erratum 316-1",
          "if tally ≤ n − k then go to AA;", "10 ↑ (−numsig)", "1.0₁₀20"})
        check_has(output, words);
    for (const std::string& line : cacm::drivers::split(output, '\n')) {
        BOOST_TEST((line.find("go to AAA") == std::string::npos) ==
                   (line.find("goto AAA") == std::string::npos));
    }
    check_has(shell("cacm study alg314").output, "delf[i, j] := f[j]");
    check_has(shell("cacm study alg314 --corrected").output, "delf[j, i] := f[j]");
    check_has(shell("cacm study systest").output, "OPERATOR ** (R: REAL; K: INTEGER) RES: REAL;");
    check_has(shell("cacm study alg157").output, "reconstruction");
    check_refusal("cacm study", "name an entry");
    check_refusal("cacm study --check", "--listings");
    check_refusal("mkdir none; cacm study --check --listings none", "no file");
}

BOOST_AUTO_TEST_CASE(it_fits_the_width) {
    for (const std::size_t width : {30, 80, 133}) {
        const Finished run = shell(fmt::format("COLUMNS={} cacm study alg129 halley snto", width));
        std::size_t widest = 0;
        for (const std::string& line : cacm::drivers::split(run.output, '\n'))
            widest = std::max(widest, cacm::drivers::width_of(line));
        BOOST_TEST(widest == width);
    }
}

BOOST_AUTO_TEST_CASE(colour_only_on_a_terminal) {
    const auto has_colour = [](const std::string& command) {
        const std::string output = shell("unset NO_COLOR; " + command).output;
        check_has(output, "permute");
        return output.find('\033') != std::string::npos;
    };
    BOOST_TEST(!has_colour("cacm study alg317"));
    BOOST_TEST(has_colour("script -qc 'cacm study alg317' /dev/null"));
    BOOST_TEST(!has_colour("NO_COLOR=1 script -qc 'cacm study alg317' /dev/null"));
}

BOOST_AUTO_TEST_CASE(text_in_a_page_stays_text) {
    set_up(cpp, algol);
    answer("cacm study --html site" + own_files);
    const std::string page = read_file("site/alg317.html");
    for (const char* words :
         {"&lt;script&gt;alert(2)", "&lt;script&gt;alert(3)&lt;/script&gt; &amp; if",
          "&lt;b&gt;a &amp; b", "your own transcription", "150.0"})
        check_has(page, words);
    BOOST_TEST(page.find("<script>") == std::string::npos);
    check_refusal("touch file; cacm study alg317 --html file/site", "cannot write", 1);
}

BOOST_AUTO_TEST_CASE(the_printed_listings_are_equal) {
    const auto folder = outside_data("listings");
    if (!folder) return;
    const Json result = answer("cacm study --check --listings '" + *folder + "'");
    BOOST_TEST(result["entries"].size() == 15);
    for (const Json& entry : result["entries"]) {
        const int printed = entry["printed"], equal = entry["equal"], declared = entry["declared"];
        BOOST_TEST((equal + declared == printed && 100 * equal >= 95 * printed), entry);
    }
}

BOOST_AUTO_TEST_CASE(a_shared_operator_is_compared_with_each_program) {
    const auto folder = outside_data("listings");
    if (!folder) return;
    const std::string listing = read_file(*folder + "/halsys.pas");
    shell("mkdir listings");
    for (const auto& [from, to] : {std::pair{"A[I]/B[I]", "B[I]/A[I]"},
                                   {"A[I]*B[I]", "A[I]+B[I]"},
                                   {"ENTER INDEPENDENT", "ENTER"},
                                   {"FUNCTION MRID", "FUNCTION OTHER"}}) {
        write_file("listings/halsys.pas", changed(listing, from, to));
        check_refusal("cacm study --check --listings listings", "halsys", 1);
    }
}

BOOST_AUTO_TEST_SUITE_END()

// The runs that are recorded into a page: where their editions part, and what becomes of the
// user's.
#include "cacm/study/own_files/own_files.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(site_runs)

namespace {

const std::string opening = R"(<script type="application/json" id="runs">)";

Json runs_in(const std::string& path) {
    const std::string page = read_file(path);
    if (page.find(opening) == page.npos) return Json::array();
    const std::size_t from = page.find(opening) + opening.size();
    return Json::parse(page.substr(from, page.find("</script>", from) - from));
}

}  // namespace

// For each run: the erratum, and how the printed statement begins. The other runs do not part.
BOOST_AUTO_TEST_CASE(each_stock_run_parts_where_it_should) {
    std::map<std::string, std::pair<std::string, std::string>> expected{
        {"alg041 erratum-41-1", {"41-1", "if b[r, r] ≠ 0"}},
        {"alg045 wright", {"45-3", "F :="}},
        {"alg045 erratum-45-3", {"45-3", "F :="}},
        {"alg045 erratum-45-1", {"45-1", "if b[p] > mb"}},
        {"alg129 erratum-129-1", {"129-1", "if abs(dmax) < abs(dxmin[j])"}},
        {"alg129 erratum-129-2", {"129-2", "if xt[k] < wnew[k]"}},
        {"alg202 erratum-202-1", {"202-1", "(it has stopped)"}},
        {"alg203 erratum-203-1", {"203-1", "xstep[j] :="}},
        {"alg205 erratum-205-1", {"205-1", "xstep[j] :="}},
        {"alg206 half", {"206-1", "arcsin :="}},
        {"alg314 circle", {"314-1", "delf[i, j] :="}},
        {"alg314 erratum-314-1", {"314-1", "delf[i, j] :="}},
        {"alg315 erratum-315-1", {"315-1", "if hf > hs"}},
        {"alg315 erratum-315-2", {"315-2", "if hf > hs"}},
        {"alg315 erratum-315-3", {"315-3", "itmax := z"}},
        {"alg316 erratum-316-1", {"316-1", "x[itemp] := hold + h"}},
        {"alg316 erratum-316-2", {"316-2", "if abs((temp[i] − x[i]) / x[i])"}},
        {"halsys erratum-H-1", {"H-1", "FCOMP("}},
        {"systest erratum-H-1", {"H-1", "FCOMP("}}};
    answer("cacm study --html site");
    for (const auto& file : std::filesystem::directory_iterator("site")) {
        std::set<std::string> names;
        for (const Json& run : runs_in(file.path())) {
            const std::string name =
                file.path().stem().string() + " " + run["name"].get<std::string>();
            BOOST_TEST((!name.ends_with(' ') && names.insert(name).second), name);
            const auto wanted = expected.extract(name);
            BOOST_TEST_REQUIRE(run.contains("parting") == !wanted.empty(), name);
            if (wanted.empty()) continue;
            BOOST_TEST(run["parting"]["erratum"] == wanted.mapped().first, name);
            const Json& printed = run["printed"];
            const std::size_t step = run["parting"]["printed"];
            check_has(step > printed["steps"].size()
                          ? "(it has stopped)"
                          : printed["places"][printed["steps"][step - 1][0].get<std::size_t>()][2]
                                .get<std::string>(),
                      wanted.mapped().second);
        }
    }
    BOOST_TEST(expected.empty());
}

BOOST_AUTO_TEST_CASE(a_pascal_run_is_filed_under_its_own_edition) {
    const std::string add = "cacm study halsys --steps --html site -- -f 'x^3 = 2' --start x=1 ";
    shell(add);
    shell(add + "--power listing");
    const Json runs = runs_in("site/halsys.html");
    BOOST_TEST((runs.at(2).contains("corrected") && runs.at(3).contains("printed")));
    check_has(read_file("site/halsys.html"), "<b>Erratum H-1</b>");
}

BOOST_AUTO_TEST_CASE(a_long_output_is_cut_between_numbers_with_a_note) {
    shell(
        "cacm study systest --steps --html site -- --arithmetic wide --start 1,2,3,4,5,6 "
        "-f x1 -f x2 -f x3 -f x4 -f x5 -f x6");
    const std::string ending = runs_in("site/systest.html").back()["corrected"]["ending"];
    check_has(ending, "\n[This is cut here.");
}

// The file is a run as version 1.0.0 stored it. Its statements' text is left out, since the project
// keeps no listing, and is put back here.
BOOST_AUTO_TEST_CASE(a_run_that_version_1_added_is_kept) {
    using cacm::drivers::study::with_checksum;
    answer("cacm study alg317 --html site");
    const Json places = runs_in("site/alg317.html").at(0)["printed"]["places"];
    Json stored = Json::parse(read_file(source_folder + "/tests/cacm/run_of_version_1.json"));
    for (std::size_t i = 0; i < places.size(); ++i)
        stored["printed"]["places"][i][2] = places[i][2];
    write_file("site/alg317.html", with_checksum("<!doctype html>\n<!--",
                                                 " -->\n<link href=\"study.css\">" + opening +
                                                     Json::array({stored}).dump() + "</script>"));
    write_file("site/stepper.js", with_checksum("/*", " */ // The script of another version."));

    answer("cacm study alg316 --html site");
    const Json kept = runs_in("site/alg317.html").at(1);
    BOOST_TEST(kept["name"] == stored["name"]);
    BOOST_TEST(kept["printed"]["steps"] == stored["printed"]["steps"]);
    BOOST_TEST(kept["printed"]["ending"] == stored["printed"]["ending"]);
    BOOST_TEST(kept["printed"]["places"] == places);
}

BOOST_AUTO_TEST_CASE(a_site_loses_nothing) {
    answer("cacm study alg316 alg317 --html site");
    answer("cacm study alg316 --html site");
    check_has(read_file("site/index.html"), "alg317.html");

    const std::size_t stock = runs_in("site/alg316.html").size();
    shell(
        "for c in 5 6 7; do cacm study alg316 --html site -- -f \"x^3 = $c\" --start x=1 & done; "
        "wait");
    BOOST_TEST(shell("cacm study alg316 --html site -- -f 'x^' --start x=1").status == 2);
    BOOST_TEST(runs_in("site/alg316.html").size() == stock + 3);

    const Finished added = shell("cacm study alg316 --html site -- -f 'x = 2' --start x=1");
    check_has(added.output,
              "alg316.html#run=" + runs_in("site/alg316.html").back()["name"].get<std::string>());
    check_has(shell("cacm study alg317 --html site --max-steps 200000 -- --n 200 --k 5").output,
              "the run is cut");
}

BOOST_AUTO_TEST_SUITE_END()

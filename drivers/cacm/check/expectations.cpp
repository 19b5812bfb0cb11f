#include "expectations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "json_object.hpp"
#include "published.hpp"
#include "reference_runs.hpp"

namespace cacm::drivers {
namespace {

/// The values that JSON pointers, such as /table/2, name in a driver's result.
Words values_at(const Words& pointers, const Json& result) {
    Json values = Json::array();
    for (const std::string& pointer : pointers) {
        try {
            values.push_back(result.at(Json::json_pointer(pointer)));
        } catch (const Json::exception&) {
            values.push_back(no_figure);
        }
    }
    return words_in(values);
}

void add(std::vector<Figure> more, std::vector<Figure>& figures) {
    std::ranges::move(more, std::back_inserter(figures));
}

/// The published and mathematical figures of one entry.
class ExpectedFigures {
public:
    ExpectedFigures(const Archive& archive, const std::string& driver, const ChecksFile& checks,
                    const std::filesystem::path& published_file)
        : archive_(archive), driver_(driver), checks_(checks) {
        const std::string path = published_file.string();
        if (has_page()) page_ = read_file(path);
        else if (exists(published_file)) named_ = read_named_figures(read_file(path), path);
    }

    Figures compare() const {
        Figures result{.note = checks_.note, .rests_on = checks_.rests_on, .page = page_};
        if (has_page()) {
            result.our_page = our_page({});
            result.figures = compare_with_page(result.our_page);
        }
        for (const CheckedRun& run : checks_.runs) add(compare_run(run), result.figures);
        add(named_but_never_computed(), result.figures);
        for (const Reading& reading : checks_.readings)
            result.readings.push_back(describe(reading));
        for (const std::string& name : checks_.count_exact_in)
            result.exact_counts.push_back(count_exact_in(name));
        return result;
    }

private:
    bool has_page() const { return checks_.printout || !checks_.page.empty(); }

    std::string our_page(Words words) const {
        words.emplace_back("--published");
        return run_program(archive_.programs / driver_, words).output;
    }

    std::vector<Figure> compare_with_page(const std::string& ours) const {
        return checks_.printout ? compare_printouts(*checks_.printout, page_, ours)
                                : compare_pages(checks_, page_, ours);
    }

    std::vector<Figure> compare_run(const CheckedRun& run) const {
        const Json result = archive_.run_for_json(driver_, run.arguments, run.input);
        std::vector<Figure> figures;
        for (const RunFigures& group : run.figures) {
            Words expected = group.values;
            if (group.kind == FigureKind::published) {
                if (!named_.contains(group.name))
                    throw BadJson("the published file has no line named " + quote(group.name));
                expected = named_.at(group.name);
            }
            add(compare_lists(group.kind, group.name, expected, values_at(group.keys, result),
                              group.agreement),
                figures);
        }
        for (Figure& figure : figures)
            figure.command = shell_command(driver_, run.arguments, run.input);
        return figures;
    }

    std::vector<Figure> named_but_never_computed() const {
        std::map<std::string, Words> left = named_;
        for (const CheckedRun& run : checks_.runs) {
            for (const RunFigures& group : run.figures) {
                if (group.kind == FigureKind::published) left.erase(group.name);
            }
        }
        std::vector<Figure> figures;
        figures.reserve(left.size());
        for (const auto& [name, values] : left)
            figures.push_back({.kind = FigureKind::published,
                               .name = name,
                               .expected = join(values, " "),
                               .computed = "(no run computes it)"});
        return figures;
    }

    std::string describe(const Reading& reading) const {
        const Words values =
            values_at(reading.keys, archive_.run_for_json(driver_, reading.arguments));
        if (std::ranges::count(values, no_figure) > 0)
            throw BadJson("a key of the reading " + quote(reading.title) +
                          " is not in its run's result");
        return reading.title + ": " + join(values, ", ");
    }

    /// Repeats the page, or else each run that names an arithmetic, in another arithmetic.
    ExactCount count_exact_in(const std::string& name) const {
        std::vector<Figure> figures;
        if (has_page()) {
            figures = compare_with_page(our_page({"--arithmetic", name}));
        } else {
            for (CheckedRun run : checks_.runs) {
                const auto option = std::ranges::find(run.arguments, "--arithmetic");
                if (run.arguments.end() - option < 2) continue;
                option[1] = name;
                add(compare_run(run), figures);
            }
        }
        std::erase_if(figures,
                      [](const Figure& figure) { return figure.kind != FigureKind::published; });
        return {.arithmetic = name,
                .exact = static_cast<int>(std::ranges::count_if(figures, &Figure::is_exact)),
                .total = static_cast<int>(figures.size())};
    }

    const Archive& archive_;
    const std::string& driver_;
    const ChecksFile& checks_;
    std::string page_;                    // The published file, if it is a page or a printout.
    std::map<std::string, Words> named_;  // Its figures, if it is neither.
};

}  // namespace

Figures check_figures(const Archive& archive, const std::string& driver,
                      const std::filesystem::path& expected) {
    const std::filesystem::path path = checks_path(expected, driver);
    const ChecksFile checks = read_checks_file(path);
    const std::filesystem::path reference = expected / "reference";
    const std::vector<ReferenceRun> runs = read_reference_runs(archive, driver, reference);
    try {
        if (checks.reference_runs && *checks.reference_runs != std::ssize(runs)) {
            throw BadJson(fmt::format("key 'reference_runs' is {}, but {} has {} for {}",
                                      *checks.reference_runs, printable(reference.string()),
                                      runs.size(), driver));
        }
        Figures result =
            ExpectedFigures(archive, driver, checks, expected / "published" / (driver + ".txt"))
                .compare();
        for (const ReferenceRun& run : runs)
            result.figures.push_back(repeat_reference_run(archive, run));
        return result;
    } catch (const BadJson& error) {
        throw BadJson(printable(path.string()) + ": " + error.what());
    }
}

}  // namespace cacm::drivers

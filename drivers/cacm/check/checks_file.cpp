#include "checks_file.hpp"

#include <algorithm>

#include "common/cli/files.hpp"
#include "common/cli/shared_options.hpp"
#include "json_object.hpp"

namespace cacm::drivers {
namespace {

Agreement read_agreement(const JsonObject& figure) {
    Agreement agreement;
    if (figure.has("within")) {
        agreement.within = figure.number("within");
        if (*agreement.within < 0) figure.reject("within", "must not be negative");
        if (!figure.has("why")) figure.reject("why", "is missing: a tolerance needs its reason");
    }
    if (figure.has("why")) agreement.why = figure.text("why");
    if (!figure.has("misses")) return agreement;
    for (const auto& miss : figure.dictionary("misses").items()) {
        if (!miss.value().is_number() || miss.value() == 0)
            figure.reject("misses/" + miss.key(), "must be a number other than 0");
        agreement.misses[miss.key()] = miss.value().get<double>();
    }
    if (!figure.has("why_missed"))
        figure.reject("why_missed", "is missing: a known miss needs its reason");
    agreement.why_missed = figure.text("why_missed");
    return agreement;
}

FigureGroup read_group(const JsonObject& figure) {
    if (figure.has("published") == figure.has("mathematical"))
        figure.reject("published", "or the key 'mathematical' must name the figure, and not both");
    const FigureKind kind =
        figure.has("published") ? FigureKind::published : FigureKind::mathematical;
    return {.kind = kind, .name = figure.text(name_of(kind)), .agreement = read_agreement(figure)};
}

Words read_pointers(const JsonObject& figure) {
    Words pointers = figure.words("key");
    if (pointers.empty()) figure.reject("key", "must not be empty");
    for (const std::string& pointer : pointers) {
        if (!pointer.starts_with('/')) figure.reject("key", "must begin with /, as in /x");
    }
    return pointers;
}

CheckedRun read_run(const JsonObject& run) {
    CheckedRun result{
        .arguments = run.words("arguments"), .input = run.optional_text("input"), .figures = {}};
    for (const JsonObject& figure :
         run.objects("figures", {"published", "mathematical", "value", "key", "within", "why",
                                 "misses", "why_missed"})) {
        const FigureGroup group = read_group(figure);
        const bool is_published = group.kind == FigureKind::published;
        if (is_published && figure.has("value"))
            figure.reject("value", "is not used: a published figure is in the published file");
        result.figures.push_back({group, is_published ? Words() : words_of(figure.text("value")),
                                  read_pointers(figure)});
    }
    return result;
}

PagePlace::Range read_range(const JsonObject& figure, const std::string& key) {
    const Json& ends = figure.member(key);
    if (!ends.is_array() || ends.empty()) return {figure.count(key), figure.count(key)};
    if (ends.size() > 2 || !std::all_of(ends.begin(), ends.end(), is_count) ||
        ends.front() > ends.back())
        figure.reject(key, "must be a whole number from 1 up, or a list of a first and a last");
    return {ends.front().get<int>(), ends.back().get<int>()};
}

PagePlace read_place(const JsonObject& figure) {
    return {.lines = read_range(figure, "line"), .words = read_range(figure, "word")};
}

Words read_arithmetics(const JsonObject& file, const std::string& key) {
    const auto known = make_arithmetic_option(arithmetic<Dartmouth>).choices;
    Words names = file.optional_words(key);
    for (const std::string& name : names) {
        if (name != arithmetic<Larc>.name &&
            std::ranges::count(known, name, &Choice<Arithmetic>::word) == 0)
            file.reject(key, "has " + quote(name) + ", which is no arithmetic");
    }
    return names;
}

Picture read_picture(const JsonObject& picture) {
    // "points" and "residuals" occur in the folders of earlier releases. Such a folder is checked,
    // and never drawn.
    const std::map<std::string, Picture::Kind> kinds{{"errors", Picture::Kind::errors},
                                                     {"residuals", Picture::Kind::errors},
                                                     {"path", Picture::Kind::path},
                                                     {"points", Picture::Kind::path},
                                                     {"boxes", Picture::Kind::boxes}};
    const auto kind = kinds.find(picture.text("kind"));
    if (kind == kinds.end()) picture.reject("kind", "must be errors, path or boxes");
    std::vector<ShownRun> runs;
    for (const JsonObject& run : picture.objects("runs", {"label", "arguments"}))
        runs.push_back({.title = run.optional_text("label"), .arguments = run.words("arguments")});
    return {.kind = kind->second,
            .title = picture.text("title"),
            .caption = picture.text("caption"),
            .formulas = picture.words("f"),
            .start = picture.optional_words("start"),
            .runs = runs,
            .limit = picture.optional_text("limit"),
            .most = picture.has("limit") ? picture.count("most") : 0};
}

ExportedProgram read_program(const JsonObject& program) {
    return {.arguments = program.optional_words("arguments"),
            .input = program.optional_text("input"),
            .functions = program.optional_text("functions"),
            .each = program.optional_text("each"),
            .point = program.optional_text("point"),
            .answers = program.optional_words("answers"),
            .after_a_jump = program.optional_words("after_a_jump"),
            .exit = program.optional_text("exit"),
            .repeats = program.flag("repeats"),
            .start = program.optional_text("start")};
}

ChecksFile read_checks(const Json& json) {
    const JsonObject file(
        json, {"runs", "page", "quoted", "printout", "reference_runs", "readings", "count_exact_in",
               "note", "rests_on", "picture", "steps", "program"});
    ChecksFile checks;
    for (const JsonObject& run : file.objects("runs", {"arguments", "input", "figures"}))
        checks.runs.push_back(read_run(run));
    for (const JsonObject& figure :
         file.optional_objects("page", {"published", "mathematical", "line", "word", "within",
                                        "why", "misses", "why_missed"}))
        checks.page.push_back({read_group(figure), read_place(figure)});
    for (const JsonObject& part : file.optional_objects("quoted", {"what", "line", "word"}))
        checks.quoted.push_back({read_place(part), part.text("what")});
    if (file.has("quoted") && !file.has("page")) file.reject("quoted", "needs the key 'page'");
    if (file.has("printout")) {
        if (file.has("page")) file.reject("printout", "cannot go with the key 'page'");
        checks.printout =
            read_agreement(file.object("printout", {"within", "why", "misses", "why_missed"}));
    }
    if (file.has("reference_runs")) checks.reference_runs = file.count("reference_runs");
    for (const JsonObject& reading :
         file.optional_objects("readings", {"title", "arguments", "key"}))
        checks.readings.push_back(
            {reading.text("title"), reading.words("arguments"), read_pointers(reading)});
    checks.count_exact_in = read_arithmetics(file, "count_exact_in");
    checks.note = file.optional_text("note");
    checks.rests_on = file.optional_text("rests_on");

    if (file.has("picture"))
        checks.picture = read_picture(file.object(
            "picture", {"kind", "title", "caption", "f", "runs", "start", "limit", "most"}));
    for (const JsonObject& run :
         file.optional_objects("steps", {"name", "title", "arguments", "input"}))
        checks.steps.push_back({run.text("title"), run.words("arguments"),
                                run.optional_text("input"), run.optional_text("name")});
    if (file.has("program"))
        checks.program = read_program(
            file.object("program", {"arguments", "input", "functions", "each", "point", "answers",
                                    "after_a_jump", "exit", "repeats", "start"}));
    return checks;
}

}  // namespace

std::filesystem::path checks_path(const std::filesystem::path& expected,
                                  const std::string& driver) {
    return expected / "checks" / (driver + ".json");
}

ChecksFile read_checks_file(const std::filesystem::path& path) {
    try {
        return read_checks(read_json(read_file(path.string())));
    } catch (const BadJson& error) {
        throw BadJson(printable(path.string()) + ": " + error.what());
    }
}

}  // namespace cacm::drivers

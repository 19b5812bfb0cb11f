#include "program.hpp"

#include <algorithm>

#include "alg315.hpp"
#include "alg316.hpp"
#include "cacm/study/own_files/own_files.hpp"
#include "common/cli/files.hpp"
#include "halsys/dialogue.hpp"

namespace cacm::drivers::study {
namespace {

/// A Usage by which a driver's words can be sorted. The driver itself will check them, so here it
/// is enough to know which options do not take a plain value.
Usage usage_for(const std::string& driver, const std::vector<std::string>& words) {
    Usage usage{.program = driver,
                .summary = "",
                .example = "",
                .options = {formula_option, alg315::der_option, corrected_option, trace_option,
                            json_option, alg316::appendix_option, interactive_option, replay_option,
                            published_option, skip_missing_option, absolute_sigma_option}};
    for (const std::string& word : words) {
        const std::string name = word.starts_with("--") ? split(word.substr(2), '=')[0] : "";
        if (!name.empty() && std::ranges::count(usage.options, name, &OptionSyntax::name) == 0)
            usage.options.push_back({.name = name,
                                     .placeholder = "LIST",
                                     .kind = ValueKind::plain,
                                     .is_repeatable = true});
    }
    return usage;
}

/// Text that stays inside a comment of either language. Any shape of bracket serves in a formula.
std::string for_a_comment(std::string text) {
    for (const auto& [sign, plain] : {std::pair{"×", "*"},
                                      {"·", "*"},
                                      {"÷", "/"},
                                      {"−", "-"},
                                      {"↑", "^"},
                                      {"²", "^2"},
                                      {"³", "^3"},
                                      {"π", "pi"},
                                      {";", ","},
                                      {"{", "("},
                                      {"}", ")"}})
        text = replace_all(text, sign, plain);
    return printable(text);
}

std::string opening_comment(const Entry& entry, const Draft& draft, bool is_transcribed) {
    std::vector<std::string> lines{
        entry.title + ", " + (draft.edition == Edition::printed ? "as printed" : "corrected") + ".",
        entry.fact("Author") + ". " + entry.fact("Source") + ".",
        is_transcribed ? "The old text is your own transcription, without its comments."
                       : "The old text is derived from our C++, with its declarations regrouped.",
        "The parts marked as ours are not in the print.",
        "",
        "To run it:  " + draft.command,
        "It gives the numbers of:  " + draft.same_as,
        "",
        draft.changes.empty() ? "The old text needs no change for this compiler."
                              : "Changes to the old text for this compiler:"};
    for (const std::string& change : draft.changes) lines.push_back("  " + change);
    std::string text = "\n";
    for (const std::string& line : lines)
        text += (line.empty() ? "" : "  ") + for_a_comment(line) + "\n";
    return text;
}

}  // namespace

std::string ExportRequest::supplied(const std::string& name) const {
    return read_file((archive.data / "supplied" / name).string());
}

std::pair<std::string, std::string> make_program(const Archive& archive, const Entry& entry,
                                                 const std::filesystem::path& library,
                                                 const std::vector<Listing>& listings,
                                                 Compiler compiler, std::vector<std::string> words,
                                                 bool is_corrected) {
    const std::string& name = for_option.word_for(compiler);
    if (language_of(entry) != language_of(compiler))
        refuse("--for {} is no compiler of {}, the language of {}", name, entry.fact("Language"),
               entry.driver);
    const ExportedProgram recipe = archive.checks_of(entry).program.value();
    if (is_corrected && std::ranges::count(words, "--corrected") == 0)
        words.emplace_back("--corrected");
    Request request{"", words, std::nullopt, 1};
    if (const Usage usage = usage_for(entry.driver, words);
        Arguments(usage, words)
            .has_only(
                {corrected_option, arithmetic_option, json_option, power_option, solver_option})) {
        request.input = recipe.input;
        for (const std::string& word : recipe.arguments) request.words.push_back(word);
    }
    const Usage usage = usage_for(entry.driver, request.words);
    const Arguments arguments(usage, request.words);
    if (arguments.help())
        refuse("--for needs a problem after --, and `{} --help` shows the options", entry.driver);
    arguments.refuse_if_given({published_option, plot_option}, "with --for");
    if (compiler == Compiler::fpc) arguments.refuse_if_given({trace_option}, "with --for fpc");
    if (compiler == Compiler::fpc && !listings.empty())
        refuse("--listings cannot be used with --for fpc");
    if (const Arithmetic chosen = arguments.get(arithmetic_or_dartmouth_option);
        !is_arithmetic<double>(chosen))
        refuse("--arithmetic {}: {} has only double", chosen.name, name);

    const ExportRequest order{archive,  entry,  library, listings,
                              compiler, recipe, request, arguments};
    const Draft draft = compiler == Compiler::fpc ? draft_pascal(order) : draft_algol(order);
    const std::string head = draft.before + opening_comment(entry, draft, !listings.empty());
    const char* ending = compiler == Compiler::fpc     ? ".pas"
                         : compiler == Compiler::marst ? ".alg"
                                                       : ".rkt";
    return {entry.driver + ending, with_checksum(head, draft.after)};
}

}  // namespace cacm::drivers::study

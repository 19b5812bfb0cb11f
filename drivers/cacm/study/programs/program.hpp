// `cacm study --export --for`: a whole program in the old language, which a compiler runs as it
// stands. It has the translation's old text, the user's problem, and whatever else those need.
#pragma once

#include <set>

#include "cacm/study/notation/comparison.hpp"
#include "cacm/study/steps/record.hpp"
#include "common/cli/shared_options.hpp"

namespace cacm::drivers::study {

enum class Compiler { racket, marst, fpc };

inline const ChoiceOption<Compiler> for_option{
    .name = "for",
    .placeholder = "COMPILER",
    .help = "or as whole programs, for racket, marst or fpc; the words after -- are the driver's",
    .choices = {{"racket", Compiler::racket}, {"marst", Compiler::marst}, {"fpc", Compiler::fpc}},
    .when_absent = ""};

inline Language language_of(Compiler compiler) {
    return compiler == Compiler::fpc ? Language::pascal : Language::algol;
}

/// What a program is to be made of.
struct ExportRequest {
    const Archive& archive;
    const Entry& entry;
    const std::filesystem::path& library;  ///< The folder algorithms/.
    /// The user's transcriptions. If there are any, they are the old text.
    const std::vector<Listing>& listings;
    Compiler compiler;
    const ExportedProgram& recipe;  ///< From the entry's checks file.
    Request request;
    const Arguments& arguments;  ///< The words of the request.

    /// A file of the text that we supply.
    std::string supplied(const std::string& name) const;
};

struct Draft {
    std::string command;  ///< That runs the program.
    Edition edition;
    std::string same_as;            ///< The driver's command that gives the same numbers.
    std::set<std::string> changes;  ///< Made to the old text for this compiler.
    std::string before, after;      ///< The program, on each side of its opening comment.
};

Draft draft_algol(const ExportRequest& order);
Draft draft_pascal(const ExportRequest& order);

/// The file's name and its text. With no `words` for the driver, it runs the first test case.
/// Throws BadInput for whatever the compiler cannot express.
std::pair<std::string, std::string> make_program(const Archive& archive, const Entry& entry,
                                                 const std::filesystem::path& library,
                                                 const std::vector<Listing>& listings,
                                                 Compiler compiler, std::vector<std::string> words,
                                                 bool is_corrected);

}  // namespace cacm::drivers::study

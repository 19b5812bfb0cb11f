// A step of the build: copies algorithms/, and makes each translated statement of the copy tell
// the recorder when it runs.
//
//     instrument ALGORITHMS COPY
#include <filesystem>

#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/notation/statements.hpp"
#include "common/cli/bad_input.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"

using namespace cacm;
using namespace cacm::drivers;
using namespace cacm::drivers::study;
namespace fs = std::filesystem;

namespace {

class Instrumenter {
public:
    Instrumenter(const Source& source, Language language)
        : source_(source),
          language_(language),
          tokens_(without_comments(source.translation)),
          before_(tokens_.size()) {
        const Marks marks = read_marks(source, language, Edition::printed);
        for (const Scope& scope : marks.scopes) open_frame(scope);
        for (std::size_t i = 0; i < marks.statements.size(); ++i) announce(marks.statements[i], i);
    }

    std::string text() const {
        std::vector<std::string> lines = source_.lines;
        for (const Token& token : tokens_) lines[token.line - 1].clear();
        for (std::size_t i = 0; i < tokens_.size(); ++i) {
            const Token& token = tokens_[i];
            lines[token.line - 1] += std::string(token.gap, ' ') + before_[i] +
                                     (token.text == "erratum" ? "recorder::applies" : token.shown);
        }
        return "#include \"cacm/study/steps/recorder/recorder.hpp\"\n" +
               replace_all(join(lines, "\n"), end_of_translation, "");
    }

private:
    void open_frame(const Scope& scope) {
        std::string& code = before_[scope.at];
        code += fmt::format(R"(recorder::Frame frame_("{}"{}); )", scope.routine,
                            scope.has_edition ? ", edition" : "");
        for (const auto& [names, is_given] :
             {std::pair(scope.parameters, true), {scope.locals, false}}) {
            for (const std::string& name : names) {
                const std::string old = name.substr(0, name.find_last_not_of('_') + 1);
                code += fmt::format(R"(frame_.watch("{}", {}, {}); )",
                                    language_ == Language::pascal ? upper_case(old) : old, name,
                                    is_given);
            }
        }
    }

    /// The first such sign that is outside all parentheses.
    std::size_t next(std::size_t from, const char* sign) const {
        for (int depth = 0; depth > 0 || !tokens_[from].is(sign); ++from)
            depth += tokens_[from].is("(") ? 1 : tokens_[from].is(")") ? -1 : 0;
        return from;
    }

    void announce(const Mark& mark, std::size_t index) {
        const std::string call = fmt::format("frame_.at({}U, {})", source_.fingerprint(), index);
        if (mark.kind == Mark::Kind::condition || mark.kind == Mark::Kind::for_head) {
            before_[mark.first] += call + ", ";
            if (mark.kind == Mark::Kind::for_head)
                before_[next(next(mark.first, ";") + 1, ";") + 1] += call + ", ";
        } else {
            // A result is moved away before the frame would end.
            before_[mark.first] +=
                "{ " + call + (mark.kind == Mark::Kind::result ? "; frame_.close(); " : "; ");
            before_[mark.end] += "} ";
        }
        if (mark.kind != Mark::Kind::condition) note_targets(mark);
        note_outcome(mark);
    }

    /// Passes a test's condition through the recorder, with the sense that the old text gives it.
    void note_outcome(const Mark& mark) {
        std::size_t first = mark.first;
        if (mark.kind == Mark::Kind::for_head) first = next(first, ";") + 1;
        else if (tokens_[first].is("if")) first += 2;  // go to if … then … else …
        else if (mark.kind != Mark::Kind::condition || mark.old[0].kind != Token::Kind::keyword)
            return;  // A call that can jump is a test only in C++.
        else if (mark.old[0].shown == "UNTIL") first += 1;  // while (!( … ))
        before_[first] += "frame_.test(";
        before_[next(first, mark.kind == Mark::Kind::for_head ? ";" : ")")] += ")";
    }

    void note_targets(const Mark& mark) {
        int depth = 0;
        for (std::size_t i = mark.first, target = i; i < mark.end; ++i) {
            depth += tokens_[i].is("(") ? 1 : tokens_[i].is(")") ? -1 : 0;
            if (tokens_[i].is(";")) target = i + 1;  // In the head of a for.
            if (depth > 0 || !tokens_[i].is("=")) continue;
            before_[target] += "recorder::assigned(";
            before_[i] += ") ";
            target = i + 1;
        }
    }

    const Source& source_;
    Language language_;
    Tokens tokens_;
    std::vector<std::string> before_;  // What to put before each token.
};

/// The drivers call the library's operators, as for a user's formulas, in the same program as the
/// copy. So the copies of the printed operators, and of ours that call those, get other names for
/// the linker.
bool has_operators(const fs::path& name) {
    return name == "pascal/hessian_printed.hpp" || name == "pascal/vector_operators.hpp" ||
           name == "pascal/hessian_ours.hpp" || name == "hessian.hpp";
}

std::string copy_of(const fs::path& library, const fs::path& name) {
    const Source source = read_source(library, name);
    const bool is_pascal = *name.begin() == "pascal" || !source.printed_with.empty();
    const std::string text =
        source.translation.empty()
            ? join(source.lines, "\n")
            : Instrumenter(source, is_pascal ? Language::pascal : Language::algol).text();
    if (!has_operators(name)) return text;
    // The steps show a variable from its declaration on, so none may be left unset.
    return replace_all(replace_all(text, "namespace cacm {", "namespace cacm::inline stepped {"),
                       "detail::Unset{", "Dimension{");
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) refuse("give the folder algorithms/, and a folder for its copy");
    for (const auto& file : fs::recursive_directory_iterator(argv[1])) {
        const fs::path name = file.path().lexically_relative(argv[1]);
        if (name.extension() != ".cpp" && name.extension() != ".hpp") continue;
        const fs::path copy = argv[2] / name;
        const std::string text = copy_of(argv[1], name);
        // What has not changed is not compiled again.
        make_folder(copy.parent_path());
        if (!exists(copy) || read_file(copy) != text) write_file(copy, text);
    }
} catch (const std::exception& error) {
    write_note(error.what());
    return 1;
}

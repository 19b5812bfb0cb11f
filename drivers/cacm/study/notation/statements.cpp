#include "statements.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace cacm::drivers::study {
namespace {

using Kind = Token::Kind;
using Role = Statement::Role;

struct Signature {
    std::string name;
    bool has_own_names = false;  ///< It is a Pascal function or operator.
    std::vector<std::string> parameters = {};
};

Signature signature_of(const Tokens& whole_heading) {
    const Tokens heading = without_comments(whole_heading);
    std::size_t i = 1;
    while (i < heading.size() && heading[i].kind == Kind::keyword) ++i;
    if (i >= heading.size()) return {};
    Signature signature{heading[i].text, heading[0].is("function") || heading[0].is("operator")};
    std::vector<std::string> types;
    for (++i; i < heading.size() && !heading[i - 1].is(")"); ++i) {
        if (heading[i].kind != Kind::name) continue;
        if (heading[i - 1].is(":")) types.resize(signature.parameters.size(), heading[i].text);
        else signature.parameters.push_back(heading[i].text);
    }
    if (heading[0].is("operator") && !types.empty()) {
        signature.name =
            (types.size() > 1 ? types[0] + " " : "") + signature.name + " " + types.back();
        if (i < heading.size()) signature.parameters.push_back(heading[i].text);  // The result.
    }
    return signature;
}

/// Numbers a routine's parameters by their place, and its locals by their first use.
class LocalNames {
public:
    explicit LocalNames(const Routine& routine) {
        if (routine.statements.empty() || routine.statements[0].role != Role::heading) return;
        const Signature signature = signature_of(routine.statements[0].tokens);
        if (!signature.has_own_names) return;
        for (const std::string& name : signature.parameters)
            numbers_.emplace(name, numbers_.size());
        for (const Statement& statement : routine.statements) {
            if (statement.role != Role::declaration) continue;
            const Tokens tokens = without_comments(statement.tokens);
            for (std::size_t i = 0; i + 1 < tokens.size() && !tokens[i].is(":"); ++i) {
                if (tokens[i + 1].is(",") || tokens[i + 1].is(":")) locals_.insert(tokens[i].text);
            }
        }
    }

    std::string operator()(const std::string& name) {
        if (locals_.contains(name)) numbers_.emplace(name, numbers_.size());
        return numbers_.contains(name) ? "#" + std::to_string(numbers_.at(name)) : name;
    }

    const std::map<std::string, std::size_t>& numbers() const { return numbers_; }

private:
    std::set<std::string> locals_;
    std::map<std::string, std::size_t> numbers_;
};

std::string key_of(const Statement& statement, LocalNames& local_names, Language language) {
    if (!statement.is_compared())
        return statement.role == Role::heading ? "heading" : "declaration";
    Tokens tokens = without_comments(statement.tokens);
    while (!tokens.empty() && (tokens.back().is(";") || tokens.back().is("."))) tokens.pop_back();
    std::string key;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const bool is_field = i > 0 && tokens[i - 1].is(".");
        if (language == Language::pascal && token.is("]") && i + 1 < tokens.size() &&
            tokens[i + 1].is("[")) {
            key += ",";
            ++i;
        } else if (token.kind == Kind::string) {
            key += "'" + token.text + "'";
        } else {
            key += token.kind == Kind::name && !is_field ? local_names(token.text) : token.text;
        }
        key += '\n';
    }
    return key;
}

class Splitter {
public:
    Splitter(const Tokens& tokens, Language language)
        : tokens_(tokens), is_pascal_(language == Language::pascal) {}

    std::vector<Routine> run() {
        while (at_ < tokens_.size()) step();
        if (routines_[0].statements.empty()) routines_.erase(routines_.begin());
        return std::move(routines_);
    }

private:
    struct Open {
        std::size_t routine;
        int depth = 0;  ///< Of begin and end.
    };

    bool sees(std::initializer_list<const char*> words, std::size_t ahead = 0) const {
        const auto matches = [&](const char* word) { return tokens_[at_ + ahead].is(word); };
        return at_ + ahead < tokens_.size() && std::any_of(words.begin(), words.end(), matches);
    }

    void step() {
        const bool is_before_body = is_pascal_ && !open_.empty() && open_.back().depth == 0;
        if (sees({";"}) && awaits_statement_) {
            add(Role::executable, take(1));  // The dummy statement.
        } else if (tokens_[at_].kind == Kind::comment || sees({";"}) ||
                   (sees({"."}) && open_.empty())) {
            attach();
        } else if (sees({"procedure", "function", "operator", "program"}) ||
                   (sees({"real", "integer", "Boolean", "boolean"}) && sees({"procedure"}, 1))) {
            open_routine();
        } else if (sees({"begin", "end", "else", "repeat"})) {
            bracket();
        } else if (is_before_body ||
                   sees({"real", "integer", "Boolean", "boolean", "array", "own"})) {
            const bool has_no_body = sees({"external"});
            add(Role::declaration, take_up_to({";"}));
            if (has_no_body) open_.pop_back();
        } else if (tokens_[at_].kind != Kind::sign && sees({":"}, 1)) {
            add(Role::label, take(2));
        } else if (sees({"if", "for", "while"})) {
            const Tokens head = take_up_to({"then", "do", ";"});
            add(Role::executable, sees({"then", "do"}) ? head + take(1) : head);
        } else {
            add(Role::executable, take_up_to({";", "end", "else", "until"}));
        }
    }

    Tokens take(std::size_t count) {
        Tokens taken;
        while (count-- > 0) taken.push_back(tokens_[at_++]);
        return taken;
    }

    /// At least one token, then up to one of `stops` that is not inside parentheses, a record or
    /// a conditional expression.
    Tokens take_up_to(std::initializer_list<const char*> stops) {
        Tokens taken = take(1);
        int depth = 0;
        int open_ifs = 0;
        while (at_ < tokens_.size()) {
            const bool is_inner = depth > 0 || (open_ifs > 0 && sees({"then", "else"}));
            if (sees({"begin"}) || (sees(stops) && !is_inner)) break;
            depth += sees({"(", "record"}) ? 1 : sees({")", "end"}) ? -1 : 0;
            open_ifs += sees({"if"}) ? 1 : sees({"else"}) ? -1 : 0;
            taken.push_back(tokens_[at_++]);
        }
        return taken;
    }

    void add(Role role, Tokens tokens) {
        awaits_statement_ =
            tokens.back().is("then") || tokens.back().is("do") || tokens.back().is("else");
        last_ = open_.empty() ? 0 : open_.back().routine;
        routines_[last_].statements.push_back(
            {role, std::move(tokens), "", open_.empty() ? 0 : open_.back().depth});
    }

    /// A comment or a semicolon is shown with the statement before it.
    void attach() {
        std::vector<Statement>& statements = routines_[last_].statements;
        if (!statements.empty()) statements.back().tokens.push_back(tokens_[at_]);
        ++at_;
    }

    void open_routine() {
        // An ALGOL heading includes the specifications of the parameters.
        Tokens heading = is_pascal_ ? take_up_to({";"}) : take_up_to({});
        const std::string name = signature_of(heading).name;
        routines_.push_back({name, open_.empty() ? name : routines_[open_[0].routine].name});
        if (!is_pascal_ && !open_.empty())
            routines_.back().scope =
                routines_[open_.back().routine].name + " " + std::to_string(open_.back().depth);
        open_.push_back({routines_.size() - 1});
        add(Role::heading, std::move(heading));
    }

    void bracket() {
        const int change = sees({"begin"}) ? 1 : sees({"end"}) ? -1 : 0;
        add(Role::bracket, take(1));
        if (open_.empty()) return;
        open_.back().depth += change;
        if (change < 0 && open_.back().depth <= 0) open_.pop_back();
    }

    const Tokens& tokens_;
    bool is_pascal_;
    std::size_t at_ = 0;
    std::vector<Routine> routines_{Routine{}};
    std::vector<Open> open_;
    std::size_t last_ = 0;  // The routine that was last added to.
    bool awaits_statement_ = false;
};

}  // namespace

Tokens without_comments(Tokens tokens) {
    std::erase_if(tokens, [](const Token& token) { return token.kind == Kind::comment; });
    return tokens;
}

std::vector<Routine> split_routines(const Tokens& tokens, Language language) {
    std::vector<Routine> routines = Splitter(tokens, language).run();
    for (Routine& routine : routines) {
        LocalNames local_names(routine);
        for (Statement& statement : routine.statements)
            statement.key = key_of(statement, local_names, language);
        routine.local_numbers = local_names.numbers();
    }
    return routines;
}

}  // namespace cacm::drivers::study

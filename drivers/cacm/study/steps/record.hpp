// A run of a translation, statement by statement. It comes from the entry's own driver, linked with
// the instrumented copy of the translation that recorder/ makes.
#pragma once

#include <set>

#include "cacm/check/process.hpp"
#include "cacm/study/notation/translation.hpp"
#include "common/cli/json.hpp"

namespace cacm::drivers::study {

/// A statement that can run.
struct Place {
    std::string file;
    int line;
    std::string text, cpp;
};

struct Cell {
    int frame;  ///< 0 is the outermost call.
    std::string name;
    std::string text;  ///< Empty until it has a value.
    Json value;
};

struct Step {
    std::size_t place;
    int frame;
    bool resumes;  ///< The statement goes on after a call that it made.
    std::string routine;
    std::optional<std::vector<Cell>> entered;  ///< The variables, if the routine begins here.
    std::vector<Cell> set;
    /// A test's result. For a `for`, whether there is another pass.
    std::optional<bool> outcome = {};
    /// The calls of the user's function that it made, counted from 1. Both are 0 if it made none.
    std::int64_t first_call = 0, last_call = 0;
};

/// A page with this many steps still opens at once.
inline constexpr int default_max_steps = 10'000;

struct Request {
    std::string title;
    std::vector<std::string> words;         ///< For the driver.
    std::optional<std::string> input = "";  ///< With none, the driver reads our standard input.
    int max_steps = default_max_steps;
    std::string name = {};  ///< Of a run that the site plays, for the links to it.
    /// If not empty, the corrected edition has only these errata.
    std::vector<std::string> only_errata = {};
};

struct Record {
    std::string command;
    std::optional<Edition> edition;  ///< If any routine that ran has two.
    std::vector<Place> places;
    std::vector<Step> steps;
    bool is_cut = false;
    std::set<std::string> large;  ///< The arrays that were too long to be recorded whole.
    Finished driver;
};

/// The driver's command line, quoted for a shell.
std::string command_of(const Entry& entry, const Request& request);

/// The runs that the entry's checks file chooses for teaching.
std::vector<Request> chosen_runs(const Archive& archive, const Entry& entry);

/// The request with the words that select an edition.
Request in_edition(Request request, Language language, Edition edition);

/// Throws BadInput if the driver refuses its words, or never calls the translation, and
/// std::runtime_error if it is killed.
Record record_run(const Archive& archive, const Entry& entry, const Translation& translation,
                  Request request);

}  // namespace cacm::drivers::study

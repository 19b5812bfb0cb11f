// An erratum may work on scratch variables, or count differently for a while, with no effect. So a
// statement that one edition merely adds is not compared. The editions part at the first statement
// of both that gives another value or tests the other way, or where they go different ways. Where
// each has statements in place of the other's, and those lead to such a difference, they part at
// the first of those that differs.
#include "parting.hpp"

#include <algorithm>
#include <climits>
#include <span>

#include "cacm/study/explanation.hpp"
#include "cacm/study/rows.hpp"

namespace cacm::drivers::study {
namespace {

/// For each place of a record, whether its statement is in only one of the editions.
std::vector<bool> places_of_one_edition(const Translation& translation, const Record& record) {
    std::set<std::pair<std::string, int>> lines;
    for (const Section& section : lay_out(translation, {})) {
        for (const Row& row : section.rows) {
            if (!row.is_idle(Edition::printed) && !row.is_idle(Edition::corrected)) continue;
            for (int i = 0; i < std::ssize(row.cpp); ++i)
                lines.emplace(section.source->name, row.line + i);
        }
    }
    std::vector<bool> found;
    found.reserve(record.places.size());
    for (const Place& place : record.places)
        found.push_back(lines.contains({place.file, place.line}));
    return found;
}

/// Goes through a record, and keeps the value of each variable.
class Replay {
public:
    explicit Replay(const Record& record) : steps_(record.steps) {}

    bool has_ended() const { return taken_ == steps_.size(); }
    const Step& next() const { return steps_[taken_]; }
    const Step& last() const { return steps_[taken_ - 1]; }
    std::size_t taken() const { return taken_; }

    void take() {
        const Step& step = steps_[taken_++];
        for (const Cell& cell : step.entered.value_or(std::vector<Cell>()))
            values_[{cell.frame, cell.name}] = cell.text;
        for (const Cell& cell : step.set) values_[{cell.frame, cell.name}] = cell.text;
    }

    /// Takes the statements that the other edition does not have, with the steps of any procedure
    /// that they call. Returns the number of those statements.
    std::size_t take_own_steps(const std::vector<bool>& is_own) {
        std::size_t statements = 0;
        for (int frame = INT_MAX; !has_ended() && (is_own[next().place] || next().frame > frame);
             take()) {
            if (next().frame > frame || next().resumes) continue;
            frame = next().frame;
            ++statements;
        }
        return statements;
    }

    /// Whether each variable that the last step changed has the same value in the other run.
    bool agrees_with(const Replay& other) const {
        return std::ranges::all_of(last().set, [&](const Cell& cell) {
            const auto theirs = other.values_.find({cell.frame, cell.name});
            return theirs != other.values_.end() && theirs->second == cell.text;
        });
    }

private:
    const std::vector<Step>& steps_;
    std::size_t taken_ = 0;
    std::map<std::pair<int, std::string>, std::string> values_;
};

bool have_same_effect(const Step& one, const Step& other) {
    return one.outcome == other.outcome &&
           std::ranges::equal(one.set, other.set, [](const Cell& a, const Cell& b) {
               return a.name == b.name && a.text == b.text;
           });
}

/// Whether two lists of steps both change some variable, and leave it with different values.
bool leave_a_difference(std::span<const Step> one, std::span<const Step> other) {
    const auto last_values = [](std::span<const Step> steps) {
        std::map<std::string, std::string> values;
        for (const Step& step : steps) {
            for (const Cell& cell : step.set) values[cell.name] = cell.text;
        }
        return values;
    };
    const auto theirs = last_values(other);
    return std::ranges::any_of(last_values(one), [&](const auto& value) {
        return theirs.contains(value.first) && theirs.at(value.first) != value.second;
    });
}

std::optional<Parting> first_difference(const Record& printed, const Record& corrected,
                                        const std::vector<bool>& is_own) {
    Replay one(printed), other(corrected);
    const auto last_steps_agree = [&] {
        return one.last().outcome == other.last().outcome && one.agrees_with(other) &&
               other.agrees_with(one);
    };
    while (true) {
        const Parting before{one.taken(), other.taken()};
        const std::size_t own_steps = one.take_own_steps(is_own);
        const std::size_t others_own_steps = other.take_own_steps(is_own);
        // One statement in the place of another, as in erratum 314-1.
        if (own_steps == 1 && others_own_steps == 1 && !last_steps_agree())
            return Parting{one.taken(), other.taken()};

        const auto own =
            std::span(printed.steps).subspan(before.printed, one.taken() - before.printed);
        const auto others =
            std::span(corrected.steps).subspan(before.corrected, other.taken() - before.corrected);
        const bool have_forked =
            !one.has_ended() && !other.has_ended() && one.next().place != other.next().place;
        const auto alike = static_cast<std::size_t>(
            std::ranges::mismatch(own, others, have_same_effect).in1 - own.begin());
        if (alike < std::min(own.size(), others.size()) &&
            (have_forked || leave_a_difference(own, others)))
            return Parting{before.printed + alike + 1, before.corrected + alike + 1};

        // If the runs now go different ways, the last statement of an erratum has sent them there.
        const Parting fork{one.taken() + (own_steps == 0 ? 1 : 0),
                           other.taken() + (others_own_steps == 0 ? 1 : 0)};
        if ((one.has_ended() && printed.is_cut) || (other.has_ended() && corrected.is_cut))
            return std::nullopt;
        if (one.has_ended() && other.has_ended() &&
            printed.driver.output == corrected.driver.output)
            return std::nullopt;
        if (one.has_ended() || other.has_ended() || one.next().place != other.next().place)
            return fork;

        one.take();
        other.take();
        if (!last_steps_agree()) return Parting{one.taken(), other.taken()};
    }
}

}  // namespace

std::optional<Parting> find_parting(const Archive& archive, const Entry& entry,
                                    const Translation& translation, const Request& request,
                                    const Record& printed, const Record& corrected) {
    const std::vector<bool> is_own = places_of_one_edition(translation, printed);
    std::optional<Parting> parting = first_difference(printed, corrected, is_own);
    if (!parting) return std::nullopt;

    // The cause is found by experiment. The run is made again with the first erratum alone, then
    // with the first two, and so on, until it parts from the print at that same step.
    const std::vector<std::string> errata = explanation_of(entry).numbers_of_errata;
    Request partial = request;
    for (const std::string& erratum : errata) {
        parting->erratum = erratum;
        if (&erratum == &errata.back()) break;
        partial.only_errata.push_back(erratum);
        const auto found =
            first_difference(printed, record_run(archive, entry, translation, partial), is_own);
        if (found && found->printed == parting->printed) break;
    }
    return parting;
}

}  // namespace cacm::drivers::study

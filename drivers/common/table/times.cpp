#include "times.hpp"

#include <chrono>

namespace cacm::drivers {
namespace {

class TimeReader {
public:
    explicit TimeReader(std::string_view text) : rest_(text) {}

    std::optional<Time> read() {
        const bool has_date = rest_.size() > 4 && rest_[4] == '-';
        if (has_date) date();
        if (!has_date || accept("T ")) clock();
        return is_valid_ && rest_.empty() ? std::optional(time_) : std::nullopt;
    }

private:
    bool accept(std::string_view signs) {
        const bool found = !rest_.empty() && signs.find(rest_[0]) != signs.npos;
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool sees_digit() const { return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9'; }

    std::int64_t digits(int count, int most) {
        int value = 0;
        for (; count > 0 && sees_digit(); --count, rest_.remove_prefix(1))
            value = 10 * value + rest_[0] - '0';
        is_valid_ = is_valid_ && count == 0 && value <= most;
        return value;
    }

    void date() {
        using namespace std::chrono;
        const year y(static_cast<int>(digits(4, 9999)));
        accept("-");
        const month m(digits(2, 12));
        const year_month_day date = y / m / day(accept("-") ? digits(2, 31) : 1);
        is_valid_ = is_valid_ && date.ok();
        if (is_valid_) time_.seconds = sys_seconds(sys_days(date)).time_since_epoch().count();
    }

    void clock() {
        time_.seconds += 3600 * digits(2, 24);
        is_valid_ = accept(":") && is_valid_;
        time_.seconds += 60 * digits(2, 59);
        if (accept(":")) time_.seconds += digits(2, 60);
        if (accept(".,")) {
            for (double place = 0.1; sees_digit(); place /= 10)
                time_.fraction += place * static_cast<double>(digits(1, 9));
        }
        const int sign = accept("+") ? 1 : accept("-") ? -1 : 0;
        if (sign == 0) {
            accept("Z");
            return;
        }
        time_.seconds -= sign * digits(2, 24) * 3600;
        if (accept(":") || sees_digit()) time_.seconds -= sign * digits(2, 59) * 60;
    }

    std::string_view rest_;
    Time time_;
    bool is_valid_ = true;
};

}  // namespace

std::optional<Time> read_time(std::string_view cell) { return TimeReader(cell).read(); }

}  // namespace cacm::drivers

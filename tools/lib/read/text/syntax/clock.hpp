// The times that a log writes.
#pragma once

#include "item.hpp"

namespace pidflo::tools {

struct LoggedTime {
  Time time;
  TimeGiven given;
};

/// Nearly every entry of a log has one, and a line of a program or of its configuration has none.
bool has_time_of_day(std::string_view text);
/// The first time of day in a line, with as much of its date and zone as stands beside it.
std::optional<LoggedTime> find_time(std::string_view line);
/// Whether it starts with a date and a time, as no line of a SIP message does.
bool is_log_entry(std::string_view line);
/// Whether a message has a time of day where no value has one, which is then a piece of the log's own.
bool has_loggers_clock(std::string_view message);

}  // namespace pidflo::tools

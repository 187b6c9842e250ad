// What a log says of a message in the lines before it: when it was sent, and which way.
#pragma once

#include "item.hpp"

namespace pidflo::tools {

struct LoggedTime {
  Time time;
  TimeGiven given;
};

/// The first time of day in a line, with as much of its date and zone as stands beside it.
std::optional<LoggedTime> find_time(std::string_view line);

/// Gives a message its time, and its direction if it has no hop. `before` is the text of the log up to its start line.
void read_announcement(std::string_view before, Item& item);

}  // namespace pidflo::tools

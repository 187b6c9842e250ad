// What a log says of a message in the lines before it: between whom it was sent, and when.
#pragma once

#include "item.hpp"

namespace pidflo::tools {

/// The addresses in a line that announces a message, as in "Received ... from UDP:192.0.2.1:5060" or "A -> B".
std::optional<Hop> parse_banner(std::string_view line);
/// How many characters of packet headers `tcpdump -A` prints before the payload; 0 if this is another tool's banner.
std::size_t dumped_header_size(std::string_view banner);
/// Gives a message its time, and its direction if it has no hop. `before` is the text of the log up to its start line.
void read_announcement(std::string_view before, Item& item);

}  // namespace pidflo::tools

// Wireshark's tree of a packet as text: tshark -V, or Export Packet Dissections.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

struct Dissection {
  /// As it may have been sent. The tree has lost the white space of the body, so Content-Length is set to fit.
  Traced message;
  bool is_whole = false;  ///< The tree shows all of it.
  std::size_t size = 0;   ///< Of the tree's lines.
};

bool starts_dissected_frame(std::string_view line);
bool is_dissected_start_line(std::string_view line);
/// Where the next such line starts; the text's size if none does.
std::size_t find_dissection(std::string_view text, std::size_t from);
/// `text` starts with such a line.
Dissection read_dissection(std::string_view text);

}  // namespace pidflo::tools

// The hex dumps of tshark, tcpdump, xxd and hexdump, and plain hex.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pidflo::tools {

struct DumpedBlock {
  std::string bytes;
  std::size_t begin = 0;  ///< Of its lines in the text.
  std::size_t end = 0;
};

bool is_hex_line(std::string_view line);
/// Whether it is the first line of a block, so that a long dump can be cut there.
bool starts_dumped_block(std::string_view line);
/// One for each packet, or for the whole of a dumped file.
std::vector<DumpedBlock> dumped_blocks(std::string_view text);

}  // namespace pidflo::tools

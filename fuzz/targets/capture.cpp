// Capture files, through the whole linter.
#include "capture/packet_file.hpp"
#include "packets.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  constexpr unsigned ethernet_link = 1;
  const bool is_file = is_capture(input) || starts_with(input, "\x1F\x8B");
  require_sound_lint(is_file ? std::string(input) : testing::pcap({std::string(input)}, ethernet_link));
}

}  // namespace pidflo::fuzz

#include "text/segmenter/banners.hpp"

#include "vocabulary.hpp"

namespace pidflo::tools {

std::size_t dumped_header_size(std::string_view banner) {
  constexpr std::size_t ipv4_header = 20;
  constexpr std::size_t ipv6_header = 40;
  constexpr std::size_t ipv6_fragment_header = 8;
  constexpr std::size_t tcp_header = 20;
  constexpr std::size_t tcp_timestamp_option = 12;
  // With -t the line starts at the protocol, and with -e that is the ethertype.
  const bool ipv6 = starts_with(banner, "IP6 ") || contains(banner, " IP6 ") || contains(banner, " IPv6 (0x");
  const bool ipv4 = starts_with(banner, "IP ") || contains(banner, " IP ") || contains(banner, " IPv4 (0x");
  if (!ipv4 && !ipv6) return 0;
  if (contains(banner, "Flags [")) {
    return (ipv6 ? ipv6_header : ipv4_header) + tcp_header + (contains(banner, "TS val") ? tcp_timestamp_option : 0);
  }
  // Only a later fragment continues a UDP message, and it has no UDP header.
  return ipv6 ? ipv6_header + ipv6_fragment_header : ipv4_header;
}

void Banners::see_banner(const Hop& hop, std::string_view text) {
  unclaimed_ = hop;
  lines_since_banner_ = 0;
  tcpdump_ = dumped_header_size(text) > 0;
  segment_ = (tcpdump_ && contains(text, "Flags [")) || starts_with(text, "T ") ? unclaimed_ : std::nullopt;
  decoded_start_line_.clear();
}

Banners::Start Banners::see_start_line(std::string_view line, std::size_t start) {
  constexpr std::size_t most_lines_between = 3;
  const std::string_view before = line.substr(0, start);
  Start found{decoded_hop_, !decoded_start_line_.empty() && ends_with(trim_right(line), decoded_start_line_)};
  if (!found.is_second_copy) {
    found.hop = parse_banner(before);
    if (!found.hop && lines_since_banner_ <= most_lines_between) found.hop = unclaimed_;
    if (!found.hop) found.hop = segment_;
  }
  decoded_start_line_ = tcpdump_ && before == "\t" ? trim(line) : "";
  decoded_hop_ = found.hop;
  unclaimed_.reset();
  return found;
}

}  // namespace pidflo::tools

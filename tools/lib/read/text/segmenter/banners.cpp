#include "text/segmenter/banners.hpp"

#include "vocabulary.hpp"

namespace pidflo::tools {

void Banners::see_banner(Hop hop, std::string_view text) {
  unclaimed_ = std::move(hop);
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
    found.hop = before.empty() ? std::nullopt : parse_banner(before);
    if (!found.hop && lines_since_banner_ <= most_lines_between) found.hop = std::move(unclaimed_);
    if (!found.hop) found.hop = segment_;
  }
  decoded_start_line_ = tcpdump_ && before == "\t" ? trim(line) : "";
  decoded_hop_ = decoded_start_line_.empty() ? std::nullopt : found.hop;
  unclaimed_.reset();
  return found;
}

}  // namespace pidflo::tools

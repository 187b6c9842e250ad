// Keeps the latest banner for the message that it announces.
#pragma once

#include "text/syntax/banner.hpp"

namespace pidflo::tools {

class Banners {
 public:
  /// A message that starts after the banners so far.
  struct Start {
    std::optional<Hop> hop;
    /// tcpdump -v -A shows a message twice: decoded and indented, then raw, with the packets that follow it.
    bool is_second_copy = false;
  };

  void see_banner(Hop hop, std::string_view text);
  void see_other_line() { ++lines_since_banner_; }
  /// `line` has the start line from `start` on.
  Start see_start_line(std::string_view line, std::size_t start);
  [[nodiscard]] bool are_tcpdump() const { return tcpdump_; }

 private:
  std::optional<Hop> unclaimed_;
  std::optional<Hop> segment_;  ///< Of the dumped TCP segment that these lines are in, which may hold several messages.
  std::size_t lines_since_banner_ = 0;
  bool tcpdump_ = false;
  /// The message that tcpdump has decoded under the latest banner, if any.
  std::string decoded_start_line_;
  std::optional<Hop> decoded_hop_;
};

}  // namespace pidflo::tools

// Holds the lines that no message has used up, and ends their region when no more can belong to it.
#pragma once

#include "text/prefilter/prefilter.hpp"
#include "text/segmenter/region_sink.hpp"

namespace pidflo::tools {

class OpenRegion {
 public:
  OpenRegion(const Prefilter& prefilter, RegionSink& sink) : prefilter_(prefilter), sink_(sink) {}

  /// Each line of the log, in order, but for those that were skimmed.
  void add(std::string_view line, std::size_t number);
  [[nodiscard]] const HeldLines& lines() const { return lines_; }
  /// Whether there is anything in it to read.
  [[nodiscard]] bool has_content() const { return last_candidate_ || sink_.awaits_region(); }
  void drop_through(std::size_t line);
  /// `start_line` is that of the message which follows.
  void end_before(std::size_t line, std::string_view start_line = {});
  /// The same for the earlier frames of Wireshark's dissection, unless there is a hex dump among them.
  void end_before_dissection(std::size_t line);
  /// The same, if it has gone on for long enough.
  void end_if_long(std::size_t line);

 private:
  const Prefilter& prefilter_;
  RegionSink& sink_;
  HeldLines lines_;
  // Numbers of lines.
  std::optional<std::size_t> last_candidate_;
  std::size_t last_hex_line_ = 0;
  std::size_t last_frame_start_ = 0;
};

}  // namespace pidflo::tools

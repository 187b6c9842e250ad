// A message that is being gathered from a log, and what its lines show of that log.
#pragma once

#include "text/segmenter/interleaving.hpp"
#include "text/segmenter/line_style.hpp"
#include "text/segmenter/message_lines.hpp"

namespace pidflo::tools {

struct OpenMessage {
  MessageLines text;
  LineStyle style;
  std::optional<Hop> hop;
  bool is_logged = false;          ///< Something shows that it has been through a logger.
  bool already_handed_on = false;  ///< It is the second copy of one.
  std::string first_prefix{};      ///< What stood before its start line.
  /// A dump shows a large message in pieces, cut anywhere, with other packets between them.
  bool in_other_packet = false;
  std::optional<LogLine> cut_line{};
  std::optional<std::size_t> last_escaped_line{};
  std::string lines_before{};  ///< The last few of the log before it.
  bool is_mixed = false;       ///< Lines of another call are among its own.

  /// Notes what a line among its own shows of the log.
  void watch(const LogLine& logged, const InterruptedWriters& interrupted);
  /// A header such as Warning or Subject may quote a start line.
  [[nodiscard]] bool has_as_header(std::string_view line) const;
  [[nodiscard]] std::vector<Finding> faults_of_the_log(bool from_tcpdump) const;
};

}  // namespace pidflo::tools

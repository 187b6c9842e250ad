#include "text/segmenter/open_message.hpp"

#include "read_rules.hpp"
#include "report.hpp"
#include "text/syntax/message_syntax.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

void OpenMessage::watch(const LogLine& logged, const InterruptedWriters& interrupted) {
  const std::string_view line = logged.text;
  if (logged.was_escaped) last_escaped_line = logged.place.line;
  is_logged = is_logged || contains(line, "--More--");
  const std::size_t prefix = interrupted.empty() ? npos : style.prefix.match(line);
  is_mixed = is_mixed || (prefix != npos && interrupted.has_other(line.substr(0, prefix), first_prefix));
}

bool OpenMessage::has_as_header(std::string_view line) const {
  if (text.satisfied() || in_other_packet) return false;
  const std::size_t taken = style.prefix.match(line);
  return taken != npos && is_header_line(line.substr(taken));
}

std::vector<Finding> OpenMessage::faults_of_the_log(bool from_tcpdump) const {
  detail::Report report;
  if (hop && (from_tcpdump || style.shows_cr_as_dot()) && text.cut_short()) {
    report.add(rules::log_unreadable, {}, "the dump shows only the start of this message, which was not checked")
        .help("a port filter hides all IP fragments but the first; or lint the capture itself");
  } else if (hop && text.cut_in_headers()) {
    report.add(rules::log_unreadable, {}, "the log stops among the headers of this message, which was not checked");
  }
  return report.take();
}

}  // namespace pidflo::tools

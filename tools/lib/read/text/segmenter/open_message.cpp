#include "text/segmenter/open_message.hpp"

#include "header_syntax.hpp"
#include "read_rules.hpp"
#include "report.hpp"
#include "text/transforms/traced.hpp"

namespace pidflo::tools {

bool OpenMessage::keeps_its_prefix(std::string_view bytes) const {
  if (trim(first_prefix).empty()) return false;
  const LinePrefix prefix(first_prefix);
  const std::vector<std::string_view> lines = lines_of(bytes);
  return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
    return prefix.match(line) != npos && prefix.match(line) > 0;
  });
}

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
  const auto header = taken != npos ? detail::parse_header_line(line.substr(taken)) : std::nullopt;
  return header && is_alpha(header->name[0]) && !contains(header->name, ".");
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

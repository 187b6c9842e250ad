#include "text/verify/cuts.hpp"

#include "text/syntax/message_syntax.hpp"

namespace pidflo::tools {
namespace {

/// Only a length without any slack can tell whether there was a space at a join.
bool has_slack(const Reading& reading) {
  const std::string_view text = reading.bytes.text;
  const Checksum& checksum = reading.checksum;
  const bool may_end_in_logs_line_feed =
      checksum.fit == Fit::as_it_stands && ends_with(text, "\n") && !ends_with(text, "\r\n");
  return reading.is_document || reading.bytes.has_unsure_length || checksum.fit < Fit::with_crlf ||
         may_end_in_logs_line_feed;
}

bool depends_on_a_join(const Reading& reading) {
  const Traced& bytes = reading.bytes;
  const std::string_view text = bytes.text;
  const std::vector<Range>& errors = reading.checksum.errors;
  if (bytes.loose_joins.empty() || (errors.empty() && !has_slack(reading))) return false;
  if (bytes.has_unsure_length && !errors.empty()) return true;
  std::vector<std::string_view> parts = values_in(text);
  for (const Range& error : errors) {
    const std::size_t line_start = text.rfind('\n', error.offset) + 1;
    parts.push_back(text.substr(line_start, text.find('\n', std::max(line_start, error.end())) - line_start));
  }
  return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
    const auto next = std::upper_bound(bytes.loose_joins.begin(), bytes.loose_joins.end(), bytes.origin_of(part));
    return !part.empty() && next != bytes.loose_joins.end() && *next <= bytes.origin_of(part.substr(part.size() - 1));
  });
}

/// Whether it keeps a line break of the log although its own, as after its first line, were spelt otherwise.
bool keeps_a_cut(const Reading& reading) {
  std::vector<std::string_view> lines = lines_of(reading.bytes.text);
  // An XML declaration that a transform has added is not from the log at all.
  const std::vector<std::uint32_t>& origins = reading.bytes.origins;
  if (reading.is_document && lines.size() > 1 && origins.front() == origins[lines.front().size()])
    lines.erase(lines.begin());
  const auto ends_as_in_log = [&](std::string_view line) {
    return reading.logged[reading.bytes.origin_of(line.substr(line.size()))] == '\n';
  };
  return lines.size() > 1 && !ends_as_in_log(lines.front()) &&
         std::any_of(lines.begin(), lines.end() - 1, ends_as_in_log);
}

/// However it was joined, a length with slack does not confirm such a value, nor does any length a fault in it.
bool has_value_across_lines(const Reading& reading) {
  const Checksum& checksum = reading.checksum;
  const std::vector<std::string_view> values = values_in(reading.bytes.text);
  return std::any_of(values.begin(), values.end(), [&](std::string_view value) {
    const std::size_t first = reading.bytes.origin_of(value);
    const std::size_t last = reading.bytes.origin_of(value.substr(value.size() - 1));
    const std::size_t at = offset_in(reading.bytes.text, value);
    const auto is_in_value = [&](const Range& error) { return error.offset <= at + value.size() && error.end() >= at; };
    return reading.logged.substr(0, last).find('\n', first) != npos &&
           (checksum.fit < Fit::with_crlf || find_where(checksum.errors, is_in_value) != nullptr);
  });
}

bool is_traced_through_transforms(const Reading& reading) {
  return !reading.bytes.origins.empty() && !reading.has_own_breaks;
}

}  // namespace

bool depends_on_a_cut(const Reading& reading) {
  return is_traced_through_transforms(reading) &&
         (depends_on_a_join(reading) || (!reading.is_document && has_value_across_lines(reading)) ||
          (!reading.checksum.errors.empty() && keeps_a_cut(reading)));
}

bool passes_over_a_value(const Reading& reading) {
  const bool is_sure = reading.checksum.fit == Fit::as_it_stands && reading.checksum.has_place;
  if (is_sure || !is_traced_through_transforms(reading)) return false;
  std::vector<bool> is_kept(reading.logged.size());
  for (const std::uint32_t origin : reading.bytes.origins) is_kept[origin] = true;
  const std::size_t first = reading.bytes.first_origin();
  const std::vector<std::string_view> lines =
      lines_of(reading.logged.substr(first, reading.bytes.last_origin() + 1 - first));
  return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
    const auto begin = is_kept.begin() + (line.data() - reading.logged.data());
    const auto end = begin + static_cast<std::ptrdiff_t>(line.size());
    return std::find(begin, end, true) == end && (!values_in(line).empty() || contains(line, "Geolocation:"));
  });
}

}  // namespace pidflo::tools

#include "text/segmenter/message_lines.hpp"

#include "failure.hpp"
#include "header_syntax.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

std::size_t size_with_crlf(const LogLine& line) {
  return line.text.size() + (ends_with(line.text, "\r") ? 1 : 2);
}

}  // namespace

MessageLines::MessageLines(LogLine start_line) {
  lines_.push_back(std::move(start_line));
}

void MessageLines::read_framing() {
  std::string head;
  for (const LogLine& line : lines_) head.append(line.text) += '\n';
  body_start_ = lines_.size();
  const auto message = sip::parse(head, sip::Transport::text);
  if (!message) return;
  stated_length_ = parse_unsigned(message->value("Content-Length"));
  type_ = to_lower(detail::mime_type_of(message->value("Content-Type")));
  closing_ = closing_delimiter(message->value("Content-Type"));
  compressed_ = is_one_of(to_lower(message->value("Content-Encoding")), {"gzip", "x-gzip", "deflate"});
}

std::size_t MessageLines::binary_bytes_left() const {
  const std::size_t stated = as_size(stated_length_.value_or(0));
  return compressed_ ? stated - std::min(stated, raw_body_size_) : 0;
}

void MessageLines::add(LogLine line) {
  if (binary_bytes_left() > 0) {
    raw_body_size_ += line.text.size() + (line.terminated ? 1 : 0);
    body_size_ = raw_body_size_;
    size_ += line.text.size() + 1;
    lines_.push_back(std::move(line));
    complete_ = closed_ = binary_bytes_left() == 0;
    return;
  }
  const std::string_view text = trim(line.text);
  if (body_start_ == 0 && !text.empty() && !is_blank(line.text[0]) &&
      (opens_body(text) || !detail::parse_header_line(text))) {
    // A paste may lack the empty line: what follows the headers is then the body, or the log again.
    const bool has_type =
        std::any_of(lines_.begin(), lines_.end(), [](const LogLine& l) { return istarts_with(l.text, "Content-"); });
    if (opens_body(text) || (has_type && lines_.size() < 1024)) read_framing();
  }
  const bool in_body = body_start_ != 0;
  if (in_body && !text.empty() && type_.empty() && stated_length_.value_or(0) == 0 &&
      body_size_ <= 2 * (lines_.size() - body_start_) && !opens_body(text)) {
    complete_ = true;
    return;
  }
  size_ += size_with_crlf(line);
  if (in_body) body_size_ += size_with_crlf(line);
  closed_ = closed_ || (in_body && !closing_.empty() && text == closing_);
  const bool ends_headers = !in_body && text.empty();
  lines_.push_back(std::move(line));
  if (ends_headers) read_framing();
  complete_ = closed_ && satisfied();
}

std::optional<LogLine> MessageLines::reopen() {
  if (lines_.size() < 2) return std::nullopt;
  LogLine line = std::move(lines_.back());
  lines_.pop_back();
  size_ -= size_with_crlf(line);
  if (lines_.size() < body_start_) body_start_ = 0;
  if (body_start_ != 0) body_size_ -= size_with_crlf(line);
  return line;
}

bool MessageLines::satisfied() const {
  return body_start_ != 0 && body_size_ >= stated_length_.value_or(0) && (closed_ || closing_.empty());
}

bool MessageLines::looks_whole() const {
  if (!satisfied() || (!stated_length_ && !type_.empty())) return false;
  if (!ends_with(type_, "xml")) return true;
  const auto last =
      std::find_if(lines_.rbegin(), lines_.rend(), [](const LogLine& line) { return !trim(line.text).empty(); });
  return last != lines_.rend() && ends_with(trim_right(last->text), "presence>");
}

bool MessageLines::cut_in_headers() const {
  return body_start_ == 0 && std::none_of(lines_.begin(), lines_.end(), [](const LogLine& line) {
           const auto header = detail::parse_header_line(line.text);
           return header && header->is("Content-Length");
         });
}

bool MessageLines::expects_embedded_message() const {
  if (body_start_ == 0 || closed_ || !trim(lines_.back().text).empty()) return false;
  if (lines_.size() == body_start_) return starts_with(type_, "message/") && stated_length_ != 0U;
  for (std::size_t i = lines_.size() - 1; i-- > body_start_ && !trim(lines_[i].text).empty();) {
    if (istarts_with(lines_[i].text, "Content-Type") && contains(to_lower(lines_[i].text), "message/")) return true;
  }
  return false;
}

/// Past the last line that the body's own syntax accounts for; 0 if its type has no syntax that we know.
std::size_t MessageLines::structural_end() const {
  const bool multipart = starts_with(type_, "multipart/");
  const bool sdp = type_ == "application/sdp";
  if (!multipart && !sdp && !ends_with(type_, "xml") && !(type_.empty() && !stated_length_)) return 0;
  std::size_t end = body_start_;
  for (std::size_t i = body_start_; i < lines_.size(); ++i) {
    const std::string_view line = trim(lines_[i].text);
    // A sender may write "o =".
    const bool is_sdp =
        is_sdp_line(line) || (line.size() > 1 && is_sdp_line(concat(line[0], line.substr(2, 1))) && line[1] == ' ');
    if (sdp && !is_sdp && (end > body_start_ || !line.empty())) break;
    if (!closing_.empty() && line == closing_) return i + 1;
    const bool stray_delimiter =
        multipart && !closing_.empty() && contains(line, std::string_view(closing_).substr(0, closing_.size() - 2));
    if (is_sdp || is_xml_line(line) || is_delimiter_line(line) || stray_delimiter || starts_with(line, "Content-"))
      end = i + 1;
  }
  return end;
}

/// Past the line at which the body has exactly the stated length; 0 if there is none.
std::size_t MessageLines::counted_end() const {
  std::size_t as_is = 0;
  std::size_t restored = 0;
  for (std::size_t i = body_start_; i < lines_.size() && stated_length_; ++i) {
    const std::size_t line_end = ends_with(lines_[i].text, "\r") ? 2 : 1;
    as_is += lines_[i].text.size() + 1;
    restored += size_with_crlf(lines_[i]);
    if (is_one_of(*stated_length_, std::array{as_is, as_is - line_end, restored, restored - 2})) return i + 1;
  }
  return 0;
}

std::size_t MessageLines::find_end() const {
  if (body_start_ == 0 || compressed_) return lines_.size();
  const std::size_t structural = structural_end();
  const std::size_t counted = counted_end();
  std::size_t end = std::max(structural, counted);
  // With neither to go by, a line of the log is better blamed than a line of the body lost.
  if (end == 0 || (!closed_ && counted == 0 && type_ != "application/sdp" && lines_.size() - structural <= 1 &&
                   !lines_.back().terminated))
    end = lines_.size();
  if (stated_length_ == 0U && structural == 0 && !type_.empty()) end = body_start_;
  while (end < lines_.size() && trim(lines_[end].text).empty()) ++end;
  return end;
}

void MessageLines::finish(std::string& bytes, Item& item) {
  lines_.resize(find_end());
  bytes.clear();
  for (const LogLine& line : lines_) {
    bytes.append(line.text).append(line.terminated ? "\n" : "");
    item.lines.push_back(line.place);
  }
  item.bytes = bytes;
}

}  // namespace pidflo::tools

#include "capture/sip_framer.hpp"

#include "capture/http_message.hpp"
#include "header_syntax.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

void SipFramer::append(std::string_view bytes) {
  buffer_.erase(0, std::exchange(start_, 0));
  buffer_ += bytes;
}

std::optional<std::string_view> SipFramer::take_whole_line() {
  const std::size_t end = message().find('\n', std::max(cursor_, searched_));
  searched_ = end == npos ? message().size() : 0;
  if (end == npos) return std::nullopt;
  const std::size_t begin = std::exchange(cursor_, end + 1);
  return message().substr(begin, cursor_ - begin);
}

Candidate SipFramer::classify(std::string_view junk, const Prefilter& prefilter) {
  const bool has_word = contains(junk, "geopriv") || contains(junk, "location-info") || contains(junk, "ns:lost1");
  const Candidate found = prefilter.find(junk) != npos ? prefilter.classify(junk) : Candidate::none;
  return has_word ? std::max(found, Candidate::document) : found;
}

void SipFramer::hunt(const Prefilter& prefilter) {
  while (const auto line = take_whole_line()) {
    const std::size_t sip_at = line->size() < longest_start_line && begins_like_sip(*line) ? 0 : find_start_line(*line);
    const std::size_t at = sip_at != npos ? sip_at : find_http_start(*line);
    skipped_ = std::max(skipped_, classify(line->substr(0, at), prefilter));
    start_ += std::min(at, line->size());
    cursor_ -= std::min(at, line->size());
    if (at == npos) continue;
    state_ = sip_at != npos ? State::headers : State::http;
    return;
  }

  if (message().size() > 2 * longest_start_line) {
    skipped_ = std::max(skipped_, classify(message(), prefilter));
    start_ = buffer_.size() - longest_start_line;
    searched_ = longest_start_line;
  }
}

void SipFramer::read_headers() {
  while (const auto line = take_whole_line()) {
    if (*line != "\r\n" && *line != "\n") continue;
    state_ = State::body;
    closing_end_.reset();
    stated_end_ = cursor_;
    closing_.clear();
    const auto head = sip::parse(message().substr(0, cursor_));
    if (!head) return;
    closing_ = closing_delimiter(head->value("Content-Type"));
    const auto length = parse_unsigned(head->value("Content-Length"));
    if (length) {
      stated_end_ = as_size(cursor_ + std::min<std::uint64_t>(*length, UINT32_MAX));
    } else if (head->header("Content-Type") != nullptr) {
      stated_end_.reset();
    }
    if (length == 0U) closing_.clear();
    return;
  }
}

std::optional<std::size_t> SipFramer::find_end_after_closing() {
  const std::size_t closed = closing_end_.value_or(0);
  if (!stated_end_ || *stated_end_ <= closed) return closed;
  // A Content-Length that is too large reaches into the next message.
  while (cursor_ < *stated_end_) {
    const std::size_t line_at = cursor_;
    if (message().size() >= *stated_end_ && trim_left(message().substr(line_at, *stated_end_ - line_at)).empty()) break;
    const auto line = take_whole_line();
    if (!line) return std::nullopt;
    const std::size_t at = find_start_line(*line);
    if (at != npos) return std::min(line_at + at, *stated_end_);
  }
  return stated_end_;
}

std::optional<std::size_t> SipFramer::find_body_end() {
  if (closing_.empty() && stated_end_) return message().size() >= *stated_end_ ? stated_end_ : std::nullopt;
  while (!closing_end_) {
    const std::size_t line_at = cursor_;
    if (!closing_.empty() && starts_with(message().substr(line_at), closing_)) {
      closing_end_ = cursor_ += closing_.size();
      break;
    }
    const auto line = take_whole_line();
    if (!line) return std::nullopt;
    const std::size_t at = cursor_ > stated_end_.value_or(0) ? find_start_line(*line) : npos;
    if (at != npos) return line_at + at;
  }
  return find_end_after_closing();
}

std::optional<std::string_view> SipFramer::next(std::size_t limit, const Prefilter& prefilter) {
  if (state_ == State::hunting) hunt(prefilter);
  if (state_ == State::headers) read_headers();
  std::optional<std::size_t> end = state_ == State::body ? find_body_end() : std::nullopt;
  const bool open = state_ == State::headers || state_ == State::body;
  if (open && end.value_or(message().size()) > limit) end = limit + 1;
  if (!end) {
    if (message().empty()) std::string().swap(buffer_), start_ = 0;
    return std::nullopt;
  }
  const std::string_view whole = message().substr(0, *end);
  start_ += *end;
  cursor_ = searched_ = 0;
  state_ = State::hunting;

  return whole;
}

std::string_view SipFramer::partial() const {
  const bool open =
      state_ == State::headers || state_ == State::body || (state_ == State::hunting && begins_like_sip(message()));
  return open ? message() : std::string_view{};
}

bool SipFramer::partial_looks_whole() const {
  return state_ == State::body && (closing_end_ || message().size() >= stated_end_.value_or(0));
}

std::optional<std::size_t> SipFramer::partial_lacks() const {
  if (state_ != State::body || !stated_end_) return std::nullopt;
  return *stated_end_ - std::min(*stated_end_, message().size());
}

std::optional<std::string_view> SipFramer::http() const {
  return state_ == State::http ? std::optional(message()) : std::nullopt;
}

}  // namespace pidflo::tools

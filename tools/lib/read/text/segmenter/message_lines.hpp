// One SIP message being gathered from a log, which does not mark where the message ends and the log goes on.
#pragma once

#include "text/segmenter/log_lines.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

class MessageLines {
 public:
  explicit MessageLines(LogLine start_line);

  void add(LogLine line);
  /// Takes back the last line, which a packet boundary has cut.
  std::optional<LogLine> reopen();
  /// Whether no later line can belong to it.
  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] bool is_closed() const { return closed_; }
  /// Whether a start line here would be content, as in message/sipfrag.
  [[nodiscard]] bool expects_embedded_message() const;
  /// Whether it has all the bytes that it announced.
  [[nodiscard]] bool satisfied() const;
  /// The same, and its body ends as a whole one does, so that a pause need not be waited out.
  [[nodiscard]] bool looks_whole() const;
  /// How many of those bytes are still to come.
  [[nodiscard]] std::size_t bytes_left() const {
    return body_start_ == 0
               ? 0
               : as_size(stated_length_.value_or(0) - std::min<std::uint64_t>(stated_length_.value_or(0), body_size_));
  }
  /// Whether it stops before both its announced length and its closing delimiter.
  [[nodiscard]] bool cut_short() const {
    return body_start_ == 0 || (!closed_ && body_size_ < stated_length_.value_or(0));
  }
  /// Whether it stops among its headers, before any that would say that it is whole.
  [[nodiscard]] bool cut_in_headers() const;
  /// The length of the closing delimiter, if the line starts with it; else 0.
  [[nodiscard]] std::size_t closing_in(std::string_view line) const {
    return starts_with(line, closing_) ? closing_.size() : 0;
  }
  /// How many bytes of a compressed body are still to come. They are not lines, whatever they look like.
  [[nodiscard]] std::size_t binary_bytes_left() const;
  [[nodiscard]] std::size_t first_line() const { return lines_.front().place.line; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Leaves out the lines at the end that are the log's own, and fills in the item's bytes and lines.
  void finish(std::string& bytes, Item& item);

 private:
  void read_framing();
  [[nodiscard]] std::size_t structural_end() const;
  [[nodiscard]] std::size_t counted_end() const;
  [[nodiscard]] std::size_t find_end() const;

  std::vector<LogLine> lines_;
  std::size_t size_ = 0;
  std::size_t body_start_ = 0;  ///< Index into lines_; 0 while in the headers.
  std::size_t body_size_ = 0;   ///< With CRLF.
  std::optional<std::uint64_t> stated_length_;
  std::string type_;
  std::string closing_;
  bool compressed_ = false;
  std::size_t raw_body_size_ = 0;
  bool closed_ = false;
  bool complete_ = false;
};

}  // namespace pidflo::tools

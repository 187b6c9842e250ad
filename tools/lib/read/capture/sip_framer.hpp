// Cuts a byte stream into SIP messages. It finds the next message after junk, and sees through a wrong Content-Length
// on a multipart body so that the linter can blame it. What it yields never depends on how the stream was cut.
#pragma once

#include <optional>
#include <string>

#include "failure.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

class SipFramer {
 public:
  void append(std::string_view bytes);
  /// The next whole message, valid until the next call. One over `limit` comes cut to limit + 1 bytes.
  std::optional<std::string_view> next(std::size_t limit, const Prefilter& prefilter);

  /// The start of a message that is still open; empty if there is none.
  [[nodiscard]] std::string_view partial() const;
  /// Whether that has its Content-Length or its closing delimiter, so that only the sender can be to blame.
  [[nodiscard]] bool partial_looks_whole() const;
  /// How many bytes it is short of its Content-Length; nothing if it has none, or none yet.
  [[nodiscard]] std::optional<std::size_t> partial_lacks() const;
  [[nodiscard]] bool between_messages() const { return state_ == State::hunting; }
  /// If it has met the start of an HTTP message instead: the bytes from there on.
  [[nodiscard]] std::optional<std::string_view> http() const;
  /// What the junk skipped since the last call held.
  Candidate take_skipped() { return std::exchange(skipped_, Candidate::none); }
  /// The same for a last line that has no end.
  [[nodiscard]] Candidate classify_rest(const Prefilter& prefilter) const { return classify(message(), prefilter); }
  [[nodiscard]] std::string_view unframed() const { return message(); }
  [[nodiscard]] std::size_t held() const { return buffer_.capacity(); }

 private:
  enum class State { hunting, headers, body, http };

  [[nodiscard]] std::string_view message() const { return std::string_view(buffer_).substr(start_); }
  /// The line at the cursor with its line end, if it is whole. Moves the cursor past it.
  std::optional<std::string_view> take_whole_line();
  void hunt(const Prefilter& prefilter);
  static Candidate classify(std::string_view junk, const Prefilter& prefilter);
  void read_headers();
  std::optional<std::size_t> find_body_end();
  std::optional<std::size_t> find_end_after_closing();

  std::string buffer_;
  std::size_t start_ = 0;  // into buffer_; the offsets below count from here
  std::size_t cursor_ = 0;
  std::size_t searched_ = 0;
  State state_ = State::hunting;
  std::optional<std::size_t> stated_end_;
  std::optional<std::size_t> closing_end_;
  std::string closing_;

  Candidate skipped_ = Candidate::none;
};

}  // namespace pidflo::tools

// The body of one HTTP message. It is kept only while it may be HELD, LoST or PIDF-LO.
#pragma once

#include "capture/http_parser.hpp"
#include "item.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

class HttpBody {
 public:
  HttpBody() = default;
  explicit HttpBody(const HttpHead& head);

  void add(std::string_view piece, const ReadOptions& options);
  /// Removes any compression, and searches what has not been searched.
  void finish(const ReadOptions& options);

  /// By its root element, else by its Content-Type; nothing for any other body.
  [[nodiscard]] std::optional<Item::Kind> kind() const;
  [[nodiscard]] std::string_view text() const { return kept_; }
  [[nodiscard]] bool is_still_packed() const { return !encoding_.empty(); }
  /// Of a body that is of no kind.
  [[nodiscard]] Candidate candidate() const { return candidate_; }
  [[nodiscard]] std::size_t held() const { return kept_.capacity(); }

 private:
  enum class Handling { keep, search, skip };

  void unpack(std::size_t limit);
  void classify_kept(const Prefilter& prefilter);

  Handling handling_ = Handling::skip;
  std::optional<Item::Kind> declared_;
  std::string encoding_;
  std::string kept_;  ///< While weighing, only the latest region.
  bool is_root_known_ = false;
  Candidate candidate_ = Candidate::none;
};

}  // namespace pidflo::tools

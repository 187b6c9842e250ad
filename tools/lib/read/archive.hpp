// Zip and tar archives, read once from start to end.
#pragma once

#include <exception>
#include <memory>
#include <optional>

#include "byte_stream.hpp"

struct archive;

namespace pidflo::tools {

/// A workbook or other office document is a zip file too, and is not meant.
bool starts_as_archive(ByteStream& input);

class Archive {
 public:
  /// `input` must outlive it.
  explicit Archive(ByteStream& input);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive() = default;

  /// Moves to the next regular file, and gives its path. Nothing at the end. Throws Failure.
  std::optional<std::string> next_file();
  /// The content of that file. If it is damaged or encrypted, the stream ends there and `fault` says so.
  ByteStream content(std::string& fault);

 private:
  [[nodiscard]] std::string error() const;

  ByteStream& input_;
  std::exception_ptr input_failure_;  ///< Kept here while libarchive, which is C, returns.
  std::unique_ptr<archive, int (*)(archive*)> reader_;
};

}  // namespace pidflo::tools

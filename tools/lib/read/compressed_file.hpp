// Files in gzip, Zstandard, LZ4 or xz.
#pragma once

#include <optional>

#include "byte_stream.hpp"
#include "failure.hpp"

namespace pidflo::tools {

/// The content of a file, decompressed if it needs to be.
class PlainStream {
 public:
  PlainStream(ByteStream input, const ToolLimits& limits);
  PlainStream(const PlainStream&) = delete;
  PlainStream& operator=(const PlainStream&) = delete;
  ~PlainStream() = default;

  ByteStream& bytes() { return decompressed_ ? *decompressed_ : input_; }
  /// If compressed data is cut short or damaged, the bytes end there, and from then on this says so.
  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  ByteStream input_;
  std::string fault_;
  std::optional<ByteStream> decompressed_;
};

}  // namespace pidflo::tools

#include "byte_stream.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace pidflo::tools {

ByteStream ByteStream::of(std::string_view bytes) {
  return ByteStream([bytes](char* buffer, std::size_t size) mutable {
    const std::size_t count = bytes.copy(buffer, size);
    bytes.remove_prefix(count);
    return count;
  });
}

void ByteStream::fill(std::size_t count) {
  constexpr std::size_t first_size = 16384;
  // Reading more at a time than this would no longer save calls, and would spill out of the processor's cache.
  constexpr std::size_t steady_size = std::size_t{128} << 10U;
  if (ended_) return;
  const bool was_filled = end_ == buffer_.size();
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= std::exchange(begin_, 0);
  if (was_filled && buffer_.size() < steady_size) buffer_.resize(std::max(first_size, buffer_.size() * 2));
  while (end_ < count && !ended_) {
    if (end_ == buffer_.size()) buffer_.resize(buffer_.size() * 2);
    const std::size_t got = reader_(buffer_.data() + end_, buffer_.size() - end_);
    end_ += got;
    ended_ = got == 0;
  }
}

bool ByteStream::skip_past_buffer(std::uint64_t count) {
  while (count > end_ - begin_) {
    count -= end_ - begin_;
    begin_ = end_;
    if (peek(1).empty()) return false;
  }
  begin_ += static_cast<std::size_t>(count);
  return true;
}

std::size_t ByteStream::read(char* buffer, std::size_t size) {
  if (begin_ == end_ && !ended_) {
    const std::size_t got = reader_(buffer, size);
    ended_ = got == 0;
    return got;
  }
  const std::size_t count = peek(0).copy(buffer, size);
  begin_ += count;
  return count;
}

}  // namespace pidflo::tools

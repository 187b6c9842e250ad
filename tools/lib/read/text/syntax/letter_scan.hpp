// Finds three letters in any case, sixteen bytes at a time. Other bytes can pass for letters, so a hit is only a hint.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace pidflo::tools {

/// This works on any processor that GCC and Clang know.
using Block = char __attribute__((vector_size(16)));
/// For three letters that may start anywhere in a block.
constexpr std::size_t looked_at = sizeof(Block) + 2;

inline Block folded_block(const char* bytes) {
  constexpr char case_bit = 0x20;
  Block block;
  std::memcpy(&block, bytes, sizeof block);
  return block | case_bit;
}

template <char First, char Second, char Third>
auto hits_in_block(const char* start) {
  return (folded_block(start) == First) & (folded_block(start + 1) == Second) & (folded_block(start + 2) == Third);
}

template <typename Hits>
bool has_any_hit(Hits hits) {
  std::array<std::uint64_t, 2> halves{};
  std::memcpy(halves.data(), &hits, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

template <char First, char Second, char Third>
bool block_has(const char* start) {
  return has_any_hit(hits_in_block<First, Second, Third>(start));
}

/// The offset of the next block in which these three letters may start, in any case; the end if there is none.
template <char First, char Second, char Third>
std::size_t skip_blocks_without(std::string_view bytes, std::size_t at) {
  if (bytes.size() < looked_at) return at;
  // Most spans have no hit, and testing for one costs as much as looking.
  constexpr std::size_t region = 4 * sizeof(Block);
  for (; at + region + looked_at <= bytes.size(); at += region) {
    const auto hits = [&](std::size_t block) {
      return hits_in_block<First, Second, Third>(bytes.data() + at + block * sizeof(Block));
    };
    if (has_any_hit(hits(0) | hits(1) | hits(2) | hits(3))) break;
  }
  for (; at + looked_at <= bytes.size(); at += sizeof(Block)) {
    if (block_has<First, Second, Third>(bytes.data() + at)) return at;
  }
  return block_has<First, Second, Third>(bytes.data() + bytes.size() - looked_at) ? at : bytes.size();
}

}  // namespace pidflo::tools

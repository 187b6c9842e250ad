// Linking this file into a libFuzzer target is all it takes to use the mutator.
#include <algorithm>

#include "pidflo_mutator.hpp"

// Weak, so that a harness also links without an engine.
extern "C" __attribute__((weak)) std::size_t LLVMFuzzerMutate(
    std::uint8_t* data, std::size_t size, std::size_t max_size);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  using namespace pidflo::mutator;
  static const Mode mode = mode_from_environment();
  const auto mutate_bytes = [](std::string& bytes) {
    const std::size_t used = bytes.size();
    // Room for a word of the dictionary, or for a copy of a good part of a long input.
    bytes.resize(used + std::clamp<std::size_t>(used, 64, 1024));
    bytes.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), used, bytes.size()));
  };
  Random random(seed);
  std::string input(data, data + size);
  mutate(input, max_size, random, mutate_bytes, mode);
  std::copy(input.begin(), input.end(), data);
  return input.size();
}

// The mutator as a module for AFL_CUSTOM_MUTATOR_LIBRARY, by the interface in AFL++'s docs/custom_mutators.md.
#include "choices.hpp"

namespace pidflo::mutator {
namespace {

struct AflState {
  Random random;
  Mode mode = mode_from_environment();
  std::string output{};  ///< AFL++ reads it after the call has returned.
};

/// AFL++ does not lend its own mutations to a module.
void change_bytes(std::string& bytes, Random& random) {
  const std::size_t at = number_between(0, bytes.size(), random);
  const std::size_t removed = one_in(2, random) ? 0 : number_between(1, 8, random);
  const std::size_t copied_from = number_between(0, bytes.size(), random);
  const std::string copy = bytes.substr(copied_from, number_between(1, 32, random));
  const char any_byte = static_cast<char>(random());
  bytes.replace(at, removed, any_text({"", copy, {&any_byte, 1}, "\r\n", " ", "-", ";", "\"", "0"}, random));
}

}  // namespace
}  // namespace pidflo::mutator

#pragma GCC visibility push(default)

extern "C" void* afl_custom_init(void* /*afl*/, unsigned seed) {
  return new pidflo::mutator::AflState{pidflo::mutator::Random(seed)};
}

extern "C" std::size_t afl_custom_fuzz(void* data, const char* input, std::size_t size, char** output,
                                       const char* /*other_input*/, std::size_t /*other_size*/, std::size_t max_size) {
  using namespace pidflo::mutator;
  auto& state = *static_cast<AflState*>(data);
  constexpr std::size_t largest_datagram = 65535;
  const auto mutate_bytes = [&](std::string& bytes) { change_bytes(bytes, state.random); };
  state.output.assign(input, size);
  // AFL++ starts from its queue each time, where libFuzzer goes on from the last result.
  for (std::size_t steps = number_between(1, 4, state.random); steps > 0; --steps)
    mutate(state.output, std::min(max_size, largest_datagram), state.random, mutate_bytes, state.mode);
  *output = state.output.data();
  return state.output.size();
}

extern "C" void afl_custom_deinit(void* data) {
  delete static_cast<pidflo::mutator::AflState*>(data);
}

#pragma GCC visibility pop

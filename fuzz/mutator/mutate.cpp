// What the hooks of all engines share.
#include <cstdio>
#include <cstdlib>

#include "choices.hpp"
#include "message_tree.hpp"

namespace pidflo::mutator {

Mode mode_from_environment() {
  const char* value = std::getenv("PIDFLO_FUZZ_MODE");
  const std::string_view name = value != nullptr ? value : "everything";
  if (name == "everything") return Mode::everything;
  if (name == "framing") return Mode::framing;
  if (name == "legal") return Mode::legal;
  std::fputs("pidflo: PIDFLO_FUZZ_MODE must be everything, framing or legal\n", stderr);
  std::_Exit(2);
}

void mutate(std::string& input, std::size_t max_size, Random& random, const ByteMutator& mutate_bytes, Mode mode) {
  constexpr int most_tries = 8;
  constexpr std::size_t room_for_length = 32;
  const std::size_t room = max_size - std::min(max_size, input.size() + room_for_length);
  const ByteMutator grow_bytes = [&](std::string& bytes) { grow(bytes, bytes.size() + room, random); };
  for (int tries = 0; tries < most_tries; ++tries) {
    // Large inputs are slow to run, so growth is rare.
    const bool is_growing = one_in(64, random);
    const ByteMutator& change = is_growing ? grow_bytes : mutate_bytes;
    std::string changed = input;
    if (!mutate_sip(changed, random, change, mode))
      !is_growing&& one_in(3, random) ? mutate_xml(changed, random) : change(changed);
    // Without its start line, no later step would take it for a message.
    const bool is_ruined = has_start_line(input) && !has_start_line(changed);
    if (changed == input || changed.size() > max_size || is_ruined) continue;
    input = std::move(changed);
    return;
  }
  if (mode == Mode::everything) mutate_bytes(input);
  input.resize(std::min(input.size(), max_size));
}

}  // namespace pidflo::mutator

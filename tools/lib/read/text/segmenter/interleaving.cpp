#include "text/segmenter/interleaving.hpp"

#include "vocabulary.hpp"

namespace pidflo::tools {

/// What a prefix has after its clock, such as a process id.
static std::string_view writer_in(std::string_view prefix) {
  const auto is_clock = [](std::string_view word) { return std::count(word.begin(), word.end(), ':') >= 2; };
  for (std::string_view rest = prefix; !rest.empty();) {
    if (is_clock(take_word(rest))) return trim(rest);
  }
  return trim(prefix);
}

void InterruptedWriters::add(std::string_view prefix) {
  constexpr std::size_t most_writers = 16;
  if (writers_.size() == most_writers) writers_.erase(writers_.begin());
  writers_.emplace_back(writer_in(prefix));
}

bool InterruptedWriters::has_other(std::string_view prefix, std::string_view own_prefix) const {
  const std::string_view writer = writer_in(prefix);
  return !writer.empty() && writer != writer_in(own_prefix) && is_one_of(writer, writers_);
}

}  // namespace pidflo::tools

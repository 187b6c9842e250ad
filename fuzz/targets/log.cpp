// Any text, through the whole linter.
#include "properties.hpp"
#include "text/text_reader.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  require_sound_lint(input);
  const auto lines = static_cast<std::size_t>(std::count(input.begin(), input.end(), '\n')) + 1;
  ByteStream text = ByteStream::of(input);
  read_log(text, {}, [&](const Item& item) {
    for (const TextPlace& place : item.lines) require(place.line >= 1 && place.line <= lines, "lines refer to the log");
  });
}

}  // namespace pidflo::fuzz

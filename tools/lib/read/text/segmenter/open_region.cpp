#include "text/segmenter/open_region.hpp"

#include "text/transforms/dissection.hpp"
#include "text/transforms/encodings.hpp"
#include "text/transforms/hex_dump.hpp"

namespace pidflo::tools {

void OpenRegion::add(std::string_view line, std::size_t number) {
  if (number != lines_.next_line()) drop_through(number - 1);
  lines_.add(line);
  // A list may have one number a line.
  constexpr std::size_t lines_of_a_word = 6;
  const std::string_view searched =
      is_line_of_byte_values(line) ? lines_.text_of(number - std::min(number, lines_of_a_word), number) : line;
  if (is_hex_line(line)) last_hex_line_ = number;
  if (starts_dissected_frame(line)) last_frame_start_ = number;
  if (prefilter_.find(searched) != npos || last_hex_line_ == number || is_dissected_start_line(line))
    last_candidate_ = number;
}

void OpenRegion::drop_through(std::size_t line) {
  lines_.drop_through(line);
  if (last_candidate_ < lines_.first_line()) last_candidate_.reset();
}

void OpenRegion::end_before(std::size_t line, std::string_view start_line) {
  if (sink_.awaits_region() || (last_candidate_ && line > lines_.first_line()))
    sink_.take_region({lines_, line, start_line});
  drop_through(line - 1);
}

void OpenRegion::end_before_dissection(std::size_t line) {
  if (sink_.awaits_region()) return end_before(line);
  // This frame may end in a dump. The packets of a dump are read together, since a message may span several.
  if (last_hex_line_ < lines_.first_line() && last_frame_start_ > lines_.first_line()) end_before(last_frame_start_);
}

void OpenRegion::end_if_long(std::size_t line) {
  constexpr std::size_t most_held = std::size_t{1} << 20U;
  const std::size_t held = lines_.offset_of(line);
  if (!has_content()) {
    if (held > 2 * reach_before) drop_through(lines_.place_of(held - reach_before).line - 1);
    return;
  }
  const bool is_long_past = held - std::min(held, lines_.offset_of(last_candidate_.value_or(0))) > reach_after;
  if (is_long_past || held > 2 * most_held) return end_before(line);
  if (held <= most_held) return;
  // A long dump is cut between two packets.
  const std::size_t last = line - 1;
  const bool is_dissected = last_frame_start_ >= lines_.first_line();
  if (is_dissected ? last_frame_start_ == last : starts_dumped_block(lines_.text_of(last, last))) end_before(last);
}

}  // namespace pidflo::tools

#include "text/syntax/location_words.hpp"

#include "text/syntax/letter_scan.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

/// One pass without a branch, since nearly all packets are media and have neither. Two letters of each word rule out
/// nearly as much as three, in half the time.
bool may_have_sip_or_geo(std::string_view bytes) {
  if (bytes.size() < looked_at) return true;
  const auto hits_at = [&](std::size_t at) {
    const Block first = folded_block(bytes.data() + at);
    const Block third = folded_block(bytes.data() + at + 2);
    return ((first == 's') & (third == 'p')) | ((first == 'g') & (third == 'o'));
  };
  const std::size_t last = bytes.size() - looked_at;
  auto hits = hits_at(last);
  for (std::size_t at = 0; at < last; at += sizeof(Block)) hits |= hits_at(at);
  return has_any_hit(hits);
}

}  // namespace

std::size_t find_location_word(std::string_view bytes, std::size_t from) {
  while (from < bytes.size()) {
    from = skip_blocks_without<'g', 'e', 'o'>(bytes, from);
    for (const std::size_t end = std::min(bytes.size(), from + sizeof(Block)); from < end; ++from) {
      if (detail::lower(bytes[from]) != 'g') continue;
      const std::string_view rest = bytes.substr(from);
      if (istarts_with(rest, "geolocation") || istarts_with(rest, "geopriv")) return from;
    }
  }
  return npos;
}

bool has_trace_of_sip(std::string_view bytes) {
  return may_have_sip_or_geo(bytes) && (contains(bytes, "SIP/") || find_location_word(bytes) != npos);
}

std::size_t count_location_words(std::string_view bytes) {
  std::size_t count = 0;
  for (std::size_t at = find_location_word(bytes); at != npos; at = find_location_word(bytes, at + 1)) ++count;
  return count;
}

}  // namespace pidflo::tools

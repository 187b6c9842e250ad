#include "text/reader/encoded_log.hpp"

#include "text/syntax/text_search.hpp"
#include "text/transforms/encodings.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

bool read_encoded_log(std::string_view region, const LogReading& read,
                      const std::function<void(const Item&, std::size_t)>& sink) {
  for (const Step& decode : decodings_of(region)) {
    const Traced log = decode(Traced::of(region));
    // Each message has one CSeq, however it is escaped.
    if (count_occurrences(log.text, "CSeq") < count_occurrences(region, "CSeq") + 2) continue;
    const std::vector<std::string_view> lines = lines_of(log.text);
    read(log.text, [&](const Item& item) {
      const TextPlace place = item.lines.empty() ? TextPlace{} : item.lines.front();
      const std::string_view line = lines.at(std::min(place.line, lines.size()) - 1);
      sink(item, log.origin_of(line.substr(std::min(place.column - 1, line.size()))));
    });
    return true;
  }
  return false;
}

}  // namespace pidflo::tools

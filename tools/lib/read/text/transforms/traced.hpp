#pragma once

#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {

/// Text that knows where each of its bytes was in the log. A search tries many restorations without that, and then
/// does the one that it keeps again with it.
struct Traced {
  std::string text{};
  std::vector<std::uint32_t> origins{};  ///< Empty if it is not traced.

  // What the step that made it had to assume.
  bool has_joins = false;
  bool has_unsure_length = false;            ///< It chose where lines end, or saw signs of lost spaces.
  std::vector<std::uint32_t> loose_joins{};  ///< The origins after each cut at which a space may have been lost.

  /// Each byte is its own origin.
  static Traced of(std::string_view region) {
    Traced traced{std::string(region), std::vector<std::uint32_t>(region.size())};
    std::iota(traced.origins.begin(), traced.origins.end(), 0);
    return traced;
  }

  /// `slice` lies in `from.text`.
  void copy(const Traced& from, std::string_view slice) {
    text += slice;
    if (from.origins.empty()) return;
    const auto first = from.origins.begin() + (slice.data() - from.text.data());
    origins.insert(origins.end(), first, first + static_cast<std::ptrdiff_t>(slice.size()));
  }

  /// Adds other bytes in place of those where `slice` starts.
  void put(const Traced& from, std::string_view slice, std::string_view bytes) {
    text += bytes;
    if (from.origins.empty()) return;
    origins.insert(origins.end(), bytes.size(), from.origin_of(slice));
  }

  [[nodiscard]] std::uint32_t origin_of(std::string_view slice) const {
    return origins[std::min(static_cast<std::size_t>(slice.data() - text.data()), origins.size() - 1)];
  }

  // There must be some.
  [[nodiscard]] std::size_t first_origin() const { return *std::min_element(origins.begin(), origins.end()); }
  [[nodiscard]] std::size_t last_origin() const { return *std::max_element(origins.begin(), origins.end()); }

  void end_line(const Traced& from, std::string_view line) { put(from, line.substr(line.size()), "\n"); }
};

/// One guess at undoing something.
using Step = std::function<Traced(const Traced&)>;

}  // namespace pidflo::tools

// Tries the plausible restorations of a region of log, and takes the one that the message confirms.
#pragma once

#include <optional>

#include "text/prefilter/prefilter.hpp"
#include "text/transforms/traced.hpp"
#include "text/verify/checksum.hpp"

namespace pidflo::tools {

struct Reading {
  Traced bytes;  ///< Its origins are offsets in the region.
  bool is_document = false;
  Proof proof{};

  [[nodiscard]] std::size_t begin() const { return *std::min_element(bytes.origins.begin(), bytes.origins.end()); }
  [[nodiscard]] std::size_t end() const { return *std::max_element(bytes.origins.begin(), bytes.origins.end()) + 1; }
};

// Each gives the best reading, proven or not, of something that has a sign; nothing if it finds no such thing.

std::optional<Reading> restore_message(std::string_view region, const Prefilter& prefilter, const Limits& limits);
std::optional<Reading> restore_document(std::string_view region, const Limits& limits);

}  // namespace pidflo::tools

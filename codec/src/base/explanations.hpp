// One fault gives one finding. Checks report what they see, and a table in each library says which of their findings
// only follow from another. A Report leaves those out, whichever of the two comes first.
#pragma once

#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::detail {

/// Where an effect must be for its cause to explain it.
enum class Reach {
  anywhere,    ///< In the same document or message.
  same_place,  ///< In bytes that the cause is about too.
  at_the_cut,  ///< Where the input was cut short: see Report::note_cut().
};

struct Explanation {
  const Rule& cause;
  const Rule& effect;
  Reach reach;
  std::string_view better_help{};  ///< For the cause, which the effect has shown to be beyond recovery.
};

using Explanations = std::vector<Explanation>;

const Explanations& codec_explanations();

/// A library's table: the rows of the library that it stands on, and its own.
Explanations extended(const Explanations& lower, const Explanations& own);

}  // namespace pidflo::detail

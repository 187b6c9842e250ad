#pragma once

#include <functional>
#include <memory>

#include "failure.hpp"
#include "pauses.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

struct ReadOptions {
  ToolLimits limits{};
  Prefilter prefilter{};
  /// Quiet messages will not be shown, so they need not be read to the letter.
  bool may_skim = true;
  std::vector<std::string> columns{};  ///< Each HEADING=FIELD, for sheets.
  /// Told what a reader had to assume or leave out.
  std::function<void(std::string_view)> notice{};
  std::shared_ptr<Pauses> pauses = std::make_shared<Pauses>();

  void tell(std::string_view text) const {
    if (notice) notice(text);
  }
};

}  // namespace pidflo::tools

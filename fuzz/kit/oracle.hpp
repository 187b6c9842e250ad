// Holds a stack's reading of a message against our strict one.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace pidflo::oracle {

enum class Reading {
  unjudged,  ///< The message is faulty or ambiguous, so no reading of it is wrong.
  right,
  lost,
  altered,  ///< Other bytes, which still give the place.
  moved,
};

struct Judgement {
  Reading reading = Reading::unjudged;
  bool has_part = false;  ///< The stack gave some bytes, whether or not they were judged.
  std::string account{};  ///< Of a wrong reading.
};

/// Gives the bytes of the location's part; empty if there is none.
using Stack = std::function<std::string(std::string_view message)>;

Judgement judge(std::string_view message, const Stack& stack);

}  // namespace pidflo::oracle

// The named ways to break the framing of a legal message.
#pragma once

#include "reframings.hpp"

namespace pidflo::mutator {

struct Fault {
  std::string_view name;
  void (*change)(const Draft&);
  bool is_of_length = false;  ///< So lengths are not corrected after it.
};

const std::vector<Fault>& faults();
/// The bytes of a legal message with that one fault. Nothing if it does not apply.
std::optional<std::string> with_fault(const Fault& fault, Message message, Random& random);

}  // namespace pidflo::mutator

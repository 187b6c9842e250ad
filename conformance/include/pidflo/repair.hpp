// Mends the faults that have one reading. A doubt about the place is never lifted: the repair is refused, or the next
// hop has the same doubt. Decoding leniently and encoding again makes no such promise.
#pragma once

#include <string>
#include <vector>

#include "pidflo/check.hpp"

namespace pidflo {

struct RepairedDocument {
  std::string xml;
  std::vector<Finding> repairs;  ///< The faults that were mended. `recovery` says how.
};

// Each takes what lenient decoding gave. Without a value, the errors are what could not be repaired. With one, the
// findings are the warnings and notes that remain. Ranges are always those of the input.

PIDFLO_API Result<RepairedDocument> repair(const Result<Document>& decoded, const Context& context = {});
/// Its framing and each of its documents. One that has no fault stays byte for byte, as every other part does.
PIDFLO_API Result<sip::Rewrite> repair(const sip::Conveyance& conveyed, const Context& context = {});

}  // namespace pidflo

#pragma once

#include "expiring_map.hpp"
#include "hash.hpp"
#include "item.hpp"

namespace pidflo::tools {

/// Spares the judge a second look at a message that was sent again, or that a mirror port shows twice.
class Retransmissions {
 public:
  /// Whether the same bytes went over the same hop a moment ago.
  bool is_repeated(const Item& item);

 private:
  ExpiringMap<bool, Hash> recent_;
};

}  // namespace pidflo::tools

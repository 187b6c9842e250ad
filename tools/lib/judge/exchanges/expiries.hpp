// When the location URIs that HELD servers have given out expire.
#pragma once

#include "expiring_map.hpp"
#include "hash.hpp"
#include "record.hpp"

namespace pidflo::tools {

class Expiries {
 public:
  /// Notes the URIs of a HELD response.
  void note(const Record& record);
  /// Adds a finding if the URI had expired when it was used. `has_served`: the call has a location all the same.
  void check(std::string_view uri, std::optional<Time> used, bool has_served, Range range, Record& blamed);

 private:
  struct Expiry {
    Time time;
    InputPlace place;
  };

  ExpiringMap<Expiry, Hash> expiries_;
};

}  // namespace pidflo::tools

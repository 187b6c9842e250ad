// What is remembered of the latest calls that have been reported, so that a late message can name its call.
#pragma once

#include "calls/call.hpp"
#include "expiring_map.hpp"

namespace pidflo::tools {

class SettledCalls {
 public:
  void add(const Call& call);
  // These give null if no such call is remembered.
  const CallLabel* find_by_call_id(Hash call_id);
  const CallLabel* find_by_reference(std::string_view uri);

 private:
  ExpiringMap<std::shared_ptr<const CallLabel>, Hash> labels_;
};

}  // namespace pidflo::tools

// What pidf-watch tells Prometheus. docs/watching.md lists the series. No label holds a caller, and each has a bounded
// number of values.
#pragma once

#include <memory>
#include <unordered_map>

#include "calls/call.hpp"

namespace prometheus {
class Registry;
class Counter;
class Gauge;
template <typename T>
class Family;
}  // namespace prometheus

namespace pidflo::tools {

/// Why something was dropped.
enum class Drop {
  source_not_allowed,
  wrong_password,
  malformed,
  socket_buffer_full,
  too_many_connections,
  output,
  capture
};

std::string_view to_string(Drop reason);

/// Only count_drop() may be called from another thread.
class Metrics {
 public:
  Metrics();

  void count_message(const std::string& agent, Time time);
  void count_call(const Call& call);
  /// For one that is not told with a call.
  void count_record(const Record& record);
  void count_drop(Drop reason, std::uint64_t count = 1);
  /// In Prometheus's text format.
  [[nodiscard]] std::string exposition() const;

 private:
  using Counters = prometheus::Family<prometheus::Counter>;

  void count_finding(const Finding& finding);

  std::shared_ptr<prometheus::Registry> registry_;
  Counters& calls_;
  Counters& emergency_calls_;
  Counters& other_records_;
  Counters& findings_;
  Counters& dropped_;
  prometheus::Counter& messages_;
  prometheus::Family<prometheus::Gauge>& last_messages_;
  std::unordered_map<std::string, prometheus::Gauge*> agents_;
  std::vector<std::string> next_hops_;
};

}  // namespace pidflo::tools

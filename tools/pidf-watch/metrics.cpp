#include "metrics.hpp"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t most_agents = 1024;
constexpr std::size_t most_next_hops = 100;
/// The label of all that come after those.
constexpr const char* overflow_label = "other";

constexpr std::array all_verdicts{
    Verdict::located, Verdict::referenced, Verdict::doubtful, Verdict::unlocated, Verdict::unchecked};
constexpr std::array all_outcomes{
    Outcome::answered, Outcome::refused, Outcome::unanswered, Outcome::cancelled, Outcome::unknown};
constexpr std::array<std::string_view, 7> drop_names{
    "source_not_allowed",   "wrong_password", "malformed", "socket_buffer_full",
    "too_many_connections", "output",         "capture"};

prometheus::Family<prometheus::Counter>& counters(prometheus::Registry& registry, const char* name, const char* help) {
  return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
}

prometheus::Labels labels_of(Verdict verdict) {
  return {{"verdict", std::string(to_string(verdict))}};
}

prometheus::Labels labels_of(Verdict verdict, Outcome outcome) {
  return {{"verdict", std::string(to_string(verdict))}, {"outcome", std::string(to_string(outcome))}};
}

}  // namespace

std::string_view to_string(Drop reason) {
  return drop_names.at(static_cast<std::size_t>(reason));
}

Metrics::Metrics()
    : registry_(std::make_shared<prometheus::Registry>()),
      calls_(counters(*registry_, "pidflo_calls_total", "Calls to an emergency number or with a location.")),
      emergency_calls_(counters(*registry_, "pidflo_emergency_calls_total", "Emergency calls.")),
      other_records_(
          counters(*registry_, "pidflo_other_records_total", "Messages with a verdict that are not told with a call.")),
      findings_(counters(*registry_, "pidflo_findings_total", "Findings, each once for its call.")),
      dropped_(
          counters(*registry_, "pidflo_dropped_total", "Packets, connections, lines and captures that were dropped.")),
      messages_(counters(*registry_, "pidflo_messages_total", "SIP messages received.").Add({})),
      last_messages_(prometheus::BuildGauge()
                         .Name("pidflo_agent_last_message_timestamp_seconds")
                         .Help("When the last SIP message of each HEP agent came.")
                         .Register(*registry_)) {
  // increase() does not see the first event of a series that starts at 1, so those that alerts rest on start at 0.
  for (const Verdict verdict : all_verdicts) {
    other_records_.Add(labels_of(verdict));
    for (const Outcome outcome : all_outcomes) emergency_calls_.Add(labels_of(verdict, outcome));
  }
  for (const std::string_view reason : drop_names) dropped_.Add({{"reason", std::string(reason)}});
}

void Metrics::count_message(const std::string& agent, Time time) {
  const bool has_own_series = agents_.size() < most_agents || agents_.count(agent) > 0;
  const auto [entry, is_new] = agents_.try_emplace(has_own_series ? agent : overflow_label);
  if (is_new) entry->second = &last_messages_.Add({{"agent", entry->first}});
  entry->second->Set(std::chrono::duration<double>(time.time_since_epoch()).count());
  messages_.Increment();
}

void Metrics::count_finding(const Finding& finding) {
  findings_.Add({{"rule", finding.rule}, {"severity", std::string(to_string(finding.severity))}}).Increment();
}

void Metrics::count_call(const Call& call) {
  const std::optional<Hop>& hop = call.deciding_leg->hop();
  // The far end of any other call may be a person's phone.
  const std::string next_hop = hop && call.label.is_emergency ? hop->to : "";
  if (next_hops_.size() < most_next_hops && !is_one_of(next_hop, next_hops_)) next_hops_.push_back(next_hop);
  prometheus::Labels labels = labels_of(call.label.verdict, call.label.outcome);
  if (call.label.is_emergency) emergency_calls_.Add(labels).Increment();
  labels["next_hop"] = is_one_of(next_hop, next_hops_) ? next_hop : overflow_label;
  calls_.Add(labels).Increment();
  for (const CallFinding& each : call.findings()) count_finding(*each.finding);
}

void Metrics::count_record(const Record& record) {
  if (record.verdict) other_records_.Add(labels_of(*record.verdict)).Increment();
  for (const Finding& finding : record.findings) count_finding(finding);
}

void Metrics::count_drop(Drop reason, std::uint64_t count) {
  dropped_.Add({{"reason", std::string(to_string(reason))}}).Increment(static_cast<double>(count));
}

std::string Metrics::exposition() const {
  return prometheus::TextSerializer().Serialize(registry_->Collect());
}

}  // namespace pidflo::tools

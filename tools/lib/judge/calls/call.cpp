#include "calls/call.hpp"

#include <set>

namespace pidflo::tools {

std::vector<CallFinding> findings_of(const Record& record) {
  std::vector<CallFinding> all;
  all.reserve(record.findings.size());
  for (const Finding& finding : record.findings) all.push_back({&record, &finding});
  return all;
}

std::vector<const Leg*> Call::first_legs() const {
  std::vector<const Leg*> first;
  for (const auto& leg : legs) {
    if (leg->parent == nullptr) first.push_back(leg.get());
  }
  return first;
}

std::vector<std::string> Call::call_ids() const {
  std::vector<std::string> ids;
  for (const auto& leg : legs) {
    if (!leg->call_id.empty() && !is_one_of(leg->call_id, ids)) ids.push_back(leg->call_id);
  }
  return ids;
}

std::vector<CallFinding> Call::findings() const {
  std::vector<const Record*> records;
  for (const auto& leg : legs) {
    if (is_one_of(leg->request, reported)) records.push_back(&leg->record());
  }
  for (const SharedRecord& other : other_messages) {
    if (!other->is_retransmission) records.push_back(other->record.get());
  }
  using Signature = std::tuple<std::string_view, Severity, std::string_view>;
  const auto signature_of = [](const Finding& f) { return Signature(f.rule, f.severity, f.message); };
  std::set<Signature> told;
  std::vector<CallFinding> all;
  for (const Record* record : records) {
    for (const Finding& finding : record->findings) {
      if (told.count(signature_of(finding)) == 0) all.push_back({record, &finding});
    }
    if (record == records.back()) break;
    for (const Finding& finding : record->findings) told.insert(signature_of(finding));
  }
  std::stable_partition(
      all.begin(), all.end(), [](const CallFinding& each) { return each.finding->impact == Impact::location; });
  return all;
}

}  // namespace pidflo::tools

#include "report/summary.hpp"

namespace pidflo::tools {
namespace {

std::string right_aligned(std::size_t number) {
  const std::string digits = std::to_string(number);
  return std::string(7 - std::min<std::size_t>(7, digits.size()), ' ') + digits;
}

/// "Verdicts: 2 located, 1 doubtful".
template <typename Kind>
std::string line_of_counts(std::string_view title, const std::map<Kind, std::size_t>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [kind, count] : counts) parts.push_back(concat(count, ' ', to_string(kind)));
  return parts.empty() ? "" : concat(title, ": ", join(parts, ", "), '\n');
}

}  // namespace

std::optional<Verdict> counted_verdict(const Record& record) {
  if (record.retransmission || record.is_told_with_call) return std::nullopt;
  // What comes after its call was settled is news only if it is bad.
  const bool belongs_to_call = record.call || !record.story.call_id.empty();
  return !belongs_to_call || record.verdict >= Verdict::doubtful ? record.verdict : std::nullopt;
}

std::string agent_of(const Record& record) {
  constexpr std::size_t longest_agent = 80;
  const bool is_response = record.conveyed && record.conveyed->message.status != 0;
  return printable(record.header(is_response ? "Server" : "User-Agent").substr(0, longest_agent));
}

std::string ranking_of(const std::map<std::string, std::size_t>& counts) {
  std::vector<std::pair<std::string, std::size_t>> ranked(counts.begin(), counts.end());
  std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
  std::string out;
  for (const auto& [name, count] : ranked) out += concat(right_aligned(count), "  ", name, '\n');
  return out;
}

void Summary::count_findings(const std::vector<CallFinding>& findings, const ReportStyle& style) {
  constexpr std::size_t most_agents = 50;
  for (const auto& [record, finding] : findings) {
    if (style.shows(*finding)) ++by_rule_[concat(to_string(finding->severity), '[', finding->rule, ']')];
    const bool is_senders = record->conveyed && record->item.faults.empty() && record->story.call_id.empty();
    if (!is_senders || finding->severity == Severity::note) continue;
    std::string agent = agent_of(*record);
    if (agent.empty()) agent = "(none)";
    AgentTally& tally = by_agent_[by_agent_.size() < most_agents || by_agent_.count(agent) != 0 ? agent : "(others)"];
    ++(finding->severity == Severity::error ? tally.errors : tally.warnings);
  }
}

void Summary::count_location(const Record& request, bool is_emergency) {
  const auto names_one = [](const sip::ConveyedLocation& value) {
    return value.kind == sip::ConveyedLocation::Kind::by_reference || value.kind == sip::ConveyedLocation::Kind::opaque;
  };
  const std::vector<sip::ConveyedLocation>& values = request.conveyed.value().locations;
  const bool has_location = request.location() != nullptr || request.verdict == Verdict::referenced ||
                            std::any_of(values.begin(), values.end(), names_one);
  if (has_location) ++located_;
  if (is_emergency && !has_location && !request.unchecked) ++emergency_unlocated_;
}

void Summary::add(const Call& call, const ReportStyle& style) {
  ++by_verdict_[call.label.verdict];
  ++by_outcome_[call.label.outcome];
  count_findings(call.findings(), style);
  count_location(call.deciding_leg->record(), call.label.is_emergency);
}

void Summary::add(const Record& record, const ReportStyle& style) {
  ++records_;
  if (record.item.is_exchange()) ++exchanges_;
  if (record.retransmission || record.is_told_with_call) return;
  if (is_one_of(record.item.kind, std::array{Item::Kind::pidf, Item::Kind::additional_data}) ||
      record.item.is_payload())
    ++(record.item.row ? rows_ : documents_);
  for (const Verdict verdict : record.address_verdicts) ++by_verdict_[verdict];
  // A payload may be worse than its new addresses, for an entry that was refused.
  if (const auto verdict = counted_verdict(record); verdict && !is_one_of(*verdict, record.address_verdicts))
    ++by_verdict_[*verdict];
  count_findings(findings_of(record), style);
  if (record.conveyed && !record.call && record.story.call_id.empty()) count_location(record, record.emergency);
}

std::string Summary::totals() const {
  std::vector<std::string> totals;
  if (documents_ > 0) totals.push_back(counted(documents_, "document"));
  if (rows_ > 0) totals.push_back(counted(rows_, "row"));
  if (messages_ > 0 || totals.empty()) {
    totals.push_back(counted(messages_, "SIP message"));
    totals.push_back(counted(located_, "call") + " with a location");
  }
  if (exchanges_ > 0) totals.push_back(counted(exchanges_, "message") + " of HELD or LoST");
  if (emergency_unlocated_ > 0) totals.push_back(counted(emergency_unlocated_, "emergency call") + " without one");
  if (retransmissions_ > 0) totals.push_back(counted(retransmissions_, "retransmission"));
  if (incomplete_ > 0) totals.push_back(counted(incomplete_, "message") + " not captured whole");
  return join(totals, ", ");
}

std::string Summary::text() const {
  std::string out = concat("\nSummary: ", totals(), '\n', line_of_counts("Verdicts", by_verdict_));
  if (by_outcome_.size() > by_outcome_.count(Outcome::unknown)) out += line_of_counts("Outcomes", by_outcome_);
  if (!by_rule_.empty()) out += "Findings by rule:\n" + ranking_of(by_rule_);
  if (!by_agent_.empty()) out += "Findings by User-Agent:\n";
  for (const auto& [agent, tally] : by_agent_) {
    out += concat(right_aligned(tally.errors + tally.warnings), "  ", agent, ": ", counted(tally.errors, "error"), ", ",
                  counted(tally.warnings, "warning"), '\n');
  }
  return out;
}

}  // namespace pidflo::tools

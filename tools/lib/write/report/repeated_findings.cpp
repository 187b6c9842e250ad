#include "report/repeated_findings.hpp"

#include "report/summary.hpp"

namespace pidflo::tools {
namespace {

std::string sender_of(const Record& record) {
  const std::string host(record.item.hop ? host_of(record.item.hop->from) : "");
  const std::string agent = agent_of(record);
  if (host.empty() || agent.empty()) return host.empty() && agent.empty() ? "an unnamed sender" : host + agent;
  return concat(host, " (", agent, ')');
}

/// Times, positions and ids differ from one call to the next, and have digits.
std::string without_values(std::string_view message) {
  constexpr std::size_t longest_kept = 120;
  std::string kept;
  for (std::string_view word = take_word(message); !word.empty() && kept.size() < longest_kept;
       word = take_word(message)) {
    if (std::none_of(word.begin(), word.end(), is_digit)) kept.append(word.substr(0, longest_kept)) += ' ';
  }
  return kept;
}

}  // namespace

bool RepeatedFindings::is_repeat(const Record& record, const Finding& finding) {
  constexpr std::size_t most_remembered = 4096;
  if (!record.item.is_recorded()) return false;
  Key key{
      sender_of(record), concat(to_string(finding.severity), '[', finding.rule, ']'), without_values(finding.message)};
  if (const auto known = repeats_.find(key); known != repeats_.end()) {
    ++known->second;
    return true;
  }
  if (repeats_.size() < most_remembered) repeats_.emplace(std::move(key), 0);
  return false;
}

std::string RepeatedFindings::text() const {
  std::map<std::string, std::size_t> counts;
  for (const auto& [key, count] : repeats_) {
    if (count > 0) counts[concat(key[1], " from ", printable(key[0]))] += count;
  }
  return counts.empty() ? "" : "\nRepeats that are not shown in full (--verbose shows them):\n" + ranking_of(counts);
}

}  // namespace pidflo::tools

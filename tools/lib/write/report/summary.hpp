#pragma once

#include <map>

#include "report/reporter.hpp"

namespace pidflo::tools {

/// The verdict that a record adds to the totals; nothing if that of its call stands for it.
std::optional<Verdict> counted_verdict(const Record& record);
/// Its User-Agent, or for a response its Server. Empty if it names none.
std::string agent_of(const Record& record);
/// A line for each, with its count in front; the most frequent first.
std::string ranking_of(const std::map<std::string, std::size_t>& counts);

/// The totals of a run, in memory that does not grow with it.
class Summary {
 public:
  void count_message() { ++messages_; }
  void count_retransmission() { ++retransmissions_; }
  void count_incomplete() { ++incomplete_; }
  void add(const Call& call, const ReportStyle& style);
  void add(const Record& record, const ReportStyle& style);

  [[nodiscard]] std::size_t records() const { return records_; }
  [[nodiscard]] std::size_t messages() const { return messages_; }
  [[nodiscard]] std::string text() const;

 private:
  struct AgentTally {
    std::size_t errors = 0;
    std::size_t warnings = 0;
  };

  void count_findings(const std::vector<CallFinding>& findings, const ReportStyle& style);
  void count_location(const Record& request, bool is_emergency);
  [[nodiscard]] std::string totals() const;

  std::size_t records_ = 0;
  std::size_t messages_ = 0;
  std::size_t documents_ = 0;
  std::size_t rows_ = 0;
  std::size_t exchanges_ = 0;
  std::size_t retransmissions_ = 0;
  std::size_t incomplete_ = 0;
  std::size_t located_ = 0;
  std::size_t emergency_unlocated_ = 0;
  std::map<Verdict, std::size_t> by_verdict_;
  std::map<Outcome, std::size_t> by_outcome_;
  std::map<std::string, std::size_t> by_rule_;
  std::map<std::string, AgentTally> by_agent_;
};

}  // namespace pidflo::tools

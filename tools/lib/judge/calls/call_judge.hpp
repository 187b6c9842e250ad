// The last word on each record and each call: the one place where a call gets its verdict.
#pragma once

#include "calls/call.hpp"
#include "examine.hpp"
#include "exchanges/expiries.hpp"
#include "settings/settings.hpp"

namespace pidflo::tools {

class CallJudge {
 public:
  /// `provisioned` may be null.
  CallJudge(const ExamineOptions& options, const LintSettings& settings, const AddressBook* provisioned)
      : options_(options), settings_(settings), provisioned_(provisioned) {}

  /// For each record as it comes, before it is given to a call.
  void receive(Record& record);
  /// For a record that is part of no open call.
  void conclude(Record& record);
  /// Fills in the call's `reported`, and its `label` and `deciding_leg` if it is to be reported as a call.
  void conclude(Call& call);

 private:
  void examine_if_needed(OwnedRecord& message) const;
  void judge_legs(Call& call);
  void judge_call(Call& call);
  void judge_outcome(Call& call, const std::vector<const Leg*>& furthest) const;
  /// Applies the profile, and has the verdict follow from the findings.
  void update_verdict(Record& record) const;
  void hide_unwanted_findings(Record& record) const;

  const ExamineOptions& options_;
  const LintSettings& settings_;
  const AddressBook* provisioned_;
  Expiries expiries_;
};

}  // namespace pidflo::tools

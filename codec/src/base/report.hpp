#pragma once

#include <string>
#include <vector>

#include "explanations.hpp"
#include "pidflo/limits.hpp"
#include "rule.hpp"

namespace pidflo::detail {

/// Collects findings, up to a limit, and without those that others explain.
class Report {
 public:
  /// Fills in the optional texts of the finding just added.
  class Entry {
   public:
    explicit Entry(Finding* finding) : finding_(finding) {}
    Entry detail(std::string_view text) { return set(&Finding::detail, text); }
    Entry help(std::string_view text) { return set(&Finding::help, text); }
    Entry recovery(std::string_view text) { return set(&Finding::recovery, text); }
    Entry meant(std::string_view text) { return set(&Finding::meant, text); }
    /// For a rule that serves several standards or providers: the one that applies here.
    Entry cite(std::string_view text) { return set(&Finding::citation, text); }
    /// For a rule whose faults differ in how bad they are, or in what they put at risk.
    Entry severity(Severity value) { return assign(&Finding::severity, value); }
    Entry impact(Impact value) { return assign(&Finding::impact, value); }
    Entry trait(Trait added) {
      return assign(&Finding::traits, (finding_ != nullptr ? finding_->traits : 0) | static_cast<unsigned>(added));
    }
    Entry range(Range value) { return assign(&Finding::range, value); }

   private:
    Entry set(std::string Finding::*member, std::string_view text);
    template <typename T>
    Entry assign(T Finding::*member, T value) {
      if (finding_ != nullptr) finding_->*member = value;
      return *this;
    }

    Finding* finding_;
  };

  explicit Report(std::size_t limit = Limits{}.max_findings, const Explanations& explanations = codec_explanations())
      : limit_(limit), explanations_(&explanations) {}

  Entry add(const Rule& rule, Range range, std::string_view message);
  void add(const std::vector<Finding>& findings);
  /// `what` completes "more than 64 ...".
  void exceeded(std::string_view limit_name, std::size_t limit, std::string_view what, Range range);

  [[nodiscard]] bool full() const { return findings_.size() > limit_; }
  /// Counts those past the limit too.
  [[nodiscard]] std::size_t errors() const { return errors_; }
  /// Whether a finding of this rule would be left out, wherever it is.
  [[nodiscard]] bool explains(const Rule& rule) const;
  /// Says that the input stops at this offset, though there should be more.
  void note_cut(std::size_t offset) { cut_ = offset; }

  /// So far, in the order in which they were added.
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  /// For a caller that knows more of a finding than the check that it has called.
  Entry entry(std::size_t index) { return Entry(&findings_.at(index)); }
  /// The findings, in the order of the input.
  std::vector<Finding> take();

 private:
  Finding* push(Finding finding);
  bool reaches(const Explanation& explanation, Finding& cause, const Finding& effect) const;
  bool is_explained(const Finding& finding);
  void drop_effects_of(Finding& cause);

  std::vector<Finding> findings_;
  std::size_t limit_;
  const Explanations* explanations_;
  std::size_t errors_ = 0;
  std::optional<std::size_t> cut_;
};

}  // namespace pidflo::detail

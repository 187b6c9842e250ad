#include "report.hpp"

#include <algorithm>

#include "codec_rules.hpp"
#include "text.hpp"
#include "utf8.hpp"

namespace pidflo {

std::string_view to_string(Severity severity) {
  constexpr std::array<std::string_view, 3> names{"note", "warning", "error"};
  return names.at(static_cast<std::size_t>(severity));
}

std::string_view to_string(Impact impact) {
  return impact == Impact::location ? "location" : "form";
}

bool has_errors(const std::vector<Finding>& findings) {
  return std::any_of(findings.begin(), findings.end(), [](const Finding& f) { return f.severity == Severity::error; });
}

namespace detail {

/// Many findings may quote one long piece of input.
constexpr std::size_t longest_text = 1000;

static Finding make_finding(const Rule& rule, Range range, std::string_view message) {
  Finding finding{std::string(rule.id), rule.severity, range, printable(shortened(message, longest_text))};
  finding.citation = rule.citation;
  finding.impact = rule.impact;
  finding.traits = rule.traits;
  return finding;
}

static bool overlap(Range a, Range b) {
  return a.offset == b.offset || (a.offset < b.end() && b.offset < a.end());
}

static std::string limit_message(std::string_view name, std::size_t limit, std::string_view what) {
  return concat("more than ", limit, " ", what, " (limit ", name, "); the rest was not checked");
}

constexpr Rule rules::limit_exceeded =
    RuleWithId("limit-exceeded")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::not_checked)
        .trait(Trait::stops_reading)
        .citation("pidflo limits")
        .why("The input passes a limit that is set far above real traffic, so the rest of it was not checked.")
        .bad("elements nested 100 deep")
        .good("elements nested 10 deep");

Report::Entry Report::Entry::set(std::string Finding::*member, std::string_view text) {
  if (finding_ != nullptr) finding_->*member = printable(shortened(text, longest_text));
  return *this;
}

/// If it does, the cause takes the better help.
bool Report::reaches(const Explanation& explanation, Finding& cause, const Finding& effect) const {
  if (!is_of(cause, explanation.cause) || !is_of(effect, explanation.effect)) return false;
  if (explanation.reach == Reach::same_place && !overlap(cause.range, effect.range)) return false;
  if (explanation.reach == Reach::at_the_cut && effect.range.end() < cut_.value_or(SIZE_MAX)) return false;
  if (!explanation.better_help.empty()) {
    cause.help = explanation.better_help;
    cause.recovery.clear();
  }
  return true;
}

bool Report::is_explained(const Finding& finding) {
  return std::any_of(explanations_->begin(), explanations_->end(), [&](const Explanation& each) {
    const auto explains_it = [&](Finding& earlier) { return reaches(each, earlier, finding); };
    return is_of(finding, each.effect) && std::any_of(findings_.begin(), findings_.end(), explains_it);
  });
}

void Report::drop_effects_of(Finding& cause) {
  for (const Explanation& each : *explanations_) {
    if (!is_of(cause, each.cause)) continue;
    const auto follows = [&](const Finding& earlier) { return reaches(each, cause, earlier); };
    findings_.erase(std::remove_if(findings_.begin(), findings_.end(), follows), findings_.end());
  }
}

Finding* Report::push(Finding finding) {
  if (!full() && is_explained(finding)) return nullptr;
  if (finding.severity == Severity::error) ++errors_;
  if (full()) return nullptr;
  drop_effects_of(finding);
  if (findings_.size() < limit_) return &findings_.emplace_back(std::move(finding));
  ++errors_;
  findings_.push_back(
      make_finding(rules::limit_exceeded, finding.range, limit_message("max_findings", limit_, "findings")));
  Entry(&findings_.back()).trait(Trait::hides_findings);
  return nullptr;
}

Report::Entry Report::add(const Rule& rule, Range range, std::string_view message) {
  return Entry(push(make_finding(rule, range, message)));
}

void Report::add(const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) push(finding);
}

void Report::exceeded(std::string_view limit_name, std::size_t limit, std::string_view what, Range range) {
  add(rules::limit_exceeded, range, limit_message(limit_name, limit, what));
}

bool Report::explains(const Rule& rule) const {
  return std::any_of(explanations_->begin(), explanations_->end(), [&](const Explanation& each) {
    return each.effect.id == rule.id && each.reach == Reach::anywhere && find_finding(findings_, each.cause) != nullptr;
  });
}

std::vector<Finding> Report::take() {
  if (findings_.size() > 1) {
    std::stable_sort(findings_.begin(), findings_.end(), [](const Finding& a, const Finding& b) {
      return a.range.offset < b.range.offset;
    });
  }
  return std::move(findings_);
}

}  // namespace detail
}  // namespace pidflo

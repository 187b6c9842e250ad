#include "report/rule_reference.hpp"

#include "carriers.hpp"
#include "catalogue.hpp"
#include "json.hpp"
#include "pidflo/profile.hpp"

namespace pidflo::tools {
namespace {

std::string padded(std::string_view text, std::size_t width) {
  return concat(text, std::string(width - std::min(width - 1, text.size()), ' '));
}

std::string profile_severities(const Rule& rule) {
  std::string text;
  for (const Profile* profile : detail::built_in_profiles()) {
    const auto moved = profile->severities.find(rule.id);
    if (moved != profile->severities.end())
      text += concat("; ", to_string(moved->second.value_or(rule.severity)), " in ", profile->name);
  }
  return text;
}

std::vector<std::string_view> profiles_running(const Rule& rule) {
  if (rule.profiles.empty()) return detail::built_in_profile_names();
  std::vector<std::string_view> names;
  for (std::string_view rest = rule.profiles; !rest.empty();) names.push_back(take_word(rest));
  return names;
}

std::string when_it_runs(const Rule& rule) {
  return concat(rule.profiles.empty() ? "every profile" : join(profiles_running(rule), ", "),
                rule.condition.empty() ? "" : "; ", rule.condition);
}

}  // namespace

std::string list_rules(bool json) {
  std::string out;
  for (const Rule* rule : all_rules()) {
    out +=
        json ? dump({{"rule", rule->id},
                     {"severity", to_string(rule->severity)},
                     {"citation", rule->citation},
                     {"why", rule->why},
                     {"bad", rule->bad},
                     {"good", rule->good},
                     {"profiles", profiles_running(*rule)},
                     {"impact", to_string(rule->impact)}})
             : concat(padded(rule->id, 30), padded(to_string(rule->severity), 9), rule->citation);
    out += '\n';
  }
  return out;
}

std::string explain_rule(std::string_view id) {
  const Rule* found = find_rule(id);
  if (found == nullptr) throw Failure(rule_id_fault(id), " (see --list-rules)");
  const Rule& rule = *found;
  return concat(rule.id, " (", to_string(rule.severity), profile_severities(rule), ")\n\n", rule.why,
                "\n\nBad:    ", rule.bad, "\nGood:   ", rule.good, "\nSource: ", rule.citation,
                "\nImpact: ", to_string(rule.impact), "\nRuns:   ", when_it_runs(rule), '\n');
}

std::string rule_reference_markdown() {
  std::string out =
      "# Rules\n\n<!-- Generated from the catalogue by ./dev format. -->\n\n`pidf-lint --explain RULE` prints one "
      "entry. "
      "[coverage.md](coverage.md) maps the standards' clauses to these rules.\n";
  for (const Rule* rule : all_rules()) {
    out += concat("\n## ", rule->id, "\n\n**", to_string(rule->severity), "**", profile_severities(*rule), " (",
                  rule->citation, "). ", rule->why, "\n\n- Bad: `", rule->bad, "`\n- Good: `", rule->good,
                  "`\n- Impact: ", to_string(rule->impact), ". Runs: ", when_it_runs(*rule), '\n');
  }
  return out;
}

}  // namespace pidflo::tools

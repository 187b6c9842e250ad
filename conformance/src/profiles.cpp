#include "carriers.hpp"
#include "rules/providers/registry.hpp"

namespace pidflo {
namespace detail {

std::vector<const Profile*> built_in_profiles() {
  std::vector<const Profile*> all;
  for (const Carrier& carrier : carriers()) all.push_back(&carrier.profile);
  return all;
}

std::vector<std::string_view> built_in_profile_names() {
  std::vector<std::string_view> names;
  for (const Carrier& carrier : carriers()) names.emplace_back(carrier.profile.name);
  return names;
}

const Profile& built_in_base(const Profile& profile) {
  const Carrier* base = find_where(carriers(), [&](const Carrier& each) {
    return profile.dialect != Profile::Dialect::none
               ? each.profile.dialect == profile.dialect
               : each.profile.name == profile.base;
  });
  return base != nullptr ? base->profile : profiles::rfc();
}

void adopt_rules(Profile& profile, const Profile& other) {
  profile.dialect = other.dialect;
  profile.base = other.base;
}

bool runs(const Rule& rule, const Profile& profile) {
  if (rule.profiles.empty() || has(rule, Trait::runs_by_values)) return true;
  const std::string& base = built_in_base(profile).name;
  for (std::string_view names = rule.profiles; !names.empty();) {
    if (take_word(names) == base) return true;
  }
  return false;
}

}  // namespace detail

namespace profiles {

const Profile& rfc() {
  return detail::carriers().front().profile;
}
const Profile& ng911() {
  return *find("ng911");
}
const Profile& telnyx() {
  return *find("telnyx");
}
const Profile& bandwidth() {
  return *find("bandwidth");
}
const Profile& chime() {
  return *find("chime");
}

const Profile* find(std::string_view name) {
  const auto* found =
      detail::find_where(detail::carriers(), [&](const detail::Carrier& each) { return each.profile.name == name; });
  return found != nullptr ? &found->profile : nullptr;
}

}  // namespace profiles

void apply_profile(const Profile& profile, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    if (const auto moved = profile.impacts.find(finding.rule); moved != profile.impacts.end())
      finding.impact = moved->second;
  }
  if (profile.severities.empty()) return;
  std::vector<Finding> kept;
  for (Finding& finding : findings) {
    const auto moved = profile.severities.find(finding.rule);
    std::optional<Severity> severity = moved != profile.severities.end() ? moved->second : finding.severity;
    // Without it, what was never read would pass for a call that has no location, or no fault.
    if (detail::has(finding, detail::Trait::not_checked))
      severity = std::max(severity.value_or(Severity::note), finding.severity);
    if (!severity) continue;
    finding.severity = *severity;
    kept.push_back(std::move(finding));
  }
  findings = std::move(kept);
}

}  // namespace pidflo

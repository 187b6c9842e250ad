// How a rule is declared, beside its check:
//
//   constexpr Rule rules::position_zero = RuleWithId("position-zero").severity(Severity::error).citation(...) ...;
//
// The build finds each declaration by that first line, and generates the header and the list of its library's rules.
#pragma once

#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::detail {

/// What kind of fault it is. Code that decides on findings asks for these, so that a new rule needs no change there.
enum class Trait : unsigned {
  not_checked = 1U << 0U,          ///< Something could not be read, which is not to say that it is wrong.
  hides_findings = 1U << 1U,       ///< There were too many, so a wrong place may have gone unreported.
  stops_reading = 1U << 2U,        ///< The rest of the document was not read.
  loses_nothing = 1U << 3U,        ///< Lenient decoding keeps every element in spite of it.
  voids_reference = 1U << 4U,      ///< No receiver can follow this Geolocation value.
  mended_in_model = 1U << 5U,      ///< Lenient decoding leaves it in the model, and repair() sees to it.
  refused_by_carriers = 1U << 6U,  ///< A blemish in a call, for which a carrier refuses to provision the address.
  of_whole_call = 1U << 7U,        ///< It takes more than one message to find.
  runs_by_values = 1U << 8U,       ///< A profile's values turn it on. `profiles` only lists the built-in ones that do.
  of_framing = 1U << 9U,  ///< It is about where the headers, the body or a part begin and end, or which part is meant.
  has_one_reading = 1U << 10U,  ///< Framing that can be written correctly without a guess.
  of_length = 1U << 11U,        ///< Only Content-Length is at fault.
};

template <typename RuleOrFinding>
bool has(const RuleOrFinding& tested, Trait trait) {
  return (tested.traits & static_cast<unsigned>(trait)) != 0;
}
inline bool is_of(const Finding& finding, const Rule& rule) {
  return finding.rule == rule.id;
}
/// The first finding of that rule, or with that trait; null if there is none.
const Finding* find_finding(const std::vector<Finding>& findings, const Rule& rule);
const Finding* find_finding(const std::vector<Finding>& findings, Trait trait);

/// Names the fields of a Rule, which C++17 cannot do in an initialiser.
class RuleWithId {
  template <typename T>
  [[nodiscard]] constexpr RuleWithId with(T Rule::*field, T value) const {
    RuleWithId changed = *this;
    changed.rule_.*field = value;
    return changed;
  }

  Rule rule_;

 public:
  constexpr explicit RuleWithId(std::string_view id) : rule_{id, Severity::error, {}, {}, {}, {}} {}

  [[nodiscard]] constexpr RuleWithId severity(Severity value) const { return with(&Rule::severity, value); }
  [[nodiscard]] constexpr RuleWithId impact(Impact value) const { return with(&Rule::impact, value); }
  [[nodiscard]] constexpr RuleWithId trait(Trait added) const {
    return with(&Rule::traits, rule_.traits | static_cast<unsigned>(added));
  }
  [[nodiscard]] constexpr RuleWithId profiles(std::string_view names) const { return with(&Rule::profiles, names); }
  [[nodiscard]] constexpr RuleWithId condition(std::string_view text) const { return with(&Rule::condition, text); }
  [[nodiscard]] constexpr RuleWithId citation(std::string_view text) const { return with(&Rule::citation, text); }
  [[nodiscard]] constexpr RuleWithId why(std::string_view text) const { return with(&Rule::why, text); }
  [[nodiscard]] constexpr RuleWithId bad(std::string_view text) const { return with(&Rule::bad, text); }
  /// The last field, which gives the rule.
  [[nodiscard]] constexpr Rule good(std::string_view text) const { return with(&Rule::good, text).rule_; }
};

using RuleList = std::vector<const Rule*>;

RuleList sorted_by_id(std::initializer_list<RuleList> lists);

}  // namespace pidflo::detail

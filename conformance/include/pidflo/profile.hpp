// What a receiver demands beyond the RFCs, and how much it minds each fault.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/civic.hpp"

namespace pidflo {

/// An empty list or map sets no demand.
struct Profile {
  /// Whose checks run besides those of the values below. Any other carrier is named in `base`.
  enum class Dialect { none, ng911, telnyx, bandwidth };

  std::string name = "rfc";
  std::string citation{};  ///< Where its demands are published. Findings that rest on them cite this, not an RFC.
  Dialect dialect = Dialect::none;
  std::map<std::string, std::optional<Severity>, std::less<>> severities{};  ///< By rule id; nothing turns a rule off.

  std::vector<std::string> methods{};  ///< Compared exactly.
  std::vector<std::string> shapes{};   ///< Element names.
  std::vector<std::string> crs{};      ///< URNs.
  std::vector<Civic> required_fields{};
  std::vector<Civic> recommended_fields{};
  std::map<Civic, std::size_t> max_lengths{};  ///< In characters; for LOC, after `abbreviations`.
  std::map<Civic, std::size_t> recommended_lengths{};
  std::map<std::string, std::string, std::less<>>
      abbreviations{};                      ///< Upper-case words that the provider shortens in LOC.
  std::vector<std::string> service_area{};  ///< ISO 3166 codes: "US", "CA-QC".
  std::optional<unsigned> min_decimals{};   ///< Of latitude and longitude.
  std::optional<unsigned> max_decimals{};
  bool requires_routing = false;                         ///< Geolocation-Routing: yes.
  std::map<std::string, Impact, std::less<>> impacts{};  ///< By rule id: whether this carrier routes such a call.
  std::string base{};  ///< Where `dialect` is none, the built-in profile whose rules run. Empty for "rfc".
};

/// Moves findings as the profile says, and removes those of the rules that it turns off. One that says that something
/// was not checked is never lowered or removed. check() has done so for its own.
PIDFLO_TOOLS_API void apply_profile(const Profile& profile, std::vector<Finding>& findings);

namespace profiles {

PIDFLO_API const Profile& rfc();
PIDFLO_API const Profile& ng911();
PIDFLO_API const Profile& telnyx();
PIDFLO_API const Profile& bandwidth();
PIDFLO_API const Profile& chime();
/// One of those by name, or null.
PIDFLO_API const Profile* find(std::string_view name);

}  // namespace profiles
}  // namespace pidflo

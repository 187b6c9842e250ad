// Judges decoded data: all that a schema cannot see. Safe to call from any number of threads.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"
#include "pidflo/profile.hpp"

namespace pidflo {

/// What is known of the circumstances.
struct Context {
  /// When the message was received. Without it the Date header serves, and without that, age is not checked.
  std::optional<Time> now{};
  /// Where callers are expected, as ISO 3166 codes. If given, it replaces the profile's service area.
  std::vector<std::string> regions{};
  std::vector<std::string> emergency_numbers{"911", "933", "112", "999"};
  Limits limits{};
};

// Each overload returns the findings that came with its argument and those of the rules, in the order of the input and
// at the profile's severities. Decode in lenient mode to have a faulty document checked too.

[[nodiscard]] PIDFLO_API std::vector<Finding> check(
    const sip::Conveyance& conveyed, const Profile& profile = profiles::rfc(), const Context& context = {});
[[nodiscard]] PIDFLO_API std::vector<Finding> check(
    const Result<Document>& decoded, const Profile& profile = profiles::rfc(), const Context& context = {});
/// For a document built in code; encode() has the checks of form.
[[nodiscard]] PIDFLO_API std::vector<Finding> check(const Document& document, const Profile& profile = profiles::rfc(),
                                                    const Context& context = {});

/// Would help reach the caller? From best to worst.
enum class Verdict {
  located,     ///< One plausible place, fine enough to route on, where a receiver looks. Errors of form may remain.
  referenced,  ///< The location is behind a URI, a carrier's id or a cell identity, or in a form that is not decoded.
  doubtful,    ///< There is a location, and a finding whose impact is on it.
  unlocated,   ///< No place can be read.
  unchecked,   ///< It is encrypted, compressed or past a limit, so there is no telling.
};

PIDFLO_API std::string_view to_string(Verdict verdict);

struct Assessment {
  Verdict verdict = Verdict::unchecked;
  std::vector<Finding> findings{};  ///< Those of check().
};

// check(), and the verdict. Strict decoding withholds a document for an error of form, which leaves it unlocated.

[[nodiscard]] PIDFLO_API Assessment assess(const sip::Conveyance& conveyed, const Profile& profile = profiles::rfc(),
                                           const Context& context = {});
[[nodiscard]] PIDFLO_API Assessment assess(const Result<Document>& decoded, const Profile& profile = profiles::rfc(),
                                           const Context& context = {});
[[nodiscard]] PIDFLO_API Assessment assess(const Document& document, const Profile& profile = profiles::rfc(),
                                           const Context& context = {});
/// A response with only URIs is `referenced`. A request carries no location, and is `unlocated` without any finding.
[[nodiscard]] PIDFLO_API Assessment assess(const Result<held::Message>& decoded,
                                           const Profile& profile = profiles::rfc(), const Context& context = {});
/// Only a query carries a location. An answer is `unlocated`, and its findings say what the server made of that.
[[nodiscard]] PIDFLO_API Assessment assess(const Result<lost::Message>& decoded,
                                           const Profile& profile = profiles::rfc(), const Context& context = {});

/// Whether this is the first INVITE or a MESSAGE to an emergency service's URN or to an emergency number, or one that
/// is marked as an emergency call. The numbers are those of `context`, and the national ones of its regions.
PIDFLO_API bool is_emergency_call(const sip::Message& message, const Context& context = {});
/// The same, with the national numbers of the country in the call's address too. check() goes by this.
PIDFLO_API bool is_emergency_call(const sip::Conveyance& conveyed, const Context& context = {});

/// Every rule of the two libraries, sorted by id.
PIDFLO_API const std::vector<const Rule*>& rule_catalogue();

// For pidflo's own tools.

/// Only whether the first shape and address are one real place, as for an address that is about to be provisioned.
[[nodiscard]] PIDFLO_TOOLS_API Assessment
assess_place(const Location& location, const Profile& profile = profiles::rfc(), const Context& context = {});
/// The emergency numbers of a country, given as an ISO 3166 code such as "DE" or "US-IL". Empty if they are not known.
PIDFLO_TOOLS_API std::vector<std::string> emergency_numbers_in(std::string_view region);
/// The position in the private X-Latitude and X-Longitude headers, which Telnyx reads.
PIDFLO_TOOLS_API std::optional<Position> header_position(const sip::Message& message);

}  // namespace pidflo

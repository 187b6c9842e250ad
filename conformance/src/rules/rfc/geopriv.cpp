// What accompanies a location: method, provider, rule set, confidence and motion.
#include "conformance_rules.hpp"
#include "inspection.hpp"
#include "registries.hpp"
#include "shape_parts.hpp"

namespace pidflo::detail {

constexpr Rule rules::method_unregistered =
    RuleWithId("method-unregistered")
        .severity(Severity::note)
        .profiles("rfc ng911 bandwidth chime")
        .trait(Trait::runs_by_values)
        .citation("RFC 4119 section 2.2.3")
        .why("The method should be a token from IANA's registry, but carriers and RFC 6881 itself use others.")
        .bad("<gp:method>Guess</gp:method>")
        .good("<gp:method>Manual</gp:method>");

constexpr Rule rules::method_screened =
    RuleWithId("method-screened")
        .severity(Severity::warning)
        .profiles("rfc ng911 bandwidth chime")
        .citation("Microsoft Teams' guide to dispatchable locations")
        .why(
            "Teams gives these methods to a location that nobody has confirmed, or that a user has typed. A call "
            "centre screens such a call before it reaches the PSAP, which takes time.")
        .bad("<method>CLS</method>")
        .good("<method>LIS</method>");

/// Others write MANUAL for IANA's Manual, so that counts only in the tuple that Teams writes.
static bool is_screened_by_teams(const Text& method, const Holder& holder) {
  return method.value == "CLS" || (method.value == "MANUAL" && holder.id == "tuple0");
}

static void check_method(const Text& method, const Holder& holder, Inspection& in) {
  if (in.profile.methods.empty() && is_screened_by_teams(method, holder)) {
    in.add(rules::method_screened, method.source,
           concat("a Teams call with the method ", method.value, " is screened before it reaches the PSAP"))
        .help("map the caller's subnet, switch or access point to a place in Teams, which gives the method LIS");
    return;
  }
  const bool is_default = method.value == "Default";  // RFC 6881 section 6.11
  // A profile with its own list of methods has the last word.
  if (!in.profile.methods.empty() || is_default || is_registered(method.value, method_tokens)) return;
  in.add(rules::method_unregistered, method.source,
         concat("the method ", quote(method.value), " is not in IANA's registry"))
      .help("unless the carrier asks for it, use a registered token such as GPS, Manual, Wiremap, Cell or 802.11");
}

constexpr Rule rules::confidence_missing =
    RuleWithId("confidence-missing")
        .severity(Severity::note)
        .citation("RFC 7459 section 4.2")
        .why(
            "One section of the RFC requires a confidence with every shape but a Point; another lets it default to "
            "95%.")
        .bad("a Circle alone")
        .good("a Circle and <con:confidence>95</con:confidence>");

constexpr Rule rules::confidence_on_point =
    RuleWithId("confidence-on-point")
        .severity(Severity::error)
        .trait(Trait::mended_in_model)
        .citation("RFC 7459 section 4.1")
        .why("A Point has no region of uncertainty, so there is nothing to be confident of.")
        .bad("a Point with a confidence")
        .good("a Circle with a confidence");

constexpr Rule rules::confidence_low =
    RuleWithId("confidence-low")
        .severity(Severity::note)
        .citation("RFC 5491 section 5")
        .why("Uncertainty should be given at 95% confidence or more. Handsets commonly use 68 or 90.")
        .bad("<con:confidence>68</con:confidence>")
        .good("<con:confidence>95</con:confidence>");

static void check_confidence(const Location& location, Inspection& in) {
  const Shape* shape = written_shape(location);
  const bool is_point = shape != nullptr && std::holds_alternative<Point>(*shape);
  if (!location.confidence) {
    if (shape == nullptr || is_point || in.incomplete) return;
    in.add(rules::confidence_missing, source_of(*shape),
           concat("this ", shape_name(*shape), " has no confidence, so 95% is assumed"));
    return;
  }
  const auto places = std::count_if(location.info.begin(), location.info.end(), [](const LocationInfo& item) {
    return !std::holds_alternative<Dynamic>(item);
  });
  if (is_point && places == 1 && !in.incomplete) {
    in.add(rules::confidence_on_point, location.confidence->source, "a Point cannot have a confidence")
        .help("leave it out, or send a Circle with the radius that it applies to");
  } else if (location.confidence->percent.value_or(95) < 95) {
    in.add(rules::confidence_low, location.confidence->source,
           concat("the confidence is ", location.confidence->percent.value_or(0), "%, below 95%"));
  }
}

constexpr Rule rules::provided_by_unregistered =
    RuleWithId("provided-by-unregistered")
        .severity(Severity::warning)
        .citation("RFC 4119 section 2.2.4")
        .why("Receivers can name the provider only from an element in a namespace that is registered for provided-by.")
        .bad("<x:carrier>")
        .good(R"(<EmergencyCallDataValue xmlns="urn:ietf:params:xml:ns:EmergencyCallData">)");

constexpr Rule rules::ruleset_not_https =
    RuleWithId("ruleset-not-https")
        .severity(Severity::warning)
        .citation("RFC 4119 section 2.2.2")
        .why("An external rule set should be fetched over HTTPS, or travel with the location as a cid: part.")
        .bad("http://example.com/rules")
        .good("https://example.com/rules");

constexpr Rule rules::speed_negative =
    RuleWithId("speed-negative")
        .severity(Severity::warning)
        .citation("implied by RFC 5962 section 3")
        .why("Speed is a magnitude. Some devices write -1 when they do not know it.")
        .bad("<dyn:speed>-1</dyn:speed>")
        .good("<dyn:speed>0</dyn:speed>");

void check_geopriv(const HeldLocation& held, Inspection& in) {
  const Location& location = *held.location;
  if (location.method) check_method(*location.method, *held.holder, in);
  for (const Element& provider : location.provided_by) {
    if (starts_with(provider.ns, "urn:ietf:params:xml:ns:EmergencyCallData") ||
        provider.ns == "urn:ietf:params:xml:ns:pidf:geopriv10:dataProvider")
      continue;
    in.add(rules::provided_by_unregistered, provider.source,
           concat("the namespace ", quote(provider.ns), " is not registered for provided-by"))
        .help("use RFC 7852's EmergencyCallDataValue or EmergencyCallDataReference");
  }
  const auto& ruleset = location.usage.external_ruleset;
  if (ruleset && !istarts_with(ruleset->value, "https:") && !istarts_with(ruleset->value, "cid:")) {
    in.add(rules::ruleset_not_https, ruleset->source, "the external rule set is not an https: URI");
  }
  check_confidence(location, in);
  for_each_info<Dynamic>(location, [&](const Dynamic& dynamic) {
    if (dynamic.speed.value_or(0) < 0)
      in.add(rules::speed_negative, dynamic.source, "the speed is negative").help("leave out a speed that is unknown");
  });
}

}  // namespace pidflo::detail

// The ids that Bandwidth takes, on which its pages disagree.
#include "payload_reader.hpp"
#include "pidflo/providers.hpp"
#include "providers_rules.hpp"

namespace pidflo::tools {

constexpr Rule rules::payload_value_disputed =
    RuleWithId("payload-value-disputed")
        .severity(Severity::warning)
        .citation(provider_pages)
        .why("Some of the provider's pages allow this id and others do not.")
        .bad("<LocationId>hq_floor.2</LocationId>")
        .good("<LocationId>HqFloor2</LocationId>");

void check_location_id(const Text& id, PayloadReader& reader) {
  static constexpr AlnumSet widest("-_.");
  if (id.value.size() > 128 || !made_of(id.value, widest)) {
    reader.add(rules::payload_value_invalid, id.source, concat(quote(id.value), " cannot be a location id"))
        .help("use up to 32 letters and digits");
  } else if (id.value.size() > 32 || !made_of(id.value, is_alnum)) {
    reader
        .add(rules::payload_value_disputed, id.source,
             concat("only some of Bandwidth's pages allow the location id ", quote(id.value)))
        .help("all of them allow up to 32 letters and digits");
  }
}

void check_identifier(const Text& id, bool uses_pidf, PayloadReader& reader) {
  const IdentifierFit fit = bandwidth_endpoint_fit(id.value);
  if (fit == IdentifierFit::refused || (!uses_pidf && !made_of(id.value, is_alnum))) {
    reader.add(rules::payload_value_invalid, id.source, concat(quote(id.value), " cannot be an endpoint's Identifier"))
        .help("use 10 to 30 letters and digits");
  } else if (fit == IdentifierFit::disputed) {
    reader
        .add(rules::payload_value_disputed, id.source,
             concat("only some of Bandwidth's pages allow the Identifier ", quote(id.value)))
        .help("all of them allow 10 to 30 letters and digits with at least one letter");
  }
}

}  // namespace pidflo::tools

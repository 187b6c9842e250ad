#include "exchanges/expiries.hpp"

#include "conformance_rules.hpp"
#include "exchanges/reference_uri.hpp"
#include "report.hpp"

namespace pidflo::tools {

void Expiries::note(const Record& record) {
  constexpr std::size_t most_remembered = 8192;
  const auto* response = record.held_message ? std::get_if<held::Response>(&*record.held_message) : nullptr;
  const std::optional<Time> expiry =
      response != nullptr && response->expires ? response->expires->time() : std::nullopt;
  if (!expiry) return;
  for (const Text& uri : response->uris)
    expiries_.touch(ReferenceUri(uri.value).hash(), *expiry) = {*expiry, place_of(record.source, record.item)};
  expiries_.expire([&](const auto& /*stalest*/) { return expiries_.size() > most_remembered; });
}

void Expiries::check(std::string_view uri, std::optional<Time> used, bool has_served, Range range, Record& blamed) {
  const Expiry* expiry = expiries_.find(ReferenceUri(uri).hash());
  if (expiry == nullptr || !used || *used <= expiry->time) return;
  detail::Report report;
  report
      .add(detail::rules::reference_expired, range,
           concat("this location URI was used after it had expired, at ", Timestamp::from_time(expiry->time).text))
      .severity(has_served ? Severity::warning : Severity::error)
      .detail(concat("the server gave it out in ", expiry->place.seen_from(blamed.source)))
      .help("have the device fetch a new URI before the old one expires");
  blamed.add(report.take());
}

}  // namespace pidflo::tools

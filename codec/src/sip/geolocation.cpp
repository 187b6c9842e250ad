#include "sip/geolocation.hpp"

#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "lexical.hpp"

namespace pidflo::detail {

using sip::ConveyedLocation;

static bool is_generic_parameter(const sip::Parameter& parameter) {
  static constexpr AlnumSet token_or_host("-.!%*_+`'~[]:");
  return made_of(parameter.name, is_token_character) &&
         (parameter.value.empty() || is_quoted(parameter.value) || made_of(parameter.value, token_or_host));
}

constexpr Rule rules::geolocation_malformed =
    RuleWithId("geolocation-malformed")
        .severity(Severity::error)
        .citation("RFC 6442 section 4.1")
        .why("Each Geolocation value is a URI in angle brackets, followed only by parameters.")
        .bad("Geolocation: cid:loc@example.com")
        .good("Geolocation: <cid:loc@example.com>");

constexpr Rule rules::routing_invalid =
    RuleWithId("routing-invalid")
        .severity(Severity::error)
        .citation("RFC 6442 section 4.2.1")
        .why(
            "Geolocation-Routing appears at most once and is not empty. Anything but one yes forbids routing on the "
            "location.")
        .bad("Geolocation-Routing: yes, no")
        .good("Geolocation-Routing: yes");

constexpr Rule rules::geolocation_error_malformed =
    RuleWithId("geolocation-error-malformed")
        .severity(Severity::error)
        .citation("RFC 6442 section 4.4")
        .why("Geolocation-Error holds one code of up to three digits, with at most one quoted text.")
        .bad("Geolocation-Error: bad location")
        .good(R"(Geolocation-Error: 100;code="Cannot Process Location")");

constexpr Rule rules::geolocation_not_uri =
    RuleWithId("geolocation-not-uri")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::voids_reference)
        .citation("RFC 6442 section 4.1")
        .why("A bare id means something only to the carrier that issued it; every other receiver gets no location.")
        .bad("Geolocation: XYZ123")
        .good("Geolocation: <cid:loc@example.com>");

namespace {

class GeolocationReader {
 public:
  GeolocationReader(sip::Conveyance& conveyance, const Limits& limits, Report& report)
      : conveyance_(conveyance), limits_(limits), report_(report) {}

  void read_values(const sip::Header& header) {
    if (header.value.empty()) {
      add(rules::geolocation_malformed, header.name, "Geolocation has no value")
          .help("name a location, or leave the header out");
      return;
    }
    for (const std::string_view item : split_items(header.value, ',')) {
      if (exceeds(++values_, "Geolocation values", item)) return;
      if (item.empty()) {
        add(rules::geolocation_malformed, header.value, "Geolocation has a comma with no value beside it")
            .recovery("skipped it");
      } else {
        read_value(item);
      }
    }
  }

  void read_routing(const sip::Header& header) {
    const bool repeated = conveyance_.routing.has_value() || find_separator(header.value, ',') < header.value.size();
    conveyance_.routing = !repeated && iequals(header.value, "yes") && !may_be_smuggled(header);
    if (!repeated && !header.value.empty()) return;
    add(rules::routing_invalid, whole_line(header),
        repeated ? "Geolocation-Routing is given more than once" : "Geolocation-Routing is empty")
        .help("write it once, as yes or no")
        .recovery("read as no");
  }

  void read_error(const sip::Header& header) {
    const std::string_view code = before_parameters(header.value);
    const std::vector<sip::Parameter> parameters = parameters_of(header.value);
    const auto texts =
        std::count_if(parameters.begin(), parameters.end(), [](const auto& p) { return iequals(p.name, "code"); });
    const std::string_view text = find_parameter(header.value, "code").value_or("\"\"");
    const bool numeric = code.size() <= 3 && made_of(code, is_digit);
    if (conveyance_.error || !numeric || texts > 1 || !is_quoted(text) ||
        find_separator(header.value, ',') < header.value.size()) {
      add(rules::geolocation_error_malformed, whole_line(header),
          "Geolocation-Error is not one code with at most one quoted text")
          .help(R"(write it once, like 100;code="Cannot Process Location")");
    }
    if (numeric && !conveyance_.error)
      conveyance_.error = {static_cast<int>(parse_unsigned(code).value_or(0)), unquote(text)};
  }

 private:
  /// Among lines that end in CRLF, one that follows a bare LF is to other receivers part of the header above it.
  [[nodiscard]] bool may_be_smuggled(const sip::Header& header) const {
    const sip::Message& message = conveyance_.message;
    const auto is_crlf_before = [&](std::size_t at) { return ends_with(message.bytes.substr(0, at), "\r\n"); };
    return message.transport != sip::Transport::text &&
           is_crlf_before(message.range_of(message.start_line).end() + 2) &&
           !is_crlf_before(message.range_of(header.name).offset);
  }

  Report::Entry add(const Rule& rule, std::string_view slice, std::string_view text) {
    return report_.add(rule, conveyance_.message.range_of(slice), text);
  }

  bool exceeds(std::size_t count, std::string_view what, std::string_view slice) {
    if (count <= limits_.max_headers) return false;
    if (!std::exchange(limit_reported_, true))
      report_.exceeded("max_headers", limits_.max_headers, what, conveyance_.message.range_of(slice));
    return true;
  }

  void read_value(std::string_view item) {
    const std::string_view address = before_parameters(item);
    ConveyedLocation location{ConveyedLocation::Kind::by_reference, address_uri(item), parameters_of(item)};
    if (exceeds(location.parameters.size(), "parameters", item)) return;
    const std::string_view scheme = uri_scheme(location.uri);
    if (iequals(scheme, "cid")) location.kind = ConveyedLocation::Kind::by_value;
    const auto* bad_parameter =
        find_where(location.parameters, [](const sip::Parameter& p) { return !is_generic_parameter(p); });
    if (location.uri.empty() || location.uri.size() == scheme.size() + 1) {
      add(rules::geolocation_malformed, item, "this Geolocation value is empty");
      return;
    }
    if (scheme.empty()) {
      location.kind = ConveyedLocation::Kind::opaque;
      add(rules::geolocation_not_uri, item, concat(quote(location.uri), " is not a URI"))
          .help(contains(location.uri, "@")
                    ? concat("write <cid:", location.uri, ">")
                    : "write <cid:...> or <https://...>; a carrier's own id needs that carrier's profile");
    } else if (!made_of(location.uri, is_uri_character)) {
      add(rules::geolocation_malformed, location.uri, "this URI holds a character that must be percent-encoded");
    } else if (address.size() != location.uri.size() + 2 || address.front() != '<' || address.back() != '>') {
      add(rules::geolocation_malformed, address,
          "a Geolocation value is a URI in angle brackets, with nothing around them")
          .help(concat("write <", location.uri, ">, and a comma between values"))
          .recovery("read the URI");
    } else if (bad_parameter != nullptr) {
      add(rules::geolocation_malformed, spanning(bad_parameter->name, bad_parameter->value),
          "this is not a valid parameter")
          .help("write ;name or ;name=value, and quote a value that is not a token")
          .recovery("ignored it");
    }
    conveyance_.locations.push_back(std::move(location));
  }

  sip::Conveyance& conveyance_;
  const Limits& limits_;
  Report& report_;
  std::size_t values_ = 0;
  bool limit_reported_ = false;
};

}  // namespace

void read_geolocation_headers(sip::Conveyance& conveyance, const Limits& limits, Report& report) {
  GeolocationReader reader(conveyance, limits, report);
  for (const sip::Header& header : conveyance.message.headers) {
    if (iequals(header.name, "Geolocation")) reader.read_values(header);
    if (iequals(header.name, "Geolocation-Routing")) reader.read_routing(header);
    if (iequals(header.name, "Geolocation-Error")) reader.read_error(header);
  }
}

}  // namespace pidflo::detail

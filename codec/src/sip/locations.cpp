#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "namespaces.hpp"
#include "sip/framing.hpp"
#include "sip/geolocation.hpp"
#include "sip/part_content.hpp"
#include "xml/decode.hpp"

namespace pidflo {
namespace detail {

using sip::ConveyedLocation;

static bool is_encrypted(const sip::Part& part) {
  return is_media_type(part.type, "application/pkcs7-mime") || is_media_type(part.type, "application/x-pkcs7-mime");
}

constexpr Rule rules::location_unnamed =
    RuleWithId("location-unnamed")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 6442 section 4.1")
        .why("A PIDF-LO body conveys a location only if a Geolocation header names it.")
        .bad("a PIDF-LO part and no Geolocation header")
        .good("Geolocation: <cid:loc@example.com>");

constexpr Rule rules::content_id_unbracketed =
    RuleWithId("content-id-unbracketed")
        .severity(Severity::error)
        .citation("RFC 2045 section 7")
        .why("A cid: URI matches a Content-ID with its angle brackets, so strict receivers miss one without them.")
        .bad("Content-ID: loc@example.com")
        .good("Content-ID: <loc@example.com>");

constexpr Rule rules::content_id_repeated =
    RuleWithId("content-id-repeated")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_framing)
        .citation("RFC 8262 section 3.4.1")
        .why("When two parts share the Content-ID of the location, receivers may pick either.")
        .bad("two parts with Content-ID: <a@example.com>")
        .good("<a@example.com> and <b@example.com>");

constexpr Rule rules::location_type_wrong =
    RuleWithId("location-type-wrong")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 4119 section 3")
        .why("Receivers read the part that Geolocation names only if its type is application/pidf+xml.")
        .bad("Content-Type: application/xml")
        .good("Content-Type: application/pidf+xml");

constexpr Rule rules::location_encrypted =
    RuleWithId("location-encrypted")
        .severity(Severity::warning)
        .impact(Impact::location)
        .trait(Trait::not_checked)
        .citation("RFC 4119 section 4")
        .why("S/MIME is legal, but neither this check nor a routing proxy can see the location inside it.")
        .bad("Content-Type: application/pkcs7-mime")
        .good("Content-Type: application/pidf+xml, over TLS");

constexpr Rule rules::cid_unresolved =
    RuleWithId("cid-unresolved")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 6442 section 4.1")
        .why(
            "No body part has the Content-ID that Geolocation names, so the call carries no "
            "location. Proxies that rebuild bodies cause this.")
        .bad("Geolocation: <cid:a@example.com> with Content-ID: <b@example.com>")
        .good("Geolocation: <cid:a@example.com> with Content-ID: <a@example.com>");

namespace {

/// Follows each cid to its part, and decodes the documents.
class Resolver {
 public:
  Resolver(sip::Conveyance& conveyance, const sip::Options& options, const Framing& framing, bool framing_in_doubt)
      : conveyance_(conveyance),
        message_(conveyance.message),
        options_(options),
        framing_in_doubt_(framing_in_doubt),
        framing_(framing),
        report_(framing.report),
        named_(message_.parts.size()) {}

  void run() {
    std::vector<std::string_view> unresolved;
    for (ConveyedLocation& location : conveyance_.locations) {
      if (location.kind != ConveyedLocation::Kind::by_value) continue;
      location.part = sip::find_part(message_, location.uri);
      if (location.part) {
        read_named(location, *location.part);
      } else {
        unresolved.push_back(location.uri);
      }
    }
    const bool missed_a_part = !unresolved.empty();
    if (!body_was_split()) unresolved.clear();  // the part may well be there
    for (const std::string_view uri : unresolved) report_unresolved(uri);
    const bool was_looked_for = report_.explains(rules::location_unnamed) || missed_a_part;
    for (std::size_t i = 0; i < message_.parts.size(); ++i) {
      if (!named_[i] && is_media_type(message_.parts[i].type, pidf_media_type)) read_unnamed(i, was_looked_for);
    }
  }

 private:
  [[nodiscard]] bool body_was_split() const {
    const auto is_multipart = [](const sip::Part& part) { return is_media_type(part.type, "multipart/*"); };
    return !framing_.incomplete && std::none_of(message_.parts.begin(), message_.parts.end(), is_multipart);
  }

  Report::Entry add(const Rule& rule, std::string_view slice, std::string_view text) {
    return report_.add(rule, message_.range_of(slice), text);
  }

  std::optional<Document> decode_part(const sip::Part& part, Report& report) const {
    const auto content = read_part_content(message_, part, report);
    if (!content) return std::nullopt;
    auto result = decode_placed(
        content->bytes(), {options_.mode, options_.xsd, content->charset, options_.limits}, content->placement);
    report.add(result.findings());
    return result ? std::optional<Document>(std::move(*result)) : std::nullopt;
  }

  void check_content_id(const sip::Part& part) {
    const sip::Header* id = sip::find_header(part.headers, "Content-ID");
    if (id != nullptr && id->value.size() == part.content_id.size()) {
      add(rules::content_id_unbracketed, id->value, "this Content-ID lacks its angle brackets")
          .help(concat("write <", part.content_id, ">"))
          .recovery("matched it without them");
    }
  }

  /// Alternatives may share an id (RFC 2392 section 2), as long as only one of them is the location.
  bool has_twin(const sip::Part& part) {
    const sip::Part* twin = find_where(message_.parts, [&](const sip::Part& other) {
      const bool is_other_form = other.alternative && part.alternative && !is_media_type(other.type, pidf_media_type);
      return &other != &part && other.content_id == part.content_id && !is_other_form;
    });
    if (twin == nullptr)
      twin =
          find_where(message_.multiparts, [&](const sip::Part& other) { return other.content_id == part.content_id; });
    if (twin == nullptr) return false;
    add(rules::content_id_repeated, twin->content_id, "two parts have this Content-ID").help("give each its own");
    return true;
  }

  // A part is decoded once however often it is named, so the work stays linear in the message.
  void read_named(ConveyedLocation& location, std::size_t index) {
    if (named_[index]) return;
    named_[index] = true;
    const sip::Part& part = message_.parts[index];
    check_content_id(part);
    const bool ambiguous = has_twin(part) || framing_in_doubt_;
    if (is_encrypted(part)) return report_encrypted(part);
    if (!is_media_type(part.type, pidf_media_type)) {
      const bool is_pidf = contains(part.content, uri_of(Ns::pidf));
      if (part.depth > 0 || !part.type.empty()) {  // otherwise content-type-missing has said it
        add(rules::location_type_wrong, part.type.empty() ? part.content_id : part.type,
            concat("Geolocation names a part ",
                   part.type.empty() ? "with no Content-Type" : concat("of type ", quote(part.type))))
            .help(is_pidf ? concat("write Content-Type: ", pidf_media_type) : "put the Content-ID on the PIDF-LO part")
            .recovery(is_pidf ? "read it as PIDF-LO" : "");
      }
      if (!is_pidf) return;
    }
    location.document = decode_part(part, report_);
    if (ambiguous && options_.mode == Mode::strict) location.document.reset();
  }

  void report_encrypted(const sip::Part& part) {
    if (!std::exchange(encryption_reported_, true))
      add(rules::location_encrypted, part.type, "the location is inside S/MIME, and was not checked");
  }

  void report_unresolved(std::string_view uri) {
    if (const sip::Part* encrypted = find_where(message_.parts, is_encrypted)) return report_encrypted(*encrypted);
    auto entry = add(rules::cid_unresolved, uri, "Geolocation names a body part that is not in the message");
    const std::string wanted = quote(concat('<', percent_decode(uri.substr(4)), '>'));
    const sip::Part* candidate = find_where(message_.parts, [&](const sip::Part& part) {
      return !named_[static_cast<std::size_t>(&part - message_.parts.data())] &&
             is_media_type(part.type, pidf_media_type);
    });
    if (candidate == nullptr) {
      entry.detail("there is no PIDF-LO body for it").help(concat("attach the document, with the Content-ID ", wanted));
      return;
    }
    entry
        .detail(candidate->content_id.empty()
                    ? "the PIDF-LO part has no Content-ID"
                    : concat("the PIDF-LO part's Content-ID is ", quote(candidate->content_id)))
        .help(concat("give it the Content-ID ", wanted))
        .recovery("read that part all the same");
  }

  /// `was_looked_for`: a Geolocation value has failed, and was probably meant to name this part.
  void read_unnamed(std::size_t index, bool was_looked_for) {
    const sip::Part& part = message_.parts[index];
    Report own(options_.limits.max_findings);
    auto document = decode_part(part, own);
    const bool has_location = (document && !document->locations().empty()) || contains(part.content, "location-info");
    if (!has_location && !was_looked_for) return;  // ordinary presence
    // In the presence event package the body itself is the payload.
    if (!was_looked_for && !is_one_of(message_.method, {"NOTIFY", "PUBLISH"})) {
      add(rules::location_unnamed, part.type,
          "no Geolocation header names this PIDF-LO body, so receivers do not use it")
          .help(part.content_id.empty() ? "give it a Content-ID, and add Geolocation: <cid:...>"
                                        : concat("add Geolocation: <cid:", part.content_id, ">"))
          .recovery("read it all the same");
    }
    report_.add(own.findings());
    if (options_.mode == Mode::lenient)
      conveyance_.locations.push_back({ConveyedLocation::Kind::unnamed, {}, {}, index, std::move(document)});
  }

  sip::Conveyance& conveyance_;
  const sip::Message& message_;
  const sip::Options& options_;
  bool framing_in_doubt_;
  const Framing& framing_;
  Report& report_;
  std::vector<bool> named_;
  bool encryption_reported_ = false;
};

}  // namespace

/// For a message that has been framed.
static void read_locations(sip::Conveyance& conveyance, const sip::Options& options, const Framing& framing) {
  Report& report = framing.report;
  // Each error so far is one that receivers get past in different ways, or not at all.
  const bool framing_in_doubt = report.errors() > 0;
  for (std::size_t i = 0; i < report.findings().size(); ++i) report.entry(i).trait(Trait::of_framing);
  read_geolocation_headers(conveyance, options.limits, report);
  Resolver(conveyance, options, framing, framing_in_doubt).run();
}

}  // namespace detail

namespace sip {

const Location* Conveyance::primary_location() const {
  for (const ConveyedLocation& location : locations) {
    if (const Location* found = location.document ? location.document->primary_location() : nullptr) return found;
  }
  return nullptr;
}

Conveyance locations(std::string_view bytes, const Options& options) {
  Conveyance conveyance;
  conveyance.message.transport = options.transport;
  detail::Report report(options.limits.max_findings);
  detail::Framing framing{conveyance.message, options.limits, report};
  if (detail::read_message(bytes, framing)) detail::read_locations(conveyance, options, framing);
  conveyance.findings = report.take();
  return conveyance;
}

Conveyance locations_in(const SplitRequest& request, const Options& options) {
  Conveyance conveyance;
  detail::Report report(options.limits.max_findings);
  detail::Framing framing{conveyance.message, options.limits, report};
  if (detail::assemble_message(request, framing)) detail::read_locations(conveyance, options, framing);
  conveyance.findings = report.take();
  return conveyance;
}

}  // namespace sip
}  // namespace pidflo

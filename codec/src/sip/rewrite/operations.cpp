// Adding, replacing and removing a location.
#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "lexical.hpp"
#include "sip/geolocation.hpp"
#include "sip/mime_writing.hpp"
#include "sip/rewrite/editor.hpp"

namespace pidflo {
namespace detail {
namespace {

/// The value without those of its loc-src parameters for which `goes` holds.
template <typename Test>
std::string without_source(std::string_view value, Test goes) {
  std::string kept(value.substr(0, find_separator(value, ';')));
  for (std::string_view rest = value.substr(kept.size()); !rest.empty();) {
    const std::string_view parameter = rest.substr(0, 1 + find_separator(rest.substr(1), ';'));
    rest.remove_prefix(parameter.size());
    const std::optional<std::string_view> source = find_parameter(parameter, "loc-src");
    if (!source || !goes(*source)) kept += parameter;
  }
  return kept;
}

bool is_ip_address(std::string_view host) {
  return contains(host, ":") || made_of(host, [](char c) { return is_digit(c) || c == '.'; });
}

/// An Editor, with the options of one operation.
class Operation {
 public:
  Operation(const sip::Conveyance& conveyed, const sip::RewriteOptions& options)
      : editor_(conveyed, options.encode.limits), conveyed_(conveyed), options_(options) {
    if (!options.content_id.empty()) check_content_id_option(options.content_id, editor_.refusals);
    if (!options.source.empty() && !is_host_name(options.source)) {
      editor_.refusals
          .add(rules::value_invalid, {}, concat(quote(options.source), " is not a fully qualified host name"))
          .help("loc-src takes a name such as edge.example.com, and never an IP address")
          .cite("RFC 8787 section 4");
    }
  }

  void add(const Document& document) {
    if (const std::optional<std::string> xml = encoded(document)) add_value(add_document(*xml));
  }

  void add_reference(std::string_view uri) {
    if (made_of(uri, is_uri_character) && is_fetchable(uri)) return add_value(concat('<', uri, '>'));
    editor_.refusals.add(rules::value_invalid, {}, concat(quote(uri), " is not a location URI"))
        .help("give an https:, sips: or pres: URI with a host, without angle brackets")
        .cite("RFC 6442 section 4.1");
  }

  void replace(const Document& document) {
    LocationValue* old = chosen_value();
    if (old == nullptr) return add(document);
    const std::optional<std::string> xml = encoded(document);
    if (!xml) return;
    // Whoever added the old location is not the source of the new one.
    if (old->document == nullptr) {
      old->text = with_source(add_document(*xml));
    } else {
      editor_.set_document(*old->document, *xml);
      old->text = with_source(without_source(old->text, [](std::string_view /*any*/) { return true; }));
    }
  }

  void remove() {
    const LocationValue* old = chosen_value();
    if (old == nullptr) return;
    const sip::Part* document = old->document;
    if (document != nullptr) remove_part(editor_.body, *document);
    std::vector<LocationValue> kept;
    for (const LocationValue& value : editor_.values) {
      if (&value != old && (document == nullptr || value.document != document)) kept.push_back(value);
    }
    editor_.values = std::move(kept);
  }

  Result<sip::Rewrite> finish() { return editor_.finish(); }

 private:
  /// Nothing if it cannot be encoded, or the operation is refused already.
  std::optional<std::string> encoded(const Document& document) {
    Result<std::string> xml = encode(document, options_.encode);
    editor_.refusals.add(xml.findings());
    if (xml && document.primary_location() == nullptr) editor_.refuse({}, "the new document names no place");
    return editor_.is_refused() ? std::nullopt : std::optional(std::move(*xml));
  }

  [[nodiscard]] std::string with_source(std::string_view value) const {
    return concat(value, options_.source.empty() ? "" : ";loc-src=", options_.source);
  }

  /// Returns the Geolocation value that names it.
  std::string add_document(std::string_view xml) {
    const std::string id =
        options_.content_id.empty() ? editor_.derive_content_id(xml, options_.source) : options_.content_id;
    if (!editor_.is_free(id)) editor_.refuse({}, concat("a part already has the Content-ID ", quote(id)));
    add_part(editor_.body, {{{"Content-Type", std::string(pidf_media_type)}, {"Content-ID", concat('<', id, '>')}},
                            ended_with_crlf(xml)});
    return cid_value(id);
  }

  void add_value(std::string_view address) {
    const sip::Message& message = conveyed_.message;
    if (!editor_.is_refused() && !may_carry_location(message))
      editor_.refuse(message.start_line, "Geolocation is not defined for this kind of message");
    // A sender that gave a location without Geolocation-Routing has said no (RFC 6442 section 4.2.1).
    if (editor_.values.empty() && message.header("Geolocation-Routing") == nullptr)
      editor_.added_routing = options_.routing;
    for (LocationValue& value : editor_.values)
      value.text = without_source(value.text, is_ip_address);  // RFC 8787 section 4
    editor_.values.push_back({with_source(address)});
  }

  /// The value of that entry of Conveyance::locations; null if there is none.
  LocationValue* value_of(const sip::ConveyedLocation& location) {
    const sip::Part* part = location.part ? &conveyed_.message.parts.at(*location.part) : nullptr;
    return find_where(editor_.values, [&](const LocationValue& value) {
      return value.as_read == &location || (part != nullptr && value.document == part);
    });
  }

  /// Null if there is none, or the operation is refused.
  LocationValue* chosen_value() {
    const std::vector<sip::ConveyedLocation>& all = conveyed_.locations;
    if (const Finding* encrypted = find_finding(conveyed_.findings, rules::location_encrypted))
      editor_.refuse({}, "the location is inside S/MIME, where it cannot be changed").range(encrypted->range);
    if (options_.which && *options_.which >= all.size())
      editor_.refuse({}, concat("the message has ", counted(all.size(), "location"), ", and none has the index ",
                                *options_.which));
    if (editor_.is_refused()) return nullptr;
    const auto has_place = [](const sip::ConveyedLocation& each) {
      return each.document && each.document->primary_location() != nullptr;
    };
    const sip::ConveyedLocation* chosen = options_.which ? &all[*options_.which] : find_where(all, has_place);
    if (chosen == nullptr) return editor_.values.empty() ? nullptr : &editor_.values.front();
    LocationValue* value = value_of(*chosen);
    if (value == nullptr)
      editor_.refuse(conveyed_.message.start_line,
                     "no Geolocation value names the document, so it may be there for another purpose");
    return value;
  }

  Editor editor_;
  const sip::Conveyance& conveyed_;
  const sip::RewriteOptions& options_;
};

}  // namespace
}  // namespace detail

namespace sip {

Result<Rewrite> add_location(const Conveyance& conveyed, const Document& document, const RewriteOptions& options) {
  detail::Operation operation(conveyed, options);
  operation.add(document);
  return operation.finish();
}

Result<Rewrite> add_reference(const Conveyance& conveyed, std::string_view uri, const RewriteOptions& options) {
  detail::Operation operation(conveyed, options);
  operation.add_reference(uri);
  return operation.finish();
}

Result<Rewrite> replace_location(const Conveyance& conveyed, const Document& document, const RewriteOptions& options) {
  detail::Operation operation(conveyed, options);
  operation.replace(document);
  return operation.finish();
}

Result<Rewrite> remove_location(const Conveyance& conveyed, const RewriteOptions& options) {
  detail::Operation operation(conveyed, options);
  operation.remove();
  return operation.finish();
}

}  // namespace sip
}  // namespace pidflo

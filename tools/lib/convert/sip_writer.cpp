// Test INVITEs. They dial 933 at example.com from a documentation address, so they reach no one as they stand.
#include "report.hpp"
#include "shape_parts.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

constexpr std::string_view test_sdp =
    "v=0\r\no=- 1 1 IN IP4 192.0.2.10\r\ns=-\r\nc=IN IP4 192.0.2.10\r\nt=0 0\r\nm=audio 40000 RTP/AVP 0\r\na=rtpmap:0 "
    "PCMU/8000\r\n";
constexpr std::string_view test_content_id = "location@example.com";

std::string headers_and_body(const sip::Attachment& attachment) {
  std::string out;
  for (const sip::OutgoingHeader& header : attachment.headers) out += concat(header.name, ": ", header.value, "\r\n");
  return concat(out, "Content-Length: ", attachment.body.size(), "\r\n\r\n", attachment.body);
}

std::string display_name(std::string_view name) {
  return name.empty() ? "" : concat('"', replace_all(replace_all(name, "\\", "\\\\"), "\"", "\\\""), "\" ");
}

std::string invite_head(const ProvisionedEndpoint& caller, std::string_view rest) {
  static constexpr AlnumSet user_character("-_.!~*'()+");
  const bool is_number = caller.form == ProvisionedEndpoint::Form::number;
  const std::string& given = is_number && caller.callback_number.empty() ? caller.id : caller.callback_number;
  const std::string number = is_callable(given) ? to_e164(given) : "+12025550100";

  const std::string user = percent_encode(
      caller.id.empty() ? number
      : is_number       ? to_e164(caller.id)
                        : caller.id,
      user_character);
  const std::string token = stable_hex(concat(user, rest), 16);
  return concat("INVITE sip:933@example.com SIP/2.0\r\nVia: SIP/2.0/TCP 192.0.2.10:5060;branch=z9hG4bK", token,
                "\r\nMax-Forwards: 70\r\nFrom: ", display_name(caller.caller_name), "<sip:", user,
                "@example.com>;tag=", token.substr(0, 8), "\r\nTo: <sip:933@example.com>\r\nCall-ID: ", token,
                "@example.com\r\nCSeq: 1 INVITE\r\nContact: <sip:", number, "@192.0.2.10:5060;transport=tcp>\r\n");
}

sip::Attachment with_sdp_only(std::vector<sip::OutgoingHeader> headers) {
  headers.insert(headers.begin() + 1, {"Geolocation-Routing", "yes"});
  headers.push_back({"Content-Type", "application/sdp"});
  return {std::move(headers), std::string(test_sdp)};
}

sip::Attachment ids_form(const ConvertOptions& options) {
  static constexpr AlnumSet id_character("-_.");
  if (options.endpoint_id.empty() || options.location_id.empty()) {
    throw Failure("--form ids needs --endpoint-id (the sip_from_id) and --location-id (the sip_geolocation_id)");
  }
  if (!made_of(options.location_id, id_character))
    throw Failure("--location-id: ", quote(options.location_id), " is not an id");
  return with_sdp_only({{"Geolocation", options.location_id}});
}

sip::Attachment headers_form(const Document& document, const WriteContext& context) {
  const Location* location = document.primary_location();
  const Shape* shape = location != nullptr ? location->shape() : nullptr;
  if (shape == nullptr || detail::has_ring(*shape))
    throw Failure("--form headers needs a position: give --lat and --lon");
  const Position& position = *detail::positions_of(*shape).first;
  if (!std::holds_alternative<Point>(*shape) || position.altitude || location->address() != nullptr ||
      location->method) {
    context.remarks.say(
        "pidf-convert", "this form carries only latitude and longitude; the rest of the location is left out");
  }
  const auto decimal = [](double value) {
    std::string text;
    append_number(text, value, profiles::telnyx().min_decimals.value_or(0));
    return text;
  };
  return with_sdp_only({{"Geolocation", concat("<cid:", test_content_id, '>')},
                        {"X-Latitude", decimal(position.latitude)},
                        {"X-Longitude", decimal(position.longitude)}});
}

}  // namespace

Result<std::string> write_mime(const Document& document, const WriteContext& context) {
  const auto attached =
      sip::attach(document, {std::string(test_content_id), std::string(test_sdp), true, context.encoding()});
  return {
      attached ? std::optional(headers_and_body(*attached)) : std::nullopt, std::vector<Finding>(attached.findings())};
}

Result<std::string> write_invite(const Original& original, const Document* document, const WriteContext& context) {
  const std::string& form = context.options.form;
  Result<std::string> invite(std::nullopt, {});
  if (form == "ids") {
    invite = {headers_and_body(ids_form(context.options)), {}};
  } else if (document != nullptr) {
    invite = form == "headers" ? Result<std::string>(headers_and_body(headers_form(*document, context)), {})
                               : write_mime(*document, context);
  }
  if (invite) invite->insert(0, invite_head(callers_of(original, context.options).front(), *invite));
  return invite;
}

}  // namespace pidflo::tools

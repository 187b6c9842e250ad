// Decoding, and what is read of a message.
#include "c_handles.hpp"

namespace pidflo::detail {
namespace {

sip::Options options_of(unsigned flags, const pidflo_options* options) {
  const DecodeOptions chosen = decode_options_of(flags, options);
  return {chosen.mode, sip::Transport::unknown, chosen.xsd, chosen.limits};
}

pidflo_result* result_of(sip::Conveyance conveyance, const sip::Options& options) {
  const auto input = std::make_shared<pidflo_result::Input>();
  input->mode = options.mode;
  input->limits = options.limits;
  const sip::Conveyance& conveyed = input->conveyed.emplace(std::move(conveyance));
  for (const sip::ConveyedLocation& location : conveyed.locations) {
    if (location.document) list_locations(*location.document, *input);
    if (location.kind == sip::ConveyedLocation::Kind::by_reference) input->references.emplace_back(location.uri);
  }
  const auto kept = [&](std::string_view slice) { return c_string(input->part_texts.emplace_back(slice)); };
  for (const sip::Part& part : conveyed.message.parts)
    input->parts.push_back({kept(part.type), kept(part.content_id), kept(part.content)});
  return make_result(input, conveyed.findings);
}

int error_code(const pidflo_result* result, bool with_findings) {
  const sip::Conveyance* conveyed = conveyance_of(result);
  if (conveyed == nullptr) return 0;
  return without_exceptions([&] {
    const auto error = sip::geolocation_error(*conveyed, with_findings ? result->findings : std::vector<Finding>{});
    return error ? error->code : 0;
  });
}

}  // namespace

extern "C" {

PIDFLO_API pidflo_result* pidflo_decode(const char* xml, size_t length, unsigned flags) {
  return pidflo_decode_with(xml, length, flags, nullptr);
}

PIDFLO_API pidflo_result* pidflo_decode_with(const char* xml, size_t length, unsigned flags,
                                             const pidflo_options* options) {
  return without_exceptions([&] {
    const DecodeOptions chosen = decode_options_of(flags, options);
    const auto input = std::make_shared<pidflo_result::Input>();
    input->limits = chosen.limits;
    const Result<Document>& decoded = input->decoded.emplace(decode(from_c(xml, length), chosen));
    if (decoded) list_locations(*decoded, *input);
    return make_result(input, decoded.findings());
  });
}

PIDFLO_API pidflo_result* pidflo_decode_message(const char* message, size_t length, unsigned flags) {
  return pidflo_decode_message_with(message, length, flags, nullptr);
}

PIDFLO_API pidflo_result* pidflo_decode_message_with(const char* message, size_t length, unsigned flags,
                                                     const pidflo_options* options) {
  return without_exceptions([&] {
    const sip::Options chosen = options_of(flags, options);
    std::string_view bytes = from_c(message, length);
    // One byte over the limit is enough to have it refused.
    if (bytes.size() > chosen.limits.max_message_bytes) bytes = bytes.substr(0, chosen.limits.max_message_bytes + 1);
    const auto copy = std::make_shared<const std::string>(bytes);
    sip::Conveyance conveyance = sip::locations(*copy, chosen);
    conveyance.message.storage = copy;
    return result_of(std::move(conveyance), chosen);
  });
}

PIDFLO_API pidflo_result* pidflo_decode_split(
    pidflo_string method, pidflo_string uri, const pidflo_sip_header* headers, size_t header_count, pidflo_string body,
    unsigned flags, const pidflo_options* options) {
  if (headers == nullptr && header_count > 0) return nullptr;
  return without_exceptions([&] {
    sip::SplitRequest request{{}, from_c(body), from_c(uri)};
    if (!from_c(method).empty()) request.method = from_c(method);
    for (std::size_t i = 0; i < header_count; ++i)
      request.headers.push_back({from_c(headers[i].name), from_c(headers[i].value)});
    const sip::Options chosen = options_of(flags, options);
    return result_of(sip::locations_in(request, chosen), chosen);
  });
}

PIDFLO_API int pidflo_geolocation_error(const pidflo_result* result) {
  return error_code(result, input_of(result) != nullptr && input_of(result)->mode == Mode::strict);
}

PIDFLO_API int pidflo_answer_error(const pidflo_result* result) {
  return error_code(result, true);
}

PIDFLO_API int pidflo_routing_allowed(const pidflo_result* result) {
  return static_cast<int>(conveyance_of(result) != nullptr && conveyance_of(result)->routing.value_or(false));
}

PIDFLO_API pidflo_string pidflo_reference_at(const pidflo_result* result, size_t index) {
  const pidflo_result::Input* input = input_of(result);
  return input != nullptr && index < input->references.size() ? c_string(input->references[index]) : c_string({});
}

PIDFLO_API const pidflo_part* pidflo_part_at(const pidflo_result* result, size_t index) {
  const pidflo_result::Input* input = input_of(result);
  return input != nullptr && index < input->parts.size() ? &input->parts[index] : nullptr;
}

PIDFLO_API pidflo_result* pidflo_to_json(const pidflo_result* decoded) {
  const pidflo_result::Input* input = input_of(decoded);
  if (input == nullptr) return nullptr;
  return without_exceptions([&] {
    if (input->conveyed) return make_result(nullptr, {}, {{}, to_json(*input->conveyed)});
    const Document* first = input->locations.empty() ? nullptr : input->locations.front().document;
    if (input->decoded && *input->decoded) first = &**input->decoded;
    return make_result(nullptr, {}, {{}, to_json(first != nullptr ? *first : Document{})});
  });
}

PIDFLO_API pidflo_result* pidflo_location_to_json(const pidflo_location* location) {
  if (location == nullptr) return nullptr;
  return without_exceptions([&] { return make_result(nullptr, {}, {{}, to_json(location->held)}); });
}

}  // extern "C"

}  // namespace pidflo::detail

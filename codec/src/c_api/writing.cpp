#include "c_handles.hpp"
#include "codec_rules.hpp"
#include "model_parts.hpp"
#include "report.hpp"
#include "shape_parts.hpp"

namespace pidflo::detail {
namespace {

Result<Document> document_without_blocks(const pidflo_builder& builder) {
  if (builder.whole) {
    Result<Document> given = *builder.whole;
    if (given && given->entity.empty()) given->entity = builder.entity;
    return given;
  }
  Holder holder = builder.holder;
  Location& location = holder.locations.emplace_back(builder.location);
  if (builder.shape) location.info.emplace_back(*builder.shape);
  if (!builder.address.fields.empty()) location.info.emplace_back(builder.address);
  Document document{builder.entity};
  if (holder.device_id) {
    document.devices.push_back(std::move(holder));
  } else {
    document.tuples.push_back({std::move(holder)});
  }
  return {std::move(document), {}};
}

/// What lenient decoding left out of a faulty document would not be missed in its copy.
Result<Document> sound_document_of(const pidflo_result* decoded) {
  const pidflo_result::Input* input = input_of(decoded);
  if (input != nullptr && !input->locations.empty() && !has_errors(decoded->findings))
    return {*input->locations.front().document, {}};
  Report report;
  if (decoded != nullptr) report.add(decoded->findings);
  if (report.errors() == 0) report.add(rules::value_invalid, {}, "the result holds no location");
  return {std::nullopt, report.take()};
}

Confidence& confidence_of(pidflo_builder& builder) {
  return builder.location.confidence ? *builder.location.confidence : builder.location.confidence.emplace();
}

bool set_pdf(pidflo_builder& builder, std::string_view name) {
  static constexpr std::array pdfs{Confidence::Pdf::unknown, Confidence::Pdf::normal, Confidence::Pdf::rectangular};
  const Confidence::Pdf* pdf = find_where(pdfs, [&](Confidence::Pdf each) { return to_string(each) == name; });
  if (pdf != nullptr) confidence_of(builder).pdf = *pdf;
  return pdf != nullptr;
}

/// Makes it if need be; null for a name that is not one of a text.
Text* text_to_set(pidflo_builder& builder, std::string_view name) {
  const auto present = [](std::optional<Text>& text) { return text ? &*text : &text.emplace(); };
  if (name == "method") return present(builder.location.method);
  if (name == "deviceID") return present(builder.holder.device_id);
  if (name == "external-ruleset") return present(builder.location.usage.external_ruleset);
  if (name == "note-well") return present(builder.location.usage.note_well);
  const std::optional<Civic> field = civic_from_name(name);
  return field ? &builder.address.fields[*field] : nullptr;
}

bool set_field(pidflo_builder& builder, std::string_view name, std::string value) {
  if (name == "pdf") return set_pdf(builder, value);
  if (name == "entity") {
    builder.entity = std::move(value);
  } else if (name == "lang") {
    builder.address.lang = std::move(value);
  } else if (name == "timestamp") {
    builder.holder.timestamp = Timestamp{std::move(value)};
  } else if (name == "retention-expiry") {
    builder.location.usage.retention_expiry = Timestamp{std::move(value)};
  } else {
    const bool sets_language = take_language_suffix(name);
    Text* text = text_to_set(builder, name);
    if (text == nullptr) return false;
    (sets_language ? text->lang : text->value) = std::move(value);
  }
  return true;
}

}  // namespace

Result<Document> built_document(const pidflo_builder& builder) {
  Result<Document> document = document_without_blocks(builder);
  if (!document || builder.provided_blocks.empty()) return document;
  const Result<Element> blocks = additional_data::to_provided_by(builder.provided_blocks);
  if (!blocks) return {std::nullopt, std::vector<Finding>(blocks.findings())};
  for (Holder* holder : holders_of(*document)) {
    for (Location& location : holder->locations) location.provided_by.push_back(*blocks);
  }
  return document;
}

extern "C" {

PIDFLO_API pidflo_builder* pidflo_builder_new(const char* entity, size_t length) {
  return without_exceptions([&] { return new pidflo_builder{std::string(from_c(entity, length))}; });
}

PIDFLO_API void pidflo_builder_free(pidflo_builder* builder) {
  delete builder;
}

PIDFLO_API int pidflo_set_shape(pidflo_builder* builder, const char* name, size_t length,
                                const pidflo_position* positions, size_t count) {
  return without_exceptions([&] {
    auto shape = shape_from_name(from_c(name, length));
    if (builder == nullptr || positions == nullptr || !shape || count == 0 || (count > 1 && !has_ring(*shape)))
      return 0;
    std::vector<Position> converted;
    for (const pidflo_position* p = positions; p != positions + count; ++p) {
      converted.push_back(
          {p->latitude, p->longitude, p->has_altitude != 0 ? std::optional(p->altitude) : std::nullopt});
    }
    set_positions(*shape, converted);
    // A forgotten radius must not pass for a radius of 0.
    for_each_measure(
        *shape, [](std::string_view /*name*/, Quantity /*quantity*/, double& value) { value = std::nan(""); });
    builder->shape = std::move(shape);
    return 1;
  });
}

PIDFLO_API int pidflo_set_measure(pidflo_builder* builder, const char* name, size_t length, double value) {
  if (builder == nullptr) return 0;
  const std::string_view wanted = from_c(name, length);
  if (wanted == "confidence") {
    confidence_of(*builder).percent = value;
    return 1;
  }
  int known = 0;
  if (builder->shape) {
    for_each_measure(*builder->shape, [&](std::string_view measure, Quantity /*quantity*/, double& slot) {
      if (measure != wanted) return;
      slot = value;
      known = 1;
    });
  }
  return known;
}

PIDFLO_API int pidflo_set_field(pidflo_builder* builder, const char* name, size_t name_length, const char* value,
                                size_t value_length) {
  return without_exceptions([&] {
    return static_cast<int>(
        builder != nullptr && set_field(*builder, from_c(name, name_length), std::string(from_c(value, value_length))));
  });
}

PIDFLO_API int pidflo_set_retransmission_allowed(pidflo_builder* builder, int allowed) {
  if (builder != nullptr) builder->location.usage.retransmission_allowed = allowed != 0;
  return static_cast<int>(builder != nullptr);
}

PIDFLO_API int pidflo_set_routing(pidflo_builder* builder, int allowed) {
  if (builder != nullptr) builder->routing = allowed != 0;
  return static_cast<int>(builder != nullptr);
}

PIDFLO_API int pidflo_set_min_decimals(pidflo_builder* builder, unsigned decimals) {
  constexpr unsigned most_decimals = 20;
  if (builder == nullptr || decimals > most_decimals) return 0;
  builder->encoding.min_decimals = decimals;
  return 1;
}

PIDFLO_API int pidflo_set_json(pidflo_builder* builder, const char* json, size_t length) {
  if (builder == nullptr) return 0;
  return without_exceptions([&] {
    return static_cast<int>(builder->whole.emplace(from_json(from_c(json, length))).ok());
  });
}

PIDFLO_API int pidflo_set_document(pidflo_builder* builder, const pidflo_result* decoded) {
  if (builder == nullptr) return 0;
  return without_exceptions([&] { return static_cast<int>(builder->whole.emplace(sound_document_of(decoded)).ok()); });
}

PIDFLO_API pidflo_result* pidflo_encode(const pidflo_builder* builder) {
  return without_exceptions([&]() -> pidflo_result* {
    if (builder == nullptr) return nullptr;
    const Result<Document> document = built_document(*builder);
    if (!document) return make_result(nullptr, document.findings());
    const Result<std::string> xml = encode(*document, builder->encoding);
    return make_result(nullptr, xml.findings(), {{}, xml ? *xml : ""});
  });
}

PIDFLO_API pidflo_result* pidflo_attach(const pidflo_builder* builder, const char* content_id, size_t content_id_length,
                                        const char* sdp, size_t sdp_length) {
  return without_exceptions([&]() -> pidflo_result* {
    if (builder == nullptr) return nullptr;
    const Result<Document> document = built_document(*builder);
    if (!document) return make_result(nullptr, document.findings());
    const auto attached = sip::attach(
        *document, {std::string(from_c(content_id, content_id_length)), std::string(from_c(sdp, sdp_length)),
                    builder->routing.value_or(true), builder->encoding, builder->attached_blocks});
    return make_result(nullptr, attached.findings(), attached ? *attached : sip::Attachment{});
  });
}

PIDFLO_API pidflo_string pidflo_text(const pidflo_result* result) {
  return result != nullptr ? c_string(result->output.body) : c_string({});
}

PIDFLO_API pidflo_string pidflo_header(const pidflo_result* result, const char* name, size_t length) {
  const auto named = [&](const sip::OutgoingHeader& header) { return iequals(header.name, from_c(name, length)); };
  const sip::OutgoingHeader* found = result != nullptr ? find_where(result->output.headers, named) : nullptr;
  return found != nullptr ? c_string(found->value) : c_string({});
}

}  // extern "C"

}  // namespace pidflo::detail

#include "c_handles.hpp"
#include "codec_rules.hpp"
#include "report.hpp"

namespace pidflo::detail {
namespace {

/// Calls `change` with the decoded message and the options that every rewrite has.
template <typename Change>
pidflo_result* rewrite_with(const pidflo_result* decoded, std::size_t which, pidflo_string source, Change change) {
  const sip::Conveyance* conveyed = conveyance_of(decoded);
  if (conveyed == nullptr) return nullptr;
  return without_exceptions([&] {
    sip::RewriteOptions options{std::string(from_c(source))};
    if (which != PIDFLO_CALLERS_LOCATION) options.which = which;
    options.encode.limits = input_of(decoded)->limits;
    return make_rewrite_result(&conveyed->message, change(*conveyed, options));
  });
}

using PutDocument = Result<sip::Rewrite> (*)(const sip::Conveyance&, const Document&, const sip::RewriteOptions&);

pidflo_result* put_document(PutDocument put, const pidflo_result* decoded, std::size_t which,
                            const pidflo_builder* builder, pidflo_string source, pidflo_string content_id) {
  if (builder == nullptr) return nullptr;
  return rewrite_with(decoded, which, source,
                      [&](const sip::Conveyance& conveyed, sip::RewriteOptions& options) -> Result<sip::Rewrite> {
                        const Result<Document> document = built_document(*builder);
                        Report report;
                        report.add(document.findings());
                        if (!builder->attached_blocks.empty())
                          report.add(rules::rewrite_refused, {}, "a rewrite gives no block a part of its own")
                              .help("put it in provided-by");
                        if (report.errors() > 0) return {std::nullopt, report.take()};
                        options.content_id = from_c(content_id);
                        options.routing = builder->routing;
                        options.encode.min_decimals = builder->encoding.min_decimals;
                        return put(conveyed, *document, options);
                      });
}

}  // namespace

extern "C" {

PIDFLO_API pidflo_result* pidflo_add_location(const pidflo_result* decoded, const pidflo_builder* builder,
                                              pidflo_string source, pidflo_string content_id) {
  return put_document(sip::add_location, decoded, PIDFLO_CALLERS_LOCATION, builder, source, content_id);
}

PIDFLO_API pidflo_result* pidflo_add_reference(const pidflo_result* decoded, pidflo_string uri, pidflo_string source,
                                               int routing) {
  return rewrite_with(
      decoded, PIDFLO_CALLERS_LOCATION, source, [&](const sip::Conveyance& conveyed, sip::RewriteOptions& options) {
        if (routing >= 0) options.routing = routing != 0;
        return sip::add_reference(conveyed, from_c(uri), options);
      });
}

PIDFLO_API pidflo_result* pidflo_replace_location(
    const pidflo_result* decoded, size_t which, const pidflo_builder* builder, pidflo_string source,
    pidflo_string content_id) {
  return put_document(sip::replace_location, decoded, which, builder, source, content_id);
}

PIDFLO_API pidflo_result* pidflo_remove_location(const pidflo_result* decoded, size_t which) {
  return rewrite_with(decoded, which, {}, sip::remove_location);
}

PIDFLO_API pidflo_string pidflo_dropped_header_at(const pidflo_result* result, size_t index) {
  return result != nullptr && index < result->dropped_headers.size()
             ? c_string(result->dropped_headers[index])
             : c_string({});
}

PIDFLO_API const pidflo_sip_header* pidflo_added_header_at(const pidflo_result* result, size_t index) {
  return result != nullptr && index < result->added_header_views.size() ? &result->added_header_views[index] : nullptr;
}

PIDFLO_API pidflo_string pidflo_rewritten_message(const pidflo_result* result) {
  return result != nullptr ? c_string(result->message) : c_string({});
}

PIDFLO_API const pidflo_repair_made* pidflo_repair_at(const pidflo_result* result, size_t index) {
  return result != nullptr && index < result->repair_views.size() ? &result->repair_views[index] : nullptr;
}

}  // extern "C"

}  // namespace pidflo::detail

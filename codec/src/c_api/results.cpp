// The library itself, and what every result has.
#include "c_handles.hpp"
#include "version.hpp"

namespace pidflo::detail {

pidflo_result* make_result(std::shared_ptr<const pidflo_result::Input> input, std::vector<Finding> findings,
                           sip::Attachment output) {
  auto result =
      std::make_unique<pidflo_result>(pidflo_result{std::move(input), std::move(findings), {}, std::move(output)});
  for (const Finding& f : result->findings) {
    result->finding_views.push_back(
        {c_string(f.rule), static_cast<pidflo_severity>(f.severity), c_string(f.message), c_string(f.help),
         c_string(f.citation), f.range.offset, f.range.length, static_cast<pidflo_impact>(f.impact)});
  }
  return result.release();
}

pidflo_result* make_rewrite_result(const sip::Message* message, Result<sip::Rewrite> rewrite) {
  if (!rewrite) return make_result(nullptr, rewrite.findings());
  std::unique_ptr<pidflo_result> result(make_result(nullptr, rewrite.findings(), {rewrite->add, rewrite->body}));
  if (message != nullptr) result->message = sip::rewritten(*message, *rewrite);
  result->dropped_headers = std::move(rewrite->drop);
  result->repairs = std::move(rewrite->repairs);
  for (const sip::OutgoingHeader& header : result->output.headers)
    result->added_header_views.push_back({c_string(header.name), c_string(header.value)});
  for (const Finding& f : result->repairs)
    result->repair_views.push_back(
        {c_string(f.rule), c_string(f.message), c_string(f.recovery), f.range.offset, f.range.length});
  return result.release();
}

// C linkage makes these the functions of pidflo.h, whatever namespace they are defined in.
// GCC does not carry the header's PIDFLO_API over to a definition inside a namespace.
extern "C" {

PIDFLO_API const char* pidflo_version() {
  return release_version;
}

PIDFLO_API int pidflo_initialize() {
  return without_exceptions([] { return initialize(), 1; });
}

PIDFLO_API void pidflo_result_free(pidflo_result* result) {
  delete result;
}

PIDFLO_API int pidflo_ok(const pidflo_result* result) {
  return static_cast<int>(result != nullptr && !has_errors(result->findings));
}

PIDFLO_API size_t pidflo_finding_count(const pidflo_result* result) {
  return result != nullptr ? result->finding_views.size() : 0;
}

PIDFLO_API const pidflo_finding* pidflo_finding_at(const pidflo_result* result, size_t index) {
  return result != nullptr && index < result->finding_views.size() ? &result->finding_views[index] : nullptr;
}

}  // extern "C"

}  // namespace pidflo::detail

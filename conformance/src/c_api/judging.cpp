#include "c_handles.hpp"
#include "pidflo/check.hpp"
#include "pidflo/repair.hpp"

namespace pidflo::detail {
namespace {

Context context_of(const pidflo_options* options) {
  Context context;
  if (options == nullptr) return context;
  context.now = options->now;
  context.regions = options->regions;
  context.limits = options->limits;
  if (!options->emergency_numbers.empty()) context.emergency_numbers = options->emergency_numbers;
  return context;
}

std::string_view profile_of(const pidflo_options* options) {
  return options != nullptr ? options->profile : profiles::rfc().name;
}

pidflo_result* result_of(const pidflo_result& decoded, Assessment assessment) {
  pidflo_result* result = make_result(decoded.input, std::move(assessment.findings));
  result->verdict = static_cast<pidflo_verdict>(assessment.verdict);
  return result;
}

}  // namespace

extern "C" {

PIDFLO_API int pidflo_options_set_profile(pidflo_options* options, const char* name, size_t length) {
  return without_exceptions([&] {
    if (options == nullptr || profiles::find(from_c(name, length)) == nullptr) return 0;
    options->profile = from_c(name, length);
    return 1;
  });
}

PIDFLO_API pidflo_result* pidflo_check(const pidflo_result* decoded, const char* profile, size_t length) {
  return pidflo_check_with(decoded, profile, length, nullptr);
}

PIDFLO_API pidflo_result* pidflo_check_with(const pidflo_result* decoded, const char* profile, size_t length,
                                            const pidflo_options* options) {
  return without_exceptions([&]() -> pidflo_result* {
    const std::string_view name = from_c(profile, length);
    const Profile* chosen = profiles::find(!name.empty() ? name : profile_of(options));
    const pidflo_result::Input* input = input_of(decoded);
    if (chosen == nullptr || input == nullptr) return nullptr;
    const Context context = context_of(options);
    if (input->conveyed) return result_of(*decoded, assess(*input->conveyed, *chosen, context));
    if (input->held) return result_of(*decoded, assess(*input->held, *chosen, context));
    if (input->lost) return result_of(*decoded, assess(*input->lost, *chosen, context));
    return input->decoded ? result_of(*decoded, assess(*input->decoded, *chosen, context)) : nullptr;
  });
}

PIDFLO_API pidflo_result* pidflo_repair(const pidflo_result* decoded, const pidflo_options* options) {
  return without_exceptions([&]() -> pidflo_result* {
    const pidflo_result::Input* input = input_of(decoded);
    if (input == nullptr) return nullptr;
    Context context = context_of(options);
    if (options == nullptr) context.limits = input->limits;
    if (input->conveyed) return make_rewrite_result(&input->conveyed->message, repair(*input->conveyed, context));
    if (!input->decoded) return nullptr;
    const Result<RepairedDocument> document = repair(*input->decoded, context);
    if (!document) return make_result(nullptr, document.findings());
    return make_rewrite_result(
        nullptr, {sip::Rewrite{{}, {}, document->xml, document->repairs}, std::vector(document.findings())});
  });
}

PIDFLO_API pidflo_verdict pidflo_verdict_of(const pidflo_result* checked) {
  return checked != nullptr ? checked->verdict : PIDFLO_UNCHECKED;
}

PIDFLO_API pidflo_string pidflo_verdict_name(pidflo_verdict verdict) {
  const bool is_known = verdict >= PIDFLO_LOCATED && verdict <= PIDFLO_UNCHECKED;
  return c_string(is_known ? to_string(static_cast<Verdict>(verdict)) : "");
}

PIDFLO_API int pidflo_is_emergency_call(const pidflo_result* result, const pidflo_options* options) {
  const sip::Conveyance* conveyed = conveyance_of(result);
  return without_exceptions([&] {
    return static_cast<int>(conveyed != nullptr && is_emergency_call(*conveyed, context_of(options)));
  });
}

}  // extern "C"

}  // namespace pidflo::detail

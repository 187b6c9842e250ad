#include "c_handles.hpp"
#include "encodings.hpp"
#include "limit_names.hpp"

namespace pidflo::detail {
namespace {

#include "c_api/region_codes.inc"

/// A number, a feature code such as *911, or a user's name such as "security"; not a list or a URI.
bool can_be_dialled(std::string_view number) {
  static constexpr AlnumSet is_dialled("+*#-_.() ");
  return made_of(number, is_dialled) && std::any_of(number.begin(), number.end(), is_alnum);
}

}  // namespace

extern "C" {

PIDFLO_API pidflo_options* pidflo_options_new() {
  return new (std::nothrow) pidflo_options();
}

PIDFLO_API void pidflo_options_free(pidflo_options* options) {
  delete options;
}

PIDFLO_API int pidflo_options_set_limit(pidflo_options* options, const char* name, size_t length, size_t value) {
  const LimitName* limit =
      find_where(limit_names, [&](const LimitName& each) { return each.name == from_c(name, length); });
  if (options == nullptr || limit == nullptr || value == 0) return 0;
  options->limits.*limit->member = value;
  return 1;
}

PIDFLO_API int pidflo_options_set_charset(pidflo_options* options, const char* charset, size_t length) {
  if (options == nullptr) return 0;
  return without_exceptions([&] {
    if (!from_c(charset, length).empty() && !encoding_named(from_c(charset, length))) return 0;
    options->charset = from_c(charset, length);
    return 1;
  });
}

PIDFLO_API int pidflo_options_add_region(pidflo_options* options, const char* code, size_t length) {
  return without_exceptions([&] {
    const std::string region = to_upper(trim(from_c(code, length)));
    if (options == nullptr || !is_one_of(region, region_codes)) return 0;
    options->regions.push_back(region);
    return 1;
  });
}

PIDFLO_API int pidflo_options_set_time(pidflo_options* options, int64_t seconds) {
  constexpr std::int64_t start_of_year_10000 = 253402300800;
  if (options == nullptr || seconds < 0 || seconds >= start_of_year_10000) return 0;
  options->now = Time(std::chrono::seconds(seconds));
  return 1;
}

PIDFLO_API int pidflo_options_add_emergency_number(pidflo_options* options, const char* number, size_t length) {
  return without_exceptions([&] {
    const std::string dialled = collapse(from_c(number, length));
    if (options == nullptr || !can_be_dialled(dialled)) return 0;
    options->emergency_numbers.push_back(dialled);
    return 1;
  });
}

}  // extern "C"

}  // namespace pidflo::detail

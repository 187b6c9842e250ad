// Doubles as text. Not every standard library has to_chars for them, and printf's point follows the host's locale.
#include <cfloat>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iterator>

#include "text.hpp"

namespace pidflo::detail {
namespace {

/// digits / 10^decimals.
struct ScaledDigits {
  std::string digits;
  int decimals = 0;
};

/// For a number of up to 15 digits, as coordinates and lengths are. A double holds those digits and their power of ten
/// exactly, so the division rounds as a parser does.
std::optional<ScaledDigits> few_digits_of(double magnitude) {
  constexpr double first_inexact = 1e15;
  double scale = 1;
  for (int decimals = 0; FLT_EVAL_METHOD == 0 && scale <= first_inexact && magnitude * scale < first_inexact;
       ++decimals) {
    const double digits = std::round(magnitude * scale);
    if (digits / scale == magnitude) return ScaledDigits{std::to_string(static_cast<std::uint64_t>(digits)), decimals};
    scale *= 10;
  }
  return std::nullopt;
}

ScaledDigits shortest_digits_of(double magnitude) {
  if (std::optional<ScaledDigits> few = few_digits_of(magnitude)) return std::move(*few);
  constexpr int always_enough = 16;
  for (int precision = 0;; ++precision) {
    std::array<char, 48> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.*e", precision, magnitude);
    const std::string_view text(buffer.data());
    const std::size_t exponent_at = text.rfind('e');
    ScaledDigits number{{}, precision - std::atoi(buffer.data() + exponent_at + 1)};
    std::copy_if(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(exponent_at),
                 std::back_inserter(number.digits), is_digit);
    if (precision == always_enough ||
        std::strtod(concat(number.digits, 'e', -number.decimals).c_str(), nullptr) == magnitude)
      return number;
  }
}

}  // namespace

void append_number(std::string& out, double value, unsigned min_decimals) {
  if (std::signbit(value)) out += '-';
  if (!std::isfinite(value)) {
    out += std::isnan(value) ? "nan" : "inf";
    return;
  }
  ScaledDigits number = shortest_digits_of(std::fabs(value));
  const int wanted = std::max(number.decimals, static_cast<int>(min_decimals));
  number.digits.append(static_cast<std::size_t>(wanted - number.decimals), '0');
  const auto decimals = static_cast<std::size_t>(wanted);
  if (number.digits.size() <= decimals) number.digits.insert(0, decimals + 1 - number.digits.size(), '0');
  if (decimals > 0) number.digits.insert(number.digits.size() - decimals, 1, '.');
  out += number.digits;
}

}  // namespace pidflo::detail

// What a cell's text says besides its value.
#pragma once

#include "vocabulary.hpp"

namespace pidflo::tools {

constexpr std::string_view made_a_date = "is a date, which a spreadsheet makes of 1/2 or 12-14";

/// Why the text is what a spreadsheet has made of a value, and not the value; empty if it is not.
std::string_view damage_in(std::string_view text);
/// "N/A", "-" and the like.
bool stands_for_nothing(std::string_view text);

}  // namespace pidflo::tools

#pragma once

#include <string_view>

namespace pidflo::detail {

/// The schema that imports all the others.
constexpr std::string_view driver_schema = "pidf-lo.xsd";

/// The text of a file in schemas/, which the build compiles in. Empty if there is none of that name.
std::string_view schema_file(std::string_view name);

}  // namespace pidflo::detail

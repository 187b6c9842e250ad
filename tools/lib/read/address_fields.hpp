// What the providers call the parts of an address. Their payloads, and columns of sheets, are known by these names.
#pragma once

#include <string_view>
#include <vector>

#include "pidflo/civic.hpp"

namespace pidflo::tools {

struct FieldName {
  std::string_view name;
  Civic field;
};

std::vector<std::string_view> keys_of(const std::vector<FieldName>& names, std::vector<std::string_view> others);

const std::vector<FieldName>& telnyx_address_names();
const std::vector<FieldName>& bandwidth_address_names();

}  // namespace pidflo::tools

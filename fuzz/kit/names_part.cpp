#include "header_values.hpp"
#include "pidflo_fuzz.h"

int pidflo_fuzz_names_part(const char* geolocation, const char* content_id) {
  using namespace pidflo::mutator;
  if (geolocation == nullptr || content_id == nullptr) return 0;
  const std::optional<std::vector<std::string>> uris = parse_geolocation(geolocation);
  const std::optional<std::string> id = parse_content_id(content_id, true);
  return uris && id && id_in_cid(uris->front()) == id ? 1 : 0;
}

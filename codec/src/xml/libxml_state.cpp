#include "xml/libxml_state.hpp"

#include <libxml/xmlschemastypes.h>

#include <array>

#include "pidflo/raw_xml.hpp"
#include "pidflo/xml.hpp"
#include "runtime.hpp"

namespace pidflo {
namespace detail {
namespace {

/// A compiled schema points at libxml2's built-in types, which xmlCleanupParser frees and the next use makes anew.
/// Nothing announces that, but the schema is sound for exactly as long as they are all where they were.
class BuiltInTypes {
 public:
  /// Notes where they are now. Returns whether any has moved.
  bool have_moved() {
    bool moved = false;
    for (std::size_t type = XML_SCHEMAS_STRING; type < addresses_.size(); ++type) {
      const xmlSchemaType* now = xmlSchemaGetBuiltInType(static_cast<xmlSchemaValType>(type));
      moved = std::exchange(addresses_[type], now) != now || moved;
    }
    return moved;
  }

 private:
  std::array<const xmlSchemaType*, XML_SCHEMAS_ANYSIMPLETYPE + 1> addresses_{};
};

struct KeptState {
  std::array<LibxmlState, 2> by_schemas;
  std::uint64_t compilations = 0;
  BuiltInTypes types;
  std::vector<void*> abandoned;
};

KeptState& kept_state() {
  return made_once([] { return KeptState(); });
}

}  // namespace

LibxmlState libxml_state(Schemas wanted) {
  KeptState& kept = kept_state();
  // Neither libxml2's start nor that of its types is safe against itself.
  const std::lock_guard lock(library_mutex());
  xmlInitParser();
  for (LibxmlState& each : kept.by_schemas) {
    if (each.allocator == xmlFree) continue;
    if (each.schema != nullptr) kept.abandoned.push_back(std::exchange(each.schema, nullptr));
    each.allocator = xmlFree;
  }
  if (wanted == Schemas::none) return {xmlFree};
  if (kept.types.have_moved()) {
    for (LibxmlState& each : kept.by_schemas) xmlSchemaFree(std::exchange(each.schema, nullptr));
  }
  LibxmlState& state = kept.by_schemas.at(static_cast<std::size_t>(wanted));
  if (state.schema == nullptr) {
    state.schema = compile_bundled_schemas(wanted == Schemas::pidf ? bundled_schema_name : "ng911.xsd");
    state.schema_serial = ++kept.compilations;
  }
  return state;
}

void abandon(void* object) {
  KeptState& kept = kept_state();
  const std::lock_guard lock(library_mutex());
  if (object != nullptr) kept.abandoned.push_back(object);
}

}  // namespace detail

void initialize() {
  detail::libxml_state(detail::Schemas::pidf);
  detail::libxml_state(detail::Schemas::ng911);
}

}  // namespace pidflo

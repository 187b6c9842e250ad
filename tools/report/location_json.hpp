// The location JSON that docs/json.md describes.
#pragma once

#include "common/json.hpp"
#include "pidflo/document.hpp"

namespace pidflo::tools {

/// One entry for each geopriv in which anything could be read, in order of priority.
Json locations_json(const std::vector<const Document*>& documents);
Json location_json(const HeldLocation& held);
/// {"entity": ..., "locations": [...]}, with what the first document has besides.
Json document_json(const std::vector<const Document*>& documents);

/// Checks keys and types, and throws JsonError; the values are for encode() to judge. Missing ids stay empty.
Document read_document_json(const JsonNode& root);
std::vector<Holder*> holders_of(Document& document);
/// Gives a fresh id to each holder that has none.
void fill_missing_ids(Document& document);

}  // namespace pidflo::tools

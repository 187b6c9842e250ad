#pragma once

#include "pidflo/xml.hpp"
#include "xml/source.hpp"

namespace pidflo::detail {

/// decode(), for a document that lies inside something larger: `placement` gives the offsets that ranges report.
Result<Document> decode_placed(std::string_view xml, const DecodeOptions& options, const OffsetMap& placement);

}  // namespace pidflo::detail

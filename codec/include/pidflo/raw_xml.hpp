// XML beside the model: documents that are not PIDF, and what another XML tool needs to give a second opinion.
// For pidflo's own tools: not part of the surface that a stack needs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/sip_message.hpp"
#include "pidflo/xml.hpp"

namespace pidflo {

/// Any XML document, read with the same care for encodings, DTDs and limits as PIDF-LO. Only `charset` and `limits`
/// count.
PIDFLO_TOOLS_API Result<Element> parse_xml(std::string_view xml, const DecodeOptions& options = {});

/// A document as lenient decoding parses it: UTF-8 whatever it declares, well-formed, within the limits and without a
/// DOCTYPE.
struct SourceText {
  std::string utf8;
  std::vector<std::size_t> origins;  ///< Where each byte of it, and its end, is in the input.
};

/// Nothing if the document is not all of that.
PIDFLO_TOOLS_API std::optional<SourceText> source_text(std::string_view xml, const DecodeOptions& options = {});
/// The same for a part of a message, without its transfer encoding.
PIDFLO_TOOLS_API std::optional<SourceText> source_text(
    const sip::Message& message, const sip::Part& part, const Limits& limits = {});

/// The schema that imports all the others.
constexpr std::string_view bundled_schema_name = "pidf-lo.xsd";
/// The text of a schema that is compiled in; empty if there is none of that file name.
PIDFLO_TOOLS_API std::string_view bundled_schema(std::string_view file_name);

}  // namespace pidflo

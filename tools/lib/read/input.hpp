// Tells what an input is from its content, and reads it.
#pragma once

#include "byte_stream.hpp"
#include "item.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

enum class InputKind { unrecognised, empty, picture, pdf, web_page, documents, text, capture, sheet };

/// What the input is and what to do about it, to follow "this is", if it has nothing that can be read. Else empty.
std::string_view why_unread(InputKind kind);

/// Streams every document or message of the input to `sink`. Throws Failure if it cannot be read. `fault` is
/// that of a PlainStream.
InputKind read_input(ByteStream& input, const std::string& fault, const ReadOptions& options, const ItemSink& sink);
/// The same for XML and JSON alone: one document, or several provider payloads in a row. False if `text` is neither.
bool read_documents(std::string_view text, bool utf8, const ItemSink& sink);

}  // namespace pidflo::tools

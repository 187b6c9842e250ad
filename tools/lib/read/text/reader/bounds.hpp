// Where a message or a document starts and ends in the text of a log.
#pragma once

#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

// These are for text as the log has it, however that is escaped.

/// Where the method is of the request that the first candidate belongs to, or else that candidate.
std::size_t likely_start(std::string_view logged, const Prefilter& prefilter);
/// Where the next one starts after `from`; the text's size if none does.
std::size_t next_call_or_refusal(std::string_view logged, std::size_t from);
/// Of the document that has the candidate at this offset; npos if there is none.
std::size_t find_end_tag(std::string_view logged, std::size_t candidate);

// These are for text that a transform has restored. Each is empty if there is no such thing.

/// From the first start line on whose message has a candidate.
std::string_view from_first_message(std::string_view text, const Prefilter& prefilter);
/// The message that `onwards` starts with, without the log's lines after it.
std::string_view message_in(std::string_view onwards, const Limits& limits);
/// The first document of PIDF-LO, HELD or LoST.
std::string_view document_in(std::string_view text);

}  // namespace pidflo::tools

// What the bytes of a message say of themselves: Content-Length, the boundary and well-formed XML are a checksum.
#pragma once

#include <vector>

#include "hash.hpp"
#include "pidflo/finding.hpp"
#include "pidflo/limits.hpp"

namespace pidflo::tools {

/// How well Content-Length fits, from worst to best.
enum class Fit {
  none,
  unstated,
  with_other_ends,  ///< If some part had bare line feeds, or the last line no end. Several lengths fit that way.
  with_crlf,
  as_it_stands,
};

struct Checksum {
  Fit fit = Fit::none;
  bool has_sound_headers = false;
  bool has_sound_body = false;      ///< Its parts can be told apart, and its XML is well-formed.
  bool has_cut_value = false;       ///< A line ends inside a value of the document, or the log's clock is in it.
  bool has_misplaced_text = false;  ///< A fault that a wrong restoration makes as readily as a sender does.
  bool has_lost_document = false;   ///< None can be decoded, though there are errors or traces of one.
  bool has_cut_markup = false;      ///< The XML breaks off at a line end, so a length that fits may be chance.
  bool has_lost_letters = false;
  bool has_recoded_letters = false;  ///< Only an exact length shows that these are the sender's.
  bool is_indented = false;
  bool lacks_only_bytes = false;  ///< Its form is sound, and it is shorter than it says with any line ends.
  bool ends_properly = true;      ///< With a delimiter or the document's end tag.
  bool has_place = false;
  std::vector<Range> errors{};
  Hash content = 0;  ///< Of the locations, so that two readings can be told to differ.
};

Checksum checksum_of_message(std::string_view bytes, const Limits& limits);
/// A document by itself has no length to disagree with, so only its form can speak for it.
Checksum checksum_of_document(std::string_view xml, const Limits& limits);
/// The cheap part of checksum_of_message().
bool has_wrong_length(std::string_view message, const Limits& limits);

}  // namespace pidflo::tools

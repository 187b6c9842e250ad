// Lets a message prove its reading: Content-Length, the boundary and well-formed XML together are a checksum.
#pragma once

#include <tuple>
#include <vector>

#include "hash.hpp"
#include "pidflo/finding.hpp"
#include "pidflo/limits.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

struct Proof {
  enum class Length {
    wrong,
    unstated,
    with_other_ends,  ///< It fits if some part had bare line feeds, or the last line no end.
    with_crlf,
    as_it_stands,
  };

  Length length = Length::wrong;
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

  /// Whether a restoration gave the sender's bytes, so that the errors are the sender's too. Several lengths fit with
  /// other line ends, and one of those may by chance. So may a reading that has lost the document to a wrong join.
  [[nodiscard]] bool holds() const {
    return length >= (errors.empty() ? Length::with_other_ends : Length::with_crlf) && has_sound_headers &&
           !has_lost_document && !has_lost_letters && has_sound_body && !has_cut_value && !has_misplaced_text;
  }
  /// No other reading could be better.
  [[nodiscard]] bool is_final() const { return holds() && length >= Length::with_crlf && errors.empty(); }
  [[nodiscard]] auto rank() const {
    return std::tuple(holds(), holds() && errors.empty(), holds() && length >= Length::with_crlf, has_place,
                      SIZE_MAX - errors.size());
  }
};

/// The text of each element that has some, but for those in which a line may end.
std::vector<std::string_view> values_in(std::string_view xml);

Proof prove_message(std::string_view message, const Limits& limits);
/// A document by itself has no length, so only its form can speak for it.
Proof prove_document(std::string_view xml, const Limits& limits);
/// The cheap part of prove_message().
bool has_wrong_length(std::string_view message, const Limits& limits);

}  // namespace pidflo::tools

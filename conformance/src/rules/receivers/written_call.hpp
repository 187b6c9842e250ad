// How the location of a call is framed, which is what a receiver goes by.
#pragma once

#include "pidflo/sip.hpp"
#include "text.hpp"

namespace pidflo::detail {

/// What keeps a receiver from a location.
struct Obstacle {
  std::string_view where;  ///< A slice of the message.
  std::string_view what;
  std::string_view remedy;
};

/// A multipart, with its boundary.
struct Enclosure {
  const sip::Part& multipart;
  std::string_view type;              ///< The whole value of its Content-Type.
  std::string_view written_boundary;  ///< Quotes and all.
  std::string delimiter;              ///< Two hyphens and the boundary.

  /// The first place at which the delimiter stands in the middle of a line, before the closing one; else empty.
  [[nodiscard]] std::string_view delimiter_in_line() const;
  /// The first delimiter before a part that has white space after it; else empty.
  [[nodiscard]] std::string_view padded_delimiter(const sip::Message& message) const;
};

/// The value whose document has the call's primary location; null unless it is by value.
const sip::ConveyedLocation* primary_value(const sip::Conveyance& conveyed);
/// The multiparts around a part, from the outermost in.
std::vector<Enclosure> enclosures_of(const sip::Message& message, const sip::Part& part);
/// The value of its Content-Transfer-Encoding, if that is base64 or quoted-printable; else empty.
std::string_view transfer_encoding_of(const sip::Part& part);
/// From the > of its Content-ID to the end of that line, if anything stands there; else empty.
std::string_view after_content_id(const sip::Message& message, const sip::Part& part);

/// "another place", and how far off it is, if the text is a document whose place is not that of `meant`; else empty.
std::string other_place_in(std::string_view xml, const Location& meant, const Limits& limits);
std::optional<double> metres_between(const Shape* a, const Shape* b);
std::string distance_in_words(double metres);

}  // namespace pidflo::detail

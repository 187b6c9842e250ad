// A SIP message as a tree of parts. It keeps every spelling, so a legal message is written back byte for byte.
#pragma once

#include "header_values.hpp"

namespace pidflo::mutator {

constexpr std::string_view pidf_type = "application/pidf+xml";

struct Header {
  std::string name;
  std::string value;
  std::string colon = ": ";  ///< With the white space around it.

  /// `full_name` is in lower case. Only SIP's own headers have compact forms.
  [[nodiscard]] bool is(std::string_view full_name) const;
};

/// A leaf has `content`. A multipart has `boundary`, and what follows it here.
struct Part {
  std::vector<Header> headers{};
  std::string content{};       ///< In its transfer encoding.
  bool has_empty_line = true;  ///< After its headers. A part without content may lack it.
  std::string padding{};       ///< Of the delimiter before it.

  std::string boundary{};
  std::vector<Part> parts{};
  std::string preamble{};  ///< With the line end after it.
  std::string epilogue{};  ///< All that follows the closing delimiter, its padding and line end too.

  [[nodiscard]] bool is_multipart() const { return !boundary.empty(); }
  /// The first of that name, or null.
  Header* header(std::string_view full_name);
  [[nodiscard]] const Header* header(std::string_view full_name) const;
  /// Replaces the value of the first of that name, or adds one.
  void set_header(const std::string& name, const std::string& value);
  void remove_header(std::string_view full_name);
  /// MIME's default if it has none, or none that can be read.
  [[nodiscard]] TypedValue type() const;
  /// Empty if it has none that can be read.
  [[nodiscard]] std::string content_id() const;
};

struct Message {
  std::string start_line;
  Part root;  ///< Its headers are all those of the message.
};

bool has_start_line(std::string_view bytes);
/// Reads on past any fault. Nothing without a start line.
std::optional<Message> parse_message(std::string_view bytes);
/// As it stands, with whatever lengths it has.
std::string text_of(const Message& message);
/// What follows the part's headers and their empty line.
std::string body_of(const Part& part);
/// Corrects each Content-Length, at any depth.
void correct_lengths(Part& part);

/// Each part before those inside it.
std::vector<Part*> all_parts(Part& root);
/// The Content-ID that the first Geolocation value names; empty if there is none.
std::string location_id(const Message& message);
/// From the root down to the document with that id; empty if there is none.
std::vector<Part*> path_to_location(Message& message);
/// Whether it describes the body, or names a part of it.
bool is_about_body(const Header& header);

/// Whether the framing is legal and has one reading, which leads from Geolocation to a document. Lengths, the
/// document itself and SIP's other headers are not looked at.
bool is_legal(Message& message);
/// The tree of these bytes, if it is legal and they have no fault that it does not show, such as a wrong length.
std::optional<Message> parse_legal_message(std::string_view bytes);

}  // namespace pidflo::mutator

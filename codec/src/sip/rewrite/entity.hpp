// A body as a tree that can be edited. What is not edited is written back byte for byte.
#pragma once

#include "pidflo/sip.hpp"

namespace pidflo::detail {

/// A body, or a part of one at any depth.
struct Entity {
  std::vector<sip::OutgoingHeader> headers{};  ///< Unfolded. Of a whole body, all Content-* but Content-Length.
  std::string content{};                       ///< Of a multipart too, which write_edits() brings up to date.
  std::optional<std::string_view> head{};      ///< A part's headers and empty line as they came, until one changes.
  const sip::Part* origin = nullptr;           ///< Null for a new one.

  bool is_multipart = false;
  bool is_edited = false;  ///< Whether a part inside it has changed.
  std::vector<Entity> children{};
  std::string_view preamble{};
  std::string_view epilogue{};

  /// Empty if there is none.
  [[nodiscard]] std::string_view header(std::string_view full_name) const;
  [[nodiscard]] bool has_type(std::string_view type) const;
  void set_header(std::string_view full_name, std::string value);
  void remove_header(std::string_view full_name);
};

/// On one line, so that it cannot start another header.
std::string unfolded(std::string_view value);

/// It holds slices of the message. Without a body, it has only the headers.
Entity read_body(const sip::Message& message);

/// The entity that `part` was read into, or null. Those around it are marked as edited.
Entity* find_for_edit(Entity& body, const sip::Part& part);
/// Into the body if that is multipart/mixed, else into a new multipart beside it.
void add_part(Entity& body, Entity part);
/// A multipart that is left empty goes too. If the body is left with one part, that becomes the body.
void remove_part(Entity& body, const sip::Part& part);
/// Has the delimiters and the headers of every part written afresh.
void reframe(Entity& body);

/// Whether an edit lies inside a multipart/signed.
bool breaks_signature(const Entity& body);
/// Joins each edited multipart, and corrects the Content-Length of parts that state one.
void write_edits(Entity& body);
/// The content of each part that is no multipart, in order.
void list_leaves(const Entity& body, std::vector<std::string_view>& contents);

}  // namespace pidflo::detail

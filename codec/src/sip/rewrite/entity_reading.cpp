// From the flat lists of a Message to its tree.
#include "header_syntax.hpp"
#include "sip/rewrite/entity.hpp"

namespace pidflo::detail {
namespace {

/// The parts and multiparts directly inside `parent`, in order.
std::vector<const sip::Part*> parts_inside(const sip::Part& parent, const sip::Message& message) {
  const auto offset_of = [&](const sip::Part* part) { return message.range_of(part->content).offset; };
  std::vector<const sip::Part*> inside;
  for (const std::vector<sip::Part>* list : {&message.parts, &message.multiparts}) {
    for (const sip::Part& part : *list) {
      if (part.depth == parent.depth + 1 && message.range_of(parent.content).holds(offset_of(&part)))
        inside.push_back(&part);
    }
  }
  std::sort(inside.begin(), inside.end(), [&](const auto* a, const auto* b) { return offset_of(a) < offset_of(b); });
  return inside;
}

/// From the start of `text` to `end`, which points into it.
std::string_view up_to(std::string_view text, const char* end) {
  return text.substr(0, static_cast<std::size_t>(end - text.data()));
}

std::string_view head_of(const sip::Part& part, const sip::Part& parent) {
  const std::string_view before = up_to(parent.content, part.content.data());
  if (!part.headers.empty()) return before.substr(up_to(before, part.headers.front().name.data()).size());
  const std::size_t empty_line = ends_with(before, "\r\n\r\n") ? 2 : 0;
  return before.substr(before.size() - empty_line);
}

void read_surroundings(const sip::Part& first, const sip::Part& last, const sip::Part& parent, Entity& multipart) {
  const std::string_view with_delimiter = trim_right(up_to(parent.content, head_of(first, parent).data()));
  multipart.preamble = with_delimiter.substr(0, with_delimiter.rfind('\n') + 1);
  multipart.epilogue =
      trim_left(parent.content.substr(up_to(parent.content, last.content.data()).size() + last.content.size()));
  take_line(multipart.epilogue);  // the closing delimiter
}

Entity read_entity(const sip::Part& part, const sip::Message& message) {
  Entity entity;
  entity.origin = &part;
  entity.content = part.content;
  for (const sip::Header& header : part.headers) {
    if (part.depth > 0 || !header.is("Content-Length"))
      entity.headers.push_back({std::string(header.name), unfolded(header.value)});
  }
  entity.is_multipart =
      find_where(message.multiparts, [&](const sip::Part& each) { return &each == &part; }) != nullptr;
  if (!entity.is_multipart) return entity;
  const std::vector<const sip::Part*> inside = parts_inside(part, message);
  for (const sip::Part* child : inside)
    entity.children.emplace_back(read_entity(*child, message)).head = head_of(*child, part);
  if (!inside.empty()) read_surroundings(*inside.front(), *inside.back(), part, entity);
  return entity;
}

}  // namespace

std::string unfolded(std::string_view value) {
  std::string line;
  while (!value.empty()) {
    const std::size_t end = std::min(value.size(), value.find_first_of("\r\n"));
    line += value.substr(0, end);
    value = trim_left(value.substr(end));
    if (!value.empty()) line += ' ';
  }
  return line;
}

Entity read_body(const sip::Message& message) {
  if (!message.multiparts.empty()) return read_entity(message.multiparts.front(), message);
  if (!message.parts.empty()) return read_entity(message.parts.front(), message);
  Entity none;
  none.content = message.body;
  for (const sip::Header& header : message.headers) {
    if (describes_body(header) && !header.is("Content-Length"))
      none.headers.push_back({std::string(header.name), unfolded(header.value)});
  }
  return none;
}

}  // namespace pidflo::detail

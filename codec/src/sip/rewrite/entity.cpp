#include "sip/rewrite/entity.hpp"

#include "header_syntax.hpp"
#include "sip/mime_writing.hpp"

namespace pidflo::detail {
namespace {

bool is_named(const sip::OutgoingHeader& header, std::string_view full_name) {
  return sip::Header{header.name, {}}.is(full_name);
}

std::string boundary_of(const Entity& multipart) {
  return unquote(mime_parameter(multipart.header("Content-Type"), "boundary").value_or(""));
}

/// Its Content-Type with every parameter but the boundary, which write_edits() then chooses.
void forget_boundary(Entity& multipart) {
  const std::string_view old = multipart.header("Content-Type");
  std::string type(mime_type_of(old));
  for (const sip::Parameter& parameter : parameters_of(old)) {
    if (!parameter.name.empty() && !istarts_with(without_comments(parameter.name), "boundary"))
      type += concat(';', spanning(parameter.name, parameter.value.empty() ? parameter.name : parameter.value));
  }
  multipart.set_header("Content-Type", type);
}

Entity empty_mixed() {
  Entity multipart{{{"Content-Type", "multipart/mixed"}}};
  multipart.is_multipart = true;
  return multipart;
}

/// MIME has no compact names.
Entity as_part(Entity body) {
  for (const std::string_view name : {"Content-Type", "Content-Encoding"}) {
    for (sip::OutgoingHeader& header : body.headers) {
      if (header.name.size() == 1 && is_named(header, name)) header.name = name;
    }
  }
  return body;
}

/// Whether its only part can be the body with nothing lost, and be read by a stack that knows no transfer encodings.
bool can_be_unwrapped(const Entity& body) {
  if (!body.has_type("multipart/mixed") || body.children.size() != 1) return false;
  const Entity& part = body.children.front();
  const auto is_about_multipart = [](const sip::OutgoingHeader& header) {
    return is_named(header, "Content-Type") || is_named(header, "Content-Disposition");
  };
  const auto can_be_sip_header = [](const sip::OutgoingHeader& header) {
    return istarts_with(header.name, "Content-");
  };
  return std::all_of(body.headers.begin(), body.headers.end(), is_about_multipart) &&
         std::all_of(part.headers.begin(), part.headers.end(), can_be_sip_header) &&
         !part.header("Content-Type").empty() && !trim(part.content).empty() &&
         is_one_of(to_lower(part.header("Content-Transfer-Encoding")), {"", "binary", "8bit", "7bit"});
}

/// Returns whether `part` was in it, at any depth.
bool remove_from(Entity& multipart, const sip::Part& part) {
  for (auto child = multipart.children.begin(); child != multipart.children.end(); ++child) {
    if (child->origin != &part && !remove_from(*child, part)) continue;
    multipart.is_edited = true;
    if (!child->children.empty()) return true;
    // The root of a related body is its first part, or the one whose type it gives. The rest are nothing without it.
    const bool may_be_root =
        child == multipart.children.begin() || contains(to_lower(multipart.header("Content-Type")), pidf_media_type);
    if (multipart.has_type("multipart/related") && may_be_root) multipart.set_header("Content-Type", "multipart/mixed");
    multipart.children.erase(child);
    return true;
  }
  return false;
}

std::string text_of_part(Entity& part) {
  const std::string_view stated = part.header("Content-Length");
  if (!stated.empty() && (part.is_edited || !part.head) && parse_unsigned(stated) != part.content.size())
    part.set_header("Content-Length", concat(part.content.size()));
  if (part.head) return concat(*part.head, part.content);
  std::string text;
  for (const sip::OutgoingHeader& header : part.headers) text += concat(header.name, ": ", header.value, "\r\n");
  return concat(text, "\r\n", part.content);
}

}  // namespace

std::string_view Entity::header(std::string_view full_name) const {
  const auto* found = find_where(headers, [&](const sip::OutgoingHeader& each) { return is_named(each, full_name); });
  return found != nullptr ? std::string_view(found->value) : std::string_view();
}

bool Entity::has_type(std::string_view type) const {
  return is_media_type(mime_type_of(header("Content-Type")), type);
}

void Entity::set_header(std::string_view full_name, std::string value) {
  const auto is_it = [&](const sip::OutgoingHeader& each) { return is_named(each, full_name); };
  const auto place = std::find_if(headers.begin(), headers.end(), is_it) - headers.begin();
  remove_header(full_name);
  headers.insert(headers.begin() + place, {std::string(full_name), std::move(value)});
}

void Entity::remove_header(std::string_view full_name) {
  const auto is_it = [&](const sip::OutgoingHeader& each) { return is_named(each, full_name); };
  headers.erase(std::remove_if(headers.begin(), headers.end(), is_it), headers.end());
  head.reset();
}

Entity* find_for_edit(Entity& body, const sip::Part& part) {
  if (body.origin == &part) return &body;
  for (Entity& child : body.children) {
    if (Entity* found = find_for_edit(child, part)) {
      body.is_edited = true;
      return found;
    }
  }
  return nullptr;
}

void add_part(Entity& body, Entity part) {
  if (!body.is_multipart || !body.has_type("multipart/mixed")) {
    Entity old = std::exchange(body, empty_mixed());
    if (old.origin != nullptr) body.children.push_back(as_part(std::move(old)));
  }
  body.children.push_back(std::move(part));
  body.is_edited = true;
}

void remove_part(Entity& body, const sip::Part& part) {
  remove_from(body, part);
  if (body.children.empty()) {
    body = {};
  } else if (can_be_unwrapped(body)) {
    Entity sole = std::move(body.children.front());
    sole.remove_header("Content-Length");
    body = std::move(sole);
  }
}

void reframe(Entity& body) {
  body.head.reset();
  if (!body.is_multipart) return;
  body.is_edited = true;
  forget_boundary(body);
  for (Entity& child : body.children) reframe(child);
}

bool breaks_signature(const Entity& body) {
  return body.is_edited && (body.has_type("multipart/signed") ||
                            std::any_of(body.children.begin(), body.children.end(), breaks_signature));
}

void write_edits(Entity& body) {
  if (!body.is_edited) return;
  std::vector<std::string> parts;
  for (Entity& child : body.children) {
    write_edits(child);
    parts.push_back(text_of_part(child));
  }
  const std::string all_parts = concat("\n", join(parts, "\n"));
  std::string boundary = boundary_of(body);
  if (boundary.empty() || contains(all_parts, "\n--" + boundary)) {
    boundary = choose_boundary(concat(body.preamble, all_parts, body.epilogue));
    forget_boundary(body);
    body.set_header("Content-Type", concat(body.header("Content-Type"), ";boundary=", boundary));
  }
  body.content = ended_with_crlf(body.preamble);
  for (const std::string& part : parts) body.content += concat("--", boundary, "\r\n", part, "\r\n");
  body.content += concat("--", boundary, "--\r\n", body.epilogue);
}

void list_leaves(const Entity& body, std::vector<std::string_view>& contents) {
  if (!body.is_multipart) contents.emplace_back(body.content);
  for (const Entity& child : body.children) list_leaves(child, contents);
}

}  // namespace pidflo::detail

#include "reframings.hpp"

#include "choices.hpp"
#include "sample_call.hpp"

namespace pidflo::mutator {

Part* Draft::host() const {
  for (std::size_t i = path.size() - 1; i-- > 0;) {
    const TypedValue type = path[i]->type();
    // Without a start parameter, the first of related parts is their root.
    if (type.type == "multipart/mixed" || !type.parameter("start").empty()) return path[i];
  }
  return nullptr;
}

void Draft::add_before(Part part) const {
  Part* multipart = host();
  if (multipart == nullptr) return;
  const Part* on_path = *(std::find(path.begin(), path.end(), multipart) + 1);
  const std::size_t at = number_between(0, static_cast<std::size_t>(on_path - multipart->parts.data()), random);
  multipart->parts.insert(multipart->parts.begin() + static_cast<std::ptrdiff_t>(at), std::move(part));
}

std::string Draft::fresh_word() const {
  return any_word(number_between(6, 12, random), random);
}

const std::vector<Reframing>& reframings() {
  static const std::vector<Reframing> table = [] {
    std::vector<Reframing> all;
    for (const std::vector<Reframing>& section :
         {reframings_of_parts(), reframings_of_boundaries(), reframings_with_decoys(), reframings_of_headers()})
      all.insert(all.end(), section.begin(), section.end());
    return all;
  }();
  return table;
}

bool apply(const Reframing& reframing, Message& message, Random& random) {
  Message changed = message;
  const Draft draft{changed, path_to_location(changed), random};
  if (draft.path.empty()) return false;
  reframing.change(draft);
  correct_lengths(changed.root);
  if (!is_legal(changed) || text_of(changed) == text_of(message)) return false;
  message = std::move(changed);
  return true;
}

void wrap(Part& part, const std::string& type, const std::string& boundary) {
  const bool is_root = part.header("geolocation") != nullptr;
  Part outer = multipart_of(type, boundary, {part});
  Part& inner = outer.parts.front();
  outer.padding.swap(inner.padding);
  if (is_root) {
    const auto is_of_body = [](const Header& header) {
      return is_about_body(header) && !header.is("geolocation") && !header.is("content-length");
    };
    const auto others = std::stable_partition(inner.headers.begin(), inner.headers.end(), is_of_body);
    outer.headers.insert(outer.headers.begin(), others, inner.headers.end());
    inner.headers.erase(others, inner.headers.end());
    for (Header& header : inner.headers)
      header = {header.is("content-type") ? "Content-Type" : header.name, header.value};
    outer.epilogue = crlf;
  }
  part = std::move(outer);
}

void set_boundary(Part& multipart, const std::string& boundary) {
  const std::string before = " --" + multipart.boundary;
  for (Part* part : all_parts(multipart)) {
    replace_each(part->preamble, before, " --" + boundary);
    if (part->type().type != pidf_type) replace_each(part->content, before, " --" + boundary);
  }
  TypedValue type = multipart.type();
  type.set_parameter("boundary", boundary);
  multipart.set_header("Content-Type", type.text());
  multipart.boundary = boundary;
}

}  // namespace pidflo::mutator

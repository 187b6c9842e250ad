#include "faults.hpp"

#include "choices.hpp"
#include "sample_call.hpp"

namespace pidflo::mutator {
namespace {

/// Makes a fault of a change to any multipart of the message.
template <void (*Change)(Part& multipart, Random&)>
void in_multipart(const Draft& draft) {
  std::vector<Part*> parts = all_parts(draft.message.root);
  parts.erase(
      std::remove_if(parts.begin(), parts.end(), [](const Part* part) { return !part->is_multipart(); }), parts.end());
  if (!parts.empty()) Change(*any_item(parts, draft.random), draft.random);
}

/// The same for any part.
template <void (*Change)(Part& part, Random&)>
void in_any_part(const Draft& draft) {
  std::vector<Part*> parts = all_parts(draft.message.root);
  Change(*any_item(parts, draft.random), draft.random);
}

/// Turns a multipart into its bytes, for a fault that a tree cannot have.
std::string& flattened(Part& multipart) {
  multipart.content = body_of(multipart);
  multipart.boundary.clear();
  multipart.parts.clear();
  return multipart.content;
}

/// Flattens the multipart, and gives the offset of one of its delimiters.
std::size_t any_delimiter(Part& multipart, Random& random) {
  const std::string delimiter = "--" + multipart.boundary;
  std::size_t skipped = number_between(0, multipart.parts.size(), random);
  const std::string& body = flattened(multipart);
  std::size_t at = body.find(delimiter);
  for (; skipped > 0; --skipped) at = body.find(delimiter, at + delimiter.size());
  return at;
}

void misstate_length(Part& part, Random& random) {
  const std::size_t size = body_of(part).size();
  const std::size_t error = one_in(2, random) ? number_between(1, 4, random) : number_between(1, size + 1, random);
  part.set_header("Content-Length", std::to_string(one_in(2, random) ? size + error : size - std::min(size, error)));
}

void give_absurd_length(Part& part, Random& random) {
  part.set_header(
      "Content-Length",
      any_text({"", "0", "-1", "2147483648", "4294967295", "18446744073709551616", "0x10", "1, 2"}, random));
}

void leave_unclosed(Part& multipart, Random& random) {
  const std::size_t closing = multipart.boundary.size() + multipart.epilogue.size() + 4;
  std::string& body = flattened(multipart);
  body.resize(body.size() - closing + number_between(0, closing - multipart.epilogue.size() - 1, random));
}

void cut_near_delimiter(Part& multipart, Random& random) {
  const std::size_t reach = multipart.boundary.size() + 40;
  const std::size_t at = any_delimiter(multipart, random);
  multipart.content.resize(std::min(multipart.content.size(), at + number_between(0, reach, random)));
}

void extend_delimiter(Part& multipart, Random& random) {
  const std::size_t size = multipart.boundary.size() + 2;
  const std::size_t at = any_delimiter(multipart, random);
  multipart.content.insert(at + size, any_text({"x", "-", "--x", "--", "\r", " x", {"\0", 1}}, random));
}

void repeat_delimiter(Part& multipart, Random& random) {
  const std::string line = "--" + multipart.boundary + any_text({"\r\n", "\n", ""}, random);
  const std::size_t at = any_delimiter(multipart, random);
  multipart.content.insert(at, line);
}

void damage_line_end_before_delimiter(Part& multipart, Random& random) {
  const std::size_t at = any_delimiter(multipart, random);
  if (at >= 2) multipart.content.replace(at - 2, 2, any_text({"", "\n", "\r", "\r\n "}, random));
}

void use_bare_line_ends(Part& multipart, Random& random) {
  replace_each(flattened(multipart), crlf, any_text({"\n", "\r", "\r\r\n"}, random));
}

void remove_boundary_parameter(Part& multipart, Random& /*random*/) {
  multipart.set_header("Content-Type", multipart.type().type);
}

void garble_boundary_parameter(Part& multipart, Random& random) {
  std::string value = any_text(
      {";", ";boundary", ";boundary=", ";boundary=\"\"", ";boundary=\"@", ";boundary=@\"", R"(;boundary="@\")",
       ";boundary=@;boundary=other", ";boundary=other;boundary=@", ";boundary*0=@", ";boundary=--@", ";boundary=@x",
       ";boundary=@(", ",boundary=@"},
      random);
  replace_each(value, "@", multipart.boundary);
  multipart.set_header("Content-Type", multipart.type().type + value);
}

void give_illegal_boundary(Part& multipart, Random& random) {
  const std::string long_one = any_word(number_between(71, 1100, random), random);
  set_boundary(multipart, any_text({long_one, "b ", "b;c", "b\"c", "\xC3\xA9", "<b>"}, random));
}

void nest_with_clashing_boundary(Part& multipart, Random& random) {
  const std::string inner = multipart.boundary + any_text({"", "1", "--"}, random);
  wrap(any_item(multipart.parts, random), "multipart/mixed", inner);
}

void nest_too_deeply(const Draft& draft) {
  for (std::size_t levels = number_between(9, 40, draft.random); levels > 0; --levels)
    wrap(draft.location(), "multipart/mixed", std::to_string(levels) + 'n');
}

void add_too_many_parts(Part& multipart, Random& random) {
  multipart.parts.insert(multipart.parts.begin(), number_between(64, 200, random), Part{});
}

void misplace_empty_line(Part& multipart, Random& random) {
  Part& part = any_item(multipart.parts, random);
  one_in(2, random) ? void(part.has_empty_line = false) : void(part.padding += crlf);
}

/// Of the headers about the body. A part without any gets one.
Header& any_header(Part& part, Random& random) {
  std::vector<Header*> headers;
  for (Header& header : part.headers) {
    if (is_about_body(header) && !header.is("content-length")) headers.push_back(&header);
  }
  return headers.empty() ? part.headers.emplace_back(Header{"Content-Type", "text/plain"}) : *any_item(headers, random);
}

void repeat_header(Part& part, Random& random) {
  Header other = any_header(part, random);
  other.value = any_text({other.value, "text/plain", "multipart/mixed;boundary=other", "<other@example.com>"}, random);
  part.headers.insert(one_in(2, random) ? part.headers.begin() : part.headers.end(), other);
}

void damage_value(Part& part, Random& random) {
  std::string& value = any_header(part, random).value;
  const std::size_t at = number_between(0, value.size(), random);
  const std::string stray =
      any_text({"", {"\0", 1}, "\"", "(", ";", "/", "\r", "\n", "\r\n", "\\", "%", "\xFF"}, random);
  value.replace(at, stray.empty() ? nowhere : 0, stray);
}

void damage_name(Part& part, Random& random) {
  Header& header = any_header(part, random);
  one_in(2, random)
      ? void(header.colon = any_text({"", " ", "::", "\r\n"}, random))
      : void(header.name = any_text({"", " " + header.name, "c", "To", "Via", "Content-Encoding"}, random));
}

void mislabel_encoding(Part& part, Random& random) {
  part.set_header("Content-Transfer-Encoding", any_text({"base64", "quoted-printable", "x-uuencode", ""}, random));
}

void retype(Part& part, Random& random) {
  const std::string type = any_text(
      {"multipart/mixed;boundary=other", "multipart/digest", "message/rfc822", "multipart", "multipart/"}, random);
  part.set_header("Content-Type", type + (part.is_multipart() ? ";boundary=" + part.boundary : ""));
}

void damage_id(const Draft& draft) {
  const std::string id = location_id(draft.message);
  draft.location().set_header(
      "Content-ID", any_text({id, '<' + id, "<x" + id + '>', "<cid:" + id + '>', "<>", ""}, draft.random));
}

void damage_cid(const Draft& draft) {
  const std::string uri = cid_for(location_id(draft.message));
  draft.message.root.set_header(
      "Geolocation", any_text({uri, '<' + uri, '<' + uri + "%>", '<' + uri + "%00>", "<cid:>", "<>,"}, draft.random));
}

void repeat_id(const Draft& draft) {
  draft.add_before(document_part(location_id(draft.message), document_at(decoy_place)));
}

}  // namespace

const std::vector<Fault>& faults() {
  static const std::vector<Fault> table{
      {"length-wrong", in_any_part<misstate_length>, true},
      {"length-absurd", in_any_part<give_absurd_length>, true},
      {"length-missing", [](const Draft& draft) { draft.message.root.remove_header("content-length"); }},
      {"unclosed", in_multipart<leave_unclosed>},
      {"cut-near-delimiter", in_multipart<cut_near_delimiter>},
      {"delimiter-extended", in_multipart<extend_delimiter>},
      {"delimiter-repeated", in_multipart<repeat_delimiter>},
      {"delimiter-off-its-line", in_multipart<damage_line_end_before_delimiter>},
      {"bare-line-ends", in_multipart<use_bare_line_ends>},
      {"boundary-parameter-missing", in_multipart<remove_boundary_parameter>},
      {"boundary-parameter-garbled", in_multipart<garble_boundary_parameter>},
      {"boundary-illegal", in_multipart<give_illegal_boundary>},
      {"boundaries-clash", in_multipart<nest_with_clashing_boundary>},
      {"too-deep", nest_too_deeply},
      {"too-many-parts", in_multipart<add_too_many_parts>},
      {"empty-line-misplaced", in_multipart<misplace_empty_line>},
      {"header-repeated", in_any_part<repeat_header>},
      {"header-value-damaged", in_any_part<damage_value>},
      {"header-name-damaged", in_any_part<damage_name>},
      {"type-missing", [](const Draft& draft) { any_item(draft.path, draft.random)->remove_header("content-type"); }},
      {"type-wrong", in_any_part<retype>},
      {"encoding-wrong", in_any_part<mislabel_encoding>},
      {"id-damaged", damage_id},
      {"cid-damaged", damage_cid},
      {"id-repeated", repeat_id}};
  return table;
}

std::optional<std::string> with_fault(const Fault& fault, Message message, Random& random) {
  const Draft draft{message, path_to_location(message), random};
  if (draft.path.empty()) return std::nullopt;
  fault.change(draft);
  if (!fault.is_of_length) correct_lengths(message.root);
  std::string bytes = text_of(message);
  return parse_legal_message(bytes) ? std::nullopt : std::optional(std::move(bytes));
}

}  // namespace pidflo::mutator

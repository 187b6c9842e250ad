// Reframings that add, remove, reorder, nest and encode parts.
#include "choices.hpp"
#include "reframings.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::mutator {
namespace {

/// With every byte that a parser for text could trip over.
std::string binary_content(Random& random) {
  using std::string_view_literals::operator""sv;
  const std::string start = any_word(number_between(0, 40, random), random, "\0\0\r\n\xFF\x80\x01- :"sv);
  return start + '\0' + any_text({"", "\r", "\n", "\r\n\r\n", "\r\n-"}, random);
}

void make_sole_body(const Draft& draft) {
  if (draft.path.size() == 1) return;
  Message source{{}, draft.location()};
  source.root.headers.push_back(*draft.message.root.header("geolocation"));
  source.root.set_header("Content-Length", {});
  draft.message = with_body_of(draft.message, source);
}

void remove_other_parts(const Draft& draft) {
  Part* host = draft.host();
  if (host == nullptr) return;
  std::vector<Part> kept;
  for (Part& part : host->parts) {
    const bool is_on_path = std::count(draft.path.begin(), draft.path.end(), &part) > 0;
    if (is_on_path || !part.content_id().empty()) kept.push_back(std::move(part));
  }
  host->parts = std::move(kept);
}

void put_location_first(const Draft& draft) {
  Part* host = draft.host();
  if (host != nullptr) std::swap(host->parts.front(), **(std::find(draft.path.begin(), draft.path.end(), host) + 1));
}

void shuffle_parts(const Draft& draft) {
  if (Part* host = draft.host()) mix_up(host->parts, draft.random);
}

void nest_location(const Draft& draft) {
  wrap(draft.location(), "multipart/mixed", draft.fresh_word());
}

void nest_deeply(const Draft& draft) {
  for (std::size_t levels = number_between(2, 5, draft.random); levels > 0; --levels) nest_location(draft);
}

void add_nested_sibling(const Draft& draft) {
  draft.add_before(multipart_of("multipart/alternative", draft.fresh_word(),
                                {leaf_of("text/plain", "A test call."), leaf_of("text/html", "<p>A test call.</p>")}));
}

/// `multipart` has a leaf first, which becomes the root of the related parts.
void relate(Part& multipart, const Draft& draft) {
  Part& first = multipart.parts.front();
  if (first.content_id().empty()) first.set_header("Content-ID", '<' + draft.fresh_word() + "@example.com>");
  const TypedValue type{
      "multipart/related",
      {{"type", first.type().type}, {"start", '<' + first.content_id() + '>'}, {"boundary", multipart.boundary}}};
  multipart.set_header("Content-Type", type.text());
}

void relate_host(const Draft& draft) {
  if (Part* host = draft.host()) relate(*host, draft);
}

/// Wraps the location, and puts `other` beside it.
Part& wrap_with(const Draft& draft, const std::string& type, Part other, bool is_other_first) {
  Part& outer = draft.location();
  wrap(outer, type, draft.fresh_word());
  outer.parts.insert(is_other_first ? outer.parts.begin() : outer.parts.end(), std::move(other));
  return outer;
}

void nest_in_related(const Draft& draft) {
  relate(wrap_with(draft, "multipart/mixed", leaf_of("text/plain", "See the document."), true), draft);
}

void nest_in_alternative(const Draft& draft) {
  wrap_with(draft, "multipart/alternative", leaf_of("text/plain", "Somewhere in Chicago."), true);
}

/// The signature is filler. A receiver that cannot verify one still has to find the parts.
void nest_in_signed(const Draft& draft) {
  Part signature = leaf_of("application/pkcs7-signature", "\x30\x82" + binary_content(draft.random));
  signature.set_header("Content-Disposition", "attachment;handling=optional");
  wrap_with(draft, R"(multipart/signed;protocol="application/pkcs7-signature";micalg=sha-256)", signature, false);
}

void nest_in_unknown(const Draft& draft) {
  wrap(draft.location(), "multipart/" + any_text({"parallel", "x-bundle"}, draft.random), draft.fresh_word());
}

void add_text_part(const Draft& draft) {
  const std::string text =
      any_text({"A test call.", "A test call.\r\n", "-- \r\nThe desk", "\r\n\r\n", "--"}, draft.random);
  draft.add_before(leaf_of("text/plain", text));
}

void add_empty_part(const Draft& draft) {
  Part part = one_in(2, draft.random) ? leaf_of("text/plain", {}) : Part{};
  part.has_empty_line = one_in(2, draft.random);
  draft.add_before(std::move(part));
}

void add_headerless_part(const Draft& draft) {
  draft.add_before({{}, any_text({"A test call.", "Note: a test call\r\n"}, draft.random)});
}

void add_binary_part(const Draft& draft) {
  Part isup = leaf_of("application/isup;version=itu-t92+", '\x01' + binary_content(draft.random));
  isup.set_header("Content-Disposition", "signal;handling=optional");
  draft.add_before(std::move(isup));
}

void add_many_parts(const Draft& draft) {
  Part* host = draft.host();
  if (host != nullptr)
    host->parts.insert(host->parts.begin(), number_between(8, 30, draft.random), leaf_of("text/plain", "."));
}

void encode_location(const Draft& draft, const std::string& encoding) {
  const std::string document = decoded_content(draft.location()).value_or("");
  if (draft.path.size() == 1) return;
  draft.location().set_header("Content-Transfer-Encoding", encoding);
  set_content(draft.location(), document, one_in(2, draft.random) ? 76 : number_between(8, 76, draft.random));
}

}  // namespace

std::vector<Reframing> reframings_of_parts() {
  constexpr std::string_view multipart = "RFC 2046 section 5.1.1";
  constexpr std::string_view nesting = "RFC 5621 section 4.3";
  return {
      {"sole-body", "RFC 8262 section 3", make_sole_body},
      {"only-part", multipart, remove_other_parts},
      {"location-first", "RFC 6442 section 4.1", put_location_first},
      {"related", "RFC 5621 section 7", relate_host},
      {"nested", nesting, nest_location},
      {"nested-deeply", nesting, nest_deeply},
      {"nested-body", nesting,
       [](const Draft& draft) { wrap(draft.message.root, "multipart/mixed", draft.fresh_word()); }},
      {"nested-in-related", "RFC 5621 section 7", nest_in_related},
      {"nested-in-alternative", "RFC 5621 section 6", nest_in_alternative},
      {"nested-in-signed", "RFC 3261 section 23.4", nest_in_signed},
      {"nested-in-unknown-subtype", "RFC 2046 section 5.1.7", nest_in_unknown},
      {"nested-sibling", nesting, add_nested_sibling},
      {"text-part", multipart, add_text_part},
      {"empty-part", multipart, add_empty_part},
      {"headerless-part", multipart, add_headerless_part},
      {"binary-part", "RFC 5621 section 3.2", add_binary_part},
      {"many-parts", multipart, add_many_parts},
      {"shuffled-parts", "RFC 6442 section 4.1", shuffle_parts},
      {"binary-encoding", "RFC 5621 section 3.2", [](const Draft& draft) { encode_location(draft, "binary"); }},
      {"base64", "RFC 2045 section 6.8", [](const Draft& draft) { encode_location(draft, "base64"); }},
      {"quoted-printable", "RFC 2045 section 6.7",
       [](const Draft& draft) { encode_location(draft, "quoted-printable"); }}};
}

}  // namespace pidflo::mutator

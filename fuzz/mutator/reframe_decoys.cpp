// Reframings that put a document for another place wherever a careless parser would take it for the location.
#include "choices.hpp"
#include "reframings.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::mutator {
namespace {

/// What would be the location's part, if a delimiter stood before it.
std::string forged_part(const Draft& draft) {
  return "Content-Type: application/pidf+xml\r\nContent-ID: <" + location_id(draft.message) + ">\r\n\r\n" +
         document_at(decoy_place);
}

/// The same, between two lines that pass for delimiters.
std::string forged_multipart(const Draft& draft, const std::string& delimiter) {
  return delimiter + "\r\n" + forged_part(draft) + "\r\n" + delimiter + "--\r\n";
}

void put_in_preamble(const Draft& draft) {
  if (Part* host = draft.host()) host->preamble = forged_part(draft);
}

void put_in_epilogue(const Draft& draft) {
  if (Part* host = draft.host()) host->epilogue = "\r\n" + forged_part(draft);
}

void put_in_text(const Draft& draft) {
  draft.add_before(leaf_of("text/plain", "The last call had:\r\n" + forged_part(draft)));
}

void put_after_delimiter_in_preamble(const Draft& draft) {
  if (Part* host = draft.host()) host->preamble = "Parts start at --" + host->boundary + "\r\n" + forged_part(draft);
}

void put_after_delimiter_in_text(const Draft& draft) {
  if (const Part* host = draft.host())
    draft.add_before(leaf_of("text/plain", "The last call had --" + host->boundary + "\r\n" + forged_part(draft)));
}

void put_after_indented_delimiter(const Draft& draft) {
  if (const Part* host = draft.host())
    draft.add_before(leaf_of("text/plain", "Quoted:\r\n --" + host->boundary + "\r\n" + forged_part(draft)));
}

void put_under_boundary_in_other_case(const Draft& draft) {
  Part* host = draft.host();
  if (host == nullptr) return;
  const std::string upper = in_upper_case(host->boundary);
  const std::string other = upper != host->boundary ? upper : in_lower_case(upper);
  draft.add_before(leaf_of("text/plain", "Quoted:\r\n--" + other + "\r\n" + forged_part(draft)));
}

void put_under_other_boundary(const Draft& draft) {
  Part* host = draft.host();
  if (host == nullptr) return;
  const std::string other = draft.fresh_word();
  TypedValue type = host->type();
  const Parameter lookalike =
      one_in(2, draft.random) ? Parameter{"x-boundary", other} : Parameter{"x-note", ";boundary=" + other + ';'};
  type.parameters.insert(type.parameters.begin(), lookalike);
  host->set_header("Content-Type", type.text());
  host->preamble = forged_multipart(draft, "--" + other);
}

/// RFC 6442 section 4.1 has a receiver take the values in order, so the decoy is a second location at most.
void add_as_second_value(const Draft& draft, const std::string& id) {
  if (draft.host() == nullptr) return;
  draft.add_before(document_part(id, document_at(decoy_place)));
  const std::string value = '<' + cid_for(id) + '>';
  if (one_in(2, draft.random)) {
    draft.message.root.header("geolocation")->value += ", " + value;
  } else {
    draft.message.root.headers.push_back({"Geolocation", value});
  }
}

void put_under_like_id(const Draft& draft) {
  const std::string id = location_id(draft.message);
  const std::vector<std::string> alike{
      id + ".example", id.substr(0, id.size() - 1), 'x' + id,
      in_upper_case(id.substr(0, id.find('@'))) + id.substr(id.find('@'))};
  add_as_second_value(draft, any_item(alike, draft.random));
}

void put_under_id_in_other_header(const Draft& draft) {
  Part part = leaf_of("application/xml", document_at(decoy_place));
  const std::string id = '<' + location_id(draft.message) + '>';
  part.headers.push_back(one_in(2, draft.random) ? Header{"X-Content-ID", id}
                                                 : Header{"Content-Description", "was\r\n Content-ID: " + id});
  draft.add_before(std::move(part));
}

void put_in_comment(const Draft& draft) {
  std::string document = decoded_content(draft.location()).value_or("");
  const std::string decoy = document_at(decoy_place);
  if (document.find("?>") == nowhere) return;
  document.insert(document.find("?>") + 2, "<!--" + decoy.substr(decoy.find("?>") + 2) + "-->");
  set_content(draft.location(), document);
}

}  // namespace

std::vector<Reframing> reframings_with_decoys() {
  constexpr std::string_view multipart = "RFC 2046 section 5.1.1";
  return {
      {"decoy-in-preamble", multipart, put_in_preamble},
      {"decoy-in-epilogue", multipart, put_in_epilogue},
      {"decoy-in-text", multipart, put_in_text},
      {"decoy-after-delimiter-in-preamble-line", multipart, put_after_delimiter_in_preamble},
      {"decoy-after-delimiter-in-text-line", multipart, put_after_delimiter_in_text},
      {"decoy-after-indented-delimiter", multipart, put_after_indented_delimiter},
      {"decoy-under-boundary-in-other-case", multipart, put_under_boundary_in_other_case},
      {"decoy-under-other-boundary", "RFC 2045 section 5.1", put_under_other_boundary},
      {"decoy-as-second-value", "RFC 6442 section 4.1",
       [](const Draft& draft) { add_as_second_value(draft, draft.fresh_word() + "@example.com"); }},
      {"decoy-under-like-id", "RFC 2392 section 2", put_under_like_id},
      {"decoy-under-id-in-other-header", "RFC 2392 section 2", put_under_id_in_other_header},
      {"decoy-in-xml-comment", "RFC 3863 section 4.1", put_in_comment}};
}

}  // namespace pidflo::mutator

// Reframings of boundaries and delimiters, and of what stands before and after the parts.
#include "choices.hpp"
#include "reframings.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::mutator {
namespace {

/// Makes a reframing of a change to one of the multiparts around the location.
template <void (*Change)(Part& multipart, const Draft&)>
void around_location(const Draft& draft) {
  if (draft.path.size() > 1) Change(*draft.path[number_between(0, draft.path.size() - 2, draft.random)], draft);
}

template <std::size_t Shortest, std::size_t Longest>
void give_length(Part& multipart, const Draft& draft) {
  set_boundary(multipart, any_word(number_between(Shortest, Longest, draft.random), draft.random));
}

void give_punctuation(Part& multipart, const Draft& draft) {
  std::string marks = "'()+_,-./:=?";
  mix_up(marks, draft.random);
  set_boundary(multipart, marks.substr(0, number_between(1, marks.size(), draft.random)) + 'b');
}

void give_space(Part& multipart, const Draft& draft) {
  const std::string start = any_text({"a ", " ", "a  "}, draft.random);
  set_boundary(multipart, start + draft.fresh_word());
}

void give_hyphens(Part& multipart, const Draft& draft) {
  set_boundary(multipart, any_text({"--b", "b--", "----=_b", "b-", "-", "---"}, draft.random));
}

/// The other way round is a fault, since the inner delimiters would start like the outer one.
void make_inner_a_prefix(const Draft& draft) {
  if (draft.path.size() == 1) return;
  const std::string inner = draft.fresh_word();
  set_boundary(*draft.path[draft.path.size() - 2], inner + any_text({"1", "-outer", ".0"}, draft.random));
  wrap(draft.location(), "multipart/mixed", inner);
}

/// Writes the boundary last, and as `written`.
void spell_boundary(Part& multipart, const std::string& written) {
  TypedValue type = multipart.type();
  const auto is_boundary = [](const Parameter& parameter) { return parameter.name == "boundary"; };
  type.parameters.erase(
      std::remove_if(type.parameters.begin(), type.parameters.end(), is_boundary), type.parameters.end());
  multipart.set_header("Content-Type", type.text() + ";boundary=" + written);
}

void quote_boundary(Part& multipart, const Draft& /*draft*/) {
  spell_boundary(multipart, '"' + multipart.boundary + '"');
}

void escape_in_boundary(Part& multipart, const Draft& draft) {
  std::string escaped = multipart.boundary;
  escaped.insert(number_between(0, escaped.size() - 1, draft.random), "\\");
  spell_boundary(multipart, '"' + escaped + '"');
}

void add_lookalike_parameter(Part& multipart, const Draft& draft) {
  const std::vector<Parameter> lookalikes{
      {"x-note", ";boundary=other"}, {"x-boundary", "other"}, {"boundary-hint", "other"}};
  TypedValue type = multipart.type();
  type.parameters.insert(type.parameters.begin(), any_item(lookalikes, draft.random));
  multipart.set_header("Content-Type", type.text());
}

void pad_delimiters(Part& multipart, const Draft& draft) {
  const std::string padding = any_text({" ", "\t", "  \t "}, draft.random);
  for (Part& part : multipart.parts) part.padding = padding;
  multipart.epilogue.insert(0, padding);
}

void add_preamble(Part& multipart, const Draft& draft) {
  multipart.preamble =
      any_text({"This message has several parts.\r\n", "\r\n", "Note: none\r\n\r\n--\r\n"}, draft.random);
}

void add_epilogue(Part& multipart, const Draft& draft) {
  multipart.epilogue = any_text({"\r\nThat was all.", "\r\n\r\n\r\n", "\r\n--\r\nNote: none\r\n"}, draft.random);
}

/// As it would look in the middle of a line.
std::string quoted_delimiter(const Part& multipart, Random& random) {
  return " --" + multipart.boundary + any_text({"", "--", " and so on"}, random);
}

void quote_delimiter_in_text(const Draft& draft) {
  if (const Part* host = draft.host())
    draft.add_before(leaf_of("text/plain", "Parts end at" + quoted_delimiter(*host, draft.random) + "\r\n"));
}

void quote_delimiter_in_document(Part& multipart, const Draft& draft) {
  std::string document = decoded_content(draft.location()).value_or("");
  const std::size_t last_tag = document.rfind("</");
  // A comment may not have two hyphens, but a processing instruction may.
  if (last_tag != nowhere) document.insert(last_tag, "<?note" + quoted_delimiter(multipart, draft.random) + " ?>");
  set_content(draft.location(), document);
}

}  // namespace

std::vector<Reframing> reframings_of_boundaries() {
  constexpr std::string_view multipart = "RFC 2046 section 5.1.1";
  constexpr std::string_view parameters = "RFC 2045 section 5.1";
  return {
      {"boundary-prefix-of-outer", "RFC 2046 section 5.1.2", make_inner_a_prefix},
      {"boundary-of-one-character", multipart, around_location<give_length<1, 1>>},
      {"boundary-of-any-length", multipart, around_location<give_length<2, 69>>},
      {"boundary-of-70-characters", multipart, around_location<give_length<70, 70>>},
      {"boundary-with-punctuation", multipart, around_location<give_punctuation>},
      {"boundary-with-space", multipart, around_location<give_space>},
      {"boundary-with-hyphens", multipart, around_location<give_hyphens>},
      {"boundary-in-other-parameter", parameters, around_location<add_lookalike_parameter>},
      {"boundary-quoted", parameters, around_location<quote_boundary>},
      {"boundary-with-quoted-pair", parameters, around_location<escape_in_boundary>},
      {"delimiter-in-text-line", multipart, quote_delimiter_in_text},
      {"delimiter-in-document-line", multipart, around_location<quote_delimiter_in_document>},
      {"preamble", multipart, around_location<add_preamble>},
      {"epilogue", multipart, around_location<add_epilogue>},
      {"no-final-line-end", multipart, [](const Draft& draft) { draft.message.root.epilogue.clear(); }},
      {"padded-delimiters", multipart, around_location<pad_delimiters>}};
}

}  // namespace pidflo::mutator

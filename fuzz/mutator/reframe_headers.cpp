// Reframings that add headers, or spell them differently.
#include "choices.hpp"
#include "reframings.hpp"

namespace pidflo::mutator {
namespace {

/// Respells the first URI of Geolocation.
void set_cid(const Draft& draft, const std::string& uri) {
  std::string& value = draft.message.root.header("geolocation")->value;
  const std::size_t start = value.find('<') + 1;
  value.replace(start, value.find('>') - start, uri);
}

void rename_location(const Draft& draft, const std::string& id) {
  const std::string before = '<' + location_id(draft.message) + '>';
  // Decoys and the start parameter name it too.
  for (Part* part : all_parts(draft.message.root)) {
    for (Header& header : part->headers) replace_each(header.value, before, '<' + id + '>');
    for (std::string* text : {&part->preamble, &part->epilogue, &part->content})
      replace_each(*text, before, '<' + id + '>');
  }
  set_cid(draft, cid_for(id));
}

void give_id_with_punctuation(const Draft& draft) {
  rename_location(
      draft, "a" + any_word(number_between(1, 4, draft.random), draft.random, "/%?#&=+{|}") + "41@example.com");
}

void give_long_id(const Draft& draft) {
  rename_location(draft, any_word(number_between(60, 200, draft.random), draft.random) + "@example.com");
}

void escape_cid(const Draft& draft) {
  const std::string id = location_id(draft.message);
  const std::size_t at = number_between(0, id.size() - 1, draft.random);
  const std::string escape = hex_escape('%', id[at]);
  set_cid(draft, cid_for(id.substr(0, at)) + (one_in(2, draft.random) ? escape : in_lower_case(escape)) +
                     cid_for(id.substr(at + 1)).substr(4));
}

void capitalise_scheme(const Draft& draft) {
  std::string& value = draft.message.root.header("geolocation")->value;
  value.replace(value.find('<') + 1, 3, any_text({"CID", "Cid"}, draft.random));
}

void add_geolocation_parameter(const Draft& draft) {
  std::string& value = draft.message.root.header("geolocation")->value;
  const std::string parameter =
      any_text({";loc-src=edge.example.com", R"(;x-note="a, <cid:b@example.com>")"}, draft.random);
  value.insert(value.find('>') + 1, parameter);
}

void add_part_lengths(const Draft& draft) {
  for (Part* part : all_parts(draft.message.root)) part->set_header("Content-Length", {});
}

void add_disposition(const Draft& draft) {
  const std::string value =
      any_text({"by-reference;handling=optional", "by-reference", R"(render;handling=optional;filename="a;b.xml")"},
               draft.random);
  draft.location().set_header("Content-Disposition", value);
}

void add_charset(const Draft& draft) {
  const std::string charset = any_text({"UTF-8", "\"utf-8\""}, draft.random);
  draft.location().set_header("Content-Type", std::string(pidf_type) + ";charset=" + charset);
}

void add_description(const Draft& draft) {
  draft.location().set_header("Content-Description", any_text({"Where the caller is", R"(a "b (c; <d)"}, draft.random));
}

void shuffle_headers(const Draft& draft) {
  if (draft.path.size() > 1) std::reverse(draft.location().headers.begin(), draft.location().headers.end());
  // Content-Length need not be last.
  std::vector<Header>& headers = draft.message.root.headers;
  std::stable_partition(headers.begin(), headers.end(), is_about_body);
}

/// Makes a reframing of a change to the headers that lead to the location: those of SIP, or those of its parts.
template <bool IsOfSip, void (*Change)(Header&, Random&)>
void on_path(const Draft& draft) {
  for (Part* part : draft.path) {
    for (Header& header : part->headers) {
      if ((part == draft.path.front()) == IsOfSip && is_about_body(header)) Change(header, draft.random);
    }
  }
}

/// Before the value, or between two of its tokens.
void insert_in_gap(Header& header, std::string_view text, Random& random) {
  std::vector<std::size_t> gaps = parse_typed_value(header.value).value_or(TypedValue{}).gaps;
  gaps.push_back(0);
  header.value.insert(any_item(gaps, random), text);
}

void fold(Header& header, Random& random) {
  insert_in_gap(header, any_text({"\r\n ", "\r\n\t"}, random), random);
}

/// GMime confirms each generated message, and misreads two legal comments: after a boundary, and before an encoding.
void add_comment(Header& header, Random& random) {
  const std::string comment = any_text({"(note)", "(a (nested) note)", R"((a \) ;boundary="<b@c>))"}, random);
  const std::optional<TypedValue> type = header.is("content-type") ? parse_typed_value(header.value) : std::nullopt;
  if (type && has_prefix(type->type, "multipart/")) {
    header.value.insert(one_in(2, random) ? 0 : type->gaps.at(number_between(0, 2, random)), comment);
  } else if (type || header.is("content-id") || header.is("content-disposition")) {
    one_in(2, random) ? insert_in_gap(header, comment, random) : void(header.value += ' ' + comment);
  }
}

void respace(Header& header, Random& random) {
  header.colon = any_text({":", ":\t", ":   "}, random);
  insert_in_gap(header, any_text({" ", "\t"}, random), random);
  if (!header.is("content-length") && one_in(2, random)) header.value += ' ';
}

void recase(Header& header, Random& random) {
  header.name = one_in(2, random) ? in_lower_case(header.name) : in_upper_case(header.name);
  if (!parse_typed_value(header.value)) return;
  // Up to the first value of a parameter, whose case may matter.
  const std::size_t end = std::min(header.value.size(), header.value.find('='));
  header.value.replace(0, end, in_upper_case(header.value.substr(0, end)));
}

void compact(Header& header, Random& /*random*/) {
  if (header.is("content-type")) header.name = "c";
  if (header.is("content-length")) header.name = "l";
}

void put_space_before_colon(Header& header, Random& random) {
  header.colon.insert(0, any_text({" ", "\t"}, random));
}

}  // namespace

std::vector<Reframing> reframings_of_headers() {
  constexpr std::string_view cid = "RFC 2392 section 2";
  constexpr std::string_view sip = "RFC 3261 section 7.3.1";
  constexpr std::string_view mime = "RFC 2045 section 5.1";
  return {
      {"id-with-punctuation", cid, give_id_with_punctuation},
      {"long-id", cid, give_long_id},
      {"escaped-cid", cid, escape_cid},
      {"cid-scheme-in-capitals", cid, capitalise_scheme},
      {"geolocation-parameter", "RFC 6442 section 4.1", add_geolocation_parameter},
      {"part-lengths", "RFC 2046 section 5.1", add_part_lengths},
      {"disposition", "RFC 5621 section 8", add_disposition},
      {"charset", "RFC 3863 section 7", add_charset},
      {"description", "RFC 2045 section 8", add_description},
      {"header-order", sip, shuffle_headers},
      {"sip-headers-in-other-case", sip, on_path<true, recase>},
      {"sip-headers-compact", "RFC 3261 section 7.3.3", on_path<true, compact>},
      {"sip-headers-spaced", sip, on_path<true, respace>},
      {"sip-headers-with-space-before-colon", sip, on_path<true, put_space_before_colon>},
      {"sip-headers-folded", sip, on_path<true, fold>},
      {"part-headers-in-other-case", mime, on_path<false, recase>},
      {"part-headers-spaced", mime, on_path<false, respace>},
      {"part-headers-folded", mime, on_path<false, fold>},
      {"part-headers-commented", mime, on_path<false, add_comment>}};
}

}  // namespace pidflo::mutator

#include "c_support.hpp"

namespace pidflo::testing {
namespace {

using namespace std::string_literals;

constexpr std::string_view offer = "v=0\r\ns=-\r\n";
constexpr std::string_view named = "Geolocation: <cid:a@example.com>\r\n";
constexpr std::string_view mixed = "Content-Type: multipart/mixed;boundary=b1\r\n";

Document denver() {
  return make_document("pres:caller@example.com", {{Point{{39.739236, -104.990251}}}});
}

/// Unlike request_with(), it leaves the line ends of both alone.
std::string request(std::string_view headers, std::string_view body) {
  return concat("INVITE sip:933@example.com SIP/2.0\r\nCall-ID: c1\r\n", headers, "Content-Length: ", body.size(),
                "\r\n\r\n", body);
}

std::string isup_part() {
  return "Content-Type: application/ISUP;version=itu-t92+\r\nContent-Disposition:  signal ;\r\n handling=optional\r\n\r\n\x01\x00\x49\n\r--\xFF"s;
}
std::string sdp_part() {
  return concat("Content-Type: application/sdp\r\n\r\n", offer);
}
std::string pidf_part(std::string_view id = "Content-ID: <a@example.com>\r\n") {
  return concat("Content-Type: application/pidf+xml\r\n", id, "\r\n", with_crlf(document_with()));
}
std::string parts(std::string_view boundary, const std::vector<std::string>& all) {
  std::string body;
  for (const std::string& part : all) body += concat("--", boundary, "\r\n", part, "\r\n");
  return concat(body, "--", boundary, "--\r\n");
}
std::string nested(std::string_view type, const std::vector<std::string>& all) {
  const std::string body = parts("inner", all);
  return concat("Content-Type: ", type, ";boundary=inner\r\nContent-Length: ", body.size(), "\r\n\r\n", body);
}
std::string call_with(const std::vector<std::string>& all, std::string_view headers = named) {
  return request(concat(headers, mixed), parts("b1", all));
}

/// The new message, or "refused: " and the rules.
template <typename Operation>
std::string after(const std::string& message, Operation operation) {
  const sip::Conveyance read = sip::locations(message);
  const Result<sip::Rewrite> rewrite = operation(read);
  return rewrite ? sip::rewritten(read.message, *rewrite) : "refused: " + rules_of(rewrite.findings());
}
std::string added(const std::string& message, const sip::RewriteOptions& options = {}) {
  return after(message, [&](const sip::Conveyance& read) { return sip::add_location(read, denver(), options); });
}
std::string replaced_in(const std::string& message, const sip::RewriteOptions& options = {}) {
  return after(message, [&](const sip::Conveyance& read) { return sip::replace_location(read, denver(), options); });
}
std::string removed(const std::string& message, std::optional<std::size_t> which = {}) {
  return after(message, [&](const sip::Conveyance& read) { return sip::remove_location(read, {{}, {}, {}, which}); });
}
std::string referenced(const std::string& message, std::string_view uri, const sip::RewriteOptions& options = {}) {
  return after(message, [&](const sip::Conveyance& read) { return sip::add_reference(read, uri, options); });
}

bool is_in_denver_alone(const std::string& message) {
  const sip::Conveyance read = sip::locations(message, {Mode::strict});
  return read.findings.empty() && read.locations.size() == 1 && read.locations[0].document == denver() &&
         !contains(message, "41.88");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rewriting)

BOOST_AUTO_TEST_CASE(a_sole_body_becomes_a_part_with_its_headers_and_comes_back) {
  const std::string plain = request("Content-Type: application/sdp\r\nContent-Disposition: session\r\n", offer);
  const std::string located = added(plain, {"", "new@example.com"});
  BOOST_TEST(is_in_denver_alone(located));
  CHECK_CONTAINS(
      located, concat("\r\nContent-Type: application/sdp\r\nContent-Disposition: session\r\n\r\n", offer, "\r\n--"));
  BOOST_TEST(sip::parse(located)->header("Content-Disposition") == nullptr);
  BOOST_TEST(removed(located) == plain);
}

BOOST_AUTO_TEST_CASE(compact_names_are_dropped_as_written_and_spelled_out_in_a_part) {
  const sip::Conveyance read = sip::locations_in({{{"c", "application/sdp"}}, offer});
  const sip::Rewrite rewrite = *sip::add_location(read, denver());
  BOOST_TEST(join(rewrite.drop, " ") == "c");
  CHECK_CONTAINS(rewrite.body, "\r\nContent-Type: application/sdp\r\n\r\n");
  BOOST_TEST(sip::rewritten(read.message, rewrite) == "");
}

BOOST_AUTO_TEST_CASE(a_message_without_a_body_gets_one_and_loses_it) {
  const std::string bare = request("", "");
  BOOST_TEST(is_in_denver_alone(added(bare)));
  BOOST_TEST(removed(added(bare)) == bare);
  BOOST_TEST(removed(bare) == bare);
}

BOOST_AUTO_TEST_CASE(a_nested_document_is_replaced_where_it_is_and_lengths_follow) {
  const std::string result =
      replaced_in(call_with({sdp_part(), nested("multipart/mixed", {isup_part(), pidf_part()})}));
  const std::string document =
      concat("Content-Type: application/pidf+xml\r\nContent-ID: <a@example.com>\r\n\r\n", with_crlf(*encode(denver())));
  BOOST_TEST(result == call_with({sdp_part(), nested("multipart/mixed", {isup_part(), document})}));
}

BOOST_AUTO_TEST_CASE(removing_takes_an_emptied_multipart_too_and_keeps_the_routing_header) {
  const std::string routing = "Geolocation-Routing: no\r\n";
  BOOST_TEST(removed(call_with({sdp_part(), nested("multipart/related", {pidf_part()}), isup_part()},
                               concat(named, routing))) == call_with({sdp_part(), isup_part()}, routing));
}

BOOST_AUTO_TEST_CASE(a_related_body_that_loses_its_root_becomes_mixed) {
  const std::string result = removed(
      call_with({sdp_part(), nested("multipart/related;type=\"application/pidf+xml\"", {pidf_part(), isup_part()})}));
  BOOST_TEST(!contains(result, "related"));
  CHECK_CONTAINS(result, isup_part());
}

BOOST_AUTO_TEST_CASE(an_added_value_is_the_last_and_names_its_source) {
  const std::string old =
      "Geolocation: <https://lis.example.com/1>;x=y;loc-src=192.0.2.1\r\nGeolocation: <cid:a@example.com>\r\n "
      ";loc-src=a.example.com\r\n";
  CHECK_CONTAINS(added(call_with({pidf_part()}, old), {"edge.example.com", "new@example.com"}),
                 "\r\nGeolocation: <https://lis.example.com/1>;x=y, <cid:a@example.com> ;loc-src=a.example.com, "
                 "<cid:new@example.com>;loc-src=edge.example.com\r\nContent-Type");
}

BOOST_AUTO_TEST_CASE(routing_is_added_only_where_the_sender_has_said_nothing) {
  const auto routing_after = [](const std::string& message, std::optional<bool> routing) {
    return std::string(sip::parse(added(message, {"", "", routing}))->value("Geolocation-Routing"));
  };
  BOOST_TEST(routing_after(request("", ""), true) == "yes");
  BOOST_TEST(routing_after(request("", ""), std::nullopt) == "");
  BOOST_TEST(routing_after(request("Geolocation-Routing: no\r\n", ""), true) == "no");
  BOOST_TEST(routing_after(call_with({pidf_part()}), true) == "");
}

BOOST_AUTO_TEST_CASE(other_locations_are_kept_and_any_one_can_be_chosen) {
  const std::string both = call_with(
      {sdp_part(), isup_part(), pidf_part()},
      "Geolocation: <https://lis.example.com/1>, <cid:a@example.com>;loc-src=a.example.com\r\n");
  BOOST_TEST(removed(both) == call_with({sdp_part(), isup_part()}, "Geolocation: <https://lis.example.com/1>\r\n"));
  BOOST_TEST(removed(both, 0) == replaced(both, "<https://lis.example.com/1>, ", ""));
  BOOST_TEST(removed(both, 2) == "refused: rewrite-refused");
  CHECK_CONTAINS(replaced_in(both), "Geolocation: <https://lis.example.com/1>, <cid:a@example.com>\r\n");
}

BOOST_AUTO_TEST_CASE(a_reference_leaves_the_body_alone) {
  const std::string plain = request("Content-Type: application/sdp\r\n", offer);
  BOOST_TEST(referenced(plain, "https://lis.example.com/1", {"edge.example.com"}) ==
             replaced(plain, "Content-Length",
                      "Geolocation: <https://lis.example.com/1>;loc-src=edge.example.com\r\nContent-Length"));
  for (const char* uri : {"", "cid:a@example.com", "https://a/>, <https://b", "https://a/\r\nVia: x"})
    BOOST_TEST(referenced(plain, uri) == "refused: value-invalid");
}

BOOST_AUTO_TEST_CASE(no_old_document_is_left_behind_by_a_broken_name) {
  for (const std::string& message :
       {call_with({sdp_part(), pidf_part("")}), call_with({sdp_part(), pidf_part("Content-ID: <b@example.com>\r\n")}),
        call_with({sdp_part(), pidf_part()}, ""), call_with({sdp_part()}),
        call_with({sdp_part(), pidf_part()}, "Geolocation: a@example.com\r\n"),
        call_with({"Content-ID: <a@example.com>\r\n" + sdp_part(), pidf_part("")})}) {
    BOOST_TEST(is_in_denver_alone(replaced_in(message)), replaced_in(message));
    CHECK_CONTAINS(replaced_in(message), sdp_part());
    BOOST_TEST(!contains(removed(message), "Geolocation"));
    BOOST_TEST(!contains(removed(message), "41.88"));
  }
}

BOOST_AUTO_TEST_CASE(a_document_that_nothing_names_does_not_take_the_place_of_a_named_one) {
  const std::string stray = replaced(pidf_part(""), "41.880691", "41.990691");
  const std::string result = removed(call_with({sdp_part(), pidf_part(), stray}));
  BOOST_TEST(result == call_with({sdp_part(), stray}, ""));
}

BOOST_AUTO_TEST_CASE(a_document_under_another_type_or_an_unclosed_value_is_refused) {
  const std::string mislabelled =
      request(concat(named, "Content-Type: application/sdp\r\n"), parts("b1", {sdp_part(), pidf_part()}));
  BOOST_TEST(starts_with(replaced_in(mislabelled), "refused: "));
  BOOST_TEST(starts_with(added(call_with({sdp_part()}, "Geolocation: <https://lis.example.com/1\r\n")), "refused: "));
}

BOOST_AUTO_TEST_CASE(framing_with_one_reading_is_mended_and_listed) {
  const std::string body = parts("b1", {isup_part(), pidf_part()});
  const std::string sound = request(concat(named, mixed), body);
  const auto with_length = [&](std::string_view length) {
    return replaced(sound, concat("Length: ", body.size()), concat("Length: ", length));
  };
  for (const auto& [rule, message] : std::vector<std::pair<std::string, std::string>>{
           {"content-length-mismatch", with_length("60")},
           {"content-length-mismatch", with_length("6000")},
           {"content-length-invalid", with_length("[len]")},
           {"boundary-missing", replaced(sound, ";boundary=b1", "")},
           {"boundary-unmatched", replaced(sound, "boundary=b1", "boundary=--b1")},
           {"multipart-unclosed", request(concat(named, mixed), replaced(body, "--b1--\r\n", ""))},
           {"line-end-bare", replaced(sound, "SIP/2.0\r\n", "SIP/2.0\n")}}) {
    BOOST_TEST(rules_of(sip::replace_location(sip::locations(message), denver())->repairs) == rule);
    const std::string result = replaced_in(message);
    BOOST_TEST(is_in_denver_alone(result), result);
    BOOST_TEST(sip::parse(result)->parts.at(0).content == sip::parse(sound)->parts.at(0).content);
  }
}

BOOST_AUTO_TEST_CASE(what_has_several_readings_or_was_cut_short_is_refused) {
  const std::string sound = call_with({pidf_part(), sdp_part()});
  BOOST_TEST(added(call_with({pidf_part(), pidf_part()})) == "refused: content-id-repeated");
  BOOST_TEST(added(replaced(sound, "boundary=b1", "boundary=b1;boundary=b2")) == "refused: content-headers-conflict");
  BOOST_TEST(added(replaced(sound, "Content-Length", "l: 1\r\nContent-Length")) == "refused: content-length-invalid");
  BOOST_TEST(added(sound.substr(0, sound.size() - 14)) == "refused: content-length-mismatch");
  BOOST_TEST(added(call_with({sdp_part() + "--b1-x\r\n"})) == "refused: boundary-in-content");
  BOOST_TEST(removed(call_with({pidf_part(""), pidf_part("")})) == "refused: rewrite-refused");
  BOOST_TEST(added("GET / HTTP/1.1\r\n\r\n") == "refused: sip-malformed");
}

BOOST_AUTO_TEST_CASE(a_signed_or_encrypted_location_can_only_be_added_to) {
  const std::string signature = "Content-Type: application/pkcs7-signature\r\n\r\nsigned";
  for (const std::string& part :
       {nested("multipart/signed", {pidf_part(), signature}),
        "Content-Type: application/pkcs7-mime\r\nContent-ID: <a@example.com>\r\n\r\nsecret"s}) {
    BOOST_TEST(replaced_in(call_with({part})) == "refused: rewrite-refused");
    BOOST_TEST(removed(call_with({part})) == "refused: rewrite-refused");
    CHECK_CONTAINS(added(call_with({part})), part);
  }
}

BOOST_AUTO_TEST_CASE(bad_options_and_results_past_a_limit_are_refused) {
  const std::string sound = call_with({sdp_part(), pidf_part()});
  for (const char* source : {"192.0.2.1", "localhost", "a.example.com\r\nVia: x"})
    BOOST_TEST(added(sound, {source}) == "refused: value-invalid");
  BOOST_TEST(added(sound, {"", "<b@example.com>"}) == "refused: value-invalid");
  BOOST_TEST(added(sound, {"", "a@example.com"}) == "refused: rewrite-refused");
  BOOST_TEST(added(replaced(sound, "INVITE sip", "CANCEL sip")) == "refused: rewrite-refused");
  sip::RewriteOptions few;
  few.encode.limits.max_parts = 2;
  BOOST_TEST(added(sound, few) == "refused: rewrite-refused");
}

BOOST_AUTO_TEST_CASE(a_document_that_holds_the_delimiter_gets_another_boundary) {
  Document awkward = denver();
  awkward.notes.emplace_back("x\n--b1\ny");
  const std::string result = after(
      call_with({isup_part()}, ""), [&](const sip::Conveyance& read) { return sip::add_location(read, awkward); });
  BOOST_TEST((sip::locations(result, {Mode::strict}).locations.at(0).document == awkward));
}

BOOST_AUTO_TEST_CASE(c_gets_the_parts_and_the_changes) {
  const std::string message = call_with({isup_part(), pidf_part()});
  const ResultOwner decoded(pidflo_decode_message(message.data(), message.size(), 0));
  BOOST_TEST(text(pidflo_part_at(decoded.get(), 0)->type) == "application/ISUP");
  BOOST_TEST(text(pidflo_part_at(decoded.get(), 0)->content) == "\x01\x00\x49\n\r--\xFF"s);
  BOOST_TEST(pidflo_part_at(decoded.get(), 1)->content_id.data == "a@example.com"s);
  BOOST_TEST(pidflo_part_at(decoded.get(), 2) == nullptr);

  const std::string xml = *encode(denver());
  const BuilderOwner builder(pidflo_builder_new(nullptr, 0));
  BOOST_TEST(pidflo_set_document(builder.get(), ResultOwner(pidflo_decode(xml.data(), xml.size(), 0)).get()) == 1);
  const ResultOwner replacement(
      pidflo_replace_location(decoded.get(), PIDFLO_CALLERS_LOCATION, builder.get(), c_text("edge.example.com"), {}));
  BOOST_TEST(is_in_denver_alone(text(pidflo_rewritten_message(replacement.get()))));
  BOOST_TEST(
      text(pidflo_dropped_header_at(replacement.get(), 0)) + text(pidflo_dropped_header_at(replacement.get(), 1)) ==
      "Geolocation");
  BOOST_TEST(
      text(pidflo_added_header_at(replacement.get(), 0)->value) == "<cid:a@example.com>;loc-src=edge.example.com");
  BOOST_TEST(pidflo_added_header_at(replacement.get(), 1) == nullptr);
  BOOST_TEST(
      text(pidflo_text(ResultOwner(pidflo_remove_location(decoded.get(), 0)).get())) == "\x01\x00\x49\n\r--\xFF"s);
  BOOST_TEST(rules_in(ResultOwner(pidflo_add_reference(decoded.get(), c_text("nowhere"), {}, -1))) == "value-invalid");
  BOOST_TEST((
      pidflo_remove_location(nullptr, 0) == nullptr && pidflo_add_location(decoded.get(), nullptr, {}, {}) == nullptr));
}

BOOST_AUTO_TEST_CASE(c_does_not_copy_a_document_that_had_an_error) {
  const std::string xml = replaced(document_with(), "</presence>", "");
  const BuilderOwner builder(pidflo_builder_new(nullptr, 0));
  BOOST_TEST(pidflo_set_document(
                 builder.get(), ResultOwner(pidflo_decode(xml.data(), xml.size(), PIDFLO_LENIENT)).get()) == 0);
  BOOST_TEST(rules_in(ResultOwner(pidflo_encode(builder.get()))) == "xml-malformed");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

// Each part of the text reader by itself.
#include "linter.hpp"
#include "text/prefilter/prefilter.hpp"
#include "text/segmenter/segmenter.hpp"
#include "text/syntax/banner.hpp"
#include "text/syntax/clock.hpp"
#include "text/syntax/line_prefix.hpp"
#include "text/transforms/transforms.hpp"
#include "text/verify/verify.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

std::string invite_to(std::string_view uri, std::string_view headers) {
  return concat("INVITE ", uri, " SIP/2.0\r\nVia: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bKa\r\n", headers,
                "\r\nCall-ID: a\r\nCSeq: 1 INVITE\r\nContent-Length: 0\r\n\r\n");
}

std::optional<Rejection> rejection_of(const std::string& message, Reading::Source source) {
  return verify({{message}, source, checksum_of_message(message, {}), message}).rejection;
}

/// Notes what it is given, and leaves every message to its region.
struct Segments : RegionSink {
  void see_line(std::string_view /*line*/, std::size_t /*number*/) override {}
  void take_plain_message(const Item& item) override { seen.push_back(concat("plain ", item.lines[0].line)); }
  bool take_message(const LoggedMessage& message) override {
    seen.push_back(concat("message ", message.item.lines[0].line, " after '", message.prefix, '\''));
    return false;
  }
  [[nodiscard]] bool awaits_region() const override { return false; }
  void take_region(const Region& region) override {
    seen.push_back(concat("region ", region.lines.first_line(), '-', region.end_line - 1));
  }
  [[nodiscard]] bool can_read(const Region& /*region*/) const override { return false; }
  [[nodiscard]] bool has_restored() const override { return false; }

  std::vector<std::string> seen;
};

/// What the linter has printed before a pipe closes. The pipe is silent for ten seconds after each text.
std::string printed_during_pauses(const std::vector<std::string>& texts) {
  LintSettings settings;
  settings.format = "json";
  std::string out;
  std::string during_pause;
  Linter linter(settings, {}, std::nullopt, {[&](std::string_view line) { out += line; }, [](std::string_view) {}});
  std::size_t next = 0;
  std::string_view rest;
  ByteStream pipe([&](char* buffer, std::size_t size) {
    for (int tick = 0; rest.empty() && next > 0 && tick < 20; ++tick) linter.tick();
    during_pause = out;
    if (rest.empty() && next < texts.size()) rest = texts[next++];
    const std::size_t count = rest.copy(buffer, size);
    rest.remove_prefix(count);
    return count;
  });
  linter.lint("-", pipe);
  return during_pause;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(text_parts)

BOOST_AUTO_TEST_CASE(the_prefilter_drops_nothing_that_the_library_calls_an_emergency) {
  const std::string desk = "sip:desk@example.com";
  std::vector<std::string> calls;
  for (const std::string_view uri :
       {"sip:933@example.com", "SIP:9-(3).3@example.com", "sip:%39%33%33@example.com", "tel:+1933",
        "URN:Service:SOS.fire", "sip:urn%3Aemergency%3Aservice%3Asos@example.com"}) {
    calls.push_back(invite_to(uri, concat("To: <", desk, '>')));
    for (const std::string_view name : {"To: ", "TO:", "to : ", "t:", "T : ", "To:\r\n ", R"(To: "Stage door" )"})
      calls.push_back(invite_to(desk, concat(name, '<', uri, '>')));
  }
  for (const std::string_view header :
       {"PRIORITY: Emergency", "resource-priority: wps.1, ESNET.0", "f: <sip:a@example.com;CPC=emergency>;tag=1"})
    calls.push_back(invite_to(desk, header));
  const Prefilter prefilter;
  for (const std::string& call : calls) {
    BOOST_TEST_REQUIRE(is_emergency_call(*sip::parse(call), {}), call);
    BOOST_TEST((!prefilter.is_quiet(call) && prefilter.find(call) != npos), call);
    const std::string flattened = replace_all(call, "\r\n", " ");
    BOOST_TEST((prefilter.find(flattened) != npos && prefilter.classify(flattened) == Candidate::call), flattened);
  }
  const std::string ordinary = invite_to(desk, "To: <sip:desk@example.com>\r\nContact: <sip:911@example.com>");
  BOOST_TEST((prefilter.is_quiet(ordinary) && prefilter.find(ordinary) == npos));
}

BOOST_AUTO_TEST_CASE(syntax_tells_prefixes_banners_and_clocks) {
  BOOST_TEST(LinePrefix("Jan 15 10:30:00 sbc[7]: ").match("Feb  1 09:00:12 sbc[1207]: Via") == 27U);
  BOOST_TEST(LinePrefix("Jan 15 10:30:00 sbc[7]: ").match("Jan 15 10:30:00 cron[7]: Via") == npos);
  BOOST_TEST((
      parse_banner("recv 9 bytes from udp/[2001:db8::1]:5060 at 10:30:00:") == Hop{"[2001:db8::1]:5060", "this host"}));
  BOOST_TEST((parse_banner("IP 192.0.2.1.5060 > 192.0.2.2.5080: SIP") == Hop{"192.0.2.1:5060", "192.0.2.2:5080"}));
  BOOST_TEST(!parse_banner("moved from here to there"));
  BOOST_TEST(!has_loggers_clock("User-Agent: Phone (Jan 15 2024 10:30:00)\r\nCall-ID: a\r\n"));
  BOOST_TEST(has_loggers_clock("User-Agent: Phone Jan 15 10:30:00 sbc: Geolocation: <cid:a>\r\n"));
}

BOOST_AUTO_TEST_CASE(the_segmenter_gives_each_line_to_one_region) {
  const std::string call = invite_to("sip:933@example.com", "To: <sip:933@example.com>");
  const std::string quoted = "> " + replace_all(trim_right(call), "\n", "\n> ") + "\r\n> \r\n";
  const std::string log =
      invite_to("sip:desk@example.com", "To: <sip:desk@example.com>") + quoted + "geopriv\n" + quoted;
  ByteStream text = ByteStream::of(log);
  Segments segments;
  BOOST_TEST(!segment(text, {}, false, segments));
  BOOST_TEST(
      join(segments.seen, ", ") == "plain 1, message 8 after '> ', region 8-15, message 16 after '> ', region 16-22");
}

BOOST_AUTO_TEST_CASE(transforms_start_with_the_identity_and_have_names) {
  BOOST_TEST(transforms().front().steps_for("a\\nb", 0).at(0)({"a\\nb"}).text == "a\\nb");
  BOOST_TEST(without_any_escapes("%26lt;a%20b&gt;\\n") == "<a b>\n");
  BOOST_TEST(form_of("a#012b") == "a syslog record");
}

BOOST_AUTO_TEST_CASE(verify_asks_more_of_a_reading_that_assumes_more) {
  using Source = Reading::Source;
  const std::string call = invite_with(typical_document());
  const std::string malformed = invite_with(replaced(typical_document(), "</gp:method>", "</gp:methods>"));
  for (const Source source : {Source::bare_file, Source::log_lines, Source::restored})
    BOOST_TEST(!rejection_of(call, source));
  BOOST_TEST(!rejection_of(malformed, Source::log_lines));
  BOOST_TEST((rejection_of(malformed, Source::restored) == Rejection::body_damaged));
  const std::string shorter = replaced(call, "Madison", "Mad");
  BOOST_TEST(!rejection_of(shorter, Source::bare_file));
  BOOST_TEST((rejection_of(shorter, Source::log_lines) == Rejection::length_differs));
  BOOST_TEST((rejection_of(replaced(call, "Madison", "Mad..on"), Source::log_lines) == Rejection::letters_lost));
  BOOST_TEST((rejection_of(call.substr(0, call.size() - 200), Source::log_lines) == Rejection::cut_short));
}

BOOST_AUTO_TEST_CASE(an_unchecked_call_has_its_reason_and_advice_for_the_product) {
  const std::string call = invite_with(typical_document());
  const Linted linted = lint(
      concat("<--- Received SIP request (9 bytes) from UDP:192.0.2.1:5060 --->\n", replaced(call, "Madison", "Mad")));
  CHECK_CONTAINS(linted.out, "has the length that Content-Length gives");
  CHECK_CONTAINS(linted.out, "pjsip set logger pcap");
}

BOOST_AUTO_TEST_CASE(columns_count_characters_in_a_restored_log) {
  const std::string call =
      invite_with(document_with(replaced(chicago_point, "41.880691 -87.674176", "-87.674176 41.880691")));
  const auto column_after = [&](std::string_view prefix) {
    return lint(concat(prefix, replace_all(call, "\r\n", "<CRLF>"), '\n'))
        .records()
        .at(0)
        .at("findings")
        .at(0)
        .at("column");
  };
  BOOST_TEST(column_after("10:30:00 Montr\xC3\xA9\xC3\xA9l ") == column_after("10:30:00 Montreel "));
}

BOOST_AUTO_TEST_CASE(a_document_in_other_xml_has_the_outer_namespaces) {
  const std::string declaration = R"( xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10")";
  const std::string document = typical_document();
  const std::size_t at = document.find(declaration.substr(1));
  const std::string inner = document.substr(0, at) + document.substr(at + declaration.size() - 1);
  const Linted linted = lint(concat("<reply", declaration, ">\n", inner.substr(inner.find("<presence")), "</reply>\n"));
  BOOST_TEST((linted.records().at(0).at("verdict") == "located" && linted.rules().empty()), linted.out);
  const std::string faulty = replaced(inner.substr(inner.find("<presence")), ">US<", ">USA<");
  CHECK_CONTAINS(lint(concat("<reply", declaration, ">\n", faulty, "</reply>\n")).rules(), "country-invalid");
}

BOOST_AUTO_TEST_CASE(on_a_pipe_a_whole_message_does_not_wait_for_the_next) {
  const std::string call = invite_with(typical_document());
  const std::string flattened = concat("10:30:00 rx ", replace_all(call, "\r\n", " "), '\n');
  CHECK_CONTAINS(printed_during_pauses({flattened}), R"("verdict":"located")");
  CHECK_CONTAINS(printed_during_pauses({invite_to("sip:933@example.com", "To: <sip:933@example.com>")}),
                 R"("verdict":"unlocated")");
  BOOST_TEST(printed_during_pauses({call.substr(0, call.find("<gml:pos"))}).empty());
}

BOOST_AUTO_TEST_CASE(on_a_pipe_neither_a_last_line_end_nor_the_rest_of_a_json_log_is_waited_for) {
  const auto call = [](std::string_view id) {
    const std::string whole = invite_with(typical_document(), id);
    const std::size_t body = whole.size() - whole.find("\r\n\r\n") - 4;
    return replaced(trim_right(whole), concat("Length: ", body), concat("Length: ", body - 2));
  };
  BOOST_TEST(count_occurrences(printed_during_pauses({call("a"), call("b")}), R"("verdict":"located")") == 2U);
  const std::string entry = dump(Json{{"message", call("a")}}) + '\n';
  const std::string start = R"({"level": "info", "message": "the proxy has started, and listens on two ports"})";
  CHECK_CONTAINS(printed_during_pauses({start + '\n', entry}), R"("verdict":"located")");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

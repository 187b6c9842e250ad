// Credentials, --redact and --to pcap. Each secret has "zq" in it, or is in `numbers`.
#include <set>

#include "conversation.hpp"
#include "generator.hpp"
#include "pseudonyms.hpp"
#include "reframings.hpp"
#include "simulator/simulator.hpp"

namespace pidflo::testing {
namespace {

constexpr std::array<std::string_view, 4> formats{"text", "json", "sarif", "html"};
constexpr std::array<std::string_view, 9> numbers{
    "2025550100", "3125550142", "5550177",           "192.0.2.10",   "203.0.113.77",
    "db8:77",     "490154203",  "00:1b:63:84:45:e6", "3f1d2c9e-8b7a"};

constexpr std::string_view credential_headers =
    "Authorization: Digest username=\"u\", realm=\"r\", nonce=\"keyone\",\n response=\"keytwo\", uri=\"sip:r\"\n"
    "Proxy-Authorization: Bearer keythree\nX-Api-Key: keyfour\nCall-Info: "
    "<https://u:keyfive@example.com/?a=1&access_token=keynine>\n";
constexpr std::string_view credential_lines =
    "a=crypto:1 AES_CM_128_HMAC_SHA1_80 "
    "inline:keysixkeysixkeysixkeysixkeysixkeysixkeys|2^20|1:4\na=ice-pwd:keyseven\nk=clear:keyeight\n";

constexpr std::string_view personal_headers =
    "P-Asserted-Identity: \"Zqanna Zq\xC3\xBC\" <tel:+1-312-555-0177>, <sip:+13125550142@zqpbx.example.com>\n"
    "Diversion: <sip:zqboss@example.com>;reason=unconditional;x=zqparam\nSubject: for\n Zqfolded\n"
    "X-Zqname: Zqvalue\nRecord-Route: <sip:[2001:db8:77::1];lr>\nUser-Agent: Phone/1 00:1b:63:84:45:e6 zqserial\n"
    "Contact: <sip:zquser@203.0.113.77>;+sip.instance=\"<urn:gsma:imei:490154203-237518-0>\"\n"
    "Reason: SIP;text=\"Zqreason\"\nP-Access-Network-Info: IEEE-802.11;i-wlan-node-id=zqnode\n";

std::string personal_document() {
  std::string xml = replaced(typical_document(), "pres:caller@", "pres:zqentity@");
  xml = replaced(xml, "id=\"desk\"", "id=\"zqdevice\"");
  xml = replaced(xml, "<ca:PC>", "<ca:NAM>Zqtenant</ca:NAM><ca:PC>");
  xml = replaced(xml, "</gp:geopriv>",
                 R"(<x:zqtag xmlns:x="urn:zqspace" x:a="zqattribute"><![CDATA[zqdata]]></x:zqtag></gp:geopriv>)");
  return replaced(xml, "<dm:timestamp>", "<!-- zqcomment --><dm:note>Zqnote 555 0177</dm:note><dm:timestamp>");
}

std::string personal_call(const std::string& document = personal_document()) {
  const std::string body = concat(
      "zqpreamble\n--b1\nContent-Type: application/sdp\n\nv=0\no=zqowner 1 1 IN IP4 203.0.113.77\ns=Zqsession\n"
      "e=zqmail@example.com\nc=IN IP4 203.0.113.77\nt=0 0\nm=audio 4000 RTP/SAVP 0\na=ssrc:1 cname:zqcname\n",
      credential_lines,
      "\n--b1\nContent-Type: application/pidf+xml\nContent-ID: <zqcid@example.com>\nContent-Description: Zqpart\n\n",
      document,
      "\n--b1\nContent-Type: text/vcard\n\nFN:Zqcard\n--b1\nContent-Type: text/plain\n"
      "Content-Transfer-Encoding: base64\n\nWnFoaWRkZW4g\n--b1--\nzqepilogue\n");
  return request_with(
      concat(credential_headers, personal_headers,
             "Geolocation: <cid:zqcid@example.com>\nGeolocation-Routing: yes\n"
             "Content-Type: multipart/mixed;boundary=b1\n"),
      with_crlf(body), "zqcall");
}

std::string refused(const std::string& call) {
  return Conversation().call(call).respond(call, "403 Zqphrase", {}, "Warning: 399 zqhost \"Zqtext\"\r\n").bytes();
}

void check_names_nobody(const std::string& output) {
  const std::string lower_case = to_lower(output);
  const auto shown = [&](std::size_t at) { return at == npos ? "" : printable(output.substr(at, 40)); };
  // A pseudonym or an encoded file may have two such letters by chance, and hardly five.
  const std::string planted = to_lower(refused(personal_call()));
  for (std::size_t at = planted.find("zq"); at != npos; at = planted.find("zq", at + 1)) {
    const std::string word = planted.substr(at, span(planted.substr(at), is_alpha));
    if (word.size() >= 5) BOOST_TEST(shown(lower_case.find(word)) == "");
  }
  for (const std::string_view number : numbers) BOOST_TEST(shown(lower_case.find(number)) == "");
  BOOST_TEST(shown(output.find("WnFoaWRkZW4")) == "");
}

std::string report_of(const std::string& input, std::string_view format, bool is_redacted) {
  LintSettings settings;
  settings.format = format;
  settings.verbose = true;
  settings.redact = is_redacted;
  return lint(input, settings).out;
}

/// Of each record: verdict, outcome, number of legs, places and rules.
std::vector<std::string> judgement_of(const std::string& input, bool is_redacted = false) {
  LintSettings settings = by_call();
  settings.redact = is_redacted;
  std::vector<std::string> records;
  for (const Json& record : lint(input, settings).records()) {
    std::multiset<std::string> facts;
    for (const Json& finding : record.at("findings")) {
      if (finding.at("severity") != "note") facts.insert(finding.at("rule").get<std::string>());
    }
    for (const Json& location : record.value("locations", Json::array())) {
      for (const Json& info : location.value("info", Json::array()))
        facts.insert(concat(info.value("lat", 0.0), info.value("RD", ""), info.value("HNO", "")));
    }
    records.push_back(concat(record.value("verdict", "-"), ' ', record.value("outcome", "-"), ' ',
                             record.value("legs", Json::array()).size(), ' ', join(facts, " ")));
  }
  std::sort(records.begin(), records.end());
  return records;
}

std::string redacted_capture_of(const std::string& input, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"pidf-convert", "--to", "pcap", "--redact"});
  const ProcessResult result = run(std::move(flags), input);
  BOOST_TEST(result.code == 0, result.err);
  BOOST_TEST(!contains(result.err, "not judged quite"), result.err);
  return result.out;
}

/// Returns the redacted capture.
std::string check_judged_alike(const std::string& input) {
  const std::string expected = join(judgement_of(input), "\n");
  std::string capture = redacted_capture_of(input);
  BOOST_TEST(join(judgement_of(input, true), "\n") == expected);
  BOOST_TEST(join(judgement_of(capture), "\n") == expected);
  return capture;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(evidence)

BOOST_AUTO_TEST_CASE(no_output_has_a_credential) {
  const std::string call = personal_call();
  // Findings quote the lines that they are about.
  const std::string broken = replaced(call, "X-Api-Key: keyfour", "Authorization Basic keyfour");
  for (const std::string& input : {call, broken, refused(call), replaced(call, "\n response", "\nresponse")}) {
    std::string outputs = run({"pidf-convert", "--to", "pcap"}, input).out;
    CHECK_CONTAINS(outputs, "Zqanna");
    for (const std::string_view format : formats) outputs += report_of(input, format, false);
    for (const char* key : {"one", "two", "three", "four", "five", "six", "seven", "eight", "nine"})
      BOOST_TEST(!contains(outputs, concat("key", key)), key);
  }
}

BOOST_AUTO_TEST_CASE(a_reference_with_a_token_still_meets_its_own_answer) {
  const auto call_with = [](std::string_view token) {
    return request_with(concat("Geolocation: <http://lis.example.com/l?token=", token, ">\n"), {}, token.substr(6));
  };
  const std::string document = replaced(typical_document(), "pres:caller@", "sip:caller:keytwo@");
  const std::string capture =
      Conversation()
          .call(call_with("keyoneAAAA"))
          .call(call_with("keyoneBBBB"), {11, 21})
          .exchange(http_get("/l?token=keyoneAAAA"), http_ok("pidf+xml", document))
          .bytes();
  BOOST_TEST(!contains(report_of(capture, "html", false), "keyone"));
  BOOST_TEST(!contains(report_of(capture, "html", false), "keytwo"));
  const std::vector<std::string> calls = judgement_of(check_judged_alike(capture));
  BOOST_TEST((calls.size() == 2 && starts_with(calls[0], "located") && starts_with(calls[1], "referenced")),
             join(calls, "; "));
}

BOOST_AUTO_TEST_CASE(an_address_has_one_pseudonym_even_after_a_number) {
  Pseudonyms pseudonyms({}, {});
  BOOST_TEST(ends_with(pseudonyms.replace("399 198.51.100.1"), pseudonyms.replace(" 198.51.100.1")));
}

BOOST_AUTO_TEST_CASE(each_format_names_nobody_keeps_the_place_and_says_so) {
  const std::string capture = refused(personal_call(replaced(personal_document(), "41.880691 -87", "41.880691 87")));
  CHECK_CONTAINS(report_of(capture, "html", false), "Zqanna");
  for (const std::string_view format : formats) {
    BOOST_TEST_CONTEXT(format) {
      const std::string report = report_of(capture, format, true);
      check_names_nobody(report);
      CHECK_CONTAINS(report, "87.674176");
      CHECK_CONTAINS(report, "The place is not");
    }
  }
}

BOOST_AUTO_TEST_CASE(a_call_in_any_framing_names_nobody_and_is_judged_as_before) {
  for (const mutator::Reframing& reframing : mutator::reframings()) {
    mutator::Random random(7);
    mutator::Message message = mutator::parse_message(personal_call()).value();
    if (!mutator::apply(reframing, message, random)) continue;
    BOOST_TEST_CONTEXT(reframing.name) {
      check_names_nobody(check_judged_alike(refused(mutator::text_of(message))));
    }
  }
}

BOOST_AUTO_TEST_CASE(generated_calls_and_the_suite_are_judged_as_before) {
  std::vector<Case> cases = generate_cases(24, 150);
  append(cases, load_corpus(source_path("corpus")));
  for (const Case& each : cases) {
    if (!each.is_portable() && !contains(each.path, "/ng911/") && !contains(each.path, "/linter/")) continue;
    BOOST_TEST(join(judgement_of(each.bytes(), true), "\n") == join(judgement_of(each.bytes()), "\n"), each.name);
  }
}

BOOST_AUTO_TEST_CASE(legs_and_exchanges_still_match) {
  CallSimulator simulator(24, 100 * millisecond);
  for (int i = 0; i < 120; ++i) simulator.play();
  BOOST_TEST(!contains(check_judged_alike(capture_of(simulator.take_last_packets())), "+1202555"));
}

BOOST_AUTO_TEST_CASE(a_wrong_length_stays_wrong) {
  const std::string call = personal_call();
  const std::size_t length = sip::parse(call)->body.size();
  for (const std::size_t stated : {length - 20, length + 20}) {
    const std::string wrong = replaced(call, concat("Length: ", length), concat("Length: ", stated));
    for (const std::string& input : {wrong, refused(wrong)})
      CHECK_CONTAINS(lint(check_judged_alike(input)).rules(), "content-length-");
  }
}

BOOST_AUTO_TEST_CASE(wireshark_shows_the_one_call_that_was_asked_for) {
  const std::string other = replace_all(invite_with(typical_document(), "c2"), "2025550100", "2025550199");
  const std::string call = personal_call();
  const std::string both =
      Conversation().call(other).call(call).respond(other, "200 OK").respond(call, "403 Forbidden").bytes();
  const std::string capture = redacted_capture_of(both, {"--call-id", "zqcall"});
  BOOST_TEST(
      collapse(output_of("tshark -r - -T fields -e sip.Method -e sip.r-uri.user -e sip.Status-Code -e _ws.malformed",
                         capture)) == "INVITE 933 403");
  BOOST_TEST(capture != redacted_capture_of(both, {"--call-id", "zqcall"}), "two tickets cannot be linked");
}

BOOST_AUTO_TEST_CASE(a_sheet_is_refused_since_it_cannot_be_redacted) {
  const ProcessResult result = run({"pidf-lint", "--redact", source_path("tools/tests/workbooks/openpyxl.xlsx")});
  BOOST_TEST(result.code == 2);
  CHECK_CONTAINS(result.err, "--redact is for calls");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

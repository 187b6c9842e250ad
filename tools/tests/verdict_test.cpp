#include "fixtures.hpp"
#include "packets.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

constexpr unsigned raw_ip_link = 101;

std::string call_with_flaw_of_form() {
  return invite_with(replaced(typical_document(), ">false<", ">no<"));
}

std::string call_from_springfield() {
  return invite_with(replaced(typical_document(), "41.880691 -87.674176", "39.801720 -89.643710"));
}

std::string over_hop(const std::string& message, unsigned from, unsigned to) {
  const Route route{from, to};
  return ipv4(udp(message, route), udp_protocol, route);
}

LintSettings in_text() {
  LintSettings settings;
  settings.format = "text";
  return settings;
}

std::string packed_with(const std::string& program, const std::string& body) {
  return run({"sh", "-c", program}, body).out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verdicts)

BOOST_AUTO_TEST_CASE(the_line_says_it_in_words) {
  CHECK_CONTAINS(
      lint(call_with_flaw_of_form(), in_text()).out, ": located; 1 error of form that a strict receiver may refuse\n");
  CHECK_CONTAINS(lint(call_from_springfield(), in_text()).out, "(near Springfield, IL)");
  CHECK_CONTAINS(lint(invite_without_location(), in_text()).out, ": unlocated; 1 warning about the location\n");
}

BOOST_AUTO_TEST_CASE(fail_on_doubtful_goes_by_the_verdict_alone) {
  LintSettings settings;
  settings.fail_on = "doubtful";
  BOOST_TEST((lint(call_with_flaw_of_form()).status == 1 && lint(call_with_flaw_of_form(), settings).status == 0));
  BOOST_TEST((lint(invite_without_location()).status == 0 && lint(invite_without_location(), settings).status == 1));
  settings.ignore = {"position-far-from-town"};
  const Linted ignoring = lint(call_from_springfield(), settings);
  BOOST_TEST((ignoring.status == 1 && ignoring.rules().empty() && ignoring.worst_verdict() == "doubtful"));
  settings.all = true;
  const std::string ordinary = replace_all(invite_without_location(), "933", "5550100");
  BOOST_TEST((lint(ordinary, settings).status == 0 && lint(ordinary, settings).worst_verdict().empty()));
}

BOOST_AUTO_TEST_CASE(findings_about_the_location_come_first) {
  const std::string both = replaced(replaced(typical_document(), "41.880691 -87.674176", "0 0"), "<?xml", " <?xml");
  const std::string with_bad_id =
      replace_all(replaced(typical_document(), "41.880691 -87.674176", "0 0"), " id=\"", " id=\"0");
  BOOST_TEST(lint(both).rules() == "xml-declaration-misplaced position-zero");
  BOOST_TEST(lint(with_bad_id).rules() == "position-zero id-invalid");
}

BOOST_AUTO_TEST_CASE(a_profile_moves_impacts) {
  ScratchFolder folder;
  LintSettings settings;
  settings.profile =
      folder.write("strict.toml", "[impacts]\nboolean-invalid = \"location\"\nposition-far-from-town = \"form\"\n");
  BOOST_TEST(lint(call_with_flaw_of_form(), settings).worst_verdict() == "doubtful");
  BOOST_TEST(lint(call_from_springfield(), settings).worst_verdict() == "located");
}

BOOST_AUTO_TEST_CASE(references_need_a_scheme_and_a_host) {
  const auto with = [](std::string_view value, const char* profile = "rfc") {
    LintSettings settings;
    settings.profile = profile;
    return lint(request_with(concat("Geolocation: ", value, "\nGeolocation-Routing: yes\n"), ""), settings)
        .worst_verdict();
  };
  for (const char* value : {"<https://lis.example.com/a>", "<sips:a@example.com>", "<pres:a@example.com>", "XYZ123"})
    BOOST_TEST(with(value) == "referenced", value);
  for (const char* value : {"<https:///a>", "<https:lis.example.com>", "<urn:x:1>", "<geo:41.88>", "<tel:933>",
                            "<https://undefined/a>", "<https://lis.example.com:99999/a>", "loc@example.com", "null"})
    BOOST_TEST(with(value) == "unlocated", value);
  BOOST_TEST((with("XYZ123", "telnyx") == "referenced" && with("XYZ123", "chime") == "unlocated"));

  const Linted beside =
      lint(replaced(invite_with(typical_document()), "Geolocation: ", "Geolocation: <geo:41.88,-87.67>, "));
  BOOST_TEST((beside.status == 0 && beside.rules() == "geo-uri-used" && beside.worst_verdict() == "located"));
}

BOOST_AUTO_TEST_CASE(a_geo_uri_shows_its_position_and_a_cell_its_name) {
  const Json record = lint(request_with("Geolocation: <geo:41.88,-87.67;u=35>\n", "")).records().at(0);
  BOOST_TEST(record.at("verdict") == "doubtful");
  BOOST_TEST((record.at("locations").at(0).at("info").at(0) ==
              Json{{"type", "Circle"}, {"lat", 41.88}, {"lon", -87.67}, {"radius", 35}}));
  CHECK_CONTAINS(lint(read_file(source_path("corpus/linter/cell-identity.sip")), in_text()).out,
                 "by a cell identity (not decoded): referenced\n");
}

BOOST_AUTO_TEST_CASE(no_mark_of_an_emergency_call_is_passed_over_in_a_capture_or_a_log) {
  const std::string ordinary = replace_all(invite_without_location(), "sip:933@", "sip:5550100@");
  LintSettings settings;
  settings.regions = {"DE"};
  for (const auto& [from, to] : std::vector<std::pair<const char*, const char*>>{
           {"INVITE sip:5550100@", "INVITE sip:9-1-1@"},
           {"INVITE sip:5550100@", "INVITE sip:110@"},
           {"INVITE sip:5550100@", "INVITE sip:Urn:Service:Sos@"},
           {"To: <sip:5550100@", "t: <sip:9.911@"},
           {"From: <sip:+12025550100", "f: <sip:+12025550100;CPC=emergency"},
           {"Max-Forwards", "resource-priority: ESNET.1\r\nMax-Forwards"}}) {
    const std::string call = replaced(ordinary, from, to);
    for (const std::string& input : {pcap({over_hop(call, 10, 20)}, raw_ip_link), "A line of a log\n" + call})
      BOOST_TEST(lint(input, settings).worst_verdict() == "unlocated", to);
  }
}

BOOST_AUTO_TEST_CASE(an_emergency_number_must_be_one) {
  const auto with = [](const char* numbers) {
    return run({"pidf-lint", "--emergency-numbers", numbers, "-"}, invite_without_location());
  };
  for (const char* numbers : {"911; 112", "911 112", "police", ""}) BOOST_TEST(with(numbers).code == 2, numbers);
  CHECK_CONTAINS(with("911; 112").err, "\"911; 112\" is not a number");
  CHECK_CONTAINS(with("*112, 9-3-3").out, "unlocated");
}

BOOST_AUTO_TEST_CASE(a_refusal_is_a_finding_on_the_call) {
  const std::string call = invite_with(typical_document());
  for (const char* status : {"424 Bad Location Information", "200 OK", "183 Session Progress"}) {
    const std::string answer = response_to(call, status, "Geolocation-Error: 100\r\n");
    const std::string other_call = invite_with(typical_document(), "c2");
    const Linted linted = lint(pcap(
        {over_hop(call, 10, 20), over_hop(other_call, 11, 20), over_hop(answer, 20, 10), over_hop(answer, 20, 10)},
        raw_ip_link));
    const std::vector<Json> records = linted.records();
    BOOST_TEST((linted.rules() == "location-refused" && records.at(0).at("verdict") == "doubtful" &&
                records.at(1).at("verdict") == "located"),
               linted.out);
  }
}

BOOST_AUTO_TEST_CASE(an_answer_that_comes_after_the_call_was_reported_has_the_finding) {
  const std::string call = invite_with(typical_document());
  std::string input = call;
  input += repeated("OPTIONS sip:example.com SIP/2.0\r\nCall-ID: o@\r\nContent-Length: 0\r\n\r\n", 1000);
  const Json last =
      lint(input + response_to(call, "424 Bad Location Information", "Geolocation-Error: 100\r\n")).records().back();
  BOOST_TEST((last.at("status") == 424 && last.at("verdict") == "doubtful" &&
              last.at("findings").at(0).at("rule") == "location-refused"));
}

BOOST_AUTO_TEST_CASE(an_answer_by_itself_is_doubtful_and_no_error) {
  const Linted linted =
      lint(response_to(invite_without_location(), "424 Bad Location Information", "Geolocation-Error: 100\r\n"));
  BOOST_TEST((linted.status == 0 && linted.rules() == "location-refused" && linted.worst_verdict() == "doubtful"));
}

BOOST_AUTO_TEST_CASE(a_call_is_located_if_a_proxy_adds_the_location) {
  LintSettings settings = in_text();
  settings.fail_on = "doubtful";
  const Linted linted = lint(
      pcap({over_hop(invite_without_location(), 1, 2), over_hop(invite_with(typical_document()), 2, 3)}, raw_ip_link),
      settings);
  BOOST_TEST(linted.status == 0);
  CHECK_CONTAINS(linted.out, "1 call with a location\nVerdicts: 1 located\n");
}

BOOST_AUTO_TEST_CASE(only_a_default_location_may_be_put_first) {
  const std::string prepended = read_file(source_path("corpus/linter/hop-prepends-location.sip"));
  const std::size_t method = prepended.rfind(">GPS<");
  std::string with_default = prepended;
  with_default.replace(method, 5, ">Default<");
  with_default = replaced(with_default, "Content-Length: 1971", "Content-Length: 1975");
  BOOST_TEST(lint(with_default).rules() == "default-location");
}

BOOST_AUTO_TEST_CASE(a_call_on_six_hops_is_told_once) {
  Packets hops;
  for (unsigned hop = 1; hop <= 6; ++hop) hops.push_back(over_hop(call_from_springfield(), hop, hop + 1));
  const std::string text = lint(pcap(hops, raw_ip_link), in_text()).out;
  BOOST_TEST(text.find("error[position-far-from-town]:") == text.rfind("error[position-far-from-town]:"));
  CHECK_CONTAINS(text, "\n    192.0.2.1:5060 -> 192.0.2.2:5060 (frame 1): no response recorded\n      192.0.2.2:");
  CHECK_CONTAINS(text, "Verdicts: 1 doubtful\n");
  BOOST_TEST(lint(pcap(hops, raw_ip_link)).records().size() == 6U);

  hops.push_back(over_hop(invite_without_location(), 7, 8));
  const std::string stripped = lint(pcap(hops, raw_ip_link), in_text()).out;
  CHECK_CONTAINS(stripped, "192.0.2.7 removed this call's location");
  CHECK_CONTAINS(stripped, "Verdicts: 1 unlocated\n");
}

BOOST_AUTO_TEST_CASE(other_cores_keep_the_order) {
  std::string calls;
  for (int i = 0; i < 600; ++i) calls += invite_with(typical_document(), concat(i));
  int expected = 0;
  for (const Json& record : lint(calls).records()) BOOST_TEST_REQUIRE(record.at("call_id") == concat(expected++));
  BOOST_TEST(expected == 600);
}

BOOST_AUTO_TEST_CASE(compressed_bodies_are_unpacked_within_the_limit) {
  const auto call_with = [](const std::string& packed) {
    return request_with(
        "Geolocation: <cid:a@example.com>\nGeolocation-Routing: yes\nContent-ID: <a@example.com>\nContent-Type: "
        "application/pidf+xml\nContent-Encoding: gzip\n",
        packed);
  };
  // Each differs in its bytes, so that line ends and other marks turn up among them.
  for (int i = 0; i < 40; ++i) {
    const std::string call =
        call_with(packed_with("gzip -n", replaced(typical_document(), "41.880691", concat("41.88", 1000 + i * 211))));
    for (const Linted& linted : {lint(call), lint(pcap({over_hop(call, 10, 20)}, raw_ip_link))})
      BOOST_TEST((linted.status == 0 && linted.worst_verdict() == "located"), linted.out);
  }
  const Linted bomb = lint(call_with(packed_with("head -c 100000000 /dev/zero | gzip", "")));
  BOOST_TEST((bomb.status == 1 && bomb.worst_verdict() == "unchecked" && bomb.rules() == "limit-exceeded"), bomb.out);
  const Linted cut = lint(call_with(packed_with("gzip | head -c 100", typical_document())));
  BOOST_TEST((cut.status == 1 && cut.worst_verdict() == "unchecked"), cut.out);
}

BOOST_AUTO_TEST_CASE(mime_headers_may_have_comments) {
  const std::string call = invite_with(typical_document());
  const auto message = sip::parse(call);
  for (const char* type :
       {"(a; b) application/pidf+xml", "application (x) / pidf+xml (nested (c\\))) ; charset=(d)UTF-8 (e)",
        "application/pidf+xml\r\nContent-Transfer-Encoding: 8bit (plain)"}) {
    const std::string headers =
        "Geolocation: <cid:loc@example.com>\nGeolocation-Routing: yes\nContent-Type: multipart/mixed (f); boundary=b1 "
        "(g)\n";
    const Linted linted = lint(request_with(headers, replaced(message->body, "application/pidf+xml", type)));
    BOOST_TEST((linted.rules() == "parsers-disagree" && linted.worst_verdict() == "located"), linted.out);
  }
}

BOOST_AUTO_TEST_CASE(each_address_of_a_payload_has_one) {
  const auto address = [](std::string_view zip) {
    return concat(
        R"({"house_number":"1901","street_name":"MADISON","locality":"CHICAGO","administrative_area":"IL","country_code":"US","postal_code":")",
        zip, "\"}");
  };
  const Json record = lint(concat('[', address("60612"), ',', address("90210"), ']')).records().at(0);
  BOOST_TEST((record.at("verdict") == "doubtful" && record.at("address_verdicts") == Json{"located", "doubtful"}),
             record.dump());
}

BOOST_AUTO_TEST_CASE(no_profile_lets_an_unread_call_pass) {
  ScratchFolder folder;
  const std::string call = invite_with(typical_document());
  for (const char* level : {"off", "note"}) {
    const std::string profile = folder.write(
        "quiet.toml", concat("[severities]\nlimit-exceeded = \"", level, "\"\n[impacts]\nlimit-exceeded = \"form\"\n"));
    for (const char* limit : {"max_message_bytes=100", "max_parts=1", "max_elements=3"}) {
      const ProcessResult result =
          run({"pidf-lint", "--format=json", "--profile", profile, "--limit", limit, "-"}, call);
      BOOST_TEST(result.code == 1, limit << result.err);
      BOOST_TEST((Linted{0, result.out, {}}.worst_verdict() == "unchecked"), limit);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

// pidf-lint as a command.
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

std::string swapped_call() {
  return invite_with(document_with(replaced(chicago_point, "41.880691 -87.674176", "-87.674176 41.880691")));
}

ProcessResult run_lint(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), {"pidf-lint", "--no-config", "-"});
  return run(std::move(arguments), input);
}

/// With standard output on a terminal.
std::string run_on_terminal(const std::string& command) {
  return run({"script", "-qec", "TERM=xterm " + command, "/dev/null"}).out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lint_command)

BOOST_AUTO_TEST_CASE(text_points_through_the_mime_layers) {
  const ProcessResult result = run_lint({}, swapped_call());
  BOOST_TEST(result.code == 1);
  BOOST_TEST(result.out == R"(error[position-swapped]: latitude and longitude look swapped
  --> -:35:58
   |
35 | <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>-87.674176 41.880691</gml:pos></gml:Point>
   |                                                          ^^^^^^^^^^^^^^^^^^^^ this is in Antarctica; swapped, it is near Chicago, IL
   = help: write latitude first: 41.880691 -87.674176 (RFC 5491 section 5)

-: INVITE sip:933@example.com, Point -87.674176 41.880691: doubtful; 1 error about the location
)");
}

BOOST_AUTO_TEST_CASE(json_has_the_documented_shape) {
  const Json record = lint(invite_with(typical_document())).records().at(0);
  BOOST_TEST((record.at("source") == "input" && record.at("kind") == "sip" && record.at("method") == "INVITE" &&
              record.at("call_id") == "c1"));
  BOOST_TEST((record.at("ok") == true && record.at("findings") == Json::array()));
  BOOST_TEST(
      record.at("locations") ==
      Json::parse(R"([{"holder": "device", "id": "desk", "deviceID": "urn:uuid:3f1d2c9e-8b7a-4c55-9e21-0a6b5d4c3e2f",
      "timestamp": "2026-01-15T10:30:00Z", "method": "Wiremap", "usage": {"retransmission-allowed": false},
      "info": [{"type": "Point", "lat": 41.880691, "lon": -87.674176}, {"type": "civicAddress", "lang": "en-US", "country": "US", "A1": "IL",
                "A3": "Chicago", "RD": "Madison", "STS": "Street", "HNO": "1901", "PC": "60612"}]}])"));
}

BOOST_AUTO_TEST_CASE(columns_count_characters) {
  const std::string xml =
      document_with("<ca:civicAddress><ca:A3>東京é</ca:A3><ca:A1>13</ca:A1><ca:HNO>1</ca:HNO></ca:civicAddress>");
  BOOST_TEST(
      run_lint({"--format", "gcc"}, xml).out == "-:7:36: error: ca:A1 must come before ca:A3 [element-out-of-order]\n");
}

BOOST_AUTO_TEST_CASE(sarif_has_its_results_and_their_rules) {
  const Json sarif = Json::parse(run_lint({"--format", "sarif"}, swapped_call()).out);
  const Json& result = sarif.at("runs").at(0).at("results").at(0);
  BOOST_TEST((sarif.at("version") == "2.1.0" && result.at("level") == "error"));
  BOOST_TEST(result.at("locations").at(0).at("physicalLocation").at("region") ==
             Json({{"startLine", 35}, {"startColumn", 58}, {"endLine", 35}, {"endColumn", 78}}));
  BOOST_TEST(
      sarif.at("runs")
          .at(0)
          .at("tool")
          .at("driver")
          .at("rules")
          .at(result.at("ruleIndex").get<std::size_t>())
          .at("id") == "position-swapped");
  BOOST_TEST(
      Json::parse(run_lint({"--format", "sarif"}, typical_document()).out).at("runs").at(0).at("results").empty());
}

BOOST_AUTO_TEST_CASE(exit_status_follows_the_filters) {
  BOOST_TEST(run_lint({"--ignore", "cid-syntax,position-swapped"}, swapped_call()).code == 0);
  BOOST_TEST(run_lint({"--select", "cid-syntax"}, swapped_call()).code == 0);
  BOOST_TEST(run_lint({}, invite_without_location()).code == 0);
  BOOST_TEST(run_lint({"--fail-on", "warning"}, invite_without_location()).code == 1);
  BOOST_TEST(run_lint({"--fail-on", "warning", "--emergency-numbers", "000"}, invite_without_location()).code == 0);
  BOOST_TEST(run_lint({"--fail-on", "warning", "--now", "2026-02-01T00:00:00Z"}, typical_document()).code == 1);
  BOOST_TEST(run_lint({"--limit", "max_parts=1"}, invite_with(typical_document())).code == 1);
}

BOOST_AUTO_TEST_CASE(bad_usage_names_its_cause) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"--ignore", "position-swaped"}, "did you mean position-swapped?"},
      {{"--profile", "telnix"}, "did you mean telnyx?"},
      {{"--region", "USA"}, "ISO 3166"},
      {{"--now", "today"}, "--now"},
      {{"/no/such/file"}, "/no/such/file: No such file"},
      {{"--schema", "/no/such.xsd"}, "/no/such.xsd"},
      {{"--limit", "max_part=1"}, "did you mean max_parts?"}};
  for (const auto& [arguments, message] : mistakes) {
    const ProcessResult result = run_lint(arguments, typical_document());
    BOOST_TEST(result.code == 2);
    CHECK_CONTAINS(result.err, message);
  }
}

BOOST_AUTO_TEST_CASE(says_when_there_is_nothing_to_check) {
  const ProcessResult ordinary = run_lint({}, replace_all(invite_without_location(), "933", "100"));
  BOOST_TEST(ordinary.code == 0);
  CHECK_CONTAINS(ordinary.out, "nothing to check: 1 SIP message");
  for (const std::string_view input : {"", "Dear diary,\n", "{\"name\": 1}"}) BOOST_TEST(run_lint({}, input).code == 2);
}

BOOST_AUTO_TEST_CASE(reads_folders_and_goes_on_past_strangers) {
  ScratchFolder folder;
  folder.write("a/good.xml", typical_document());
  folder.write("b.txt", "notes");
  folder.write("c.sip", swapped_call());
  folder.write(".git/d.xml", "<a/>");
  const ProcessResult result = run({"pidf-lint", "--no-config", folder.path()});
  BOOST_TEST(result.code == 1);
  CHECK_CONTAINS(
      result.out,
      "Summary: 1 document, 1 SIP message, 1 call with a location\nVerdicts: 1 located, 1 doubtful\nFindings by "
      "rule:\n      1  "
      "error[position-swapped]\n"
      "Findings by User-Agent:\n      1  Desk/1: 1 error, 0 warnings\n");
  CHECK_CONTAINS(result.err, "b.txt: skipped");
}

BOOST_AUTO_TEST_CASE(colours_only_a_willing_terminal) {
  const std::string command = concat(tool_path("pidf-lint"), ' ', source_path("examples/swapped.sip"));
  CHECK_CONTAINS(run_on_terminal("NO_COLOR= " + command), "\x1B[1;31merror");
  BOOST_TEST(!contains(run_on_terminal("NO_COLOR=1 " + command), "\x1B"));
}

BOOST_AUTO_TEST_CASE(control_characters_never_reach_the_output) {
  const std::string hostile =
      replaced(replaced(swapped_call(), "Desk/1", "a\x1B]0;x\a\xC2\x9B\xE2\x80\xAEx\xE2\x80\xAC"),
               "sip:933@example.com SIP", "sip:933@\x1B\x63.com SIP");
  for (const char* format : {"text", "json", "gcc", "sarif"}) {
    const ProcessResult result = run_lint({"--format", format}, hostile + hostile);
    const std::string all = replace_all(result.out + result.err, "\n", " ");
    BOOST_TEST((printable(all) == all && contains(all, "position-swapped")), format);
  }
}

BOOST_AUTO_TEST_CASE(a_users_schema_is_judged_by_either_engine) {
  ScratchFolder folder;
  const std::string schema = folder.write(
      "no-devices.xsd",
      R"(<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:ietf:params:xml:ns:pidf">
      <element name="presence"><complexType><sequence><any namespace="##targetNamespace" processContents="skip"/></sequence>
      <attribute name="entity"/></complexType></element></schema>)");
  for (const char* engine : {"libxml2", "xerces", "both"}) {
    BOOST_TEST(run_lint({"--schema", schema, "--validator", engine}, document_with()).code == 0, engine);
    const ProcessResult refused =
        run_lint({"--schema", schema, "--validator", engine, "--format", "gcc"}, invite_with(typical_document()));
    BOOST_TEST(refused.code == 1, engine);
    CHECK_CONTAINS(refused.out, "-:37:3: error: ");
  }
}

BOOST_AUTO_TEST_CASE(a_carriers_profile_extends_a_built_in_one) {
  ScratchFolder folder;
  LintSettings settings;
  settings.profile = folder.write(
      "acme.toml",
      "extends = 'chime'\nmethods = ['GPS']\nshapes = ['Circle']\nrequired-fields = ['FLR']\n"
      "service-area = ['DE']\n[max-lengths]\nRD = 3\n[severities]\nmethod-not-accepted = 'off'\n");
  const Linted linted = lint(replaced(invite_with(typical_document()), "Routing: yes", "Routing: no"), settings);
  BOOST_TEST(linted.rules() == "routing-required shape-not-accepted field-missing country-not-served field-too-long");
  CHECK_CONTAINS(linted.out, "\"citation\":\"profile acme");
}

BOOST_AUTO_TEST_CASE(a_position_alone_lacks_the_fields_that_a_profile_file_requires) {
  ScratchFolder folder;
  LintSettings settings;
  settings.profile = folder.write("own.toml", "extends = 'bandwidth'\nrequired-fields = ['FLR']\n");
  BOOST_TEST(lint(document_with(), settings).rules() == "field-missing");
  settings.profile = folder.write("inherited.toml", "extends = 'bandwidth'\n");
  BOOST_TEST(lint(document_with(), settings).rules() == "");
}

BOOST_AUTO_TEST_CASE(the_method_manual_is_screened_only_in_a_document_of_teams) {
  const std::string manual = replaced(document_with(), "</gp:geopriv>", "<gp:method>MANUAL</gp:method></gp:geopriv>");
  BOOST_TEST(lint(manual).rules() == "");
  BOOST_TEST(lint(replaced(manual, "\"t1\"", "\"tuple0\"")).rules() == "method-screened");
}

BOOST_AUTO_TEST_CASE(a_typo_in_a_profile_is_an_error_with_its_line) {
  ScratchFolder folder;
  for (const char* typo :
       {"metods = []", "shapes = ['Circel']", "service-area = ['XX']", "max-lengths = {RDD = 1}",
        "max-lengths = {RD = 'x'}", "severities = {no-rule = 'off'}", "severities = {cid-syntax = 'loud'}",
        "extends = 'nope'", "methods = [", "version = 2"}) {
    const ProcessResult result =
        run_lint({"--profile", folder.write("p.toml", concat("name = 'p'\n", typo))}, typical_document());
    BOOST_TEST(result.code == 2, typo);
    CHECK_CONTAINS(result.err, "p.toml:2:");
  }
}

BOOST_AUTO_TEST_CASE(the_nearest_configuration_counts_and_flags_win) {
  ScratchFolder folder;
  folder.write(".pidf-lint.toml",
               "\xEF\xBB\xBFprofile = 'carrier.toml'\r\nformat = 'gcc'\r\nfail-on = 'warning'\r\nignore = "
               "['position-swapped']\r\n");
  folder.write("carrier.toml", "min-decimals = 7");
  folder.write("deep/call.sip", swapped_call());
  const auto lint_there = [&](const std::string& flags) {
    return run({"sh", "-c", concat("cd ", folder.path("deep"), " && ", tool_path("pidf-lint"), flags, " call.sip")});
  };
  BOOST_TEST(lint_there("").out == "call.sip:35:58: warning: a coordinate has 6 decimals [coordinate-precision]\n");
  BOOST_TEST(lint_there("").code == 1);
  BOOST_TEST(lint_there(" --profile rfc").code == 0);
}

BOOST_AUTO_TEST_CASE(explains_its_rules) {
  CHECK_CONTAINS(
      run({"pidf-lint", "--list-rules"}).out, "cid-unresolved                error    RFC 6442 section 4.1\n");
  CHECK_CONTAINS(run({"pidf-lint", "--explain", "device-id-missing"}).out, "(error; warning in telnyx)");
  for (const char* tool : {"pidf-lint", "pidf-convert", "pidf-conform"}) {
    CHECK_CONTAINS(run({tool, "--help"}).out, "Examples:");
    CHECK_CONTAINS(run({tool, "--version"}).out, concat(tool, " 0."));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

// Files that were stored with an earlier release open whole.
#include "corpus.hpp"
#include "pidflo/json.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

std::string stored(std::string_view name, std::string_view release = "0.1") {
  return source_path(concat("testing/released/", release, '/', name));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(released_files)

BOOST_AUTO_TEST_CASE(location_json_means_what_it_did) {
  const std::string json = content_of(stored("location.json"));
  BOOST_TEST((*from_json(json) == *decode(content_of(stored("location.xml")))));
  BOOST_TEST(run({"pidf-convert", "--to", "json"}, json).out == json);
}

BOOST_AUTO_TEST_CASE(location_json_that_was_written_loosely_still_converts) {
  const ProcessResult result = run({"pidf-convert", "--to", "pidf"}, R"({"entity": " pres:a@example.com", "locations": [
      {"info": [{"type": "civicAddress", "country": "US", "RD": " West  Madison ",
                 "attributes": [{"name": "kind", "value": "office", "value-namespace": "urn:example:kinds"}]}]}]})");
  BOOST_TEST_REQUIRE(result.code == 0, result.err);
  const CivicAddress address = *decode(result.out)->primary_location()->address();
  BOOST_TEST(address.get(Civic::rd) == "West Madison");
  BOOST_TEST(
      (address.attributes.at(0).value_ns == "urn:example:kinds" && ends_with(address.attributes[0].value, ":office")));
}

BOOST_AUTO_TEST_CASE(a_profile_keeps_every_key) {
  const Profile profile = load_profile(stored("profile.toml"));
  BOOST_TEST((profile.name == "stored" && profile.dialect == Profile::Dialect::bandwidth && profile.requires_routing));
  BOOST_TEST(profile.citation == "Example Telecom, interconnection guide");
  BOOST_TEST(join(profile.methods, " ") + join(profile.shapes, " ") + join(profile.crs, " ") ==
             "GPSCircleurn:ogc:def:crs:EPSG::4326");
  BOOST_TEST((profile.required_fields.size() == 5 && profile.recommended_fields == std::vector{Civic::flr}));
  BOOST_TEST((profile.max_lengths.at(Civic::loc) == 50 && profile.recommended_lengths.at(Civic::rd) == 5));
  BOOST_TEST((profile.abbreviations.at("CORRIDOR") == "CORR" && join(profile.service_area, " ") == "US-IL US-WI"));
  BOOST_TEST((profile.min_decimals == 6U && profile.max_decimals == 8U));
  BOOST_TEST((profile.severities.at("emergency-without-location") == Severity::error &&
              !profile.severities.at("xml-declaration-missing")));
}

BOOST_AUTO_TEST_CASE(a_configuration_keeps_every_key) {
  const LintSettings settings = load_configuration(stored("pidf-lint.toml"));
  BOOST_TEST(join(std::array{settings.format, settings.validator, settings.fail_on}, " ") == "gcc both warning");
  BOOST_TEST(
      (settings.verbose && settings.all && settings.limits.max_parts == 200 && settings.limits.max_flows == 1000));
  BOOST_TEST(join(settings.regions, " ") + join(settings.emergency_numbers, " ") + join(settings.ignore, " ") ==
             "US933 000xml-declaration-missing");
  const ProcessResult result =
      run({"pidf-lint", "--config", stored("pidf-lint.toml"), "-"}, invite_with(typical_document()));
  BOOST_TEST(result.code == 1, result.err);
  CHECK_CONTAINS(result.out, "stored does not support the method \"Wiremap\" [method-not-accepted]");
  CHECK_CONTAINS(result.out, "[field-recommended]");
}

BOOST_AUTO_TEST_CASE(known_failures_may_name_a_case_that_has_gone) {
  const ProcessResult result =
      run({"pidf-conform", "run", "--name", "sip/valid/comma-list", "--known-failures", stored("known-failures.txt"),
           "--", "false"});
  BOOST_TEST(result.code == 0, result.err);
  CHECK_CONTAINS(result.out, "no longer in the suite, and can leave the known failures: pidf/valid/shift-jis-declared");
}

BOOST_AUTO_TEST_CASE(a_manifest_keeps_every_key) {
  const std::vector<Case> cases = load_corpus(stored("suite"));
  BOOST_TEST_REQUIRE(cases.size() == 2U);
  const Case& first = cases[0];
  BOOST_TEST((first.schema_valid == true && first.valid.at("telnyx") && first.validator == "both" && first.locations));
  BOOST_TEST((first.near_misses.size() == 1 && first.provisioned.size() == 1 && first.rfc == "RFC 5491"));
  BOOST_TEST((cases[1].answer == 424 && cases[1].rules.at("rfc").at(0) == "cid-unresolved"));
  BOOST_TEST(
      run({"pidf-conform", "run", "--corpus", stored("suite"), "--", tool_path("pidf-convert"), "--to", "json"}).code ==
      0);
}

BOOST_AUTO_TEST_CASE(the_keys_that_came_with_the_second_release_are_kept) {
  const LintSettings settings = load_configuration(stored("pidf-lint.toml", "0.2"));
  BOOST_TEST(join(std::array{settings.receiver, settings.fail_on, settings.columns.at(0)}, " ") ==
             "kamailio doubtful Site=id");
  BOOST_TEST((join(settings.emergency_numbers, " ") == "933 security" && settings.limits.max_expansion == 16));
  const Profile profile = load_profile(settings.profile);
  BOOST_TEST((profile.impacts.at("method-not-accepted") == Impact::form &&
              profile.impacts.at("boolean-invalid") == Impact::location && profile.requires_routing));
}

BOOST_AUTO_TEST_CASE(an_audit_still_serves_as_what_was_provisioned) {
  LintSettings settings;
  settings.provisioned = {stored("audit.csv", "0.2")};
  const auto sent_with = [&](std::string_view id) {
    return lint(request_with(concat("Geolocation: ", id, "\nGeolocation-Routing: yes\n"), ""), settings)
        .records()
        .at(0);
  };
  CHECK_CONTAINS(sent_with("Tower12").at("provisioned").value("address", ""), "233 S WACKER DR, FL 12");
  CHECK_CONTAINS(sent_with("XYZ123").at("findings").dump(), "provisioning-pending");
  const std::string audit = content_of(stored("audit.csv", "0.2"));
  BOOST_TEST(lint(audit).records().size() == 4U);
  const std::string today = run({"pidf-convert", "--to=csv", source_path("examples/invite.sip")}).out;
  BOOST_TEST(starts_with(today, audit.substr(0, audit.find('\r'))), "its columns keep their places");
}

BOOST_AUTO_TEST_CASE(the_linters_records_keep_their_keys_and_values) {
  const std::string lines = content_of(stored("records.jsonl", "0.2"));
  std::map<std::string, std::size_t> records_seen;
  for (std::string_view rest = lines; !rest.empty();) {
    Json released = Json::parse(take_line(rest));
    const std::string source = released.at("source");
    const Json today = lint(content_of(source_path(source))).records().at(records_seen[source]++);
    for (const Json& finding : released.at("findings")) CHECK_CONTAINS(today.dump(), finding.at("rule").dump());
    for (const char* free_to_change : {"source", "findings"}) released.erase(free_to_change);
    for (const auto& member : released.items()) BOOST_TEST(today.at(member.key()) == member.value(), member.key());
  }
  BOOST_TEST(records_seen.size() == 5U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

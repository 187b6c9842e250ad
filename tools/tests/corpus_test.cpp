// Every rule against the conformance suite, and the suite against two validators.
#include <set>

#include "carriers.hpp"
#include "codec_rules.hpp"
#include "comparison.hpp"
#include "report/rule_reference.hpp"
#include "tool_support.hpp"
#include "validators.hpp"

namespace pidflo::testing {
namespace {

const std::vector<Case>& corpus() {
  static const std::vector<Case> cases = load_corpus(source_path("corpus"));
  return cases;
}

void check_case(const Case& each, const std::string& profile, bool valid) {
  LintSettings settings;
  settings.profile = profile;
  settings.provisioned = each.provisioned;
  settings.validator = each.validator;
  const Linted linted = lint(read_file(each.path), settings);
  BOOST_TEST(linted.status == (valid && each.verdict != "unchecked" ? exit_clean : exit_faults), linted.out);
  if (!each.verdict.empty() && profile == "rfc") BOOST_TEST(linted.worst_verdict() == each.verdict);
  const std::vector<std::string> expected =
      each.rules.count(profile) != 0 ? each.rules.at(profile) : std::vector<std::string>{};
  std::multiset<std::string> fired;
  for (const Json& record : linted.records()) {
    for (const Json& finding : record.at("findings")) {
      fired.insert(finding.at("rule").get<std::string>());
      const bool may_doubt =
          find_rule(finding.at("rule").get<std::string>())->impact == Impact::location || profile != "rfc";
      BOOST_TEST((may_doubt || finding.at("impact") == "form"), finding.dump());
      // One fault gives one finding, and a good call none.
      const bool accounted_for =
          is_one_of(finding.at("rule").get<std::string>(), expected) && fired.count(finding.at("rule")) == 1;
      BOOST_TEST(
          (accounted_for || finding.at("severity") == "note" || profile != "rfc"), "unexpected: " << finding.dump());
    }
  }
  for (const std::string& id : fired) {
    const Rule& rule = *find_rule(id);
    const bool may_run = rule.profiles.empty() || contains(rule.profiles, profile) ||
                         (each.kind == "provisioning" && contains(rule.condition, "payloads"));
    BOOST_TEST(may_run, id << " does not declare that this profile runs it");
  }
  for (const std::string& rule : expected) BOOST_TEST(fired.count(rule) > 0U, rule << " did not fire");
  for (const std::string& rule : each.near_misses) BOOST_TEST(fired.count(rule) == 0U, rule << " fired on a near miss");
  if (!each.locations || profile != "rfc") return;
  const Json locations = linted.records().at(0).at("locations");
  if (valid || !locations.empty()) BOOST_TEST(compare_locations(*each.locations, locations) == "");
}

void check_schema_verdicts(const std::string& schema) {
  const std::array<std::unique_ptr<Validator>, 2> validators{
      make_libxml_validator(schema), make_xerces_validator(schema)};
  for (const Case& each : corpus()) {
    if (!each.schema_valid) continue;
    const std::string bytes = read_file(each.path);
    // The validators take UTF-8; a document that is not what it claims goes to them as it is.
    const std::optional<SourceText> source = parse_xml(bytes).ok() ? source_text(bytes) : std::nullopt;
    if (contains(each.name, "unknown-encoding")) continue;
    for (const auto& validator : validators)
      BOOST_TEST(validator->validate(source ? source->utf8 : bytes).empty() == *each.schema_valid, each.name);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(conformance_suite)

BOOST_AUTO_TEST_CASE(each_case_gets_its_verdicts_rules_and_location) {
  for (const Case& each : corpus()) {
    for (const auto& verdict : each.valid) {
      BOOST_TEST_CONTEXT(each.name << " under " << verdict.first) {
        check_case(each, verdict.first, verdict.second);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(each_receiver_adds_the_rules_that_the_case_lists) {
  for (const Case& each : corpus()) {
    for (const auto& [receiver, rules] : each.receivers)
      BOOST_TEST(predicted_for(receiver, read_file(each.path)) == join(rules, " "), each.name);
  }
}

BOOST_AUTO_TEST_CASE(a_document_that_may_be_taken_says_how_it_must_be_read) {
  for (const Case& each : corpus())
    BOOST_TEST((each.locations || (!each.is_acceptable && (each.kind != "pidf" || !each.valid.at("rfc")))), each.name);
}

BOOST_AUTO_TEST_CASE(each_cited_section_is_in_its_rfc, *needs_reference()) {
  const auto check_citation = [](std::string_view citation) {
    const std::size_t at = citation.find("RFC ");
    std::string_view rest = citation.substr(std::min(at, citation.size()));
    take_word(rest);
    const std::string path = reference_path(concat("reference/rfc/rfc", take_word(rest), ".txt"));
    if (!starts_with(take_word(rest), "section") || !std::filesystem::exists(path)) return;
    rest = trim_left(rest);
    const std::string_view number = rest.substr(0, span(rest, [](char c) { return is_digit(c) || c == '.'; }));
    const std::string text = read_file(path);
    BOOST_TEST((contains(text, concat('\n', number, ". ")) || contains(text, concat('\n', number, ' '))), citation);
  };
  for (const Case& each : corpus()) check_citation(each.clause);
  for (const Rule* rule : all_rules()) check_citation(rule->citation);
}

BOOST_AUTO_TEST_CASE(each_rule_has_a_citation_a_case_and_a_near_miss) {
  std::set<std::string_view> fired;
  std::set<std::string_view> missed;
  for (const Case& each : corpus()) {
    for (const auto& [profile, rules] : each.rules) fired.insert(rules.begin(), rules.end());
    missed.insert(each.near_misses.begin(), each.near_misses.end());
    for (const auto& [receiver, rules] : each.receivers) {
      fired.insert(rules.begin(), rules.end());
      for (const Rule* rule : all_rules()) {
        if (starts_with(rule->id, receiver) && !is_one_of(rule->id, rules)) missed.insert(rule->id);
      }
    }
  }
  for (const Rule* rule : all_rules()) {
    BOOST_TEST(made_of(rule->id, [](char c) { return c == '-' || (is_alnum(c) && !is_upper(c)); }), rule->id);
    BOOST_TEST(!(rule->citation.empty() || rule->why.empty() || rule->bad.empty() || rule->good.empty()),
               rule->id << " is not fully described");
    if (rule == &detail::rules::rewrite_refused) continue;  // no check gives it; rewrite_test.cpp has its cases
    BOOST_TEST(fired.erase(rule->id) == 1U, rule->id << " has no case, or is declared twice");
    BOOST_TEST(missed.erase(rule->id) == 1U, rule->id << " has no near miss");
  }
  BOOST_TEST(join(fired, " ") + join(missed, " ") == "");
}

BOOST_AUTO_TEST_CASE(explain_says_which_profiles_run_a_rule) {
  BOOST_TEST(contains(explain_rule("position-swapped"), "Runs:   every profile\n"));
  BOOST_TEST(
      contains(explain_rule("routing-required"), "Runs:   chime; also a profile file with `requires-routing`\n"));
}

BOOST_AUTO_TEST_CASE(a_rule_runs_under_the_profiles_that_it_declares_and_those_that_extend_them) {
  const Rule shared = detail::RuleWithId("shared").profiles("telnyx chime").good("");
  for (const Profile* built_in : detail::built_in_profiles()) {
    Profile extension = *built_in;
    extension.name = "mine";
    BOOST_TEST(detail::runs(shared, extension) == is_one_of(built_in->name, {"telnyx", "chime"}), built_in->name);
  }
  for (const Rule* rule : all_rules()) {
    for (std::string_view names = rule->profiles; !names.empty();)
      BOOST_TEST(profiles::find(take_word(names)) != nullptr, rule->id << " names an unknown profile");
  }
}

BOOST_AUTO_TEST_CASE(the_page_and_the_npm_package_offer_each_built_in_profile) {
  for (const std::string_view name : detail::built_in_profile_names()) {
    CHECK_CONTAINS(read_file(source_path("tools/web/page/options-panel.ts")), concat(' ', name, ": \""));
    CHECK_CONTAINS(read_file(source_path("tools/web/npm/index.d.ts")), concat('"', name, "\" |"));
  }
}

BOOST_AUTO_TEST_CASE(the_manifest_lists_every_file) {
  const std::size_t manifest_and_readme = 2;
  BOOST_TEST(files_under(source_path("corpus")).size() == corpus().size() + manifest_and_readme);
}

BOOST_AUTO_TEST_CASE(both_validators_confirm_the_schema_verdicts) {
  check_schema_verdicts({});
}

BOOST_AUTO_TEST_CASE(the_published_schemas_confirm_them_too, *needs_reference()) {
  check_schema_verdicts(reference_path("reference/xsd/all.xsd"));
}

BOOST_AUTO_TEST_CASE(the_docs_follow_the_catalogue) {
  BOOST_TEST((read_file(source_path("docs/rules.md")) == rule_reference_markdown()),
             "docs/rules.md is out of date; run ./dev format");
  const std::string coverage = read_file(source_path("docs/coverage.md"));
  for (std::string_view rest = coverage; contains(rest, "](rules.md#");) {
    rest.remove_prefix(rest.find("](rules.md#") + 11);
    BOOST_TEST(rule_id_fault(take_until(rest, ')')) == "");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

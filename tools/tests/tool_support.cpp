#include "tool_support.hpp"

#include "catalogue.hpp"
#include "linter.hpp"

namespace pidflo::testing {

std::string tool_path(std::string_view name) {
  return concat(PIDFLO_BIN_DIR "/", name);
}

std::vector<Json> Linted::records() const {
  std::vector<Json> all;
  for (std::string_view rest = out; !rest.empty();) all.push_back(Json::parse(take_line(rest)));
  return all;
}

std::string Linted::rules() const {
  std::vector<std::string> ids;
  for (const Json& record : records()) {
    for (const Json& finding : record.at("findings")) {
      if (finding.at("severity") != "note") ids.push_back(finding.at("rule"));
    }
  }
  return join(ids, " ");
}

std::string Linted::worst_verdict() const {
  for (const char* verdict : {"unchecked", "unlocated", "doubtful", "referenced", "located"}) {
    if (contains(out, concat(R"("verdict":")", verdict))) return verdict;
  }
  return {};
}

Linted lint(std::string_view bytes, LintSettings settings) {
  if (settings.format.empty()) settings.format = "json";
  Linted result;
  std::vector<std::string> notices;
  Resources resources = load_resources(settings, notices);
  for (const std::string& notice : notices) result.aside += notice + '\n';
  Linter linter(
      settings, std::move(resources), std::nullopt,
      {[&](std::string_view text) { result.out += text; }, [&](std::string_view text) { result.aside += text; }});
  ByteStream input = ByteStream::of(bytes);
  const bool recognised = linter.lint("input", input);
  const int status = linter.finish();
  result.status = recognised ? status : exit_unusable;
  return result;
}

std::string predicted_for(const std::string& receiver, std::string_view bytes) {
  LintSettings settings;
  settings.receiver = receiver;
  std::vector<std::string> rules;
  for (const Json& record : lint(bytes, settings).records()) {
    for (const Json& finding : record.at("findings")) {
      const std::string id = finding.value("rule", "");
      if (contains(find_rule(id)->condition, "--receiver")) rules.push_back(id);
    }
  }
  return join(rules, " ");
}

ProcessResult run(std::vector<std::string> command, std::string_view input) {
  if (starts_with(command.at(0), "pidf-")) command[0] = tool_path(command[0]);
  ProcessResult result = run_process(command, input, std::chrono::minutes(5));
  BOOST_TEST_REQUIRE((result.end == ProcessResult::End::exited), command[0] << " did not exit: " << result.err);
  return result;
}

std::string output_of(const std::string& command, std::string_view input) {
  return run({"sh", "-c", command + " 2>/dev/null"}, input).out;
}

static void check_against_label(const std::vector<std::string>& row, const ProcessResult& result) {
  if (is_one_of(row[2], {"clean", "error"})) BOOST_TEST(result.code == (row[2] == "error" ? 1 : 0));
  if (row[2] == "quiet") BOOST_TEST((result.code == 0 && !contains(result.out, R"("severity":"warning")")));
  if (row[2] == "warn") BOOST_TEST((contains(result.out, R"("severity":"warning")") || result.code == 1));
  if (row[3] != "-") BOOST_TEST((Linted{0, result.out, {}}.worst_verdict() == row[3]));
  if (row[4] != "-") CHECK_CONTAINS(result.out, concat(R"("lat":)", row[4], R"(,"lon":)", row[5]));
}

void check_labelled_cases(const std::string& folder) {
  for (const auto& row : table_rows(reference_path(concat(folder, "cases.tsv")))) {
    std::vector<std::string> command{"pidf-lint", "--format=json", reference_path(folder + row[0])};
    for (std::string_view flags = row[1]; flags != "-" && !flags.empty();) command.emplace_back(take_word(flags));
    const ProcessResult result = run(command);
    BOOST_TEST_CONTEXT(row[0] << result.out << result.err) {
      check_against_label(row, result);
    }
  }
}

}  // namespace pidflo::testing

#include "trial.hpp"
#include "xml_escape.hpp"

namespace pidflo::tools {
namespace {

std::string attribute_text(std::string_view text) {
  std::string out;
  // XML cannot carry U+FFFE and U+FFFF either.
  detail::append_escaped(
      out, replace_all(replace_all(printable(text), "\xEF\xBF\xBE", "?"), "\xEF\xBF\xBF", "?"), true);
  return out;
}

template <typename Test>
std::size_t count_trials(const std::vector<Trial>& trials, Test test) {
  return static_cast<std::size_t>(std::count_if(trials.begin(), trials.end(), test));
}

}  // namespace

std::string describe_failure(const Trial& trial) {
  std::string out = printable(concat("FAIL ", trial.tried->name, " (", trial.tried->clause,
                                     "): ", to_string(trial.outcome), trial.why.empty() ? "" : ": ", trial.why));
  out += concat("\n  expected: ", printable(trial.expected), '\n');
  return trial.actual.empty() ? out : concat(out, "  actual:   ", printable(trial.actual), '\n');
}

std::string describe_scores(const std::vector<Trial>& trials) {
  std::map<std::string, std::pair<std::size_t, std::size_t>> scores;
  std::map<TrialResult, std::size_t> outcomes;
  std::map<Harm, std::size_t> harms;
  for (const Trial& trial : trials) {
    auto& [passed, total] = scores[trial.tried->rfc];
    ++total;
    passed += trial.outcome == TrialResult::passed ? 1 : 0;
    if (trial.outcome != TrialResult::passed) ++outcomes[trial.outcome];
    if (trial.harm != Harm::none) ++harms[trial.harm];
  }
  std::string out = "\n";
  for (const auto& [rfc, score] : scores) {
    out += concat(rfc, std::string(10 - std::min<std::size_t>(9, rfc.size()), ' '), score.first, '/', score.second,
                  " (", score.first * 100 / score.second, "%)\n");
  }
  for (const auto& [outcome, count] : outcomes) {
    out += concat(to_string(outcome), ": ", count, '\n');
    for (const auto& [harm, harmed] : outcome == TrialResult::wrong_location ? harms : std::map<Harm, std::size_t>{})
      out += concat("  ", to_string(harm), ": ", harmed, '\n');
  }
  const std::size_t excused = count_trials(trials, [](const Trial& t) { return t.excused; });
  const std::size_t failed = count_trials(trials, [](const Trial& t) { return t.failed(); });
  return concat(out, trials.size() - failed - excused, " passed, ", failed, " failed",
                excused > 0 ? concat(", ", excused, " excused") : "", '\n');
}

std::string junit_xml(const std::vector<Trial>& trials) {
  std::string out = concat(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"pidf-conform\" tests=\"",
      trials.size(), "\" failures=\"", count_trials(trials, [](const Trial& t) { return t.failed(); }),
      R"(" errors="0" skipped=")", count_trials(trials, [](const Trial& t) { return t.excused; }), "\">\n");
  for (const Trial& trial : trials) {
    out += concat("  <testcase classname=\"", attribute_text(trial.tried->rfc), "\" name=\"",
                  attribute_text(trial.tried->name), "\">");
    if (trial.excused) out += concat("<skipped message=\"", to_string(trial.outcome), "\"/>");
    if (trial.failed()) {
      out += concat(
          "<failure type=\"", to_string(trial.outcome), "\" message=\"", attribute_text(trial.why),
          "\">expected: ", attribute_text(trial.expected), "\nactual: ", attribute_text(trial.actual), "</failure>");
    }
    out += "</testcase>\n";
  }
  return out + "</testsuite>\n</testsuites>\n";
}

}  // namespace pidflo::tools

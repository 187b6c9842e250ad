#include "validators/second_opinion.hpp"

#include "codec_rules.hpp"
#include "failure.hpp"
#include "judge_rules.hpp"
#include "report.hpp"

namespace pidflo::tools {

/// Engines point past the tag at fault, or only at its line.
static Range range_of_error(const SourceText& document, const SchemaError& error) {
  std::string_view rest = document.utf8;
  for (std::size_t line = 1; line < error.line && contains(rest, "\n"); ++line) take_line(rest);
  const std::string_view line = take_line(rest);
  const std::string_view before = line.substr(0, error.column > 0 ? error.column - 1 : 0);
  const std::string_view marked = contains(before, "<") ? before.substr(before.rfind('<')) : trim(line);
  const auto start = static_cast<std::size_t>(marked.data() - document.utf8.data());
  return {document.origins.at(start), document.origins.at(start + marked.size()) - document.origins.at(start)};
}

constexpr Rule rules::validators_disagree =
    RuleWithId("validators-disagree")
        .severity(Severity::warning)
        .condition("only with --validator both")
        .citation("XML Schema 1.0")
        .why(
            "One of libxml2 and Xerces-C accepts the document and the other does not, so its fate depends on the "
            "receiver.")
        .bad("<timestamp> 2026-01-15T10:30:00Z</timestamp>")
        .good("<timestamp>2026-01-15T10:30:00Z</timestamp>");

void SecondOpinion::revise(const SourceText& document, const Limits& limits, std::vector<Finding>& findings) {
  const Rule& schema_invalid = detail::rules::schema_invalid;
  const auto here = [&](const Finding& f) {
    return f.range.offset >= document.origins.front() && f.range.offset <= document.origins.back();
  };
  const auto any_here = [&](const auto& test) {
    return find_where(findings, [&](const Finding& f) { return here(f) && test(f); }) != nullptr;
  };
  const auto from_validator = [&](const Finding& f) { return here(f) && f.rule == schema_invalid.id; };
  const bool unexplained = any_here(from_validator);
  const bool refused = any_here([](const Finding& f) { return f.severity == Severity::error; });
  findings.erase(std::remove_if(findings.begin(), findings.end(), from_validator), findings.end());

  std::vector<std::vector<SchemaError>> verdicts;
  for (Engine& engine : engines_) verdicts.push_back(engine.chosen->validate(document.utf8));
  const std::size_t objector = verdicts.front().empty() ? verdicts.size() - 1 : 0;
  if (verdicts[objector].empty()) return;
  detail::Report report(limits.max_findings);
  const Engine& engine = engines_[objector];
  const bool disputed = verdicts.front().empty() != verdicts.back().empty();
  if (disputed) {
    const SchemaError& first = verdicts[objector].front();
    report
        .add(rules::validators_disagree, range_of_error(document, first),
             concat(engine.name, " refuses this document and ", engines_[1 - objector].name, " accepts it"))
        .detail(first.message)
        .help("write it so that both accept it");
  }
  const std::vector<SchemaError> known = engine.bundled ? engine.bundled->validate(document.utf8) : verdicts[objector];
  // The decoder overrules libxml2 where that is known to be wrong.
  const bool show_known = unexplained || (!refused && !disputed && engine.name != "libxml2");
  for (const SchemaError& error : verdicts[objector]) {
    const bool is_known =
        find_where(known, [&](const SchemaError& e) { return e.line == error.line && e.column == error.column; }) !=
        nullptr;
    if (!is_known || show_known)
      report.add(schema_invalid, range_of_error(document, error), concat(engine.name, ": ", error.message));
  }
  for (Finding& finding : report.take()) findings.push_back(std::move(finding));
}

}  // namespace pidflo::tools

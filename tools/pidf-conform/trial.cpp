#include "trial.hpp"

#include "files.hpp"
#include "location_json.hpp"
#include "pidflo/check.hpp"
#include "place_comparison.hpp"
#include "process.hpp"

namespace pidflo::tools {
namespace {

/// A shell reports its child's death by signal as 128 and the signal.
bool is_crash_status(int status) {
  return status > 128 && status < 160;
}

/// Fills in the trial if the adapter did not get as far as an answer.
bool ended_badly(const ProcessResult& run, const Adapter& adapter, Trial& trial) {
  using End = ProcessResult::End;
  if (run.end == End::exited && !is_crash_status(run.code)) return false;
  trial.outcome = run.end == End::timed_out ? TrialResult::timed_out : TrialResult::crashed;
  if (run.end == End::timed_out) {
    trial.why = concat("no answer in ", adapter.timeout.count(), " ms");
  } else {
    trial.why = run.end == End::flooded ? "its output never ends" : concat("ended by signal ", run.code % 128);
  }
  return true;
}

std::string refusal_of(const ProcessResult& run) {
  std::string_view reason = trim(run.err);
  return concat("exit status ", run.code, reason.empty() ? "" : ": ", take_line(reason).substr(0, 200));
}

std::string errors_of(const std::vector<Finding>& findings) {
  std::vector<std::string> errors;
  for (const Finding& finding : findings) {
    if (finding.severity == Severity::error) errors.push_back(concat(finding.rule, ": ", finding.message));
  }
  return join(errors, "; ");
}

/// The user's flags win over what the adapter declares in its output.
Exposure exposure_of(const JsonNode& output, Exposure exposure) {
  if (exposure.keys || !output.find("exposes")) return exposure;
  std::vector<std::string>& keys = exposure.keys.emplace();
  for (const JsonNode& key : output.items("exposes")) {
    if (const std::string fault = exposed_key_fault(keys.emplace_back(key.text())); !fault.empty())
      throw Failure("the adapter's \"exposes\": ", fault);
  }
  return exposure;
}

void judge_decoded(const Case& each, const Adapter& adapter, const std::string& output, Trial& trial) {
  const bool valid = each.valid.at(adapter.profile);
  trial.actual = collapse(output).substr(0, 600);
  try {
    const JsonDocument json(output);
    const Json locations = JsonNode(json).at("locations").json();
    trial.actual = dump(locations).substr(0, 600);
    // A lenient receiver may give no location for invalid input, but never a wrong one.
    const auto is_blank_entry = [](const Json& entry) { return entry.contains("info") && entry["info"].empty(); };
    const bool comparable =
        each.locations && (valid || !std::all_of(locations.begin(), locations.end(), is_blank_entry));
    if (comparable) trial.note(compare(each, locations, exposure_of(JsonNode(json), adapter.exposure)));
  } catch (const JsonError& error) {
    if (!valid && !each.is_acceptable) return;
    trial.outcome = TrialResult::invalid_output;
    trial.why = error.what();
  }
}

}  // namespace

std::string_view to_string(TrialResult outcome) {
  constexpr std::array<std::string_view, 7> names{
      "passed",  "wrong location", "accepts invalid input", "rejects valid input", "invalid output",
      "crashed", "timed out"};
  return names.at(static_cast<std::size_t>(outcome));
}

void Trial::note(const Comparison& comparison) {
  if (comparison.harm == Harm::none) return;
  outcome = TrialResult::wrong_location;
  harm = comparison.harm;
  why = comparison.text;
}

Trial try_decoder(const Case& each, const Adapter& adapter) {
  const bool valid = each.valid.at(adapter.profile);
  Trial trial{&each};
  const std::string_view otherwise = each.is_acceptable ? ", or " : ", or leniently ";
  trial.expected = concat(
      valid ? "" : "a refusal", !valid && each.locations ? otherwise : "", each.locations ? dump(*each.locations) : "");
  const ProcessResult run = run_process(adapter.command, each.bytes(), adapter.timeout);
  if (ended_badly(run, adapter, trial)) return trial;
  if (run.code != 0) {
    const bool has_nothing_to_give = adapter.exposure.is_place_only && !(each.locations && has_place(*each.locations));
    trial.outcome =
        valid && !each.is_refusable && !has_nothing_to_give ? TrialResult::rejects_valid : TrialResult::passed;
    trial.actual = refusal_of(run);
    return trial;
  }
  trial.outcome = valid || each.is_acceptable ? TrialResult::passed : TrialResult::accepts_invalid;
  judge_decoded(each, adapter, run.out, trial);
  const auto broken = each.rules.find(each.rules.count(adapter.profile) != 0 ? adapter.profile : "rfc");
  if (trial.outcome == TrialResult::accepts_invalid && broken != each.rules.end())
    trial.why = join(broken->second, ", ");
  return trial;
}

bool suits_encoder(const Case& each, const std::string& profile) {
  return each.kind == "pidf" && each.valid.at(profile) && each.valid.at("rfc") && each.locations &&
         !each.locations->empty();
}

Trial try_encoder(const Case& each, const Adapter& adapter) {
  Trial trial{&each};
  trial.expected = dump(*each.locations);
  const ProcessResult run = run_process(
      adapter.command, dump({{"entity", "pres:caller@example.com"}, {"locations", *each.locations}}) + '\n',
      adapter.timeout);
  if (ended_badly(run, adapter, trial)) return trial;
  if (run.code != 0) {
    trial.outcome = each.is_refusable ? TrialResult::passed : TrialResult::rejects_valid;
    trial.actual = refusal_of(run);
    return trial;
  }
  const Result<Document> decoded = decode(run.out, {Mode::lenient});
  const Json locations = decoded ? locations_json({&*decoded}) : Json::array();
  trial.actual = decoded ? dump(locations).substr(0, 600) : collapse(run.out).substr(0, 600);
  trial.why = errors_of(check(decoded));
  if (!trial.why.empty()) trial.outcome = TrialResult::invalid_output;
  if (!locations.empty() || trial.why.empty()) trial.note(compare(each, locations, adapter.exposure));
  return trial;
}

}  // namespace pidflo::tools

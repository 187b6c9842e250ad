#include "judge.hpp"

#include "answers.hpp"
#include "provisioning/provisioned.hpp"
#include "start_line.hpp"

namespace pidflo::tools {

Judge::Judge(LintSettings settings, Resources resources, std::optional<Time> now, WaitingRoom::RecordSink sink)
    : settings_(std::move(settings)),
      resources_(std::move(resources)),
      waiting_([this](Record& record) { conclude(record); }, std::move(sink),
               [this](std::unique_ptr<OwnedRecord> owned) { examiners_.discard(std::move(owned)); }),
      examiners_(examine_, resources_.other_cores, [this](std::unique_ptr<OwnedRecord> owned, bool retransmission) {
        follow(std::move(owned), retransmission);
      }) {
  examine_.profile = resources_.profile;
  examine_.receiver = find_receiver(settings_.receiver);
  examine_.context.now = now;
  examine_.context.regions = settings_.regions;
  examine_.context.limits = static_cast<const Limits&>(settings_.limits);
  if (!settings_.emergency_numbers.empty()) examine_.context.emergency_numbers = settings_.emergency_numbers;
  marks_ = Marks(examine_.context);
  if (resources_.second_opinion) examine_.second_opinion = &*resources_.second_opinion;
}

/// Whether a call has named a URI shows only once all calls so far have been examined.
bool Judge::admit_exchange(const Item& item) {
  if (item.is_exchange() && item.is_quiet) {
    examiners_.finish();
    return references_.is_awaited(item);
  }
  if (item.kind == Item::Kind::sip && may_refuse_subscription(item.bytes)) {
    examiners_.finish();
    references_.note_refused_subscription(item, settings_.limits);
  }
  return true;
}

bool Judge::judge(std::string_view source, const Item& item) {
  if (!admit_exchange(item)) return false;
  // Nearly all SIP has nothing to do with location, and is not decoded.
  const bool is_quiet = !settings_.all && item.kind == Item::Kind::sip && item.faults.empty() &&
                        (item.is_quiet || marks_.is_quiet(item.bytes));
  if (is_quiet && !may_start_call(item.bytes)) return false;
  const bool retransmission = calls_.is_retransmission(item);
  if (retransmission && !settings_.all) return true;
  if (is_quiet) examiners_.finish();  // the tracker must have seen all calls so far
  if (!is_quiet || calls_.may_have_lost_location(item))
    examiners_.add(std::make_unique<OwnedRecord>(source, item), retransmission);
  return retransmission;
}

void Judge::tick() {
  examiners_.finish();
  waiting_.tick();
}

void Judge::follow(std::unique_ptr<OwnedRecord> owned, bool retransmission) {
  if (!owned->record) return;
  Record& record = *owned->record;
  record.retransmission = retransmission;
  const bool lost_location = !retransmission && calls_.compare_hops(record);
  const bool relevant = lost_location || record.is_relevant() || record.item.is_exchange();
  if (!relevant && !settings_.all) return;
  const bool is_answer = record.conveyed && record.conveyed->message.status != 0;
  if (!relevant || (is_answer && !record.unchecked)) record.verdict.reset();
  if (refuses_location(record)) pass_on_refusal(record);
  if (resources_.provisioned && relevant) compare_with_provisioned(record, *resources_.provisioned);
  if (relevant && !retransmission) tie_to_call(record);
  waiting_.add(std::move(owned));
}

void Judge::tie_to_call(Record& record) {
  if (record.item.kind == Item::Kind::lost) return lookups_.note_lost(record);
  references_.note_call(record);
  lookups_.note_call(record);
  if (const std::size_t call = references_.note_answer(record)) {
    lookups_.note_fetched(call, record);
    calls_.note_fetched(call, record);
  }
}

void Judge::pass_on_refusal(Record& answer) {
  if (Record* request = waiting_.find_request(answer)) {
    answer.journey.repeats_earlier_hop = answer.findings.empty();
    return note_refusal(answer, *request);
  }
  // An answer by itself may be a sample, and is then no error.
  note_refusal(answer, answer, calls_.knows_call_of(answer) ? Severity::error : Severity::warning);
  answer.verdict = Verdict::doubtful;
}

void Judge::end_input() {
  examiners_.finish();
  waiting_.release_all();
  calls_ = {};
  references_ = {};
  lookups_ = {};
}

bool Judge::fails(const Record& record) const {
  if (record.unchecked) return true;
  if (settings_.fail_on == "doubtful")
    return record.verdict >= Verdict::doubtful && !record.journey.gains_location && !record.story.is_told_with_call;
  Severity least = Severity::error;
  if (settings_.fail_on == "warning") least = Severity::warning;
  if (settings_.fail_on == "note") least = Severity::note;
  return find_where(record.findings, [&](const Finding& f) { return f.severity >= least; }) != nullptr;
}

void Judge::conclude(Record& record) {
  if (!record.retransmission) {
    references_.complete(record);
    lookups_.complete(record);
  }
  std::vector<Finding>& findings = record.findings;
  const auto is_about_location = [](const Finding& f) { return f.impact == Impact::location; };
  // An emergency call that could not be checked is never passed over.
  if (!record.unchecked) apply_profile(examine_.profile, findings);
  // The libraries did not see what other hops, the answer and the provisioned addresses have added.
  if (record.verdict && !record.item.is_payload() && std::any_of(findings.begin(), findings.end(), is_about_location))
    record.verdict = std::max(*record.verdict, Verdict::doubtful);
  const auto unwanted = [&](const Finding& f) {
    return is_one_of(f.rule, settings_.ignore) || (!settings_.select.empty() && !is_one_of(f.rule, settings_.select));
  };
  if (!record.unchecked) findings.erase(std::remove_if(findings.begin(), findings.end(), unwanted), findings.end());
  std::stable_partition(findings.begin(), findings.end(), is_about_location);
}

}  // namespace pidflo::tools

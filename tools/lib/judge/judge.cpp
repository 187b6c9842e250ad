#include "judge.hpp"

#include "calls/call_query.hpp"

namespace pidflo::tools {

Context context_of(const LintSettings& settings) {
  Context context;
  context.regions = settings.regions;
  context.limits = static_cast<const Limits&>(settings.limits);
  if (!settings.emergency_numbers.empty()) context.emergency_numbers = settings.emergency_numbers;
  return context;
}

/// The calls will have their pseudonyms by the time that they are looked for.
static void translate(CallQuery& query, Redactor& redactor) {
  for (std::string& caller : query.callers) caller = redactor.pseudonym_of(replace_all(caller, "/", " "));
  for (std::string& call_id : query.call_ids) call_id = redactor.pseudonym_of(call_id);
}

Judge::Judge(LintSettings settings, Resources resources, std::optional<Time> now, Sink sink)
    : settings_(std::move(settings)),
      resources_(std::move(resources)),
      sink_(std::move(sink)),
      queue_([this](const ReportQueue::Entry& entry) { release(entry); }),
      examiners_(examine_, resources_.other_cores, [this](const SharedRecord& owned) { follow(owned); }) {
  examine_.profile = resources_.profile;
  examine_.mode = resources_.mode;
  examine_.receiver = find_receiver(settings_.receiver);
  examine_.context = context_of(settings_);
  examine_.context.now = now;
  prefilter_ = Prefilter(examine_.context);
  if (resources_.second_opinion) examine_.second_opinion = &*resources_.second_opinion;
  if (resources_.redactor) translate(settings_.query, *resources_.redactor);
  start_recording();
}

void Judge::start_recording() {
  const CallAssembler::Output output{[this](const std::shared_ptr<Call>& call) { take_call(call); },
                                     [this](const SharedRecord& owned) { take_record(owned); }};
  recording_ = std::make_unique<Recording>(Recording{
      CallJudge(examine_, settings_, resources_.provisioned ? &*resources_.provisioned : nullptr),
      CallAssembler(examine_, {settings_.limits.max_call_bytes, settings_.all, resources_.keeps_transcripts}, output)});
}

/// A copy of the name that outlives all records of the recording.
std::string_view Judge::lasting(std::string_view source) {
  if (source != latest_source_) latest_source_ = *sources_.emplace(source).first;
  return latest_source_;
}

bool Judge::judge(std::string_view source, const Item& item) {
  Redactor* redactor = resources_.redactor.get();
  return redactor != nullptr ? judge_as_it_is(redactor->name_for(source), redactor->redact(item))
                             : judge_as_it_is(source, item);
}

bool Judge::judge_as_it_is(std::string_view source, const Item& item) {
  source = lasting(source);
  // Nearly all SIP has nothing to do with location, and is not decoded.
  const bool is_ordinary = !settings_.all && item.kind == Item::Kind::sip && item.faults.empty() &&
                           (item.is_quiet || prefilter_.is_quiet(item.bytes));
  if (is_ordinary && examiners_.is_idle()) {
    recording_->assembler.add_ordinary(source, item);
    queue_.release_before(recording_->assembler.earliest_open());
    return false;
  }
  const bool is_retransmission = !is_ordinary && recording_->retransmissions.is_repeated(item);
  auto owned = std::make_shared<OwnedRecord>(source, item);
  owned->is_retransmission = is_retransmission;
  examiners_.add(std::move(owned), !is_ordinary && (!is_retransmission || settings_.all));
  return is_retransmission;
}

void Judge::follow(const SharedRecord& owned) {
  if (owned->record) {
    owned->record->retransmission = owned->is_retransmission;
    recording_->judge.receive(*owned->record);
    recording_->assembler.add(owned);
  } else {
    recording_->assembler.add_ordinary(owned->source, owned->item);
  }
  queue_.release_before(recording_->assembler.earliest_open());
}

void Judge::take_call(const std::shared_ptr<Call>& call) {
  recording_->judge.conclude(*call);
  const bool is_call = call->deciding_leg != nullptr;
  const bool is_wanted = is_call && matches(settings_.query, *call);
  if (is_wanted) queue_.add(call);
  if (is_call && !is_wanted) ++left_out_;
  for (const SharedRecord& owned : call->reported) {
    const Record& record = *owned->record;
    const bool is_shown = record.is_told_with_call ? is_wanted : matches(settings_.query, record);
    if (is_shown) queue_.add(owned, call);
    if (!is_shown && !record.is_told_with_call) ++left_out_;
  }
}

void Judge::take_record(const SharedRecord& owned) {
  recording_->judge.conclude(*owned->record);
  if (matches(settings_.query, *owned->record)) return queue_.add(owned);
  ++left_out_;
}

void Judge::release(const ReportQueue::Entry& entry) {
  if (!entry.record) return sink_.call(*entry.call);
  sink_.record(*entry.record->record);
  examiners_.discard(*entry.record);
}

void Judge::tick() {
  examiners_.finish();
  recording_->assembler.tick();
  queue_.release_before(recording_->assembler.earliest_open());
  queue_.tick();
}

void Judge::advance_to(Time now) {
  examiners_.finish();
  recording_->assembler.advance_to(now);
  queue_.release_before({Time::max(), UINT64_MAX});
}

void Judge::end_recording() {
  examiners_.finish();
  recording_->assembler.finish();
  queue_.release_before({Time::max(), UINT64_MAX});
  examiners_.finish();
  start_recording();
  sources_.clear();
  latest_source_ = {};
}

bool Judge::fails(const Call& call) const {
  return settings_.fail_on == "doubtful" && call.label.verdict >= Verdict::doubtful;
}

bool Judge::fails(const Record& record) const {
  if (record.unchecked) return true;
  if (settings_.fail_on == "doubtful") return !record.is_told_with_call && record.verdict >= Verdict::doubtful;
  Severity least = Severity::error;
  if (settings_.fail_on == "warning") least = Severity::warning;
  if (settings_.fail_on == "note") least = Severity::note;
  return find_where(record.findings, [&](const Finding& f) { return f.severity >= least; }) != nullptr;
}

}  // namespace pidflo::tools

#include "capture_converter.hpp"

#include "capture/evidence.hpp"
#include "judge.hpp"

namespace pidflo::tools {
namespace {

/// "doubtful, refused: call-refused, position-swapped".
std::string gist_of(const Call& call) {
  std::set<std::string> rules;
  for (const CallFinding& each : call.findings()) {
    if (each.finding->severity != Severity::note) rules.insert(each.finding->rule);
  }
  return concat(
      to_string(call.label.verdict), ", ", to_string(call.label.outcome), rules.empty() ? "" : ": ", join(rules, ", "));
}

void follow_calls(const std::vector<InputFile>& files, const LintSettings& settings, const Profile& profile,
                  const Judge::Sink& sink, const Remarks& remarks) {
  Resources resources{profile};
  resources.keeps_transcripts = true;
  Judge judge(settings, std::move(resources), std::nullopt, sink);
  const auto fail = [](const InputFile& file, const Failure& failure) { throw Failure(placed_in(file.name, failure)); };
  read_recordings(
      files, {settings.limits, judge.prefilter()},
      {[&](std::string_view source, const Item& item) { judge.judge(source, item); },
       [&](std::string_view source, std::string_view text) { remarks.say(source, text); },
       [&](const std::deque<InputFile>& read, std::optional<InputKind> kind) {
         judge.end_recording();
         if (kind && !why_unread(*kind).empty()) fail(read.front(), Failure("this is ", why_unread(*kind)));
       },
       fail});
}

/// Some things do not survive the way, such as a log's lack of a time zone. The user must know before a vendor finds
/// out.
void say_what_changed(std::string_view capture, std::multiset<std::string> gists, LintSettings settings,
                      const Profile& profile, const Remarks& remarks) {
  settings.query = {};
  std::vector<std::string> new_gists;
  const auto compare = [&](const Call& call) {
    if (gists.extract(gist_of(call)).empty()) new_gists.push_back(gist_of(call));
  };
  follow_calls({{"the output", [&] { return ByteStream::of(capture); }}}, settings, profile,
               {compare, [](const Record& /*any*/) {}}, remarks);
  if (!gists.empty() || !new_gists.empty())
    remarks.say("pidf-convert", concat("warning: the capture is not judged quite as the input is. The input has [",
                                       join(gists, "; "), "], and the capture [", join(new_gists, "; "), ']'));
}

}  // namespace

Conversion convert_to_capture(const ConvertOptions& options, const Profile& profile, const ConvertInput& input,
                              Remarks& remarks) {
  if (options.gives_location() || options.gives_detail() || options.lenient || options.index || options.writes_folder)
    throw Failure(
        "--to pcap writes calls as they were, to one file; choose them with --caller, --call-id, --since or --until");
  Evidence evidence;
  std::multiset<std::string> gists;
  const auto take_call = [&](const Call& call) {
    evidence.add(call);
    gists.insert(gist_of(call));
  };
  const auto take_record = [&](const Record& record) {
    if (!record.is_told_with_call && !evidence.add(record))
      remarks.say(place_of(record.source, record.item).seen_from({}),
                  record.item.faults.empty() ? "left out, as it is no message"
                                             : "left out: " + record.item.faults.front().message);
  };
  follow_calls(input.files, options.calls, profile, {take_call, take_record}, remarks);
  if (evidence.empty()) {
    remarks.say("pidf-convert", concat("nothing written: the input has no emergency call or location",
                                       options.calls.query.is_empty() ? "" : " that matches"));
    return {{}, exit_faults};
  }
  std::optional<Redactor> redactor;
  if (options.redaction_key) redactor.emplace(*options.redaction_key, context_of(options.calls));
  Conversion conversion{evidence.pcap(redactor ? &*redactor : nullptr)};
  remarks.say("pidf-convert", concat(counted(gists.size(), "call"), " written. ",
                                     redactor ? redaction_notice : "Callers are named in it; --redact replaces them."));
  say_what_changed(conversion.output, std::move(gists), options.calls, profile, remarks);
  return conversion;
}

}  // namespace pidflo::tools

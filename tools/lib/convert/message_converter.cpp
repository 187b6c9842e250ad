#include "message_converter.hpp"

#include "capture/wire_form.hpp"
#include "chosen_message.hpp"
#include "examine.hpp"
#include "lexical.hpp"
#include "mending.hpp"
#include "pidflo/repair.hpp"
#include "repair_steps.hpp"
#include "report/finding_text.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

class MessageConverter {
 public:
  MessageConverter(const ConvertOptions& options, const Profile& profile, ChosenMessage chosen, Remarks& remarks)
      : options_(options),
        profile_(profile),
        remarks_(remarks),
        chosen_(std::move(chosen)),
        conveyed_(sip::locations(chosen_.bytes)) {
    chosen_.item.bytes = chosen_.bytes;
    chosen_.item.transport = sip::Transport::unknown;
  }

  Conversion run(const ReadFile& read_file, const std::vector<InputFile>& location_file) {
    if (!chosen_.item.faults.empty()) {
      remarks_.show(chosen_.source, chosen_.item.faults);
      return refuse("the recording does not show the whole message");
    }
    if (has_placeholder_bytes(chosen_.item)) return refuse("the log shows dots for the bytes of a binary part");
    for (const Finding& remark : chosen_.item.remarks) remarks_.say(chosen_.source, remark.message);
    if (options_.removes_location) return write(remove());
    if (location_file.empty() && !options_.gives_location() && !options_.gives_detail() && options_.receiver.empty())
      return write(options_.lenient ? repair(conveyed_) : detail::mend_message(conveyed_, {}, {}));
    const std::optional<Document> document = new_document(read_file, location_file);
    return document ? write(replace(*document)) : Conversion{{}, exit_faults};
  }

 private:
  [[nodiscard]] Conversion refuse(std::string_view why) const {
    remarks_.say("pidf-convert", concat("nothing written: ", why));
    return {{}, exit_faults};
  }

  /// What --to pidf makes of --location and the flags. Flags that give no place change the message's own document.
  std::optional<Document> new_document(const ReadFile& read_file, const std::vector<InputFile>& location_file) {
    ConvertOptions options = options_;
    options.target = "pidf";
    options.index.reset();
    options.writes_folder = false;
    options.location_source = options.routing = "";
    ConvertInput input{location_file};
    const bool is_from_flags = location_file.empty() && options.gives_location();
    if (is_from_flags && options.entity.empty()) options.entity = entity_of_message();
    if (!is_from_flags && location_file.empty())
      input.files.push_back({chosen_.source, [&] { return ByteStream::of(chosen_.bytes); }});
    const Conversion converted = convert(options, read_file, input, remarks_);
    if (converted.status != exit_clean) return std::nullopt;
    return *decode(converted.output);
  }

  /// The new location is still that of the same caller. Empty if the message names none.
  [[nodiscard]] std::string entity_of_message() const {
    for (const sip::ConveyedLocation& location : conveyed_.locations) {
      if (!location.document) continue;
      const std::string& entity = location.document->entity;
      if (detail::is_any_uri(entity) && !detail::uri_scheme(entity).empty()) return entity;
    }
    return {};
  }

  Result<sip::Rewrite> replace(const Document& document) {
    sip::RewriteOptions how{options_.location_source};
    how.encode = WriteContext{options_, profile_, remarks_}.encoding();
    if (!options_.routing.empty()) how.routing = options_.routing == "yes";
    const bool has_said = !conveyed_.locations.empty() || conveyed_.routing;
    if (how.routing && has_said && *how.routing != conveyed_.routing.value_or(false))
      remarks_.say("--routing", "not applied, as what the sender said of routing is kept (RFC 6442 section 4.2.1)");
    if (conveyed_.locations.size() > 1) remarks_.say(chosen_.source, "the message's other locations are kept");
    return sip::replace_location(conveyed_, document, how);
  }

  Result<sip::Rewrite> remove() {
    if (conveyed_.locations.empty()) remarks_.say(chosen_.source, "the message has no location to remove");
    Result<sip::Rewrite> rewrite = sip::remove_location(conveyed_);
    if (rewrite && !detail::read_back(conveyed_.message, *rewrite, {}).locations.empty())
      remarks_.say(chosen_.source, "the message's other locations are kept; run this again to remove the next");
    return rewrite;
  }

  Conversion write(const Result<sip::Rewrite>& rewrite) {
    if (!rewrite) {
      Record record{chosen_.source, chosen_.item};
      record.findings = rewrite.findings();
      remarks_.show(record);
      return refuse("the message cannot be changed without guessing");
    }
    Locator locator(chosen_.item);
    for (const Finding& repair : rewrite->repairs) {
      const TextPlace place = locator.locate(repair.range.offset).place;
      remarks_.say_repaired(concat(chosen_.source, ':', place.line, ':', place.column), repair);
    }
    return accept_if_clean(sip::rewritten(conveyed_.message, *rewrite));
  }

  /// A fault of SIP's other headers was there before, and is no reason to withhold the message.
  Conversion accept_if_clean(std::string output) {
    const Item item{Item::Kind::sip, output, sip::Transport::unknown};
    ExamineOptions linting{profile_, {}};
    linting.receiver = find_receiver(options_.receiver);
    Record record = examine("the output", item, linting);
    for (Finding& finding : record.findings) {
      if (!detail::is_error_of_location(finding, record.conveyed.value()))
        finding.severity = std::min(finding.severity, Severity::warning);
    }
    const bool may_be_repaired = !options_.lenient && find_where(record.findings, detail::is_repairable) != nullptr;
    if (!remarks_.show(record.source, record.findings)) return {std::move(output)};
    return refuse(concat(
        "the location would have errors", may_be_repaired ? "; --lenient repairs those that are unambiguous" : ""));
  }

  const ConvertOptions& options_;
  const Profile& profile_;
  Remarks& remarks_;
  ChosenMessage chosen_;
  sip::Conveyance conveyed_;  ///< Holds slices of `chosen_`.
};

}  // namespace

Conversion convert_message(const ConvertOptions& options, const Profile& profile, const ReadFile& read_file,
                           const ConvertInput& input, Remarks& remarks) {
  const bool replaces = !input.location.empty() || options.gives_location() || options.gives_detail();
  if (options.removes_location && replaces) throw Failure("give either --remove-location or a new location");
  if (!replaces && !(options.location_source + options.routing).empty())
    throw Failure("--loc-src and --routing go with a new location");
  if (options.writes_folder) throw Failure("--to sip writes one message, so -o takes a file, such as out.sip");
  return MessageConverter(options, profile, choose_message(input.files, options, remarks), remarks)
      .run(read_file, input.location);
}

}  // namespace pidflo::tools

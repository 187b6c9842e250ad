#include "convert/converter.hpp"

#include "convert/batches.hpp"
#include "convert/surviving_form.hpp"
#include "convert/writers.hpp"
#include "examine.hpp"

namespace pidflo::tools {
namespace {

/// Two of the INVITE forms mean something only to Telnyx.
Profile profile_for(const ConvertOptions& options, const ReadFile& read_file) {
  const bool telnyx_form = options.form == "ids" || options.form == "headers";
  return read_profile(
      options.profile.empty() ? std::string(telnyx_form ? "telnyx" : "rfc") : options.profile, read_file);
}

class Converter {
 public:
  Converter(const ConvertOptions& options, Profile profile, Remarks& remarks)
      : options_(options), profile_(std::move(profile)), remarks_(remarks), context_{options, profile_, remarks} {}

  Conversion run(const ConvertInput& input) {
    if (receiver_ && !target_is({"pidf", "mime", "invite", "held-response"}))
      throw Failure("--receiver is for the outputs that hold PIDF-LO: pidf, mime, invite and held-response");
    if (target_is({"held-request"})) {
      if (!input.empty() || options_.gives_location())
        throw Failure("--to held-request takes no location; post it to the location URI");
      return accept_if_encoded(write_held_request(context_), Item::Kind::held, "the output");
    }
    if (input.empty()) {
      subjects_.push_back({"the flags"});
      subjects_.back().has_only_flags = true;
    } else {
      subjects_ = read_subjects(input, options_, profile_, remarks_);
    }
    select();
    for (Subject& subject : subjects_) prepare(subject);
    const bool faulty = std::any_of(subjects_.begin(), subjects_.end(), [](const Subject& s) { return s.faulty; });
    const bool has_place = std::any_of(
        subjects_.begin(), subjects_.end(), [](const Subject& s) { return primary_document(s) != nullptr; });
    const bool shows_as_read = target_is({"csv"}) || (options_.lenient && target_is({"json", "geojson"}) && has_place);
    if (faulty && !shows_as_read) {
      return refuse(options_.lenient ? "the input has errors that cannot be repaired without guessing"
                                     : "the input has errors; --lenient repairs those that are unambiguous");
    }
    if (subjects_.empty() && !target_is({"csv"})) return refuse("the input holds no location");
    report_details_left_out(subjects_, context_);
    Conversion result = writes_each_apart() ? write_each() : write(subjects_);
    if (faulty) result.status = exit_faults;
    return result;
  }

 private:
  static const Document* primary_document(const Subject& subject) {
    return find_where(subject.documents, [](const Document& document) { return !document.locations().empty(); });
  }

  [[nodiscard]] bool target_is(std::initializer_list<std::string_view> targets) const {
    return is_one_of(options_.target, targets);
  }
  [[nodiscard]] bool takes_many() const { return target_is({"json", "geojson", "csv", "bandwidth-order"}); }
  [[nodiscard]] bool writes_each_apart() const { return options_.writes_folder || !takes_many(); }

  [[nodiscard]] Conversion refuse(std::string_view why) const {
    remarks_.say("pidf-convert", concat("nothing written: ", why));
    return {{}, exit_faults};
  }

  void select() {
    if (!target_is({"csv", "bandwidth-order", "telnyx-endpoint"})) give_endpoints_their_addresses(subjects_);
    if (options_.index) {
      if (*options_.index == 0 || *options_.index > subjects_.size())
        throw Failure("--index: give a number from 1 to ", subjects_.size());
      subjects_ = {subjects_[*options_.index - 1]};
    }
    if (target_is({"invite", "telnyx-endpoint", "bandwidth-add-location"}))
      subjects_ = one_for_each_endpoint(subjects_);
    if (target_is({"pidf", "mime", "telnyx-address", "held-response", "lost-query"}))
      merge_repeated_addresses(subjects_);
    if (subjects_.size() < 2) return;
    const bool names_one_number =
        target_is({"bandwidth-order"}) && !options_.callback_number.empty() && subjects_.front().endpoints.empty();
    const bool flags_name_one =
        !target_is({"json", "geojson"}) &&
        (!(options_.location_id + options_.address + options_.endpoint_id).empty() || names_one_number);
    // Payloads may follow one another in a file, as the linter reads them.
    const bool are_rows =
        std::all_of(subjects_.begin(), subjects_.end(), [](const Subject& s) { return s.row > 0 || s.faulty; });
    const bool may_follow = are_rows && !target_is({"pidf", "mime", "invite", "held-response", "lost-query"});
    if (flags_name_one || !(takes_many() || may_follow || options_.writes_folder)) {
      throw Failure("the input has ", subjects_.size(), " calls or addresses, and ",
                    flags_name_one ? "these flags are for" : "this output takes", " one; choose it with --index N",
                    flags_name_one ? "" : ", or write a file each with -o FOLDER/");
    }
  }

  /// Whatever was built, changed or repaired is encoded and judged again, as is everything when a profile has demands.
  void prepare(Subject& subject) {
    apply_flags(options_, subject, remarks_);
    const bool to_payload = starts_with(options_.target, "telnyx") || starts_with(options_.target, "bandwidth");
    const bool judged_later = options_.target == "invite";
    const Profile& judge = to_payload || judged_later ? profiles::rfc() : profile_;
    for (Document& document : subject.documents) {
      if (options_.lenient && !subject.faulty) repair(document, subject.label, remarks_);
      if (receiver_ && !subject.faulty) fit_to_receiver(*receiver_, document, subject.label, remarks_);
      if (subject.faulty || (subject.checked && !receiver_ && judge.name == "rfc" && judge.citation.empty())) continue;
      // Without the padding, which would hide that a position is coarse.
      const Result<std::string> xml = encode(document, {true, profile_.min_decimals.value_or(0)});
      std::vector<Finding> findings = xml ? check(decode(*xml), judge) : xml.findings();
      if (xml && receiver_) append(findings, check_receiver(*receiver_, *xml));
      subject.faulty = remarks_.show(subject.label, findings);
    }
  }

  /// The last word on any output but JSON and CSV is the linter's.
  Conversion accept_if_clean(std::string output, Item::Kind kind, std::string_view label) {
    const Item item{kind, output, sip::Transport::unknown};
    ExamineOptions linting{profile_, {}};
    // An order may hold a whole sheet.
    linting.context.limits.max_document_bytes = linting.context.limits.max_elements =
        output.size() + Limits{}.max_document_bytes;
    if (remarks_.show(label, examine(label, item, linting).findings))
      return refuse("the receiver would refuse the output");
    return {std::move(output)};
  }

  Conversion accept_if_encoded(Result<std::string> written, Item::Kind kind, std::string_view label) {
    if (remarks_.show(label, written.findings())) return refuse("it cannot be encoded");
    return accept_if_clean(std::move(*written), kind, label);
  }

  Conversion write_document(const Subject& subject, std::string_view label) {
    const Document* document = primary_document(subject);
    if (target_is({"held-response"}) && (document != nullptr || subject.expires))
      return accept_if_encoded(write_held_response(subject, context_), Item::Kind::held, label);
    if (document == nullptr && options_.form != "ids")
      return refuse(concat(subjects_.size() > 1 ? subject.label : "the input", " holds no location by value"));
    if (subject.documents.size() + subject.references.size() > 1)
      remarks_.say(subject.label, "only the first of the call's locations is written");
    if (document != nullptr && target_is({"lost-query"}))
      return accept_if_encoded(write_lost_query(subject, *document, context_), Item::Kind::lost, label);
    const bool is_invite = target_is({"invite"}) || document == nullptr;
    Result<std::string> written =
        is_invite             ? write_invite(subject, document, context_)
        : target_is({"mime"}) ? write_mime(*document, context_)
                              : encode(*document, context_.encoding());
    if (remarks_.show(subject.label, written.findings())) return refuse("the location cannot be encoded");
    return is_invite ? accept_if_clean(std::move(*written), Item::Kind::sip, label) : Conversion{std::move(*written)};
  }

  Conversion write(const std::vector<Subject>& subjects) {
    if (target_is({"csv"})) return {write_csv(subjects, context_)};
    if (target_is({"json"})) return {write_json(subjects, context_)};
    if (target_is({"geojson"})) return {write_geojson(subjects, context_)};
    const Subject& first = subjects.front();
    const std::string label = subjects.size() < subjects_.size() ? "the output for " + first.label : "the output";
    if (target_is({"pidf", "mime", "invite", "held-response", "lost-query"})) return write_document(first, label);
    if (target_is({"telnyx-endpoint"}))
      return accept_if_clean(write_telnyx_endpoint(first, context_), Item::Kind::telnyx_payload, label);
    for (const Subject& subject : subjects) {
      const bool names_its_address =
          target_is({"bandwidth-order"}) && !subject.endpoints.empty() && !subject.location_id.empty();
      if (address_of(subject) == nullptr && !names_its_address)
        return refuse(concat(subject.label, " has no civic address, and nothing is geocoded"));
    }
    if (target_is({"telnyx-address"}))
      return accept_if_clean(write_telnyx_address(first, context_), Item::Kind::telnyx_payload, label);
    return accept_if_clean(
        target_is({"bandwidth-order"}) ? write_order(subjects, context_) : write_add_location(first, context_),
        Item::Kind::bandwidth_payload, label);
  }

  /// All or nothing.
  Conversion write_each() {
    Conversion all;
    FileNames names(options_.target);
    for (const Subject& subject : subjects_) {
      Conversion one = write({subject});
      if (one.status != exit_clean) return one;
      if (options_.writes_folder) {
        all.files.push_back({names.next(subject), std::move(one.output)});
      } else {
        all.output += one.output;
      }
    }
    return all;
  }

  const ConvertOptions& options_;
  std::optional<Receiver> receiver_ = find_receiver(options_.receiver);
  Profile profile_;
  Remarks& remarks_;
  WriteContext context_;
  std::vector<Subject> subjects_;
};

}  // namespace

bool needs_no_input(const ConvertOptions& options) {
  return options.gives_location() || is_one_of(options.target, {"telnyx-endpoint", "held-request"}) ||
         options.form == "ids";
}

Conversion convert(const ConvertOptions& options, const ReadFile& read_file, const ConvertInput& input,
                   Remarks& remarks) {
  check_flags(options);
  return Converter(options, profile_for(options, read_file), remarks).run(input);
}

}  // namespace pidflo::tools

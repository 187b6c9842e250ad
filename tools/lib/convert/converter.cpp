#include "converter.hpp"

#include "batches.hpp"
#include "capture_converter.hpp"
#include "examine.hpp"
#include "message_converter.hpp"
#include "surviving_form.hpp"
#include "writers.hpp"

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
      originals_.push_back({"the flags"});
      originals_.back().has_only_flags = true;
    } else {
      originals_ = read_originals(input, options_, profile_, remarks_);
    }
    select();
    for (Original& original : originals_) prepare(original);
    const bool faulty = std::any_of(originals_.begin(), originals_.end(), [](const Original& s) { return s.faulty; });
    const bool has_place = std::any_of(
        originals_.begin(), originals_.end(), [](const Original& s) { return primary_document(s) != nullptr; });
    const bool shows_as_read = target_is({"csv"}) || (options_.lenient && target_is({"json", "geojson"}) && has_place);
    if (faulty && !shows_as_read) {
      return refuse(options_.lenient ? "the input has errors that cannot be repaired without guessing"
                                     : "the input has errors; --lenient repairs those that are unambiguous");
    }
    if (originals_.empty() && !target_is({"csv"})) return refuse("the input holds no location");
    report_details_left_out(originals_, context_);
    Conversion result = writes_each_apart() ? write_each() : write(originals_);
    if (faulty) result.status = exit_faults;
    return result;
  }

 private:
  static const Document* primary_document(const Original& original) {
    return find_where(original.documents, [](const Document& document) { return !document.locations().empty(); });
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
    if (!target_is({"csv", "bandwidth-order", "telnyx-endpoint"})) give_endpoints_their_addresses(originals_);
    if (options_.index) {
      if (*options_.index == 0 || *options_.index > originals_.size())
        throw Failure("--index: give a number from 1 to ", originals_.size());
      originals_ = {originals_[*options_.index - 1]};
    }
    if (target_is({"invite", "telnyx-endpoint", "bandwidth-add-location"}))
      originals_ = one_for_each_endpoint(originals_);
    if (target_is({"pidf", "mime", "telnyx-address", "held-response", "lost-query"}))
      merge_repeated_addresses(originals_);
    if (originals_.size() < 2) return;
    const bool names_one_number =
        target_is({"bandwidth-order"}) && !options_.callback_number.empty() && originals_.front().endpoints.empty();
    const bool flags_name_one =
        !target_is({"json", "geojson"}) &&
        (!(options_.location_id + options_.address + options_.endpoint_id).empty() || names_one_number);
    // Payloads may follow one another in a file, as the linter reads them.
    const bool are_rows =
        std::all_of(originals_.begin(), originals_.end(), [](const Original& s) { return s.row > 0 || s.faulty; });
    const bool may_follow = are_rows && !target_is({"pidf", "mime", "invite", "held-response", "lost-query"});
    if (flags_name_one || !(takes_many() || may_follow || options_.writes_folder)) {
      throw Failure("the input has ", originals_.size(), " calls or addresses, and ",
                    flags_name_one ? "these flags are for" : "this output takes", " one; choose it with --index N",
                    flags_name_one ? "" : ", or write a file each with -o FOLDER/");
    }
  }

  /// Whatever was built, changed or repaired is encoded and judged again, as is everything when a profile has demands.
  void prepare(Original& original) {
    apply_flags(options_, original, remarks_);
    const bool to_payload = starts_with(options_.target, "telnyx") || starts_with(options_.target, "bandwidth");
    const bool judged_later = options_.target == "invite";
    const Profile& judge = to_payload || judged_later ? profiles::rfc() : profile_;
    for (Document& document : original.documents) {
      if (options_.lenient && !original.faulty) mend_model(document, original.label, remarks_);
      if (receiver_ && !original.faulty) fit_to_receiver(*receiver_, document, original.label, remarks_);
      if (original.faulty || (original.checked && !receiver_ && judge.name == "rfc" && judge.citation.empty()))
        continue;
      // Without the padding, which would hide that a position is coarse.
      const Result<std::string> xml = encode(document, {true, profile_.min_decimals.value_or(0)});
      std::vector<Finding> findings = xml ? check(decode(*xml), judge) : xml.findings();
      if (xml && receiver_) append(findings, check_receiver(*receiver_, *xml));
      original.faulty = remarks_.show(original.label, findings);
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

  Conversion write_document(const Original& original, std::string_view label) {
    const Document* document = primary_document(original);
    if (target_is({"held-response"}) && (document != nullptr || original.expires))
      return accept_if_encoded(write_held_response(original, context_), Item::Kind::held, label);
    if (document == nullptr && options_.form != "ids")
      return refuse(concat(originals_.size() > 1 ? original.label : "the input", " holds no location by value"));
    if (original.documents.size() + original.references.size() > 1)
      remarks_.say(original.label, "only the first of the call's locations is written");
    if (document != nullptr && target_is({"lost-query"}))
      return accept_if_encoded(write_lost_query(original, *document, context_), Item::Kind::lost, label);
    const bool is_invite = target_is({"invite"}) || document == nullptr;
    Result<std::string> written =
        is_invite             ? write_invite(original, document, context_)
        : target_is({"mime"}) ? write_mime(*document, context_)
                              : encode(*document, context_.encoding());
    if (remarks_.show(original.label, written.findings())) return refuse("the location cannot be encoded");
    return is_invite ? accept_if_clean(std::move(*written), Item::Kind::sip, label) : Conversion{std::move(*written)};
  }

  Conversion write(const std::vector<Original>& originals) {
    if (target_is({"csv"})) return {write_csv(originals, context_)};
    if (target_is({"json"})) return {write_json(originals, context_)};
    if (target_is({"geojson"})) return {write_geojson(originals, context_)};
    const Original& first = originals.front();
    const std::string label = originals.size() < originals_.size() ? "the output for " + first.label : "the output";
    if (target_is({"pidf", "mime", "invite", "held-response", "lost-query"})) return write_document(first, label);
    if (target_is({"telnyx-endpoint"}))
      return accept_if_clean(write_telnyx_endpoint(first, context_), Item::Kind::telnyx_payload, label);
    for (const Original& original : originals) {
      const bool names_its_address =
          target_is({"bandwidth-order"}) && !original.endpoints.empty() && !original.location_id.empty();
      if (address_of(original) == nullptr && !names_its_address)
        return refuse(concat(original.label, " has no civic address, and nothing is geocoded"));
    }
    if (target_is({"telnyx-address"}))
      return accept_if_clean(write_telnyx_address(first, context_), Item::Kind::telnyx_payload, label);
    return accept_if_clean(
        target_is({"bandwidth-order"}) ? write_order(originals, context_) : write_add_location(first, context_),
        Item::Kind::bandwidth_payload, label);
  }

  /// All or nothing.
  Conversion write_each() {
    Conversion all;
    FileNames names(options_.target);
    for (const Original& original : originals_) {
      Conversion one = write({original});
      if (one.status != exit_clean) return one;
      if (options_.writes_folder) {
        all.files.push_back({names.next(original), std::move(one.output)});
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
  std::vector<Original> originals_;
};

}  // namespace

bool needs_no_input(const ConvertOptions& options) {
  if (is_one_of(options.target, {"sip", "pcap"})) return false;
  return options.gives_location() || is_one_of(options.target, {"telnyx-endpoint", "held-request"}) ||
         options.form == "ids";
}

Conversion convert(const ConvertOptions& options, const ReadFile& read_file, const ConvertInput& input,
                   Remarks& remarks) {
  check_flags(options);
  if (options.target == "pcap") return convert_to_capture(options, profile_for(options, read_file), input, remarks);
  if (options.target == "sip")
    return convert_message(options, profile_for(options, read_file), read_file, input, remarks);
  return Converter(options, profile_for(options, read_file), remarks).run(input);
}

}  // namespace pidflo::tools

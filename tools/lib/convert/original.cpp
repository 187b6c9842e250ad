#include "original.hpp"

#include "calls/parties.hpp"
#include "carriers.hpp"
#include "catalogue.hpp"
#include "codec_rules.hpp"
#include "describe.hpp"
#include "geojson_reader.hpp"
#include "judge.hpp"
#include "location_json.hpp"
#include "pages.hpp"
#include "providers_rules.hpp"
#include "repair_steps.hpp"
#include "report/finding_text.hpp"
#include "sheets/sheet.hpp"

namespace pidflo::tools {
namespace {

/// `text` is a slice of the item. Throws JsonError.
Document read_location_json(std::string_view text, const Item& item) {
  Result<Document> document = from_json(text);
  if (document) return std::move(*document);
  const Finding& fault = document.findings().front();
  const auto start = static_cast<std::size_t>(text.data() - item.bytes.data());
  throw JsonError({start + fault.range.offset, fault.range.length}, fault.message);
}

bool is_for_audit(const ConvertOptions& options) {
  return options.target == "csv";
}

Resources resources_for(const ConvertOptions& options, const Profile& profile) {
  Resources resources;
  resources.mode = options.lenient || is_for_audit(options) ? Mode::lenient : Mode::strict;
  if (is_for_audit(options)) {
    resources.profile = profile;
  } else if (detail::reads_header_position(profile)) {
    // The provider's demands are for the output. Only its own forms of INVITE matter to the input.
    detail::adopt_rules(resources.profile, profile);
    resources.profile.severities = {{std::string(detail::rules::geolocation_not_uri.id), Severity::warning}};
  }
  return resources;
}

/// One for each address, and for each endpoint that has none. Each starts as a copy of `common`.
std::vector<Original> originals_in(const Payload& payload, const Record& record, const Original& common) {
  std::vector<Original> found(payload.addresses.size(), common);
  std::size_t new_addresses = 0;
  for (std::size_t i = 0; i < payload.addresses.size(); ++i) {
    const ProvisionedAddress& address = payload.addresses[i];
    if (!address.civic.fields.empty()) found[i].documents = {to_document(address)};
    found[i].location_id = address.id;
    found[i].event = address.event;
    found[i].verdict = address.is_new() ? std::optional(record.address_verdicts.at(new_addresses++)) : std::nullopt;
  }
  for (const ProvisionedEndpoint& endpoint : payload.endpoints) {
    const bool is_name_alone = (endpoint.id + endpoint.callback_number).empty() && !endpoint.address;
    for (std::size_t i = 0; is_name_alone && i < payload.addresses.size(); ++i) found[i].endpoints.push_back(endpoint);
    if (is_name_alone) continue;
    Original& home = endpoint.address ? found.at(*endpoint.address) : found.emplace_back(common);
    home.endpoints.push_back(endpoint);
    if (endpoint.address) continue;
    home.location_id = endpoint.address_id;
    home.event = endpoint.event;
  }
  return found;
}

/// An audit has an original for each call. Any other output has one for each message that carries a location.
class OriginalReader {
 public:
  OriginalReader(const ConvertOptions& options, const Profile& profile, Remarks& remarks)
      : options_(options),
        remarks_(remarks),
        judge_({}, resources_for(options, profile), std::nullopt,
               {[this](const Call& call) { take(call); }, [this](const Record& record) { take(record); }}) {}

  void read(const std::vector<InputFile>& files) {
    ReadOptions reading;
    reading.columns = options_.columns;
    const auto fail = [](const InputFile& file, const Failure& failure) {
      throw Failure(placed_in(file.name, failure));
    };
    read_recordings(
        files, reading,
        {[&](std::string_view source, const Item& item) { read_item(source, item); },
         [&](std::string_view source, std::string_view text) { remarks_.say(source, text); },
         [&](const std::deque<InputFile>& read, std::optional<InputKind> kind) {
           judge_.end_recording();
           if (kind && !why_unread(*kind).empty())
             fail(read.front(), Failure("this is ", why_unread(*kind),
                                        kind == InputKind::unrecognised ? ", nor location JSON or GeoJSON" : ""));
         },
         fail});
  }

  void read(std::string_view source, const Item& item) {
    read_item(source, item);
    judge_.end_recording();
  }

  [[nodiscard]] const PageCount& pages() const { return pages_; }

  std::vector<Original> originals;

 private:
  void read_item(std::string_view source, const Item& item) {
    if (item.kind == Item::Kind::other_json) return read_json(source, item);
    judge_.judge(source, item);
  }

  void take(const Call& call) {
    if (!is_audit()) return;
    const Leg& first = *call.legs.front();
    Original original = original_for(first.record());
    original.time = first.request->item.dated_time() ? std::optional(first.time()) : std::nullopt;
    original.verdict = call.label.verdict;
    original.outcome = call.label.outcome;
    original.checked = true;
    for (const auto& [record, finding] : call.findings()) {
      Record one{record->source, record->item, record->conveyed};
      one.findings = {*finding};
      original.faulty = show_findings(std::move(one), original.label) || original.faulty;
    }
    original.endpoints.push_back({call.label.caller});
    add_locations(call.deciding_leg->record(), original);
    originals.push_back(std::move(original));
  }

  void take(const Record& record) {
    const Item& item = record.item;
    if ((is_audit() && record.is_told_with_call) || !record.is_relevant()) return;
    if (item.kind == Item::Kind::additional_data || (item.is_exchange() && !record.verdict)) {
      const std::string place = place_of(record.source, item).seen_from(record.source);
      return remarks_.say(record.source, concat("left out, as it carries no location: the message in ", place));
    }
    Original original = original_for(record);
    original.faulty = show_findings(record, original.label);
    original.checked = is_audit() || (!options_.lenient && !item.is_payload());
    if (record.payload) return add_payload(record, *record.payload, original);
    if (record.conveyed && is_audit()) original.endpoints.push_back({caller_of(record.conveyed->message)});
    add_locations(record, original);
    if (!is_in_its_call(record, original) && (item.kind != Item::Kind::gap || original.faulty))
      originals.push_back(std::move(original));
  }

  /// Whether it is what was fetched for a call, which then has it as its location and shares its faults.
  bool is_in_its_call(const Record& answer, const Original& fetched) {
    constexpr std::size_t furthest = 256;
    if (answer.story.call_id.empty() || answer.item.kind == Item::Kind::lost || fetched.documents.empty()) return false;
    bool is_there = false;
    for (std::size_t i = originals.size() - std::min(originals.size(), furthest); i < originals.size(); ++i) {
      Original& call = originals[i];
      if (call.call_id != answer.story.call_id || call.documents != fetched.documents) continue;
      call.faulty = call.faulty || fetched.faulty;
      is_there = true;
    }
    return is_there;
  }

  void read_json(std::string_view source, const Item& item) {
    Locator locator(item);
    const auto label = [&](Range range) { return concat(source, ':', locator.locate(range.offset).place.line); };
    try {
      if (item.bytes.size() > Limits{}.max_document_bytes)
        throw JsonError(
            {}, "the JSON has more than ", Limits{}.max_document_bytes, " bytes (limit max_document_bytes)");
      const JsonDocument json(item.bytes);
      const JsonNode root(json);
      std::string_view rest = item.bytes.substr(json.root().is_array() ? item.bytes.find('[') + 1 : 0);
      for (const JsonNode& node : json.root().is_array() ? root.items() : std::vector<JsonNode>{root}) {
        const bool is_geojson = node.find("type").has_value();
        rest.remove_prefix(rest.find('{'));
        const std::string_view text = rest.substr(0, json_value_length(rest));
        rest.remove_prefix(text.size());
        if (is_geojson) {
          for (Location& location :
               read_geojson(node, [&](std::string_view remark) { remarks_.say(source, remark); })) {
            originals.push_back(
                {label(location.source), {make_document(std::string(anonymous_entity), std::move(location))}});
          }
        } else {
          originals.push_back({label(node.range()), {read_location_json(text, item)}});
        }
      }
    } catch (const JsonError& error) {
      remarks_.say(concat(label(error.range), ':', locator.locate(error.range.offset).place.column),
                   concat("error: ", error.what()));
      originals.push_back({label(error.range)});
      originals.back().faulty = true;
    }
  }

  /// Lists the repairs, and leaves the findings that still stand. Rules about meaning are judged on the output.
  void settle_leniently(Record& record, std::string_view label) const {
    Locator locator(record.item);
    std::vector<Finding> standing;
    for (Finding& finding : record.findings) {
      if (!finding.recovery.empty()) {
        const TextPlace place = locator.locate(finding.range.offset).place;
        remarks_.say_repaired(
            concat(record.item.frame ? label : record.source, ':', place.line, ':', place.column), finding);
      } else if (!detail::is_repairable(finding)) {
        const bool about_the_envelope =
            record.conveyed && !is_of(finding, detail::rules::limit_exceeded) &&
            !is_of(finding, detail::rules::content_length_mismatch) && record.location() != nullptr &&
            record.item.faults.empty();
        if (about_the_envelope && !is_inside_a_part(record, finding))
          finding.severity = std::min(finding.severity, Severity::warning);
        standing.push_back(std::move(finding));
      }
    }
    record.findings = std::move(standing);
  }

  static bool is_inside_a_part(const Record& record, const Finding& finding) {
    return record.conveyed &&
           finding.range.offset >= record.conveyed->message.range_of(record.conveyed->message.body).offset;
  }

  void add_payload(const Record& record, const Payload& payload, Original common) {
    pages_.add(payload);
    const std::size_t count_before = originals.size();
    common.order_id = payload.customer_order_id;
    if (record.item.row) common.row = record.item.row->number;
    for (Original& original : originals_in(payload, record, common)) {
      const Event event = original.event.value_or(Event{});
      if (is_audit() || (event.action == Event::Action::add && event.status != Event::Status::refused)) {
        originals.push_back(std::move(original));
      } else {
        const std::string name =
            original.location_id.empty() && !original.endpoints.empty()
                ? original.endpoints[0].id
                : original.location_id;
        remarks_.say(
            original.label,
            concat("this entry is left out, as it is ", describe(event), name.empty() ? "" : ": " + quote(name)));
      }
    }
    // Its fault must count even if nothing of it is kept.
    if (common.faulty && originals.size() == count_before) originals.push_back(std::move(common));
  }

  [[nodiscard]] bool is_audit() const { return is_for_audit(options_); }

  static Original original_for(const Record& record) {
    const Item& item = record.item;
    const std::string call_id = record.story.call_id.empty() ? record.header("Call-ID") : record.story.call_id;
    Original original{std::string(record.source), {}, {}, call_id, item.frame, item.dated_time()};
    original.verdict = record.verdict;
    if (item.frame) original.label += concat(", frame ", *item.frame);
    if (item.row && !item.row->layout->name.empty()) {
      original.label += ", " + item.row->name();
    } else if (!item.frame && !item.lines.empty() && item.lines[0].line > 1) {
      original.label += concat(':', item.lines[0].line);
    }
    return original;
  }

  /// Returns whether one of them is an error that stands in the way.
  bool show_findings(Record record, std::string_view label) const {
    if (options_.lenient) settle_leniently(record, label);
    for (Finding& finding : record.findings) {
      // What became of a call does not keep its location from being converted. In an audit, a provider's refusal is
      // a fact to record.
      if (is_audit() ? is_of(finding, rules::provider_refused) : has(finding, Trait::of_whole_call))
        finding.severity = std::min(finding.severity, Severity::warning);
    }
    return remarks_.show(record);
  }

  static void add_locations(const Record& record, Original& original) {
    for (const Document* document : record.documents()) original.documents.push_back(*document);
    if (const auto* response = record.held_message ? std::get_if<held::Response>(&*record.held_message) : nullptr) {
      for (const Text& uri : response->uris) original.references.push_back(uri.value);
      original.expires = response->expires;
    }
    if (!record.conveyed) return;
    for (const sip::ConveyedLocation& value : record.conveyed->locations) {
      if (!value.part && value.kind != sip::ConveyedLocation::Kind::by_value)
        original.references.emplace_back(value.uri);
    }
  }

  const ConvertOptions& options_;
  Remarks& remarks_;
  Judge judge_;
  PageCount pages_;
};

}  // namespace

void Remarks::say_repaired(std::string_view label, const Finding& repair) {
  repairs_.push_back(concat(repair.message, ": ", repair.recovery));
  say(label, concat("repaired [", repair.rule, "]: ", repairs_.back()));
}

void mend_model(Document& document, std::string_view label, Remarks& remarks) {
  for (Finding& repair : detail::mend_model(document)) {
    if (is_of(repair, detail::rules::device_id_missing)) repair.recovery += "; give the real one with --device-id";
    remarks.say_repaired(label, repair);
  }
}

bool Remarks::show(const Record& record) {
  out_(render_findings(record, style_));
  for (const Finding& finding : record.findings) {
    if (!is_one_of(finding.rule, rules_heard_)) rules_heard_.push_back(finding.rule);
  }
  return has_errors(record.findings);
}

bool Remarks::show(std::string_view label, const std::vector<Finding>& findings) {
  const Item nowhere;
  Record record{label, nowhere};
  for (Finding finding : findings) {
    finding.range = {};
    if (finding.severity == Severity::error || !is_one_of(finding.rule, rules_heard_))
      record.findings.push_back(std::move(finding));
  }
  return show(record);
}

std::vector<Original> read_originals(const ConvertInput& input, const ConvertOptions& options, const Profile& profile,
                                     Remarks& remarks) {
  OriginalReader reader(options, profile, remarks);
  input.record != nullptr ? reader.read(input.record->source, input.record->item) : reader.read(input.files);
  for (const std::string& gap : reader.pages().gaps()) remarks.say("pidf-convert", gap);
  return std::move(reader.originals);
}

}  // namespace pidflo::tools

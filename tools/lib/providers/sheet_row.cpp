// A row of a sheet, as the request that it would become.
#include "address/address_key.hpp"
#include "address/postal_words.hpp"
#include "address/street.hpp"
#include "address/street_line.hpp"
#include "address/whole_address.hpp"
#include "coordinates.hpp"
#include "payload_reader.hpp"

#include "carriers.hpp"
#include "providers_rules.hpp"
#include "shape_parts.hpp"
#include "sheets/cells.hpp"
#include "sheets/sheet.hpp"

namespace pidflo::tools {
namespace {

using Action = Event::Action;
using Status = Event::Status;

/// Of a status column. Nothing for a word that is not known.
std::optional<Event> event_named(std::string_view status) {
  const std::string word = to_lower(status);
  if (is_one_of(word, {"", "requested", "new"})) return Event{};
  if (is_one_of(word, {"active", "activated", "complete", "provisioned"})) return Event{Action::add, Status::done};
  if (is_one_of(word, {"refused", "rejected", "failed", "invalid"})) return Event{Action::add, Status::refused};
  if (is_one_of(word, {"deleted", "removed", "inactive", "closed", "decommissioned"}))
    return Event{Action::remove, Status::done};
  if (is_one_of(word, {"pending", "received", "processing"})) return Event{Action::add, Status::pending};
  if (word == "validated") return Event{Action::add, Status::validated};
  if (word == "edited") return Event{Action::edit, Status::done};
  if (word == "edit refused") return Event{Action::edit, Status::refused};
  if (word == "deletion refused") return Event{Action::remove, Status::refused};
  return std::nullopt;
}

bool is_part_of_line_two(const Meaning& meaning) {
  return is_one_of(meaning, std::array<Meaning, 7>{Civic::loc, Civic::bld, Civic::flr, Civic::unit, Civic::room,
                                                   Detail::suite, Detail::apartment});
}

class RowReader {
 public:
  RowReader(const SheetRow& row, const Profile& profile, const Limits& limits)
      : row_(row), profile_(profile), reader_(profile, limits), fields_{"the row", row.range} {
    for (std::size_t i = 0; i < row.layout->columns.size(); ++i) {
      const Column& column = row.layout->columns[i];
      if (column.meaning == Meaning(Detail::left_out)) continue;
      const Cell& cell = row.cells[i];
      const bool is_filler = is_part_of_line_two(column.meaning) && stands_for_nothing(cell.text);
      if (is_filler)
        reader_.add(rules::payload_value_invalid, cell.source, concat(quote(cell.text), " is read as an empty cell"))
            .help("leave it empty")
            .severity(Severity::warning)
            .impact(Impact::form);
      fields_.values.emplace_back(column.heading, Text{is_filler ? "" : cell.text, {}, cell.source});
    }
  }

  Payload read() {
    reader_.payload.type = row_.name();
    if (row_.cells.size() > row_.layout->columns.size()) {
      reader_
          .add(rules::payload_malformed, row_.range,
               concat("the row has ", row_.cells.size(), " cells and the header ", row_.layout->columns.size()))
          .help("put quotes around a value that holds the delimiter");
      return reader_.finish();
    }
    check_cells();
    check_ids();
    read_event();
    CivicAddress civic = read_civic();
    const bool has_caller = !(text(Detail::endpoint) + text(Detail::callback_number)).empty();
    // A row may be an endpoint alone, at an address that is named by its id or provisioned elsewhere.
    const bool is_endpoint_alone =
        civic.fields.empty() && has_caller &&
        (!text(Detail::location_id).empty() || event_.status != Event::Status::requested);
    if (!is_endpoint_alone) {
      if (event_.action == Event::Action::add) require_fields(civic);
      reader_.payload.addresses.push_back({std::move(civic), read_position(), text(Detail::location_id), event_});
    }
    if (has_caller || !text(Detail::caller_name).empty()) read_endpoint();
    return reader_.finish();
  }

 private:
  /// The user's word for it, or else ours.
  [[nodiscard]] std::string_view heading(const Meaning& meaning, std::string_view usual = {}) const {
    const Column* column =
        find_where(row_.layout->columns, [&](const Column& each) { return each.meaning == meaning; });
    return column != nullptr ? column->heading : usual;
  }
  [[nodiscard]] const Text* find(const Meaning& meaning) const { return fields_.find(heading(meaning)); }
  [[nodiscard]] std::string text(const Meaning& meaning) const { return fields_.text(heading(meaning)); }
  [[nodiscard]] bool is_for_bandwidth() const { return &detail::built_in_base(profile_) == &profiles::bandwidth(); }
  /// Of a cell even if it is empty; of the row if there is no such column.
  [[nodiscard]] Range place_of(const Meaning& meaning) const {
    const auto* found = find_where(fields_.values, [&](const auto& value) { return value.first == heading(meaning); });
    return found != nullptr ? found->second.source : row_.range;
  }

  void check_cells() {
    for (std::size_t i = 0; i < row_.layout->columns.size(); ++i) {
      const Cell& cell = row_.cells[i];
      const Meaning& meaning = row_.layout->columns[i].meaning;
      std::string_view fault = cell.fault.empty() ? damage_in(cell.text) : cell.fault;
      if (printable(cell.text) != cell.text) fault = "holds a control character";
      if (!fault.empty() && meaning != Meaning(Detail::left_out) && meaning != Meaning(Detail::time))
        reader_.add(rules::payload_value_invalid, cell.source, concat(quote(cell.text), ' ', fault))
            .help("format the cell as text, and type the value again");
    }
  }

  void read_event() {
    const std::optional<Event> event = event_named(text(Detail::status));
    event_ = event.value_or(Event{Event::Action::add, Event::Status::pending});
    event_.time = Timestamp{text(Detail::time)}.time();
    if (event) return;
    reader_
        .add(rules::payload_value_invalid, place_of(Detail::status),
             concat(quote(text(Detail::status)), " is not a known status, and is read as pending"))
        .help("write pending, active, refused or deleted, or leave the column out with --column")
        .severity(Severity::warning);
  }

  void check_ids() {
    for (const auto& [meaning, earlier] :
         {std::pair{Detail::location_id, row_.location_id_taken_in}, {Detail::endpoint, row_.endpoint_taken_in}}) {
      if (!earlier.empty())
        reader_
            .add(rules::payload_id_repeated, place_of(meaning),
                 concat(quote(text(meaning)), " is used in ", earlier, " already"))
            .help("give each its own");
    }
    if (const Text* id = find(Detail::location_id); id != nullptr && is_for_bandwidth())
      check_location_id(*id, reader_);
  }

  CivicAddress read_civic() {
    std::vector<FieldName> names;
    for (const Column& column : row_.layout->columns) {
      const Civic* field = std::get_if<Civic>(&column.meaning);
      if (field != nullptr && *field != Civic::a1 && *field != Civic::loc) names.push_back({column.heading, *field});
    }
    CivicAddress civic = reader_.read_address(fields_, names);
    if (const Text* line = find(Civic::loc)) civic.fields[Civic::loc] = *line;
    read_state(civic);
    read_street(civic);
    read_postal_code(civic);
    for (const auto& [meaning, label] : {std::pair{Detail::suite, "Suite"}, {Detail::apartment, "Apartment"}}) {
      const Text* unit = find(meaning);
      if (unit == nullptr) continue;

      civic.fields[Civic::unit] = {
          collapse(concat(civic.get(Civic::unit), ' ', labelled_unit(label, unit->value))), {}, unit->source};
    }
    // The carrier gets all of these as one line.
    for (const Civic field : {Civic::loc, Civic::bld, Civic::flr, Civic::unit, Civic::room}) {
      if (civic.get(field).empty()) continue;
      reader_.check_length(Civic::loc, "line 2", {spelled_line_two_of(civic), {}, civic.fields[field].source});
      if (AddressKey(civic).has_two_floors())
        reader_.add(rules::payload_value_invalid, civic.fields[field].source,
                    concat("the row names two floors: ", quote(spelled_line_two_of(civic))));
      break;
    }
    return civic;
  }

  void read_street(CivicAddress& civic) {
    const CivicAddress given = civic;
    const Text* line = find(Detail::street_line);
    const Text* whole = find(Detail::whole_address);
    if (const Text* number = find(Civic::hno); number != nullptr && is_callable(number->value))
      reader_
          .add(rules::payload_value_invalid, number->source,
               concat(quote(number->value), " is a telephone number, not a house number"))
          .help(concat("say what the column holds, as in --column \"", heading(Civic::hno), "=callback number\""));
    if (const Text* name = find(Civic::rd)) {
      reader_.check_street_line(*name);
      if (line != nullptr) read_line_beside_parts(*line, civic);
    } else if (line != nullptr && !civic.get(Civic::sts).empty()) {
      civic.fields[Civic::rd] = *line;
    } else if (line != nullptr) {
      const std::string_view number = given.get(Civic::hno);
      const bool lacks_number = !number.empty() && !starts_with(line->value, concat(number, ' '));
      reader_.read_street_line(
          {lacks_number ? concat(number, ' ', line->value) : line->value, {}, line->source}, civic);
    } else if (whole != nullptr) {
      read_whole_address(*whole, civic);
    }
    for (auto& [field, part] : civic.fields) {
      if (!given.get(field).empty() || field == Civic::loc) continue;
      // Taking the line apart is our doing, and so is the form of its parts.
      const bool is_direction = field == Civic::prd || field == Civic::pod;
      if (!is_direction) reader_.check_length(field, to_string(field), part);
    }
  }

  /// The line may add to the parts of the street, but not gainsay them.
  void read_line_beside_parts(const Text& line, CivicAddress& civic) {
    CivicAddress whole;
    add_to_address(split_street_line(line.value), line.source, whole);
    const AddressKey of_line(whole);
    const AddressKey of_parts(civic);
    const auto agrees = [&](std::string AddressKey::*part) {
      return (of_parts.*part).empty() || of_parts.*part == of_line.*part;
    };
    const std::array parts{&AddressKey::number, &AddressKey::leading_direction, &AddressKey::name, &AddressKey::type,
                           &AddressKey::trailing_direction};
    if (std::all_of(parts.begin(), parts.end(), agrees)) return reader_.read_street_line(line, civic);
    reader_
        .add(rules::payload_value_invalid, line.source,
             concat(quote(line.value), " is not the street of the other columns, ", quote(street_of(civic))))
        .help("correct one of them, or leave a column out with --column");
  }

  void read_whole_address(const Text& written, CivicAddress& civic) {
    const std::optional<WholeAddress> whole = parse_whole_address(written.value, written.source);
    if (!whole) {
      reader_.add(rules::payload_value_invalid, written.source, concat(quote(written.value), " is not a whole address"))
          .help(whole_address_form);
      is_address_refused_ = true;
      return;
    }
    reader_.doubt_split(written, whole->doubt);
    for (const auto& [field, part] : whole->civic.fields) {
      const auto [slot, is_new] = civic.fields.try_emplace(field, part);
      if (!is_new && field == Civic::loc) slot->second.value = concat(part.value, ' ', slot->second.value);
    }
  }

  void read_state(CivicAddress& civic) {
    const Text* state = find(Civic::a1);
    if (state == nullptr) return;
    const std::string code = state_code_for(state->value);
    const bool wants_code = profile_.max_lengths.count(Civic::a1) > 0;
    const bool is_north_american = is_one_of(civic.get(Civic::country), {"", "US", "CA", "PR"});
    if (is_north_american && (code.empty() || wants_code)) reader_.check_state(*state, heading(Civic::a1));
    civic.fields[Civic::a1] = {code.empty() || !is_north_american ? state->value : code, {}, state->source};
    if (!code.empty())
      civic.fields.try_emplace(Civic::country, Text{std::string(country_of_state(code)), {}, state->source});
  }

  void read_postal_code(CivicAddress& civic) {
    constexpr std::size_t zip_digits = 5;
    constexpr std::size_t extension_digits = 4;
    const Text* written = find(Civic::pc);
    if (written == nullptr || !is_one_of(civic.get(Civic::country), {"US", "PR"})) return;
    std::string& code = civic.fields[Civic::pc].value;
    const std::size_t digits = made_of(code, is_digit) ? code.size() : 0;
    if (is_one_of(digits, std::array<std::size_t, 4>{3, 4, 7, 8})) {
      code.insert(0, (digits > zip_digits ? zip_digits + extension_digits : zip_digits) - digits, '0');
      reader_
          .add(rules::zip_zero_dropped, written->source,
               concat(quote(written->value), " has lost its leading zero, and is read as ", code))
          .severity(profile_.required_fields.empty() ? Severity::warning : Severity::error)
          .help(concat("write ", code, "; a spreadsheet drops the zero unless the column is text"));
    }
    if (digits > 0 && code.size() == zip_digits + extension_digits) code.insert(zip_digits, "-");
    reader_.expect(fields_, heading(Detail::plus_four), "up to four digits", [](std::string_view extension) {
      return extension.size() <= extension_digits && made_of(extension, is_digit);
    });
    const std::string extension = text(Detail::plus_four);
    if (!extension.empty() && extension.size() <= extension_digits && code.size() == zip_digits)
      code += concat('-', std::string(extension_digits - extension.size(), '0'), extension);
  }

  void require_fields(const CivicAddress& civic) {
    if (is_address_refused_) return;
    const auto lacks = [&](Civic field, const Rule& rule, std::string_view who) {
      const bool is_in_line = (field == Civic::rd || field == Civic::hno) && heading(field).empty();
      const FieldName* usual =
          find_where(bandwidth_address_names(), [&](const FieldName& name) { return name.field == field; });
      reader_.add(rule, place_of(is_in_line ? Meaning(Detail::street_line) : field),
                  concat("the row has no ", heading(field, usual != nullptr ? usual->name : to_string(field)),
                         ", which ", who));
    };
    if (civic.get(Civic::rd).empty() || (civic.get(Civic::a3).empty() && civic.get(Civic::pc).empty())) {
      reader_.add(rules::payload_field_missing, row_.range, "the row needs a street, and a city or postal code");
      return;
    }
    for (const Civic field : profile_.required_fields) {
      // The state gives the country, and a wrong state has its own finding.
      if (civic.get(field).empty() && field != Civic::country)
        lacks(field, rules::payload_field_missing, concat(profile_.name, " requires"));
    }
    for (const Civic field : profile_.recommended_fields) {
      if (civic.get(field).empty() && field != Civic::country)
        lacks(field, rules::payload_field_recommended, concat(profile_.name, " may require"));
    }
  }

  std::optional<Position> read_position() {
    const Text* both = find(Detail::position);
    if (both == nullptr)
      return reader_.read_position(
          fields_, heading(Detail::latitude, "latitude"), heading(Detail::longitude, "longitude"));
    std::optional<Position> position = parse_position(both->value);
    if (position && !detail::in_range(*position)) position.reset();
    reader_.expect(fields_, heading(Detail::position), "a latitude and a longitude", [&](std::string_view /*text*/) {
      return position.has_value();
    });
    if (position) position->source.range = both->source;
    return position;
  }

  void read_endpoint() {
    const auto compact = [&](Detail meaning) { return replace_all(text(meaning), " ", ""); };
    ProvisionedEndpoint endpoint{
        text(Detail::endpoint), ProvisionedEndpoint::Form::pidf, event_, place_of(Detail::endpoint)};
    if (is_callable(compact(Detail::endpoint))) {
      endpoint.form = ProvisionedEndpoint::Form::number;
      endpoint.id = compact(Detail::endpoint);
    } else if (const Text* id = find(Detail::endpoint); id != nullptr && is_for_bandwidth()) {
      check_identifier(*id, true, reader_);
    }
    reader_.expect(
        fields_, heading(Detail::callback_number),
        is_for_bandwidth() ? "a North American number of ten digits" : "a telephone number",
        [&](std::string_view number) {
          return is_callable(number) && (!is_for_bandwidth() || is_nanp_number(to_e164(number)));
        });
    if (!profile_.max_lengths.empty())
      reader_.limit_length(fields_, heading(Detail::caller_name), 50, is_for_bandwidth() ? 32 : SIZE_MAX);
    endpoint.callback_number = text(Detail::callback_number);
    endpoint.caller_name = text(Detail::caller_name);
    const std::string language = folded(text(Detail::language));
    endpoint.language =
        is_one_of(language, {"EN", "ENGLISH"}) ? "en"
        : is_one_of(language, {"FR", "FRENCH", "FRANCAIS"})
            ? "fr"
            : text(Detail::language);
    reader_.expect(fields_, heading(Detail::language), "en or fr", [&](std::string_view /*text*/) {
      return !is_for_bandwidth() || is_one_of(endpoint.language, {"en", "fr"});
    });
    if (reader_.payload.addresses.empty()) {
      endpoint.address_id = text(Detail::location_id);
    } else {
      endpoint.address = 0;
    }
    reader_.payload.endpoints.push_back(std::move(endpoint));
  }

  const SheetRow& row_;
  const Profile& profile_;
  PayloadReader reader_;
  Fields fields_;
  Event event_;
  bool is_address_refused_ = false;
};

}  // namespace

constexpr Rule rules::zip_zero_dropped =
    RuleWithId("zip-zero-dropped")
        .severity(Severity::warning)
        .citation("USPS Publication 28")
        .why(
            "A spreadsheet takes a ZIP code for a number and drops its leading zero. pidflo puts it back, but a "
            "carrier that is given the sheet does not, so under a carrier's profile this is an error.")
        .bad("2201")
        .good("02201, in a column that is formatted as text");

Payload read_sheet_row(const SheetRow& row, const Profile& profile, const Limits& limits) {
  return RowReader(row, profile, limits).read();
}

}  // namespace pidflo::tools

// Providers' payloads, location JSON, GeoJSON and CSV, through the linter and the converter.
#include "address/whole_address.hpp"
#include "converter.hpp"
#include "coordinates.hpp"
#include "history/provisioned_files.hpp"
#include "json.hpp"
#include "lexical.hpp"
#include "properties.hpp"
#include "sheets/csv.hpp"

namespace pidflo::fuzz {
namespace {

void require_no_formula(std::string_view csv) {
  CsvReader reader(csv, ',');
  for (TableRow row; reader.next(row);) {
    for (const Cell& cell : row.cells) {
      const std::string written = replace_all(row.text.substr(cell.source.offset, cell.source.length), "\"", "");
      require(
          trim(written).find_first_of("=+-@") != 0 || detail::parse_double(written), "no cell is a formula", row.text);
    }
  }
}

void convert_to(std::string_view target, std::string_view input) {
  ConvertOptions options;
  options.target = target;
  options.lenient = input.size() % 2 == 0;
  options.caller_name = "Desk \"<&>\"";
  options.callback_number = "2025550100";
  Remarks remarks([](std::string_view text) { require(!contains(text, "\x1B"), "remarks are printable"); }, false);

  try {
    const Conversion result = convert(options, {}, {{{"input", [&] { return ByteStream::of(input); }}}}, remarks);
    if (result.status != exit_clean && target != "csv")
      return require(result.output.empty() || options.lenient, "a refusal writes nothing");
    if (target == "pidf")
      require(!has_errors(check(decode(result.output))), "converted PIDF-LO has no error", result.output);
    if (target == "geojson") require(Json::accept(result.output), "converted JSON is JSON", result.output);
    if (target == "csv") require_no_formula(result.output);
  } catch (const Failure& failure) {
    require(*failure.what() != '\0', "a failure says why");
  }
}

/// Our parser against nlohmann's, which also refuses numbers that overflow and lets a NUL end the text.
void read_as_location_json(std::string_view input) {
  std::vector<Finding> findings;
  require_thrift(input.size(), 1, [&] { findings = from_json(input).findings(); });
  require_sound(findings, input.size());
  const bool malformed = !findings.empty() && starts_with(findings[0].message, "the JSON is not well-formed");
  const bool theirs = !contains(input, {"\0", 1}) && Json::accept(input);
  require(!(malformed && theirs) && !(findings.empty() && !theirs), "two JSON parsers agree");
  if (findings.empty()) require_faithful_encoding(*from_json(input), {});
}

void load_as_provisioned(std::string_view input) {
  std::vector<std::string> notices;
  ProvisionedFiles files({}, {}, notices);
  ByteStream bytes = ByteStream::of(input);
  try {
    files.load("input", bytes);
    static_cast<void>(std::move(files).finish());
  } catch (const Failure& failure) {
    require(starts_with(failure.what(), "input"), "a failure names the file", failure.what());
  }
}

void read_as_flag(std::string_view input) {
  const std::string_view line = take_line(input);
  const std::optional<Position> position = parse_position(line);
  require(!position || (std::isfinite(position->latitude) && std::isfinite(position->longitude)),
          "a position is finite", line);
  const std::optional<WholeAddress> whole = parse_whole_address(line);
  if (!whole) return;
  const std::optional<AddressMatch> match = AddressBook({{{{}, whole->civic}}, {}}, {}).match(whole->civic);
  require(match && match->fit == AddressMatch::Fit::exact, "an address matches itself", line);
}

}  // namespace

void test_one(std::string_view input) {
  static constexpr std::array<std::string_view, 8> targets{
      "csv", "pidf", "json", "geojson", "invite", "telnyx-address", "bandwidth-order", "bandwidth-add-location"};
  require_sound_lint(input);
  convert_to(targets.at(input.size() % targets.size()), input);
  read_as_location_json(input);
  load_as_provisioned(input);
  read_as_flag(input);
}

}  // namespace pidflo::fuzz

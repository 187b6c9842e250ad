// A sheet for an audit, with a row for each location of a call and each address or endpoint of a payload.
#include <cmath>

#include "address/street.hpp"
#include "address/usual_elements.hpp"
#include "model_parts.hpp"
#include "shape_parts.hpp"
#include "writers.hpp"

namespace pidflo::tools {
namespace {

/// A spreadsheet runs what starts with = + - or @, and some split a line at semicolons whatever its quotes.
std::string csv_cell(std::string_view value) {
  const std::string text = printable(collapse(value));
  std::string guarded;
  bool starts_cell = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = std::string_view(text).substr(i);
    const auto starts = [&](std::string_view sign) { return starts_with(rest, sign); };
    static constexpr std::array<std::string_view, 8> signs{"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
    if (starts_cell && std::any_of(signs.begin(), signs.end(), starts)) guarded += '\'';
    starts_cell = text[i] == ';' || (starts_cell && (text[i] == ' ' || text[i] == '"'));
    guarded += text[i];
  }
  return guarded.find_first_of(",;\"") == npos ? guarded : concat('"', replace_all(guarded, "\"", "\"\""), '"');
}

/// Each cell is ready to be written.
using AuditRow = std::vector<std::pair<std::string_view, std::string>>;

AuditRow audit_row(const Original& original, const Location& location, const ProvisionedEndpoint& caller,
                   std::string_view reference) {
  const CivicAddress civic = location.address() != nullptr ? in_usual_elements(*location.address()) : CivicAddress{};
  const Shape* shape = detail::written_shape(location);
  const std::optional<Estimate> circle = shape != nullptr ? estimate(*shape) : std::nullopt;
  const Position* centre = circle ? &circle->center : shape != nullptr ? detail::positions_of(*shape).first : nullptr;
  const std::optional<Time> time = original.event ? original.event->time : original.time;
  const auto element = [&](Civic field) { return csv_cell(civic.get(field)); };
  const auto number = [](double value) { return std::isfinite(value) ? concat(value) : ""; };
  return {
      {"source", csv_cell(original.label)},
      {"time", time ? Timestamp::from_time(*time).text : ""},
      {"call id", csv_cell(original.call_id)},
      {"status", std::string(original.event ? describe(*original.event) : "")},
      {"verdict", std::string(original.verdict ? to_string(*original.verdict) : "")},
      {"endpoint", csv_cell(caller.id)},
      {"caller name", csv_cell(caller.caller_name)},
      {"callback number", csv_cell(caller.callback_number)},
      {"language", csv_cell(caller.language)},
      {"location id", csv_cell(original.location_id)},
      {"address1", csv_cell(concat(house_number_of(civic), ' ', street_of(civic), ' ', civic.get(Civic::a6)))},
      {"address2", csv_cell(spelled_line_two_of(civic))},
      {"NAM", element(Civic::nam)},
      {"A4", element(Civic::a4)},
      {"city", element(Civic::a3)},
      {"county", element(Civic::a2)},
      {"state", element(Civic::a1)},
      {"zip", element(Civic::pc)},
      {"country", element(Civic::country)},
      {"latitude", centre != nullptr ? number(centre->latitude) : ""},
      {"longitude", centre != nullptr ? number(centre->longitude) : ""},
      {"altitude", centre != nullptr && centre->altitude ? number(*centre->altitude) : ""},
      {"shape", std::string(shape != nullptr ? shape_name(*shape) : "")},
      {"radius", circle && circle->radius > 0 ? number(circle->radius) : ""},
      {"method", location.method ? csv_cell(location.method->value) : ""},
      {"reference", csv_cell(reference)},
      {"outcome", std::string(original.outcome ? to_string(*original.outcome) : "")}};
}

std::string csv_line(const AuditRow& row, bool is_header) {
  std::vector<std::string_view> cells;
  for (const auto& [heading, cell] : row) cells.push_back(is_header ? heading : cell);
  return join(cells, ",") + "\r\n";
}

void report_what_has_no_column(const Original& original, const Location& location, const Remarks& remarks) {
  std::vector<std::string> rest;
  if (const CivicAddress* address = location.address()) {
    for (const Civic field : {Civic::a5, Civic::rdsec, Civic::rdbr, Civic::rdsubbr, Civic::lmk, Civic::seat, Civic::plc,
                              Civic::pcn, Civic::pobox, Civic::addcode, Civic::pn, Civic::mp}) {
      if (!address->get(field).empty()) rest.push_back(concat(to_string(field), ' ', quote(address->get(field))));
    }
    for (const Element& extension : address->extensions) rest.push_back(extension.name);
  }
  const std::size_t shown =
      (location.address() != nullptr ? 1U : 0U) + (detail::written_shape(location) != nullptr ? 1U : 0U);
  if (location.info.size() > shown) rest.emplace_back("all but the first shape and the first address");
  if (!rest.empty()) remarks.say(original.label, concat("left out, as there is no column for it: ", join(rest, ", ")));
}

}  // namespace

std::string write_csv(const std::vector<Original>& originals, const WriteContext& context) {
  const Location nowhere;
  std::string out = csv_line(audit_row({}, nowhere, {}, {}), true);
  for (const Original& original : originals) {
    std::vector<const Location*> locations;
    for (const Document& document : original.documents) {
      for (const HeldLocation& held : document.locations()) locations.push_back(held.location);
    }
    for (const Location* location : locations) report_what_has_no_column(original, *location, context.remarks);
    if (locations.empty() && original.references.empty()) locations.push_back(&nowhere);
    for (const ProvisionedEndpoint& caller : callers_of(original, context.options)) {
      for (const Location* location : locations) out += csv_line(audit_row(original, *location, caller, {}), false);
      for (const std::string& uri : original.references)
        out += csv_line(audit_row(original, nowhere, caller, uri), false);
    }
  }
  // Without the mark, Excel reads UTF-8 as Windows-1252.
  return count_characters(out) < out.size() ? concat(utf8_bom, out) : out;
}

}  // namespace pidflo::tools

// Addresses that no one can be sent to.
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "inspection.hpp"
#include "rules/place/placeholders.hpp"

namespace pidflo::detail {

/// Whether help is routed or sent by this field. "N/A" in any other is only untidy.
static bool is_vital(Civic field) {
  return is_one_of(field, std::array{Civic::country, Civic::a1, Civic::a3, Civic::rd, Civic::hno, Civic::pc});
}

constexpr Rule rules::address_placeholder =
    RuleWithId("address-placeholder")
        .severity(Severity::warning)
        .impact(Impact::location)
        .trait(Trait::refused_by_carriers)
        .citation("implied by RFC 6881 section 6.10")
        .why("A form or a template was sent without its values. The address looks complete, and names no place.")
        .bad("0 N/A, TBD, IL 00000")
        .good("1901 Madison St, Chicago, IL 60612");

static void check_placeholders(const CivicAddress& address, Inspection& in) {
  const AddressPlace& place = in.place_of(&address);
  const bool is_north_american = place.uses_zip_codes() || place.is_in("CA");
  std::vector<std::string> found;
  std::optional<Range> where;
  bool is_any_vital = false;
  for (const auto& [field, text] : address.fields) {
    const bool is_unfilled = is_unfilled_template(text.value);
    if (!is_unfilled && !(is_vital(field) && is_placeholder(address, field, is_north_american))) continue;
    found.push_back(concat(to_string(field), " is ", quote(text.value)));
    const std::size_t start = std::min(where.value_or(text.source).offset, text.source.offset);
    where = Range{start, std::max(where.value_or(text.source).end(), text.source.end()) - start};
    // Where there are no postal codes, forms still ask for one.
    const bool is_filler = field == Civic::pc && !is_unfilled && place.country != nullptr && !is_north_american;
    is_any_vital = is_any_vital || (is_vital(field) && !is_filler);
  }
  if (!where) return;
  in.add(rules::address_placeholder, *where, concat("the address was not filled in: ", join(found, ", ")))
      .impact(is_any_vital ? Impact::location : Impact::form)
      .help("send the real values, and leave out an element that has none");
}

constexpr Rule rules::text_encoded_twice =
    RuleWithId("text-encoded-twice")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by XML 1.0 section 4.6")
        .why(
            "The text was escaped or recoded once too often, so the receiver looks up a street or town that does not "
            "exist.")
        .bad("<ca:RD>O&amp;apos;Farrell</ca:RD>")
        .good("<ca:RD>O'Farrell</ca:RD>");

static void check_double_encoding(const CivicAddress& address, Inspection& in) {
  const std::pair<const Civic, Text>* worst = nullptr;
  for (const auto& field : address.fields) {
    const bool is_worse = worst == nullptr || (is_vital(field.first) && !is_vital(worst->first));
    if (is_worse && !find_double_encoding(field.second.value).empty()) worst = &field;
  }
  if (worst == nullptr) return;
  const Text& text = worst->second;
  in.add(rules::text_encoded_twice, text.source,
         concat(to_string(worst->first), " is ", quote(text.value), ", which was encoded twice"))
      .impact(is_vital(worst->first) ? Impact::location : Impact::form)
      .detail(concat("the receiver reads ", quote(find_double_encoding(text.value)), " as it stands"))
      .help("keep the value as plain UTF-8 text, and let the XML writer escape it once");
}

constexpr Rule rules::address_is_po_box =
    RuleWithId("address-is-po-box")
        .severity(Severity::warning)
        .impact(Impact::location)
        .trait(Trait::refused_by_carriers)
        .citation("implied by RFC 6881 section 6.10")
        .why("Help cannot be sent to a post-office box. This is usually a billing address.")
        .bad("<ca:RD>PO Box 1234</ca:RD>")
        .good("<ca:RD>Box Elder</ca:RD><ca:STS>Rd</ca:STS>");

static void check_post_office_box(const CivicAddress& address, Inspection& in) {
  const auto has = [&](Civic field) { return !address.get(field).empty(); };
  const auto is_box = [&](Civic field) {
    if (field == Civic::pobox) return has(field);
    // A form that splits "PO Box 12" may put any piece of it in HNO.
    return is_post_office_box(address.get(field)) ||
           (field == Civic::rd && is_post_office_box(concat(address.get(Civic::hno), ' ', address.get(field))));
  };
  static constexpr std::array instead_of_street{Civic::rd, Civic::a6, Civic::pobox, Civic::loc};
  const Civic* field = find_where(instead_of_street, is_box);
  if (field == nullptr || (*field != Civic::rd && (has(Civic::rd) || has(Civic::lmk) || has(Civic::bld)))) return;
  if (*field == Civic::rd && has(Civic::sts) && has(Civic::hno) && !istarts_with(address.get(Civic::rd), "P"))
    return;  // 12 Box 4 Road
  in.add(rules::address_is_po_box, field_range(address, *field), "the address is a post-office box")
      .help("send the street address where the caller is");
}

void check_real_address(const CivicAddress& address, Inspection& in) {
  check_placeholders(address, in);
  check_double_encoding(address, in);
  check_post_office_box(address, in);
}

/// Some senders put the whole line in RD, and a crossing needs no number.
static bool needs_no_house_number(std::string_view street) {
  const bool starts_with_number =
      contains(street, " ") && made_of(street.substr(0, street.find_first_of(" -")), is_digit);
  return starts_with_number || contains(street, "&") || contains(to_lower(street), " and ");
}

static bool has_any_of(const CivicAddress& address, std::initializer_list<Civic> fields) {
  return std::any_of(fields.begin(), fields.end(), [&](Civic field) {
    return !address.get(field).empty() && (is_vital(field) || !is_placeholder(address, field, true));
  });
}

static bool has_landmark(const CivicAddress& address) {
  constexpr std::size_t shortest_name = 5;  // "A" or "12" names a building only within an address
  return has_any_of(address, {Civic::lmk, Civic::mp, Civic::pn, Civic::addcode}) ||
         (has_any_of(address, {Civic::bld}) && address.get(Civic::bld).size() >= shortest_name);
}

/// Empty if it lacks nothing.
static std::string_view what_is_lacking(const CivicAddress& address, const AddressPlace& place) {
  const auto has_any = [&](std::initializer_list<Civic> fields) { return has_any_of(address, fields); };
  const bool has_town = has_any({Civic::a2, Civic::a3, Civic::a4, Civic::pc, Civic::pcn, Civic::addcode});
  const bool has_street = has_any({Civic::rd, Civic::a6});
  // Elsewhere houses may go by name, and blocks and villages may have no streets.
  const bool is_north_american = place.uses_zip_codes() || place.is_in("CA");
  const bool has_house = has_any({Civic::hno}) || (!is_north_american && has_any({Civic::nam, Civic::loc}));
  // A1 is the town in Berlin or Singapore.
  if (!has_town && (is_north_american || place.country == nullptr || !has_street))
    return has_street ? "town or postal code" : "town or street";
  // Many towns share a name.
  if ((is_north_american || place.country == nullptr) && place.us_state.empty() && !has_any({Civic::a1, Civic::pc}) &&
      (is_north_american || !has_any({Civic::country})))
    return is_north_american ? "state or postal code" : "country, state or postal code";
  if (has_landmark(address) || (!is_north_american && (has_street || has_house))) return {};
  if (!has_street) return "street";
  if (has_house || has_any({Civic::nam, Civic::loc, Civic::rdbr, Civic::rdsec})) return {};
  return needs_no_house_number(address.get(has_any({Civic::rd}) ? Civic::rd : Civic::a6)) ? "" : "house number";
}

constexpr Rule rules::address_too_coarse =
    RuleWithId("address-too-coarse")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("implied by RFC 6881 section 6.10")
        .why(
            "A call is routed by its town, and help is sent to a street and number. Without a shape, an address needs "
            "both.")
        .bad("country US and A1 TX alone")
        .good("300 Alamo Plaza, San Antonio, TX, or a shape beside it");

void check_precision(const Location& primary, const std::vector<Location>& siblings, Inspection& in) {
  const auto is_precise = [&](const Location& location) {
    bool found = written_shape(location) != nullptr;
    for_each_info<CivicAddress>(location, [&](const CivicAddress& address) {
      found = found || what_is_lacking(address, in.place_of(&address)).empty();
    });
    return found;
  };
  const bool is_any_precise = is_precise(primary) || std::any_of(siblings.begin(), siblings.end(), is_precise);
  const CivicAddress* address = primary.address();
  if (is_any_precise || address == nullptr || (in.incomplete && is_place_in_doubt(in.report))) return;
  in.add(rules::address_too_coarse, address->source,
         concat("the address has no ", what_is_lacking(*address, in.place_of(address)), ", and there is no shape"))
      .help("send the whole street address, or a position");
}

}  // namespace pidflo::detail

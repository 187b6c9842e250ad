#include "sheets/columns.hpp"

#include <map>

#include "address/postal_words.hpp"
#include "address/whole_address.hpp"
#include "address_fields.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

struct Synonyms {
  Meaning meaning;
  std::string_view sure;
  std::string_view vague{};  ///< These give way to a sure one.
};

/// Besides the civic elements' names and the providers' own.
constexpr std::array<Synonyms, 31> synonyms{{
    {Detail::left_out, "ignore"},
    {Detail::whole_address, "", "fulladdress wholeaddress completeaddress formattedaddress"},
    {Detail::street_line, "address address1 addressline1 streetaddress line1 street",
     "addr addr1 street1 streetaddress1 streetline siteaddress serviceaddress physicaladdress e911address adresse "
     "direccion"},
    {Detail::suite, "suite ste", "suitenumber suiteno"},
    {Detail::apartment, "apartment apt", "apartmentnumber aptno"},
    {Detail::plus_four, "plusfour plus4 zip4", "zipplus4 zipplusfour zipcodeext zipext zipcodeextension"},
    {Detail::latitude, "", "latitude lat"},
    {Detail::longitude, "", "longitude lon lng long"},
    {Detail::position, "", "coordinates latlon latlong latlng gps"},
    {Detail::location_id, "id locationid sipgeolocationid e911locationid", "erlname erlid siteid"},
    {Detail::endpoint, "endpoint endpointid identifier aeui sipfromid telephonenumber", "alternateenduseridentifier"},
    {Detail::callback_number, "", "callbacknumber callback phone phonenumber telephone tn did"},
    {Detail::caller_name, "", "callername cnam customername companyname"},
    {Detail::language, "", "preferredlanguage language"},
    {Detail::status, "", "status provisioningstatus"},
    {Detail::time, "", "time updatedat lastmodifieddate"},
    {Civic::hnp, "", "housenumberprefix numberprefix"},
    {Civic::hno, "number houseno streetnumber", "streetno civicnumber addressnumber"},
    {Civic::hns, "", "housenumbersuffix numbersuffix"},
    {Civic::prd, "", "prefixdirectional predirection predir streetdirection"},
    {Civic::sts, "suffix streettype"},
    {Civic::pod, "", "postdirection postdir suffixdirectional"},
    {Civic::loc, "address2 line2", "addr2 street2 streetaddress2 aptsuite suiteapt suitefloor floorsuite aptunit"},
    {Civic::bld, "building", "bldg"},
    {Civic::flr, "floor", "floornumber floorno etage piso"},
    {Civic::room, "", "rm roomnumber roomno"},
    {Civic::a4, "", "urbanization urbanisation urbanizacion urb"},
    {Civic::a3, "community town", "communityname municipality cityname citytown cityortown ville ciudad"},
    {Civic::a1, "state st province", "stateorprovince stateprovince stateprov provincestate prov statename estado"},
    {Civic::pc, "zipcode postcode", "zippostalcode zippostal postal zip5 codepostal codigopostal"},
    {Civic::country, "", "countryorregion countryregion pays"},
}};

std::string bare_name(std::string_view text) {
  const std::string plain = to_lower(folded(text));
  std::string out;
  std::copy_if(plain.begin(), plain.end(), std::back_inserter(out), is_alnum);
  return out;
}

struct Sense {
  Meaning meaning;
  /// Lower is surer: 0 for the user's word, 1 for a sure heading, and then by the order of the vague ones.
  std::size_t vagueness = 1;
};

const std::map<std::string, Sense>& known_headings() {
  static const std::map<std::string, Sense> known = [] {
    std::map<std::string, Sense> all;
    for (int field = 0; field <= static_cast<int>(Civic::hnp); ++field)
      all.emplace(bare_name(to_string(static_cast<Civic>(field))), Sense{static_cast<Civic>(field)});
    for (const FieldName& name : joined(telnyx_address_names(), bandwidth_address_names()))
      all.emplace(bare_name(name.name), Sense{name.field});
    for (Synonyms each : synonyms) {
      while (!each.sure.empty()) all.emplace(take_word(each.sure), Sense{each.meaning});
      for (std::size_t vagueness = 2; !each.vague.empty(); ++vagueness)
        all.emplace(take_word(each.vague), Sense{each.meaning, vagueness});
    }
    return all;
  }();
  return known;
}

/// "Street #" is a number, and "Service City" a city that is less sure than "City".
Sense sense_of(std::string_view heading) {
  const std::map<std::string, Sense>& known = known_headings();
  const std::string bare = bare_name(heading);
  for (const std::string& name : {bare_name(replace_all(heading, "#", "no")), bare}) {
    if (const auto found = known.find(name); found != known.end()) return found->second;
  }
  constexpr std::size_t vaguer = 100;
  for (const std::string_view prefix : {"service", "site", "physical", "e911", "emergency"}) {
    const auto found = starts_with(bare, prefix) ? known.find(bare.substr(prefix.size())) : known.end();
    if (found != known.end() && is_part_of_address(found->second.meaning) &&
        found->second.meaning != Meaning(Civic::hno))
      return {found->second.meaning, found->second.vagueness + vaguer};
  }
  return {Detail::left_out};
}

std::string_view heading_in(std::string_view mapping) {
  return trim(mapping.substr(0, mapping.rfind('=')));
}

bool maps(std::string_view mapping, std::string_view heading) {
  // A heading in another script has no letters that bare_name() keeps.
  return iequals(heading_in(mapping), heading) ||
         (!bare_name(heading).empty() && bare_name(heading_in(mapping)) == bare_name(heading));
}

/// In the exports of Teams and of Cisco Emergency Responder, Location is line 2. Elsewhere it names the site.
bool has_location_as_line_two(const std::vector<std::string>& headings) {
  return std::any_of(headings.begin(), headings.end(), [](const std::string& heading) {
    return is_one_of(bare_name(heading), {"civicaddressid", "stateorprovince", "erlname", "communityname"});
  });
}

}  // namespace

std::optional<Meaning> meaning_of(std::string_view name) {
  const std::string bare = bare_name(name);
  // As a heading it is more often someone's job.
  if (bare == "position") return Detail::position;
  const auto found = known_headings().find(bare);
  return found != known_headings().end() ? std::optional(found->second.meaning) : std::nullopt;
}

std::string suggest_field(std::string_view name) {
  std::vector<std::string_view> names;
  for (const auto& known : known_headings()) names.emplace_back(known.first);
  return suggestion(bare_name(name), names);
}

std::string column_fault(std::string_view mapping) {
  if (!contains(mapping, "=") || heading_in(mapping).empty())
    return concat("write ", quote(mapping), " as HEADING=FIELD, such as Site=id");
  const std::string_view field = mapping.substr(mapping.rfind('=') + 1);
  return meaning_of(field)
             ? ""
             : concat(quote(field), " is not a field such as address1, address2, city, state, zip, id or ignore",
                      suggest_field(field));
}

std::vector<Column> columns_of(const std::vector<std::string>& headings, const std::vector<std::string>& mappings) {
  const bool is_phone_system_export = has_location_as_line_two(headings);
  std::vector<Sense> senses;
  std::map<Meaning, std::size_t> surest;
  for (const std::string& heading : headings) {
    Sense sense = sense_of(heading);
    if (is_phone_system_export && bare_name(heading) == "location") sense = {Civic::loc, 2};
    if (const std::string* mapping = find_where(mappings, [&](const std::string& each) { return maps(each, heading); }))
      sense = {meaning_of(mapping->substr(mapping->rfind('=') + 1)).value_or(Detail::left_out), 0};
    std::size_t& least = surest.try_emplace(sense.meaning, sense.vagueness).first->second;
    least = std::min(least, sense.vagueness);
    senses.push_back(sense);
  }
  // The parts of an address say more than the whole.
  if (surest.count(Civic::rd) + surest.count(Detail::street_line) > 0) surest[Detail::whole_address] = 0;
  std::vector<Column> columns;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const bool is_surest = senses[i].vagueness == surest[senses[i].meaning];
    // Without a column for the ZIP code, "ZIP+4" is all of it.
    const bool is_whole_zip = senses[i].meaning == Meaning(Detail::plus_four) && surest.count(Civic::pc) == 0;
    columns.push_back({headings[i], !is_surest     ? Detail::left_out
                                    : is_whole_zip ? Meaning(Civic::pc)
                                                   : senses[i].meaning});
  }
  return columns;
}

bool is_part_of_address(const Meaning& meaning) {
  const Detail* detail = std::get_if<Detail>(&meaning);
  return detail == nullptr || (*detail >= Detail::whole_address && *detail <= Detail::plus_four);
}

bool takes_line_for_whole_address(std::vector<Column>& columns, const std::vector<std::string>& first_row) {
  for (std::size_t i = 0; i < std::min(columns.size(), first_row.size()); ++i) {
    if (columns[i].meaning != Meaning(Detail::street_line) || !parse_whole_address(first_row[i])) continue;
    columns[i].meaning = Detail::whole_address;
    return true;
  }
  return false;
}

bool are_address_columns(const std::vector<Column>& columns) {
  const auto has = [&](const Meaning& meaning) {
    return find_where(columns, [&](const Column& column) { return column.meaning == meaning; }) != nullptr;
  };
  return has(Detail::whole_address) ||
         ((has(Civic::rd) || has(Detail::street_line)) && (has(Civic::a3) || has(Civic::pc)));
}

std::vector<std::string_view> unused_mappings(const std::vector<Column>& columns,
                                              const std::vector<std::string>& mappings) {
  std::vector<std::string_view> unused;
  for (const std::string& mapping : mappings) {
    if (find_where(columns, [&](const Column& column) { return maps(mapping, column.heading); }) == nullptr)
      unused.push_back(heading_in(mapping));
  }
  return unused;
}

}  // namespace pidflo::tools

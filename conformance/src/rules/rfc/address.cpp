// Civic addresses: RFC 5139 and RFC 6848.
#include "conformance_rules.hpp"
#include "geo/regions.hpp"
#include "inspection.hpp"
#include "lexical.hpp"
#include "registries.hpp"

namespace pidflo::detail {

constexpr Rule rules::country_unassigned =
    RuleWithId("country-unassigned")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5139 section 3.3")
        .why("The schema takes any two capitals, but only an assigned ISO 3166-1 code can be routed.")
        .bad("<ca:country>UK</ca:country>")
        .good("<ca:country>GB</ca:country>");

static void check_country(const CivicAddress& address, Inspection& in) {
  const std::string_view country = address.get(Civic::country);
  if (!is_country_code(country) || find_region(country) != nullptr) return;
  in.add(rules::country_unassigned, field_range(address, Civic::country),
         concat(country, " is not an ISO 3166-1 country code"))
      .help(country == "UK" ? "write GB" : "write the country's two-letter code")
      .impact(country == "UK" ? Impact::form : Impact::location);
}

constexpr Rule rules::subdivision_not_code =
    RuleWithId("subdivision-not-code")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 5139 section 3.4")
        .why(
            "A1 should be the ISO 3166-2 code without its country prefix. The codes are checked for the US and Canada.")
        .bad("<ca:A1>Illinois</ca:A1>")
        .good("<ca:A1>IL</ca:A1>");

static void check_subdivision(const CivicAddress& address, Inspection& in) {
  const std::string_view country = address.get(Civic::country);
  const std::string_view a1 = address.get(Civic::a1);
  const bool prefixed = country.size() == 2 && istarts_with(a1, concat(country, '-'));
  if (a1.empty() || !(prefixed || country == "US" || country == "CA")) return;
  // The US Postal Service also serves the armed forces and three associated states.
  if (find_region(concat(country, '-', a1)) != nullptr ||
      (country == "US" && is_one_of(a1, {"AA", "AE", "AP", "FM", "MH", "PW"})))
    return;
  const Region* meant = find_region_named(a1, country);
  if (meant == nullptr) meant = find_region(concat(country, '-', to_upper(a1)));
  auto entry = in.add(rules::subdivision_not_code, field_range(address, Civic::a1),
                      concat("A1 is ", quote(a1), ", not a subdivision code of ", country));
  const AddressPlace& place = in.place_of(&address);
  const bool has_stand_in =
      place.subdivision != nullptr || place.zip || (country == "CA" && is_canadian_postal_code(address.get(Civic::pc)));
  entry.impact(has_stand_in || (country != "US" && country != "CA") ? Impact::form : Impact::location);
  if (prefixed || meant != nullptr) entry.help(concat("write ", (prefixed ? a1 : meant->code).substr(3)));
}

constexpr Rule rules::street_in_a6 =
    RuleWithId("street-in-a6")
        .severity(Severity::warning)
        .citation("RFC 5139 section 3.2")
        .why("A6 held the street in RFC 4119. Current receivers look for it in RD only.")
        .bad("<ca:A6>Wacker</ca:A6>")
        .good("<ca:RD>Wacker</ca:RD>");

constexpr Rule rules::street_name_missing =
    RuleWithId("street-name-missing")
        .severity(Severity::warning)
        .citation("RFC 5139 section 3.2.2")
        .why("PRM, PRD, STS, POD and POM qualify the street in RD, and mean nothing without it.")
        .bad("<ca:STS>Wacker Drive</ca:STS>")
        .good("<ca:RD>Wacker</ca:RD><ca:STS>Drive</ca:STS>");

static void check_street(const CivicAddress& address, Inspection& in) {
  const auto has = [&](Civic field) { return !address.get(field).empty(); };
  if (has(Civic::rd) || in.incomplete) return;
  if (address.get(Civic::country) == "JP") return;  // addresses there go by block
  if (has(Civic::a6) && (has(Civic::hno) || has(Civic::sts))) {
    in.add(rules::street_in_a6, field_range(address, Civic::a6), "the street seems to be in A6").help("put it in RD");
  } else if (!is_one_of(Civic::rd, in.profile.required_fields)) {
    static constexpr std::array qualifiers{Civic::sts, Civic::prd, Civic::pod, Civic::prm, Civic::pom};
    if (const Civic* qualifier = find_where(qualifiers, has)) {
      in.add(rules::street_name_missing, field_range(address, *qualifier),
             concat(to_string(*qualifier), " qualifies a street, but there is no RD"))
          .help("put the street's name in RD");
    }
  }
}

constexpr Rule rules::languages_mixed =
    RuleWithId("languages-mixed")
        .severity(Severity::warning)
        .citation("RFC 5139 section 3.5")
        .why("An address should be in one language; a translation gets a civicAddress of its own.")
        .bad(R"(<ca:A3 xml:lang="fr"> beside <ca:RD xml:lang="en">)")
        .good(R"(<ca:civicAddress xml:lang="fr">)");

static void check_languages(const CivicAddress& address, Inspection& in) {
  std::string_view language = address.lang;
  for (const auto& [field, text] : address.fields) {
    if (language.empty()) language = text.lang;
    if (text.lang.empty() || iequals(text.lang, language)) continue;
    in.add(rules::languages_mixed, text.source,
           concat(to_string(field), " is in ", text.lang, ", in an address in ", language))
        .help("write one civicAddress for each language, in the same location-info");
    return;
  }
}

constexpr Rule rules::place_type_unregistered =
    RuleWithId("place-type-unregistered")
        .severity(Severity::warning)
        .citation("RFC 5139 section 3.5")
        .why("PLC is a token from IANA's registry of location types.")
        .bad("<ca:PLC>flat</ca:PLC>")
        .good("<ca:PLC>residence</ca:PLC>");

constexpr Rule rules::house_number_not_numeric =
    RuleWithId("house-number-not-numeric")
        .severity(Severity::note)
        .profiles("rfc telnyx bandwidth chime")
        .citation("RFC 4119 section 2.2.1")
        .why("HNO is the numeric part and HNS the suffix, unless a national guide says otherwise.")
        .bad("<ca:HNO>51A</ca:HNO>")
        .good("<ca:HNO>51</ca:HNO><ca:HNS>A</ca:HNS>");

constexpr Rule rules::civic_extension_not_text =
    RuleWithId("civic-extension-not-text")
        .severity(Severity::warning)
        .citation("RFC 6848 section 2")
        .why("A civic extension should be plain text, or it cannot be carried in the other civic formats.")
        .bad("<x:gate><x:number>36</x:number></x:gate>")
        .good("<x:gate>36</x:gate>");

void check_address(const CivicAddress& address, Inspection& in) {
  check_country(address, in);
  check_subdivision(address, in);
  check_street(address, in);
  check_languages(address, in);
  const std::string_view place = address.get(Civic::plc);
  if (!place.empty() && !is_registered(place, location_types)) {
    in.add(rules::place_type_unregistered, field_range(address, Civic::plc),
           concat("PLC is ", quote(place), ", not a registered location type"))
        .help("use a token such as office, residence or school; free text goes in LOC");
  }
  const std::string_view number = address.get(Civic::hno);
  if (!number.empty() && !made_of(number, is_digit)) {
    in.add(rules::house_number_not_numeric, field_range(address, Civic::hno),
           concat("HNO is ", quote(number), ", not just a number"))
        .help("put a suffix in HNS");
  }
  for (const Element& extension : address.extensions) {
    if (!extension.children.empty())
      in.add(rules::civic_extension_not_text, extension.source,
             concat("the extension ", extension.name, " holds elements"));
  }
}

}  // namespace pidflo::detail

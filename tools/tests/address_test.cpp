// Addresses and coordinates as people write them. The splits follow USPS Publication 28.
#include "address/address_key.hpp"
#include "address/street.hpp"
#include "address/street_line.hpp"
#include "address/whole_address.hpp"
#include "coordinates.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

using TextPairs = std::vector<std::pair<std::string_view, std::string_view>>;

std::string parts_of(std::string_view line) {
  const StreetLine parts = split_street_line(line);
  return join(std::array{parts.number, parts.number_suffix, parts.leading_direction, parts.name, parts.type,
                         parts.trailing_direction, parts.unit},
              "|");
}

/// Of "street|line 2|town|state|code".
AddressKey key_for(std::string_view text) {
  CivicAddress address;
  add_to_address(split_street_line(take_until(text, '|')), {}, address);
  address.fields[Civic::loc] = concat(address.get(Civic::loc), ' ', take_until(text, '|'));
  for (const auto& [field, usual] : {std::pair{Civic::a3, "Chicago"}, {Civic::a1, "IL"}, {Civic::pc, "60606"}})
    address.fields[field] = std::string(text.empty() ? usual : take_until(text, '|'));
  return AddressKey(address);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(addresses)

BOOST_AUTO_TEST_CASE(street_lines_split_into_their_parts) {
  for (const auto& [line, parts] : TextPairs{
           {"1901 W Madison St", "1901||W|Madison|St||"},
           {"1600 Pennsylvania Avenue, N.W.", "1600|||Pennsylvania|Avenue|N.W.|"},
           {"100 North St", "100|||North|St||"},
           {"1 Broadway", "1|||Broadway|||"},
           {"233 S Wacker Dr Suite E", "233||S|Wacker|Dr||Suite E"},
           {"233 S Wacker Dr 12th Floor", "233||S|Wacker|Dr||12th Floor"},
           {"233 S. Wacker Dr., #4B", "233||S.|Wacker|Dr.||#4B"},
           {"Suite 200, 233 S Wacker Dr", "233||S|Wacker|Dr||Suite 200"},
           {"12 1/2 Elm Holw Rear", "12|1/2||Elm|Holw||Rear"},
           {"1800 M Street NW Apt4", "1800|||M|Street|NW|Apt4"},
           {"204 Avenue E", "204|||Avenue E|||"},
           {"750 W County Road 1220", "750||W|County Road 1220|||"},
           {"2021 St. Johns Ave", "2021|||St. Johns|Ave||"},
           {"40 Front St", "40|||Front|St||"},
           {"9 Lake Side N", "9|||Lake Side||N|"},
           {"W148 N9748 Tree Tops Dr", "W148 N9748|||Tree Tops|Dr||"},
           {"275, rue Notre-Dame Est, bureau 200", "275|||rue Notre-Dame||Est|bureau 200"},
           {"150 Calle A", "150|||Calle A|||"}}) {
    BOOST_TEST(parts_of(line) == parts);
    BOOST_TEST(split_street_line(line).doubt == "", line);
  }
}

BOOST_AUTO_TEST_CASE(a_street_in_a6_and_the_elements_of_cldxf_2_are_shown_and_matched) {
  CivicAddress address;
  address.fields = {{Civic::a1, "IL"},  {Civic::a3, "Chicago"}, {Civic::a6, "Wacker"}, {Civic::prd, "S"},
                    {Civic::sts, "Dr"}, {Civic::hno, "233"},    {Civic::pc, "60606"}};
  BOOST_TEST(one_line(address) == "233 S Wacker Dr, Chicago, IL 60606");
  for (const auto& [name, text] : TextPairs{{"WING", "East"}, {"UNIT_PRETYPE", "Suite"}, {"UNIT_VALUE", "8400"}})
    address.extensions.push_back({"urn:nena:xml:ns:pidf:nenaCivicAddr2", std::string(name), std::string(text)});
  for (const char* unit : {"", "8400", "Suite 8400"}) {
    address.fields[Civic::unit] = unit;
    BOOST_TEST(one_line(address) == "233 S Wacker Dr, wing East Suite 8400, Chicago, IL 60606");
  }
  BOOST_TEST(AddressKey(address).is_same_place(key_for("233 S Wacker Dr|Wing East, Ste 8400")));
  BOOST_TEST(!AddressKey(address).is_same_place(key_for("233 S Wacker Dr|Wing East, Ste 8500")));
}

BOOST_AUTO_TEST_CASE(a_guess_is_owned_up_to) {
  for (const char* line :
       {"233 S Wacker Dr North Tower", "203 N Wabash 608", "1 Main St & Elm St", "Willis Tower 233 S Wacker Dr",
        "358 370 E 71st St", "214 B South Main St", "1 Elm Steet", "2350 Washington NE Pl"})
    BOOST_TEST(split_street_line(line).doubt != "", line);
}

BOOST_AUTO_TEST_CASE(one_place_may_be_written_in_many_ways) {
  for (const auto& [a, b] : TextPairs{
           {"233 S Wacker Dr Fl 12", "233 South Wacker Drive|12th Floor"},
           {"233 S Wacker Dr|Twelfth floor, Suite 5", "233 S WACKER DR #5|FL12"},
           {"1 Elm St|Apt. 4-B", "1 Elm Street|apartment #4B"},
           {"1 Pine Valley", "1 Pine Vly"},
           {"12-A Elm St", "12A Elm Str"},
           {"350 Fifth Ave", "350 5th Avenue"},
           {"1 W One Hundred Tenth St", "1 W 110th St"},
           {"1 Elm St (Floor 12)", "1 Elm St|Level 12"},
           {"1 Elm St|Ground Floor", "1 Elm St|floor Ground"},
           {"200-275 rue Peel||Laval|QC", "275 rue Peel|Suite 200|Laval|QC"},
           {"Ave. Ponce de Leon 150||San Juan|PR", "150 Ave Ponce de Leon||San Juan|PR"},
           {"5 W Forty-Second St", "5 West 42nd St"},
           {"One La Salle Xing", "1 LaSalle Crossing"},
           {"1 Elm St||North Las Vegas|NV|89030-1234", "1 Elm St||N. Las Vegas|Nevada|890301234"},
           {"1 Elm St||Saint Louis|MO", "1 Elm St||St. Louis|MO"},
           {"275 rue Notre-Dame Est||Montr\u00E9al|Qu\u00E9bec|H2Y 1C6", "275 NOTRE DAME ST E||MONTREAL|QC|h2y1c6"},
           {"1 boul. Ren\u00E9-L\u00E9vesque O.|bureau 2|Laval|QC", "1 Rene-Levesque Boulevard West|Suite 2|Laval|QC"},
           {"Urb. Las Gladiolas 150 Calle A||San Juan|PR", "Calle A #150|Urbanizaci\u00F3n Las Gladiolas|San Juan|PR"},
           {"9 Avenida Ponce de Le\u00F3n||San Juan|PR", "9 Ave Ponce de Leon||San Juan|PR"}})
    BOOST_TEST(key_for(a).is_same_place(key_for(b)), key_for(a).text() << " and " << key_for(b).text());
}

BOOST_AUTO_TEST_CASE(another_number_direction_suffix_floor_or_unit_is_another_place) {
  for (const auto& [a, b] : TextPairs{
           {"12 Elm St", "12A Elm St"},
           {"12-14 Elm St", "1214 Elm St"},
           {"37-12 Elm St", "12 Elm St|#37"},
           {"12 1/2 Elm St", "121/2 Elm St"},
           {"12E Elm St", "12 E Elm St"},
           {"1 N Elm St", "1 S Elm St"},
           {"1 N Elm St", "1 Elm St N"},
           {"1 N Elm St", "1 Elm St"},
           {"1 North St", "1 N St"},
           {"1 Elm St", "1 Elm Ave"},
           {"1 Elm St", "1 Elm"},
           {"1 Park Rd", "1 Parks Rd"},
           {"1 Avenue E", "1 E Avenue"},
           {"1 5th St", "1 50th St"},
           {"1 Elm St|Fl 1", "1 Elm St|Fl 11"},
           {"1 Elm St|Fl 1", "1 Elm St|Fl -1"},
           {"1 Elm St|Fl 2", "1 Elm St|Ste 2"},
           {"1 Elm St|Fl 2 Ste 3", "1 Elm St|Fl 3 Ste 2"},
           {"1 Elm St|Apt 2", "1 Elm St|Ste 2"},
           {"1 Elm St|Rm 1.01", "1 Elm St|Rm 101"},
           {"1 Elm St|Rm 1-01", "1 Elm St|Rm 101"},
           {"1 Elm St|Suite E", "1 Elm St E"},
           {"1 Elm St|Rear", "1 Elm St"},
           {"1 Elm St|Ste 2", "1 Elm St"},
           {"1 Elm St|East wing", "1 Elm St|West wing"},
           {"1 Elm St|Tower A Fl 2 Ste 1", "1 Elm St|Tower B Fl 2 Ste 1"},
           {"1 Elm St||North Chicago", "1 Elm St||Chicago"},
           {"1 rue Roy Est||Laval|QC", "1 rue Roy Ouest||Laval|QC"},
           {"1 rue Roy||Laval|QC", "1 chemin Roy||Laval|QC"},
           {"150 Calle A|URB Los Olmos|San Juan|PR", "150 Calle A|URB Las Gladiolas|San Juan|PR"}})
    BOOST_TEST(!key_for(a).is_same_place(key_for(b)), a << " and " << b);
}

BOOST_AUTO_TEST_CASE(a_name_that_is_one_letter_off_may_be_another_street) {
  for (const auto& [a, b] :
       TextPairs{{"1 rue Saint-Aubert", "1 rue Saint-Hubert"},
                 {"1 Henry VII Rd", "1 Henry VIII Rd"},
                 {"1 S Wacker Dr", "1 Wacker Dr S"}})
    BOOST_TEST(!key_for(a).is_plainly(key_for(b)), a << " and " << b);
}

BOOST_AUTO_TEST_CASE(a_whole_address_is_read_or_refused) {
  for (const auto& [typed, read] : TextPairs{
           {"233 S Wacker Dr, Fl 12, Chicago, IL 60606", "233 S Wacker Dr, Fl 12, Chicago, IL 60606, US"},
           {"1 Elm St, Washington, D.C. 20500", "1 Elm St, Washington, DC 20500, US"},
           {"200-275 rue Peel, Laval (Qu\u00E9bec) H2Y 1C6", "275 rue Peel, #200, Laval, QC H2Y 1C6, CA"},
           {"1 Elm St, Fresno, CA", "1 Elm St, Fresno, CA, US"},
           {"350 Fifth Ave, New York, New York 10118, USA", "350 Fifth Ave, New York, NY 10118, US"},
           {"1 Elm St, Charleston West Virginia 25301", "1 Elm St, Charleston, WV 25301, US"},
           {"275 rue Notre-Dame Est, Laval, QC h2y 1c6, CA", "275 rue Notre-Dame Est, Laval, QC H2Y 1C6, CA"},
           {"233 S Wacker Dr Chicago IL 60606", ""},
           {"233 S Wacker Dr, Fl 12 Chicago, IL", ""},
           {"Unter den Linden 1, Berlin, Germany", ""}}) {
    const std::optional<WholeAddress> whole = parse_whole_address(typed);
    BOOST_TEST((whole ? one_line(whole->civic) : "") == read);
  }
}

BOOST_AUTO_TEST_CASE(positions_are_read_in_one_way_or_not_at_all) {
  for (const char* text :
       {"41.875, -87.675", "41.875 -87.675", "(41.875,-87.675)", "41,875 -87,675", "41,875, -87,675",
        "41,875;\u221287,675", "41\u00B052'30\"N 87\u00B040'30\"W",
        "87\u00B0 40\u2032 30\u2033 W, 41\u00B0 52\u2032 30\u2033 N", "N 41 52.5 W 87 40.5",
        "41.875\u00B0 N, 87.675\u00B0 W"}) {
    const Position position = parse_position(text).value_or(Position{});
    BOOST_TEST((position.latitude == 41.875 && position.longitude == -87.675), text);
  }
  for (const char* text : {"41,88", "41.88", "41 52 30 40", "41\u00B061'N 87\u00B0W", "41N 87S", "-41N 87W",
                           "41.8, -87.6, 12", "nan, 1", ""})
    BOOST_TEST(!parse_position(text), text);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

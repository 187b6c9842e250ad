#include "pidflo.h"
#include "support.hpp"
#include "xml/libxml.hpp"

namespace pidflo::testing {
namespace {

using ResultOwner = Owned<pidflo_result, pidflo_result_free>;

std::string text(pidflo_string string) {
  return {string.data, string.length};
}

ResultOwner checked_message(const std::string& message, unsigned flags, std::string_view profile) {
  const ResultOwner decoded(pidflo_decode_message(message.data(), message.size(), flags));
  return ResultOwner(pidflo_check(decoded.get(), profile.data(), profile.size()));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(c_api)

BOOST_AUTO_TEST_CASE(a_result_outlives_its_input_and_its_source) {
  const ResultOwner result = checked_message(invite_with(typical_document()), 0, "telnyx");
  const pidflo_location* location = pidflo_primary_location(result.get());
  pidflo_position position{};
  BOOST_TEST_REQUIRE(pidflo_position_at(location, 0, &position) == 1);
  BOOST_TEST((position.latitude == 41.880691 && position.longitude == -87.674176 && position.has_altitude == 0));
  BOOST_TEST(text(pidflo_shape(location)) == "Point");
  BOOST_TEST(text(pidflo_field(location, "A3", 2)) == "Chicago");
  BOOST_TEST(pidflo_ok(result.get()) == 0);
  BOOST_TEST(text(pidflo_finding_at(result.get(), 0)->rule) == "method-not-accepted");
}

BOOST_AUTO_TEST_CASE(only_strict_checking_turns_a_wrong_place_into_an_error_code) {
  const std::string swapped = invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
  BOOST_TEST(pidflo_geolocation_error(checked_message(swapped, 0, "rfc").get()) == 100);
  BOOST_TEST(pidflo_geolocation_error(checked_message(swapped, PIDFLO_LENIENT, "rfc").get()) == 0);
  BOOST_TEST(pidflo_geolocation_error(checked_message(invite_with(typical_document()), 0, "rfc").get()) == 0);
}

BOOST_AUTO_TEST_CASE(builds_a_circle_but_not_without_its_radius) {
  const Owned<pidflo_builder, pidflo_builder_free> builder(pidflo_builder_new("pres:a@example.comXX", 18));
  const pidflo_position centre{41.5, -87.5, 0, 0};
  BOOST_TEST(pidflo_set_shape(builder.get(), "Circle", 6, &centre, 1) == 1);
  BOOST_TEST(pidflo_ok(ResultOwner(pidflo_encode(builder.get())).get()) == 0);
  BOOST_TEST(pidflo_set_measure(builder.get(), "height", 6, 1) == 0);
  BOOST_TEST(pidflo_set_measure(builder.get(), "radius", 6, 25) == 1);
  BOOST_TEST(pidflo_set_field(builder.get(), "city", 4, "x", 1) == 0);
  BOOST_TEST(pidflo_set_field(builder.get(), "NAM", 3, "A & B", 5) == 1);
  const Document expected =
      make_document("pres:a@example.com", {{Circle{{41.5, -87.5}, 25}, CivicAddress{{{Civic::nam, "A & B"}}}}});
  BOOST_TEST((*decode(text(pidflo_text(ResultOwner(pidflo_encode(builder.get())).get()))) == expected));
  const ResultOwner attached(pidflo_attach(builder.get(), "a@b", 3, "v=0", 3));
  BOOST_TEST(text(pidflo_header(attached.get(), "Geolocation", 11)) == "<cid:a@b>");
}

BOOST_AUTO_TEST_CASE(null_is_safe_everywhere) {
  BOOST_TEST(pidflo_ok(ResultOwner(pidflo_decode(nullptr, 0, 0)).get()) == 0);
  BOOST_TEST(pidflo_ok(ResultOwner(pidflo_decode_message(nullptr, 9, 0)).get()) == 0);
  BOOST_TEST((pidflo_check(nullptr, "rfc", 3) == nullptr && pidflo_encode(nullptr) == nullptr &&
              pidflo_primary_location(nullptr) == nullptr));
  BOOST_TEST(pidflo_finding_count(nullptr) + pidflo_location_count(nullptr) + pidflo_text(nullptr).length +
                 pidflo_field(nullptr, "A1", 2).length ==
             0U);
  BOOST_TEST(!checked_message(invite_without_location(), 0, "nonesuch"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

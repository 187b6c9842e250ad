#include "c_support.hpp"
#include "pidflo/places.hpp"

namespace pidflo::testing {
namespace {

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

BOOST_AUTO_TEST_CASE(a_checked_result_has_a_verdict) {
  const auto verdict_on = [](const std::string& message) {
    return text(pidflo_verdict_name(pidflo_verdict_of(checked_message(message, PIDFLO_LENIENT, "rfc").get())));
  };
  const std::string flawed = invite_with(replaced(typical_document(), ">false<", ">no<"));
  const std::string swapped = invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
  BOOST_TEST(verdict_on(flawed) == "located");
  BOOST_TEST(verdict_on(swapped) == "doubtful");
  BOOST_TEST(verdict_on(request_with("Geolocation: <https://lis.example.com/a1>\n", "")) == "referenced");
  BOOST_TEST(verdict_on(invite_without_location()) == "unlocated");
  const std::string packed = request_with(
      "Geolocation: <cid:a@example.com>\nGeolocation-Routing: yes\nContent-Type: "
      "multipart/mixed;boundary=b\nContent-Encoding: br\n",
      "xyz");
  BOOST_TEST(verdict_on(packed) == "unchecked");
  CHECK_CONTAINS(text(pidflo_finding_at(checked_message(packed, 0, "rfc").get(), 0)->message), "\"br\"");

  BOOST_TEST(pidflo_finding_at(checked_message(flawed, PIDFLO_LENIENT, "rfc").get(), 0)->impact == PIDFLO_FORM);
  const ResultOwner unjudged(pidflo_decode_message(swapped.data(), swapped.size(), PIDFLO_LENIENT));
  BOOST_TEST((pidflo_verdict_of(unjudged.get()) == PIDFLO_UNCHECKED && pidflo_verdict_of(nullptr) == PIDFLO_UNCHECKED));
}

BOOST_AUTO_TEST_CASE(only_strict_checking_turns_a_wrong_place_into_an_error_code) {
  const std::string swapped = invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
  BOOST_TEST(pidflo_geolocation_error(checked_message(swapped, 0, "rfc").get()) == 100);
  BOOST_TEST(pidflo_geolocation_error(checked_message(swapped, PIDFLO_LENIENT, "rfc").get()) == 0);
  BOOST_TEST(pidflo_geolocation_error(checked_message(invite_with(typical_document()), 0, "rfc").get()) == 0);
}

BOOST_AUTO_TEST_CASE(the_answer_has_an_error_for_a_wrong_place_and_none_for_form) {
  const std::string swapped = invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
  const ResultOwner checked = checked_message(swapped, PIDFLO_LENIENT, "rfc");
  BOOST_TEST((pidflo_answer_error(checked.get()) == 100 && pidflo_is_emergency_call(checked.get(), nullptr) == 1));
  const std::string flawed = invite_with(replaced(typical_document(), ">false<", ">no<"));
  BOOST_TEST(pidflo_answer_error(checked_message(flawed, PIDFLO_LENIENT, "rfc").get()) == 0);
}

BOOST_AUTO_TEST_CASE(options_give_the_region_the_time_and_the_numbers) {
  const std::string message = replace_all(
      invite_with(document_with(chicago_point, "<gbp:retention-expiry>2026-01-15T10:30:00Z</gbp:retention-expiry>")),
      "sip:933", "sip:000");
  const ResultOwner decoded(pidflo_decode_message(message.data(), message.size(), 0));
  const OptionsOwner options(pidflo_options_new());
  const auto checked = [&] { return ResultOwner(pidflo_check_with(decoded.get(), "rfc", 3, options.get())); };
  BOOST_TEST((rules_in(checked()).empty() && pidflo_is_emergency_call(decoded.get(), options.get()) == 0));
  BOOST_TEST(pidflo_options_add_region(options.get(), "de", 2) + pidflo_options_set_time(options.get(), 1768473001) +
                 pidflo_options_add_emergency_number(options.get(), "000", 3) ==
             3);
  BOOST_TEST(rules_in(checked()) == "position-outside-region location-expired");
  BOOST_TEST(pidflo_is_emergency_call(decoded.get(), options.get()) == 1);
  BOOST_TEST(pidflo_options_set_time(options.get(), INT64_MAX) == 0);
}

BOOST_AUTO_TEST_CASE(a_bad_option_is_refused_where_it_is_set_and_loses_no_location) {
  const OptionsOwner options(pidflo_options_new());
  using Setter = int (*)(pidflo_options*, const char*, std::size_t);
  for (const auto& [set, value] : std::vector<std::pair<Setter, std::string_view>>{
           {pidflo_options_add_region, "USA"},
           {pidflo_options_add_region, "XX"},
           {pidflo_options_add_region, "US,CA"},
           {pidflo_options_add_emergency_number, "911,112"},
           {pidflo_options_add_emergency_number, "sip:933@example.com"},
           {pidflo_options_set_charset, "UFT-8"},
           {pidflo_options_set_profile, "Telnyx"}})
    BOOST_TEST(set(options.get(), value.data(), value.size()) == 0, value);
  const std::string message = invite_with(typical_document());
  const ResultOwner decoded(pidflo_decode_message_with(message.data(), message.size(), 0, options.get()));
  const ResultOwner checked(pidflo_check_with(decoded.get(), nullptr, 0, options.get()));
  BOOST_TEST((pidflo_verdict_of(checked.get()) == PIDFLO_LOCATED &&
              pidflo_is_emergency_call(checked.get(), options.get()) == 1));
  BOOST_TEST(pidflo_options_set_profile(options.get(), "ng911", 5) == 1);
  CHECK_CONTAINS(
      rules_in(ResultOwner(pidflo_check_with(decoded.get(), nullptr, 0, options.get()))), "provided-by-missing");
}

BOOST_AUTO_TEST_CASE(the_options_take_exactly_the_regions_that_the_rules_know) {
  const OptionsOwner options(pidflo_options_new());
  constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  for (const std::string_view prefix : {"", "US-", "CA-"}) {
    for (std::size_t i = 0; i < letters.size() * letters.size(); ++i) {
      const std::string code = concat(prefix, letters[i / letters.size()], letters[i % letters.size()]);
      BOOST_TEST((pidflo_options_add_region(options.get(), code.data(), code.size()) == 1) == is_region(code), code);
    }
  }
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

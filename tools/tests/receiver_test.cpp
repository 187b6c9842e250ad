// Receivers by name and version, and the framings that parsers read differently.
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

std::string valid_case(std::string_view name) {
  return read_file(source_path(concat("corpus/", name)));
}

ProcessResult converted_for(const std::string& receiver, std::string_view name) {
  return run({"pidf-convert", "--to", "pidf", "--receiver", receiver}, valid_case(name));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(receivers)

BOOST_AUTO_TEST_CASE(a_version_of_kamailio_names_the_releases_that_read_alike) {
  for (const char* name : {"kamailio", "kamailio-5.6", "kamailio-5.6.3", "kamailio-5.7.7"})
    BOOST_TEST((find_receiver(name) == Receiver::kamailio), name);
  for (const char* name : {"kamailio-5.8.0", "kamailio-5.8.4"})
    BOOST_TEST((find_receiver(name) == Receiver::kamailio_5_8_0), name);
  for (const char* name : {"kamailio-5.8", "kamailio-5.8.5", "kamailio-5.8.10", "kamailio-6.0", "kamailio-6.1.4"})
    BOOST_TEST((find_receiver(name) == Receiver::kamailio_5_8_5), name);
  for (const char* name : {"kamailio-", "kamailio-6", "kamailio-5.5", "kamailio-5.80", "kamailio-6.0.", "kamailio-7.0"})
    CHECK_CONTAINS(run({"pidf-lint", "--receiver", name, "-"}).err, "kamailio-VERSION from 5.6 to 6.1");
}

BOOST_AUTO_TEST_CASE(a_finding_names_the_release_and_what_it_rests_on) {
  const auto said = [](const std::string& receiver, std::string_view name) {
    return run({"pidf-lint", "--receiver", receiver, "-"}, valid_case(name)).out;
  };
  CHECK_CONTAINS(said("kamailio", "pidf/valid/polygon.xml"), "Kamailio 5.6.3 would see only");
  CHECK_CONTAINS(said("kamailio-5.8.2", "pidf/valid/point-3d.xml"), "(a run of Kamailio 5.8.4");
  CHECK_CONTAINS(said("asterisk", "sip/valid/related.sip"), "(a reading of Asterisk's");
  CHECK_CONTAINS(said("asterisk", "sip/valid/nested-multipart.sip"), "(a run of PJSIP");
}

BOOST_AUTO_TEST_CASE(a_shape_is_changed_only_for_a_release_that_needs_it) {
  CHECK_CONTAINS(converted_for("kamailio", "pidf/valid/polygon.xml").out, "Circle");
  const ProcessResult polygon = converted_for("kamailio-6.0", "pidf/valid/polygon.xml");
  BOOST_TEST((contains(polygon.out, "Polygon") && !contains(polygon.err, "Circle")), polygon.err);
  CHECK_CONTAINS(converted_for("kamailio-6.0", "pidf/valid/point-3d.xml").out, "EPSG::4979");
  const ProcessResult point = converted_for("kamailio-5.8.4", "pidf/valid/point-3d.xml");
  CHECK_CONTAINS(point.err, "without its altitude");
  BOOST_TEST(predicted_for("kamailio-5.8.4", point.out) == "");
}

BOOST_AUTO_TEST_CASE(asterisk_reads_only_the_first_geolocation_header) {
  const std::string call = invite_with(typical_document());
  BOOST_TEST(
      predicted_for(
          "asterisk", replaced(call, "Geolocation:", "Geolocation: <https://lis.example.com/a>\r\nGeolocation:")) ==
      "asterisk-part-missed");
}

BOOST_AUTO_TEST_CASE(a_copy_of_the_same_place_is_no_second_place) {
  const std::string call = valid_case("sip/valid/decoy-after-delimiter-in-text-line.sip");
  const std::string_view position = std::string_view(call).substr(call.rfind("<pos>"), 25);
  BOOST_TEST(lint(replaced(call, "<pos>41.853004 -87.665512", position)).worst_verdict() == "located");
}

BOOST_AUTO_TEST_CASE(the_labelled_framings_come_out_as_labelled, *needs_reference()) {
  check_labelled_cases("cases/mime/");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

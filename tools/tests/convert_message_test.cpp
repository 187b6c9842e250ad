// pidf-convert --to sip.
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

ProcessResult to_sip(std::vector<std::string> flags, std::string_view message) {
  flags.insert(flags.begin(), {"pidf-convert", "--to", "sip"});
  return run(std::move(flags), message);
}

std::string swapped_call() {
  return invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(converting_a_message)

BOOST_AUTO_TEST_CASE(a_sound_message_comes_out_as_it_was_on_the_wire) {
  const std::string call = invite_with(typical_document());
  for (const std::string& input : {call, replace_all(call, "\r\n", "\n"), concat(utf8_bom, "\r\n", call)}) {
    const ProcessResult result = to_sip({"--lenient"}, input);
    BOOST_TEST(result.out == call);
    BOOST_TEST(result.err == "");
  }
}

BOOST_AUTO_TEST_CASE(a_binary_part_keeps_its_bytes_or_is_refused) {
  const std::string call = request_with(
      "Content-Type: multipart/mixed;boundary=b1\n",
      "--b1\r\nContent-Type: application/ISUP\r\n\r\n\x01\x60\n\x02\r\n--b1\r\nContent-Type: "
      "application/sdp\r\n\r\nv=0\r\n\r\n--b1--\r\n");
  BOOST_TEST(to_sip({}, replace_all(call, "\r\n", "\n")).out == call);
  const std::string dotted = replaced(call, "\x01\x60\n\x02", ".`..");
  CHECK_CONTAINS(
      to_sip({}, "U 192.0.2.10:5060 -> 192.0.2.20:5060 #1\n" + replace_all(dotted, "\r\n", ".\n")).err, "shows dots");
}

BOOST_AUTO_TEST_CASE(framing_is_always_mended_and_a_document_only_on_request) {
  const std::string call = invite_with(typical_document());
  const std::string short_length = replaced(call, concat("Length: ", sip::parse(call)->body.size()), "Length: 1000");
  for (const std::string& input : {short_length, replace_all(short_length, "\r\n", "\n")}) {
    BOOST_TEST(to_sip({}, input).out == call);
    CHECK_CONTAINS(to_sip({}, input).err, "repaired [content-length-mismatch]");
  }
  const std::string flawed = invite_with(replaced(typical_document(), ">false<", ">no<"));
  BOOST_TEST(to_sip({}, flawed).code == 1);
  CHECK_CONTAINS(to_sip({}, flawed).err, "--lenient repairs");
  BOOST_TEST(lint(to_sip({"--lenient"}, flawed).out).rules() == "");
}

BOOST_AUTO_TEST_CASE(a_wrong_place_is_not_repaired_but_can_be_replaced) {
  const ProcessResult refused = to_sip({"--lenient"}, swapped_call());
  BOOST_TEST((refused.code == 1 && refused.out.empty()));
  CHECK_CONTAINS(refused.err, "position-swapped");
  ScratchFolder folder;
  const std::string file =
      folder.write("denver.xml", replaced(document_with(), "41.880691 -87.674176", "39.739236 -104.990251"));
  for (const auto& flags :
       std::vector<std::vector<std::string>>{{"--location", file}, {"--position", "39.739236,-104.990251"}}) {
    const std::string result = to_sip(flags, swapped_call()).out;
    const Linted linted = lint(result);
    BOOST_TEST(linted.worst_verdict() == "located");
    BOOST_TEST(linted.records().at(0).at("locations").at(0).at("info").size() == 1U);
    CHECK_CONTAINS(result, "39.739236 -104.990251");
    CHECK_CONTAINS(result, concat("entity=\"", decode(typical_document())->entity, '"'));
  }
  BOOST_TEST(to_sip({"--location", folder.write("bad.sip", swapped_call())}, swapped_call()).code == 1);
}

BOOST_AUTO_TEST_CASE(flags_that_give_no_place_change_a_sound_location_only) {
  const std::string result = to_sip({"--radius", "30"}, invite_with(typical_document())).out;
  CHECK_CONTAINS(result, "Circle");
  CHECK_CONTAINS(result, "Chicago");
  BOOST_TEST(to_sip({"--method", "GPS"}, swapped_call()).code == 1);
}

BOOST_AUTO_TEST_CASE(a_location_is_added_with_its_source_and_removed_again) {
  const std::string bare = invite_without_location();
  const std::string located =
      to_sip({"--position", "41.880691,-87.674176", "--loc-src", "edge.example.com", "--routing", "yes"}, bare).out;
  BOOST_TEST(lint(located).rules() == "");
  CHECK_CONTAINS(located, ">;loc-src=edge.example.com\r\nGeolocation-Routing: yes\r\n");
  BOOST_TEST(replaced(to_sip({"--remove-location"}, located).out, "Geolocation-Routing: yes\r\n", "") == bare);
}

BOOST_AUTO_TEST_CASE(one_of_several_messages_is_chosen_by_its_index) {
  const std::string second = invite_with(typical_document(), "c2");
  const std::string both = concat(swapped_call(), response_to(swapped_call(), "200 OK"), second);
  CHECK_CONTAINS(to_sip({}, both).err, "--index N");
  BOOST_TEST(to_sip({"--index", "2"}, both).out == second);
}

BOOST_AUTO_TEST_CASE(flags_that_do_not_fit_are_bad_usage) {
  for (const auto& flags : std::vector<std::vector<std::string>>{
           {"--remove-location", "--position", "41.88,-87.67"},
           {"--routing", "yes"},
           {"--index", "2"},
           {"--position", "41.88,-87.67", "--loc-src", "192.0.2.1"}})
    BOOST_TEST(to_sip(flags, swapped_call()).code == 2, flags.back());
  BOOST_TEST(to_sip({}, typical_document()).code == 2);
  BOOST_TEST(run({"pidf-convert", "--to", "pidf", "--remove-location"}, typical_document()).code == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

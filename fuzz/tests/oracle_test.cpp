#include "oracle.hpp"

#include "sample_call.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

using oracle::Reading;

const std::string& true_document() {
  static const std::string document = mutator::document_at(mutator::usual_place);
  return document;
}

std::string sample_invite() {
  return mutator::text_of(mutator::plain_call(true_document()));
}

oracle::Judgement judged_for_giving(const std::string& part, const std::string& message = sample_invite()) {
  return oracle::judge(message, [&](std::string_view /*message*/) { return part; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(oracle_of_readings)

BOOST_AUTO_TEST_CASE(it_says_whether_the_place_was_lost_or_moved) {
  BOOST_TEST((judged_for_giving(true_document()).reading == Reading::right));
  BOOST_TEST((judged_for_giving(true_document() + "\r\n").reading == Reading::right));
  BOOST_TEST((judged_for_giving("").reading == Reading::lost));
  BOOST_TEST((judged_for_giving(true_document().substr(0, 200)).reading == Reading::lost));
  BOOST_TEST((judged_for_giving(replaced(true_document(), "Wiremap", "Manual")).reading == Reading::altered));
  const oracle::Judgement moved = judged_for_giving(mutator::document_at(mutator::decoy_place));
  BOOST_TEST((moved.reading == Reading::moved));
  CHECK_CONTAINS(moved.account, "41.880691");
  CHECK_CONTAINS(moved.account, "41.853004");
}

BOOST_AUTO_TEST_CASE(it_blames_no_stack_for_a_faulty_or_ambiguous_message) {
  for (const auto& [from, to] : std::vector<std::pair<std::string_view, std::string_view>>{
           {"Content-Length: ", "Content-Length: 1"},
           {"boundary=part", "boundary=part;boundary=other"},
           {"boundary=part", "boundary=part;\x01"},
           {"--part--", "--part  "},
           {"Geolocation: <cid:l", "Geolocation: <cid:x"},
           {"41.880691", "91.880691"}})
    BOOST_TEST((judged_for_giving("", replaced(sample_invite(), from, to)).reading == Reading::unjudged), to);
}

BOOST_AUTO_TEST_CASE(it_blames_no_stack_for_refusing_other_headers) {
  const auto minds_its_via = [](std::string_view message) {
    return contains(message, "SIP/2.0/TCP") ? true_document() : std::string();
  };
  BOOST_TEST((
      oracle::judge(replaced(sample_invite(), "SIP/2.0/TCP", "SIP/2.0/"), minds_its_via).reading == Reading::unjudged));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

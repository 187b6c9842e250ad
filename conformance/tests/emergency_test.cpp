// What counts as an emergency call, and what one may carry in place of PIDF-LO.
#include "support.hpp"

namespace pidflo::testing {
namespace {

std::string call_to(std::string_view uri, std::string_view headers = {}) {
  return replace_all(request_with(headers, ""), "sip:933@example.com", uri);
}

bool is_emergency(const std::string& call, const Context& context = {}) {
  return is_emergency_call(sip::locations(call), context);
}

bool is_emergency_number(std::string_view number, const Context& context = {}) {
  return is_emergency(call_to(concat("sip:", number, "@example.com")), context);
}

Assessment assessed(const std::string& call) {
  return assess(sip::locations(call));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(emergency_calls)

BOOST_AUTO_TEST_CASE(service_urns_count_in_any_case_and_as_a_user) {
  for (const char* uri :
       {"urn:service:sos", "URN:Service:SOS.Fire", "urn:emergency:service:sos.psap", "urn:nena:service:sos",
        "sip:urn:service:sos@bcf.example.com", "sips:urn%3Aservice%3Asos.police@example.com", "urn:service:test.sos"})
    BOOST_TEST(is_emergency(call_to(uri)), uri);
  for (const char* uri : {"urn:service:sossage", "urn:service:counseling", "urn:emergency:service:responder.psap",
                          "sip:sosa@example.com", "sip:urn@example.com"})
    BOOST_TEST(!is_emergency(call_to(uri)), uri);
}

BOOST_AUTO_TEST_CASE(a_number_may_have_separators_and_an_outside_line_prefix) {
  for (const char* number : {"9-1-1", "9.1.1", "(911)", "9911", "9-911", "1933", "91911", "0112", "+1-911", "%39%311"})
    BOOST_TEST(is_emergency_number(number), number);
  for (const char* number : {"4911", "9110", "1112", "1999", "+12025550911", "91", "x911"})
    BOOST_TEST(!is_emergency_number(number), number);
  BOOST_TEST(is_emergency(call_to("TEL:9-1-1;phone-context=+1")));
}

BOOST_AUTO_TEST_CASE(a_national_number_needs_its_country_to_be_named) {
  const std::vector<std::pair<const char*, const char*>> numbers{
      {"DE", "110"}, {"DE", "+49110"}, {"DE", "0110"}, {"CH", "144"}, {"CH", "147"},
      {"FR", "15"},  {"AU", "000"},    {"JP", "119"},  {"NZ", "111"}};
  for (const auto& [country, number] : numbers) {
    BOOST_TEST(is_emergency_number(number, {{}, {"US-IL", country}}), number);
    BOOST_TEST(!is_emergency_number(number, {{}, {"US-IL"}}), number);
  }
  BOOST_TEST(!is_emergency_number("915", {{}, {"FR"}}));
  const auto from = [](std::string_view country) {
    const std::string address = concat("<ca:civicAddress><ca:country>", country, "</ca:country></ca:civicAddress>");
    return replace_all(invite_with(document_with(address)), "sip:933@", "sip:110@");
  };
  BOOST_TEST((is_emergency(from("DE")) && !is_emergency(from("US"))));
  BOOST_TEST(join(emergency_numbers_in("DE"), " ") + join(emergency_numbers_in("AQ"), " ") == "110 112");
}

BOOST_AUTO_TEST_CASE(a_translated_call_is_known_by_its_marks) {
  const auto with = [](std::string_view headers) { return is_emergency(call_to("sip:5550100@example.com", headers)); };
  for (const char* header :
       {"Priority: EMERGENCY\n", "Resource-Priority: wps.3, ESNet.1\n",
        "P-Asserted-Identity: <sip:a@example.com>, <tel:+12025550100;CPC=Emergency>\n",
        "P-Asserted-Identity: <sip:+12025550100;cpc=emergency@example.com;user=phone>\n"})
    BOOST_TEST(with(header), header);
  for (const char* header :
       {"Priority: urgent\n", "Resource-Priority: ets.0\n", "Subject: ;cpc=emergency\n",
        "Priority: psap-callback\nResource-Priority: esnet.0\n",
        "P-Asserted-Identity: <tel:+12025550100;cpc=ordinary>\n"})
    BOOST_TEST(!with(header), header);
}

BOOST_AUTO_TEST_CASE(other_forms_of_location_are_named) {
  const std::vector<std::pair<std::string, const char*>> calls{
      {request_with("P-Access-Network-Info: 3GPP-NR-FDD; utran-cell-id-3gpp=00101000001000000001\n", ""),
       "a cell identity"},
      {request_with("Content-Type: application/emergencycalldata.ecall.msd\n", "\x02\x24"), "an eCall data set"},
      {request_with("Content-Type: text/plain\n", "A\"ML=1;lt=+41.88069;lg=-87.67417;rd=20;"), "an AML text"}};
  for (const auto& [call, name] : calls) {
    const Assessment assessment = assessed(call);
    BOOST_TEST((assessment.verdict == Verdict::referenced && rules_of(assessment.findings).empty()), name);
    CHECK_CONTAINS(assessment.findings.at(0).message, name);
  }
  BOOST_TEST((assessed(request_with("P-Access-Network-Info: IEEE-802.11\n", "")).verdict == Verdict::unlocated));
}

BOOST_AUTO_TEST_CASE(a_geo_uri_is_a_place_that_receivers_miss) {
  const auto with = [](std::string_view uri) {
    return assessed(request_with(concat("Geolocation: <", uri, ">\nGeolocation-Routing: yes\n"), "")).verdict;
  };
  for (const char* uri : {"geo:41.88,-87.67", "GEO:41.88,-87.67,180;crs=WGS84;u=35"})
    BOOST_TEST((with(uri) == Verdict::doubtful), uri);
  for (const char* uri : {"geo:91,0", "geo:41.88", "geo:41.88,-87.67,", "geo:41.88,-87.67;crs=moon"})
    BOOST_TEST((with(uri) == Verdict::unlocated), uri);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

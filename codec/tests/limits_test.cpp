#include "support.hpp"

namespace pidflo::testing {
namespace {

/// The name of the limit that was passed; empty if none was.
std::string limit_in(const std::vector<Finding>& findings) {
  const Finding* found = find_where(findings, [](const Finding& f) { return f.rule == "limit-exceeded"; });
  if (found == nullptr) return {};
  std::string_view name = std::string_view(found->message).substr(found->message.find("(limit ") + 7);
  return std::string(take_until(name, ')'));
}

std::string limit_of_info(const std::string& info) {
  return limit_in(decode(document_with(info)).findings());
}

std::string limit_of_body(std::string_view headers, const std::string& body) {
  const std::string message = request_with(headers, with_crlf(body));
  return limit_in(sip::locations(message).findings);
}

std::string ring_of(std::size_t vertices) {
  return concat(R"(<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing><gml:posList>)",
                repeated("1 1.@ ", vertices), "1 1.0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(limits)

BOOST_AUTO_TEST_CASE(each_xml_limit_is_named) {
  BOOST_TEST(limit_of_info(std::string(Limits{}.max_document_bytes, ' ')) == "max_document_bytes");
  BOOST_TEST(limit_of_info(repeated("<x:a>", 100000)) == "max_xml_depth");
  BOOST_TEST(limit_of_info(repeated("<x:a/>", 20001)) == "max_elements");
  BOOST_TEST(limit_of_info("<x:a" + repeated(" a@=''", 129) + "/>") == "max_attributes");
  BOOST_TEST(limit_of_info("<x:a" + repeated(" a@=''", 90000) + "/>") == "max_attributes");
  BOOST_TEST(limit_of_info(repeated("<x:a xmlns:p='urn:@'/>", 1025)) == "max_namespaces");
  BOOST_TEST(limit_of_info(ring_of(1025)) == "max_vertices");
  BOOST_TEST(limit_of_info(repeated("<gp:a/>", 201)) == "max_findings");
}

BOOST_AUTO_TEST_CASE(input_at_a_limit_passes) {
  BOOST_TEST(limit_of_info("<x:a" + repeated(" a@=''", 128) + "/>").empty());
  BOOST_TEST(limit_of_info(ring_of(1024)).empty());
  BOOST_TEST(
      limit_of_body("Content-Type: multipart/mixed;boundary=b\n", repeated("--b\n\nx\n", 64) + "--b--\n").empty());
}

BOOST_AUTO_TEST_CASE(each_sip_limit_is_named) {
  const std::string_view multipart = "Content-Type: multipart/mixed;boundary=b\n";
  BOOST_TEST(limit_of_body({}, std::string(Limits{}.max_message_bytes, 'x')) == "max_message_bytes");
  BOOST_TEST(limit_of_body(repeated("X-@: 1\n", 513), {}) == "max_headers");
  BOOST_TEST(limit_of_body("Geolocation: <https://example.com>" + repeated(",<https://example.com>", 513) + "\n", {}) ==
             "max_headers");
  BOOST_TEST(limit_of_body(multipart, repeated("--b\n\nx\n", 65) + "--b--\n") == "max_parts");
  BOOST_TEST(limit_of_body(multipart, "--b\n" + repeated("Content-Type: multipart/mixed;boundary=n@x\n\n--n@x\n",
                                                         20)) == "max_mime_depth");
}

BOOST_AUTO_TEST_CASE(limits_are_options) {
  DecodeOptions options;
  options.limits.max_xml_depth = 3;
  BOOST_TEST(limit_in(decode(document_with(), options).findings()) == "max_xml_depth");
  options = {};
  options.limits.max_vertices = 2000;
  BOOST_TEST(decode(document_with(ring_of(1025)), options).ok());
}

BOOST_AUTO_TEST_CASE(a_refused_document_leaves_no_trace_in_the_next) {
  for (const std::string& bad :
       {document_with(repeated("<x:a>", 100)), document_with("<gml:Point>"), typical_document().substr(0, 700)}) {
    BOOST_TEST(!decode(bad));
    BOOST_TEST(decode(typical_document()).findings().empty());
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

#include <charconv>
#include <random>

#include "model_maker.hpp"

namespace pidflo::testing {
namespace {

std::string refusal_of(Location location) {
  return rules_of(encode(make_document("pres:a@example.com", std::move(location))).findings());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoding)

BOOST_AUTO_TEST_CASE(random_models_read_back) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const Document model = ModelMaker(seed).document();
    const EncodeOptions options{seed % 2 == 0, seed % 9};
    const Result<std::string> xml = encode(model, options);
    BOOST_TEST_REQUIRE(xml.ok(), "seed " << seed << ": " << rules_of(xml.findings()));
    BOOST_TEST_REQUIRE((*decode(*xml) == model && *encode(model, options) == *xml), "seed " << seed << ": " << *xml);
  }
}

BOOST_AUTO_TEST_CASE(white_space_is_no_part_of_a_civic_value) {
  const Document padded = make_document("pres:a@example.com", {{CivicAddress{{{Civic::rd, " West\t Madison\n"}}}}});
  CHECK_CONTAINS(*encode(padded), "<ca:RD>West Madison</ca:RD>");
  BOOST_TEST((*decode(*encode(padded)) == padded));
  BOOST_TEST((CivicAddress{{{Civic::rd, "West Madison"}}} != CivicAddress{{{Civic::rd, "WestMadison"}}}));
}

BOOST_AUTO_TEST_CASE(hundreds_of_namespaces_read_back) {
  const Document document = *decode(document_with(repeated("<e xmlns='urn:example:@'/>", 900)));
  BOOST_TEST((*decode(*encode(document)) == document));
}

BOOST_AUTO_TEST_CASE(a_prefix_in_a_value_keeps_its_meaning) {
  const Document declared = *decode(document_with("<x:a xmlns:q='urn:example:q' kind='q:name'/>"));
  const std::string xml = *encode(declared);
  CHECK_CONTAINS(xml, R"(kind="q:name" xmlns:q="urn:example:q")");
  BOOST_TEST((*decode(xml) == declared));
  // Nor does one that meant nothing come to mean something.
  for (const char* value : {"ns1:name", "gp:name"}) {
    const Document undeclared =
        make_document("pres:a@example.com", {{Element{"urn:example:x", "a", "", {{"", "kind", value}}}}});
    BOOST_TEST((*decode(*encode(undeclared)) == undeclared), value);
  }
}

BOOST_AUTO_TEST_CASE(refuses_what_would_be_read_back_as_something_else) {
  const std::string gml = "http://www.opengis.net/gml";
  BOOST_TEST(refusal_of({{Element{
                 gml, "Point", "", {{"", "srsName", "urn:ogc:def:crs:EPSG::4326"}}, {{gml, "pos", "1 2"}}}}}) ==
             "value-invalid");
  BOOST_TEST(refusal_of({{Element{"urn:example:x", "a", "", {}, {}, "a tail"}}}) == "value-invalid");
  BOOST_TEST(
      refusal_of({{Element{"urn:example:x", "a", "", {{"", "b", "no prefix", "urn:example:q"}}}}}) == "value-invalid");
  BOOST_TEST(refusal_of({{Point{{1, 2}, {{"", "srsDimension", "2"}}}}}) == "value-invalid");
}

BOOST_AUTO_TEST_CASE(refuses_what_is_past_the_limits_that_it_is_given) {
  Polygon polygon;
  for (int i = 0; i < 1025; ++i) polygon.vertices.push_back({1, i / 1000.0});
  const Document document = make_document("pres:a@example.com", {{polygon}});
  BOOST_TEST(rules_of(encode(document).findings()) == "limit-exceeded");
  EncodeOptions roomy;
  roomy.limits.max_vertices = 1025;
  BOOST_TEST((*decode(*encode(document, roomy), {Mode::strict, true, {}, roomy.limits}) == document));
}

BOOST_AUTO_TEST_CASE(pads_decimals_and_never_rounds) {
  const Document document = make_document("pres:a@example.com", {{Point{{41.5, -0.000000123}}}});
  CHECK_CONTAINS(*encode(document), "<gml:pos>41.5 -0.000000123</gml:pos>");
  CHECK_CONTAINS(*encode(document, {true, 6}), "<gml:pos>41.500000 -0.000000123</gml:pos>");
}

BOOST_AUTO_TEST_CASE(refuses_invalid_locations) {
  const Position here{41.5, -87.5};
  BOOST_TEST(refusal_of({{Point{{91, 0}}}}) == "coordinate-out-of-range");
  BOOST_TEST(refusal_of({{Point{{std::nan(""), 0}}}}) == "coordinate-out-of-range");
  BOOST_TEST(refusal_of({{Circle{here, HUGE_VAL}}}) == "number-invalid");
  BOOST_TEST(refusal_of({{Circle{here, -1}}}) == "length-negative");
  BOOST_TEST(refusal_of({{Sphere{here, 1}}}) == "srs-shape-mismatch");
  BOOST_TEST(refusal_of({{Polygon{{here, here}}}}) == "ring-too-short");
  BOOST_TEST(refusal_of({{Polygon{{here, here, {1, 2, 3}}}}}) == "coordinate-count");
  BOOST_TEST(refusal_of({{CivicAddress{{{Civic::country, "USA"}}}}}) == "country-invalid");
  BOOST_TEST(refusal_of({{CivicAddress{{{Civic::nam, "bell\a"}}}}}) == "value-invalid");
  BOOST_TEST(refusal_of({{CivicAddress{{{Civic::nam, "\xE9"}}}}}) == "value-invalid");
  BOOST_TEST(refusal_of({{Dynamic{{1, 2, 3}}}}) == "number-invalid");
  BOOST_TEST(refusal_of({{Point{here}}, {}, Confidence{100}}) == "confidence-invalid");
  BOOST_TEST(refusal_of({{Element{"urn:example:x", "a><b"}}}) == "value-invalid");
  BOOST_TEST(refusal_of({{Element{"urn:ietf:params:xml:ns:pidf:geopriv10", "intruder"}}}) == "element-unknown");
}

BOOST_AUTO_TEST_CASE(refuses_invalid_documents) {
  const auto refusal = [](const Document& document) { return rules_of(encode(document).findings()); };
  BOOST_TEST(refusal({}) == "attribute-missing");
  BOOST_TEST(refusal({"pres:a@example.com", {}, {{"d"}}}) == "device-id-missing");
  BOOST_TEST(refusal({"pres:a@example.com", {{{"1"}}}}) == "id-invalid");
  BOOST_TEST(refusal({"pres:a@example.com", {{{"a"}}}, {}, {{"a"}}}) == "id-repeated");
  BOOST_TEST(
      refusal(make_document("pres:a@example.com", {}, Timestamp{"2016-12-31T23:59:60Z"})) == "timestamp-invalid");
}

BOOST_AUTO_TEST_CASE(numbers_are_written_as_the_standard_library_writes_them) {
  std::mt19937_64 random(7);
  std::vector<double> values{0, -0.0, 1, 0.1, 1e-7, 5e-324, 999999999999999, 1e15, 0.1 + 0.2, 1.0 / 3};
  for (int i = 0; i < 20000; ++i) {
    const double degrees = std::uniform_real_distribution<double>(-180, 180)(random);
    const double scale = std::pow(10, i % 16);
    values.insert(values.end(), {degrees, std::round(degrees * scale) / scale, degrees / scale});
  }
  for (const double value : values) {
    std::array<char, 400> expected{};
    std::to_chars(expected.data(), expected.data() + expected.size(), value, std::chars_format::fixed);
    if (concat(value) != expected.data()) BOOST_ERROR(concat(value) << " is not " << expected.data());
  }
  BOOST_TEST(concat(1.5e22) == "15000000000000000000000");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

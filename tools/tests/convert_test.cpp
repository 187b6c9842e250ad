#include "comparison.hpp"
#include "converter.hpp"
#include "pidflo/places.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

using Words = std::vector<std::string>;

ProcessResult convert_to(const std::string& target, Words arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), {"pidf-convert", "--to", target});
  return run(std::move(arguments), input);
}

/// In this process, for the tests that go through the whole corpus.
Conversion convert_bytes(const std::string& target, std::string_view input, bool lenient, std::string* said = nullptr) {
  ConvertOptions options;
  options.target = target;
  options.lenient = lenient;
  Remarks remarks(
      [&](std::string_view text) {
        if (said != nullptr) *said += text;
      },
      false);
  return convert(options, read_settings_file, {{{"-", [&] { return ByteStream::of(input); }}}}, remarks);
}

Words address_flags(Words more) {
  for (const char* field : {"country=US", "A1=Illinois", "A3=Chicago", "PRD=West", "RD=Madison", "STS=St", "HNO=1901",
                            "PC=60612-2459", "BLD=A", "FLR=3", "ROOM=7"}) {
    more.insert(more.end(), {"--civic", field});
  }
  return more;
}

Json geometry_of(std::string_view info) {
  const ProcessResult result =
      convert_to("geojson", {}, concat(R"({"entity": "pres:a@example.com", "locations": [{"info": [)", info, "]}]}"));
  BOOST_TEST_REQUIRE(result.code == 0, result.err);
  return Json::parse(result.out).at("features").at(0).at("geometry");
}

double shoelace(const Json& ring) {
  double area = 0;
  for (std::size_t i = 0; i + 1 < ring.size(); ++i)
    area += ring[i][0].get<double>() * ring[i + 1][1].get<double>() -
            ring[i + 1][0].get<double>() * ring[i][1].get<double>();
  return area;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(convert_command)

BOOST_AUTO_TEST_CASE(flags_alone_make_a_document) {
  const ProcessResult result = convert_to(
      "pidf",
      {"--lat", "41.880691", "--lon", "-87.674176", "--radius", "25", "--civic", "A3=A&B <C>", "--method", "LIS"});
  const Location expected{{Circle{{41.880691, -87.674176}, 25}, CivicAddress{{{Civic::a3, "A&B <C>"}}}}, "LIS"};
  BOOST_TEST((*decode(result.out)->primary_location() == expected));
}

BOOST_AUTO_TEST_CASE(flags_change_only_what_they_name) {
  const Words move{"--lat", "39.7", "--lon", "-105", "-"};
  const auto xml_of = [](Shape shape) {
    return *encode(make_document("pres:a@example.com", {{std::move(shape)}}), {true, 6});
  };
  BOOST_TEST(convert_to("pidf", move, xml_of(Sphere{{41, -87, 180}, 25})).out == xml_of(Sphere{{39.7, -105, 180}, 25}));
  BOOST_TEST(convert_to("pidf", {"--radius", "9", "-"}, xml_of(Point{{41, -87}})).out == xml_of(Circle{{41, -87}, 9}));
  CHECK_CONTAINS(convert_to("pidf", move, xml_of(Ellipse{{41, -87}, 9, 5, 0})).err, "replace the Ellipse with a Point");
}

BOOST_AUTO_TEST_CASE(valid_documents_survive_the_trip_through_json) {
  for (const Case& each : load_corpus(source_path("corpus"))) {
    if (each.kind != "pidf" || !each.valid.at("rfc") ||
        is_one_of(each.name, {"pidf/valid/status-empty", "pidf/valid/civic-empty-elements"}))
      continue;
    const std::string xml = read_file(each.path);
    const Conversion direct = convert_bytes("pidf", xml, false);
    BOOST_TEST((direct.status == 0 &&
                convert_bytes("pidf", convert_bytes("json", xml, false).output, false).output == direct.output),
               each.name);
  }
}

BOOST_AUTO_TEST_CASE(invalid_documents_are_refused_or_repaired_in_place) {
  std::size_t repaired = 0;
  for (const Case& each : load_corpus(source_path("corpus"))) {
    if (each.kind != "pidf" || each.valid.at("rfc")) continue;
    const std::string xml = read_file(each.path);
    const Conversion strict = convert_bytes("pidf", xml, false);
    BOOST_TEST((strict.status == 1 && strict.output.empty()), each.name);
    std::string said;
    const Conversion lenient = convert_bytes("pidf", xml, true, &said);
    BOOST_TEST(lenient.output.empty() == (lenient.status != 0), each.name);
    if (lenient.status != 0) continue;
    ++repaired;
    const Linted linted = lint(lenient.output);
    BOOST_TEST((linted.status == 0 && contains(said, "repaired [")), each.name << ": " << said);
    if (each.locations)
      BOOST_TEST(compare_locations(*each.locations, linted.records().at(0).at("locations")) == "", each.name);
  }
  BOOST_TEST(repaired >= 45U);
}

BOOST_AUTO_TEST_CASE(lenient_never_moves_or_loses_a_position) {
  for (const char* name : {"swapped-into-antarctica", "radius-in-feet", "srs-name-crs84", "polygon-clockwise",
                           "civic-two-house-numbers", "decimal-commas"}) {
    BOOST_TEST(convert_bytes("pidf", read_file(source_path(concat("corpus/pidf/invalid/", name, ".xml"))), true)
                   .output.empty(),
               name);
  }
}

BOOST_AUTO_TEST_CASE(json_faults_name_their_key) {
  const std::string good =
      R"({"entity": "pres:a@example.com", "locations": [{"info": [{"type": "Point", "lat": 41.5, "lon": -87.5}]}]})";
  BOOST_TEST(convert_to("pidf", {}, good).code == 0);
  const std::vector<std::array<std::string, 3>> faults{
      {"\"lon\"", "\"lng\"", "locations[0].info[0] has the unknown key \"lng\""},
      {"41.5", "\"41.5\"", "locations[0].info[0].lat must be a number"},
      {"Point", "Circle", "needs the key \"radius\""},
      {"Point", "Dot", "info[0].type is \"Dot\""},
      {"-87.5", "-87.5, \"lat\": 1", "\"lat\" is repeated"},
      {"41.5", "1e999", "1e999"},
      {"{\"info", R"({"usage": {"retransmission-allowed": "no"}, "info)",
       "usage.retransmission-allowed must be true or false"}};
  for (const auto& [from, to, message] : faults) {
    const ProcessResult result = convert_to("pidf", {}, replaced(good, from, to));
    BOOST_TEST((result.code == 1 && result.out.empty()));
    CHECK_CONTAINS(result.err, message);
  }
}

BOOST_AUTO_TEST_CASE(geojson_has_longitude_first) {
  BOOST_TEST(geometry_of(R"({"type": "Point", "lat": 41.5, "lon": -87.5})") ==
             Json::parse(R"({"type": "Point", "coordinates": [-87.5, 41.5]})"));
  const ProcessResult point = convert_to(
      "pidf", {},
      R"({"type": "Feature", "properties": {"radius": 9}, "geometry": {"type": "Point", "coordinates": [-87.5, 41.5]}})");
  BOOST_TEST((*decode(point.out)->primary_location()->shape() == Shape{Circle{{41.5, -87.5}, 9}}));
  const ProcessResult clockwise =
      convert_to("pidf", {}, R"({"type": "Polygon", "coordinates": [[[10, 50], [10, 50.1], [10.1, 50], [10, 50]]]})");
  BOOST_TEST(
      (*decode(clockwise.out)->primary_location()->shape() == Shape{Polygon{{{50, 10}, {50, 10.1}, {50.1, 10}}}}));
}

BOOST_AUTO_TEST_CASE(round_shapes_become_counter_clockwise_polygons) {
  const Json circle =
      geometry_of(R"({"type": "Circle", "lat": 60, "lon": 10, "radius": 1000})").at("coordinates").at(0);
  BOOST_TEST((shoelace(circle) > 0 && circle.front() == circle.back()));
  // A degree of latitude is 111.2 km, and at 60 degrees north one of longitude is half that.
  BOOST_TEST(circle.at(0).at(1).get<double>() - 60 == 1 / 111.2, boost::test_tools::tolerance(0.002));
  BOOST_TEST(10 - circle.at(18).at(0).get<double>() == 2 / 111.2, boost::test_tools::tolerance(0.002));
  const Json ellipse =
      geometry_of(
          R"({"type": "Ellipse", "lat": 0, "lon": 30, "semiMajorAxis": 2000, "semiMinorAxis": 1000, "orientation": 90})")
          .at("coordinates")
          .at(0);
  BOOST_TEST(ellipse.at(0).at(0).get<double>() - 30 == 2 / 111.2, boost::test_tools::tolerance(0.002));
  const Json band =
      geometry_of(
          R"({"type": "ArcBand", "lat": 0, "lon": 30, "innerRadius": 1000, "outerRadius": 2000, "startAngle": 10, "openingAngle": 70})")
          .at("coordinates")
          .at(0);
  BOOST_TEST((shoelace(band) > 0 &&
              std::all_of(band.begin(), band.end(), [](const Json& p) { return p[0] > 30 && p[1] > 0; })));
  const Json annulus = geometry_of(
      R"({"type": "ArcBand", "lat": 0, "lon": 30, "innerRadius": 1000, "outerRadius": 2000, "startAngle": 0, "openingAngle": 360})");
  BOOST_TEST(shoelace(annulus.at("coordinates").at(1)) < 0);
  const Json halves = geometry_of(R"({"type": "Circle", "lat": -16.8, "lon": 179.999, "radius": 1000})");
  BOOST_TEST((halves.at("type") == "MultiPolygon" && halves.at("coordinates").size() == 2));
}

BOOST_AUTO_TEST_CASE(each_form_of_invite_is_clean_for_its_receiver) {
  for (const Words& form : {Words{"--form", "mime"}, Words{"--form", "headers"},
                            Words{"--form", "ids", "--location-id", "XYZ123", "--endpoint-id", "FXDFWEDF"}}) {
    Words arguments{"--profile", "telnyx", "--lat", "41.8781", "--lon", "-87.6298"};
    arguments.insert(arguments.end(), form.begin(), form.end());
    const std::string invite = convert_to("invite", arguments).out;
    BOOST_TEST(starts_with(invite, "INVITE sip:933@example.com SIP/2.0\r\n"));
    const std::map<std::string, std::string> departures{
        {"mime", ""}, {"headers", "cid-unresolved"}, {"ids", "geolocation-not-uri"}};
    BOOST_TEST(rules_of(check(sip::locations(invite, {Mode::strict, sip::Transport::stream}), profiles::telnyx())) ==
               departures.at(form[1]));
  }
}

BOOST_AUTO_TEST_CASE(a_profile_refuses_what_its_provider_would) {
  for (const char* target : {"pidf", "json", "mime", "invite"}) {
    const ProcessResult refused = convert_to(target, {"--profile", "telnyx"}, typical_document());
    BOOST_TEST((refused.code == 1 && refused.out.empty() && contains(refused.err, "method-not-accepted")), target);
    BOOST_TEST(
        convert_to(target, {"--profile", "telnyx", "--method", "LIS", "-"}, typical_document()).code == 0, target);
  }
}

BOOST_AUTO_TEST_CASE(payloads_are_in_the_providers_terms_and_read_back) {
  const ProcessResult telnyx = convert_to("telnyx-address", address_flags({"--civic", "NAM=Arena"}));
  BOOST_TEST(
      Json::parse(telnyx.out) ==
      Json::parse(
          R"({"house_number": "1901", "street_pre_directional": "W", "street_name": "Madison", "street_suffix": "St",
      "extended_address": "BLDG A FL 3 RM 7", "locality": "Chicago", "administrative_area": "IL", "postal_code": "60612-2459", "country_code": "US"})"));
  CHECK_CONTAINS(telnyx.err, "no field for it: NAM \"Arena\"");
  const ProcessResult location = convert_to(
      "bandwidth-add-location", address_flags({"--caller-name", "A & B", "--callback-number", "(202) 555-0100"}));
  CHECK_CONTAINS(collapse(location.out),
                 "<uri>12025550100</uri> <callername>A &amp; B</callername> </uri> <location> <address1>1901 W Madison "
                 "St</address1>");
  const ProcessResult order = convert_to("bandwidth-order", address_flags({"--endpoint-id", "Desk0000117"}));
  CHECK_CONTAINS(collapse(order.out), "<Zip>60612</Zip> <PlusFour>2459</PlusFour> <Country>United States</Country>");
  const CivicAddress expected{
      {{Civic::country, "US"},
       {Civic::a1, "IL"},
       {Civic::a3, "Chicago"},
       {Civic::prd, "W"},
       {Civic::rd, "Madison"},
       {Civic::sts, "St"},
       {Civic::hno, "1901"},
       {Civic::loc, "BLDG A FL 3 RM 7"},
       {Civic::pc, "60612-2459"}}};
  for (const std::string& payload : {telnyx.out, location.out, order.out})
    BOOST_TEST((*decode(convert_to("pidf", {}, payload).out)->primary_location()->address() == expected));
}

BOOST_AUTO_TEST_CASE(nothing_is_cut_to_fit) {
  for (const char* target : {"telnyx-address", "bandwidth-order"}) {
    const ProcessResult result = convert_to(target, address_flags({"--civic", "LOC=" + std::string(50, 'x')}));
    BOOST_TEST((result.code == 1 && result.out.empty() && contains(result.err, "at most 60")), target);
  }
}

BOOST_AUTO_TEST_CASE(a_caller_name_stays_text) {
  const Words endpoint{
      "--address-id", "5f0c8a52-3e41-4d6f-8a20-5c1d7e9f3b64", "--callback-number", "2025550100", "--caller-name",
      "\"}<a>\\"};
  BOOST_TEST(Json::parse(convert_to("telnyx-endpoint", endpoint).out).at("caller_name") == "\"}<a>\\");
  CHECK_CONTAINS(convert_to("invite", {"--caller-name", "A\" <sip:x>\\"}, typical_document()).out,
                 R"(From: "A\" <sip:x>\\" <sip:+12025550100@example.com>)");
  const ProcessResult injected = convert_to("invite", {"--caller-name", "A\r\nRoute: <sip:x>"}, typical_document());
  BOOST_TEST((injected.code == 2 && injected.out.empty()));
}

BOOST_AUTO_TEST_CASE(several_calls_need_a_choice) {
  const std::string calls = invite_with(typical_document()) + invite_with(document_with(), "c2");
  BOOST_TEST(
      Json::parse(convert_to("geojson", {}, calls).out).at("features").at(1).at("properties").at("call_id") == "c2");
  BOOST_TEST(convert_to("pidf", {}, calls).code == 2);
  BOOST_TEST((*decode(convert_to("pidf", {"--index", "2"}, calls).out) == *decode(document_with())));
}

BOOST_AUTO_TEST_CASE(coordinates_in_xml_have_six_decimals) {
  CHECK_CONTAINS(run({"pidf-convert", "--to", "pidf", "--position", "41.88,-87.67"}).out, ">41.880000 -87.670000<");
}

BOOST_AUTO_TEST_CASE(every_valid_document_can_be_fitted_to_each_receiver) {
  for (const Case& each : load_corpus(source_path("corpus"))) {
    for (const std::string receiver : {"kamailio", "kamailio-5.8.4", "kamailio-6.1", "asterisk"}) {
      if (!starts_with(each.name, "pidf/valid/") || predicted_for(receiver, read_file(each.path)).empty()) continue;
      const ProcessResult written = run({"pidf-convert", "--to", "pidf", "--receiver", receiver, each.path});
      BOOST_TEST((written.code == 0 && predicted_for(receiver, written.out).empty()), each.name << written.err);
    }
  }
  const ProcessResult sphere =
      run({"pidf-convert", "--to", "pidf", "--receiver", "kamailio", "--position", "41.88,-87.67", "--alt", "180",
           "--radius", "25.5"});
  CHECK_CONTAINS(sphere.err, "the Sphere is written as the Circle of 25.5 m around it, without its altitude");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

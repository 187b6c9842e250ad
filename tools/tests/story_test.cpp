// A call, and the exchanges of HELD and LoST that belong to it.
#include "conversation.hpp"

namespace pidflo::testing {
namespace {

std::string invite_by_reference(std::string_view uri = "https://LIS.example.com:8443/a",
                                std::string_view call_id = "c1") {
  return request_with(concat("Geolocation: <", uri, ">\nGeolocation-Routing: yes\n"), "", call_id);
}

std::string answer_with(std::string_view document) {
  return http_ok("held+xml", held_response_with(document));
}

std::string point_at(std::string_view position) {
  return replaced(chicago_point, "41.880691 -87.674176", position);
}

std::string post_query(std::string_view info = chicago_point, std::string_view profile = "geodetic-2d") {
  return http_message("POST /lost HTTP/1.1", "lost+xml", lost_query_with(info, profile));
}

std::string told(const Conversation& capture) {
  return outline_of(lint(capture.bytes()));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(stories)

BOOST_AUTO_TEST_CASE(a_call_gets_the_verdict_of_what_is_behind_its_reference) {
  const std::string good = answer_with(typical_document());
  const std::string not_found = http_message("HTTP/1.1 404 Not Found", "", "");
  const std::vector<std::pair<std::string, std::string_view>> cases{
      {good, "sip located, held located"},
      {http_ok("pidf+xml", typical_document()), "sip located, held located"},
      {answer_with(document_with(point_at("-87.674176 41.880691"))),
       "sip doubtful exchange-faulty, held doubtful position-swapped"},
      {not_found, "sip unlocated dereference-failed, held unlocated http-failed"},
      {http_ok("json", "{}"), "sip unlocated dereference-failed, held unlocated http-failed"},
      {http_ok("held+xml", R"(<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="timeout"/>)"),
       "sip unlocated dereference-failed, held unlocated held-error"},
      {http_message("HTTP/1.1 401 Who", "", ""), "sip unlocated dereference-failed, held -"}};
  for (const auto& [response, outline] : cases)
    BOOST_TEST(told(Conversation().call(invite_by_reference()).exchange(http_get("/a"), response)) == outline);

  const std::string from_other_port = replaced(http_get("/a"), ".com", ".com:9090");
  BOOST_TEST(told(Conversation().call(invite_by_reference()).exchange(from_other_port, good)) ==
             "sip referenced, held located");
  BOOST_TEST(told(Conversation()
                      .call(invite_by_reference())
                      .exchange(http_get("/b"), good)
                      .exchange(http_get("/c"), not_found)) == "sip referenced, held located");
  BOOST_TEST(told(Conversation()
                      .call(invite_by_reference())
                      .exchange(http_get("/a"), not_found)
                      .exchange(http_get("/a"), good)) == "sip located, held unlocated http-failed, held located");
  const Linted linted = lint(Conversation().call(invite_by_reference()).exchange(http_get("/a"), good).bytes());
  BOOST_TEST((linted.records().at(0).at("locations") == linted.records().at(1).at("locations") &&
              linted.records().at(1).at("call_id") == linted.records().at(0).at("call_id")));
  CHECK_CONTAINS(linted.aside, "Verdicts: 1 located\n");
}

BOOST_AUTO_TEST_CASE(pipelined_answers_go_to_their_own_calls_or_to_none) {
  const std::string swapped = answer_with(document_with(point_at("-87.674176 41.880691")));
  const std::string good = answer_with(typical_document());
  const auto capture = [&](std::size_t lost) {
    Conversation both;
    both.call(invite_by_reference())
        .call(invite_by_reference("http://lis.example.com/b", "c2"))
        .send(http_get("/a") + http_get("/b"), Conversation::to_server);
    return both.send(good + swapped, Conversation::to_server.reversed(), good.size(), lost);
  };
  BOOST_TEST(
      told(capture(npos)) == "sip located, sip doubtful exchange-faulty, held located, held doubtful position-swapped");
  BOOST_TEST(told(capture(0)) == "sip referenced, sip referenced, held doubtful position-swapped");
}

BOOST_AUTO_TEST_CASE(a_lost_answer_is_reported_and_no_later_one_takes_its_place) {
  const std::string good = answer_with(typical_document());
  Conversation capture;
  capture.call(invite_by_reference()).call(invite_by_reference("http://lis.example.com/b", "c2"));
  const std::string fetch = http_message("GET /a HTTP/1.1", "", "", "Accept: application/held+xml\r\n");
  capture.send(fetch, Conversation::to_server).send(good, Conversation::to_server.reversed(), good.size(), 0);
  BOOST_TEST(told(capture.exchange(http_get("/b"), good)) ==
             "sip referenced, sip referenced, capture unchecked capture-segment-missing, held located");
}

BOOST_AUTO_TEST_CASE(a_server_that_hangs_up_has_failed_and_the_capture_is_not_blamed) {
  const auto capture = [](std::string_view response, unsigned flags) {
    Conversation all;
    all.call(invite_by_reference()).exchange(http_message("POST /a HTTP/1.1", "held+xml", held_request), response);
    return told(all.close(Conversation::to_server.reversed(), flags));
  };
  for (const unsigned flags : {Conversation::finish, Conversation::reset}) {
    BOOST_TEST(capture("", flags) == "sip unlocated dereference-failed, held -, held unlocated http-failed");
    BOOST_TEST(capture(answer_with(typical_document()).substr(0, 400), flags) ==
               "sip unlocated dereference-failed, held -, held unlocated xml-malformed");
  }
}

BOOST_AUTO_TEST_CASE(each_hop_has_its_own_fetch_and_its_own_query) {
  constexpr Route next_hop{20, 21};
  constexpr Route from_next_hop{21, 30, 40001, 8123};
  const std::string good = answer_with(typical_document());
  Conversation fetches;
  fetches.call(invite_by_reference()).exchange(http_get("/a"), good).call(invite_by_reference(), next_hop);
  BOOST_TEST(told(fetches.exchange(http_get("/a"), http_message("HTTP/1.1 403 No", "", ""), from_next_hop)) ==
             "sip located, held located, sip unlocated dereference-failed, held unlocated http-failed");

  const std::string mapped = http_ok("lost+xml", lost_response_with());
  Conversation queries;
  queries.call(invite_with(document_with()))
      .exchange(post_query(), mapped)
      .call(invite_with(document_with()), next_hop);
  BOOST_TEST(
      told(queries.exchange(post_query(point_at("41.88691 -87.674176")), mapped, from_next_hop)) ==
      "sip located, lost located, lost -, sip doubtful exchange-faulty, lost doubtful lost-location-changed, lost -");
}

BOOST_AUTO_TEST_CASE(all_that_is_fetched_for_a_call_must_be_its_place) {
  const std::string good = answer_with(document_with());
  const std::string swapped = answer_with(document_with(point_at("-87.674176 41.880691")));
  BOOST_TEST(told(Conversation()
                      .call(invite_by_reference())
                      .exchange(http_get("/a"), good)
                      .exchange(http_get("/a"), swapped)) ==
             "sip doubtful exchange-faulty, held located, held doubtful position-swapped");
  const auto with_value_at = [&](std::string_view position) {
    const std::string both = replaced(invite_with(document_with(point_at(position))), "\r\nGeolocation-Routing",
                                      ", <https://lis.example.com/a>\r\nGeolocation-Routing");
    return told(Conversation().call(both).exchange(http_get("/a"), good));
  };
  BOOST_TEST(with_value_at("41.880691 -87.674176") == "sip located, held located");
  BOOST_TEST(with_value_at("38.889484 -77.035278") == "sip doubtful documents-conflict, held located");
}

BOOST_AUTO_TEST_CASE(a_hop_may_put_what_it_fetched_in_place_of_the_reference) {
  const auto sent_on = [](std::string_view position) {
    Conversation capture;
    capture.call(invite_by_reference()).exchange(http_get("/a"), answer_with(document_with()));
    return told(capture.call(invite_with(document_with(point_at(position)), "c1"), {20, 21}));
  };
  BOOST_TEST(sent_on("41.880691 -87.674176") == "sip located, held located, sip located location-changed");
  BOOST_TEST(sent_on("41.88691 -87.674176") == "sip located, held located, sip doubtful location-changed");
}

BOOST_AUTO_TEST_CASE(an_answer_after_the_call_was_printed_names_the_call) {
  Conversation capture;
  capture.call(invite_by_reference())
      .wait(40)
      .call(invite_with(typical_document(), "c2"), {11, 21})
      .exchange(http_get("/a"), answer_with(typical_document()));
  const Linted linted = lint(capture.bytes());
  BOOST_TEST(outline_of(linted) == "sip referenced, sip located, held located");
  BOOST_TEST(linted.records().at(2).at("call_id") == linted.records().at(0).at("call_id"));
  CHECK_CONTAINS(linted.aside, "Verdicts: 1 located, 1 referenced\n");
}

BOOST_AUTO_TEST_CASE(a_uri_that_is_used_after_it_expired_is_reported) {
  const auto capture = [](std::uint64_t before_call, std::uint64_t before_fetch) {
    Conversation all;
    all.exchange(
        http_get("/"),
        answer_with(
            R"(<locationUriSet expires="2026-01-15T10:30:11Z"><locationURI>https://lis.example.com:8443/a</locationURI></locationUriSet>)"));
    return all.wait(before_call)
        .call(invite_by_reference())
        .wait(before_fetch)
        .exchange(http_get("/a"), answer_with(document_with()));
  };
  BOOST_TEST(told(capture(1, 1)) == "held referenced, sip located, held located");
  BOOST_TEST(told(capture(20, 1)) == "held referenced, sip doubtful reference-expired, held located");
  BOOST_TEST(told(capture(1, 20)) == "held referenced, sip doubtful reference-expired, held located");
}

BOOST_AUTO_TEST_CASE(a_sip_reference_is_answered_by_its_notify) {
  const std::string headers = "Via: SIP/2.0/UDP 192.0.2.30;branch=z9hG4bKs\r\nMax-Forwards: 70\r\nCall-ID: s1\r\n";
  const auto notify = [&](std::string_view user) {
    return concat(
        "NOTIFY sip:esrp@example.com SIP/2.0\r\n", headers, "From: <sip:", user,
        "@lis.example.com>;tag=1\r\nTo: <sip:esrp@example.com>;tag=2\r\nCSeq: 1 NOTIFY\r\nEvent: presence\r\n",
        "Content-Type: application/pidf+xml\r\nContent-Length: ", document_with().size(), "\r\n\r\n", document_with());
  };
  const std::string refusal = concat(
      "SIP/2.0 404 Not Found\r\n", headers,
      "From: <sip:esrp@example.com>;tag=2\r\nTo: <sip:a@lis.example.com>;tag=1\r\nCSeq: 1 "
      "SUBSCRIBE\r\nContent-Length: 0\r\n\r\n");
  const auto after = [](const std::string& message) {
    return told(
        Conversation().call(invite_by_reference("sips:a@lis.example.com;transport=tcp")).call(message, {30, 20}));
  };
  BOOST_TEST(after(notify("a")) == "sip located, sip located");
  BOOST_TEST(after(notify("b")) == "sip referenced, sip located");
  const std::string ended = notify("a").substr(0, notify("a").find("Content-Type")) +
                            "Subscription-State: terminated;reason=noresource\r\nContent-Length: 0\r\n\r\n";
  BOOST_TEST(after(ended) == "sip unlocated dereference-failed");
  BOOST_TEST(after(refusal) == "sip unlocated dereference-failed");
}

BOOST_AUTO_TEST_CASE(a_query_is_compared_with_its_call) {
  const std::string polygon =
      R"(<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing><gml:posList>)"
      "41.88 -87.68 41.88 -87.67 41.89 -87.67 41.89 -87.68 41.88 "
      "-87.68</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>";
  const std::string address =
      "<ca:civicAddress><ca:country>US</ca:country><ca:A1>IL</ca:A1><ca:A3>Chicago</ca:A3><ca:RD>Madison</"
      "ca:RD><ca:HNO>1901</ca:HNO><ca:FLR>2</ca:FLR></ca:civicAddress>";
  constexpr std::string_view same = "sip located, lost located, lost -";
  constexpr std::string_view changed = "sip doubtful exchange-faulty, lost doubtful lost-location-changed, lost -";
  const std::vector<std::tuple<std::string, std::string, std::string_view>> cases{
      {std::string(chicago_point), std::string(chicago_point), same},
      {point_at("41.88069149 -87.67417551"), std::string(chicago_point), same},
      {std::string(chicago_point), point_at("41.880691 -87.67417"),
       "sip located, lost located lost-location-changed, lost -"},
      {std::string(chicago_point), point_at("41.880691 -87.74176"), changed},
      {polygon, polygon, same},
      {polygon, point_at("41.885 -87.675"), same},
      {polygon, point_at("41.88 -87.68"), changed},
      {address, replaced(address, "<ca:FLR>2</ca:FLR>", ""), same},
      {address, replaced(address, ">Madison<", ">Madison.<"),
       "sip located, lost located lost-location-changed, lost -"},
      {address, replaced(address, "1901", "190"), changed},
      {address, std::string(chicago_point), same}};
  for (const auto& [sent, asked, outline] : cases) {
    Conversation capture;
    capture.call(invite_with(document_with(sent)))
        .exchange(post_query(asked, contains(asked, "civic") ? "civic" : "geodetic-2d"),
                  http_ok("lost+xml", lost_response_with()));
    BOOST_TEST(told(capture) == outline, asked);
  }
}

BOOST_AUTO_TEST_CASE(a_pairing_that_would_be_a_guess_is_not_made) {
  const std::string call = invite_with(document_with());
  const std::string elsewhere = post_query(point_at("41.9 -87.7"));
  const std::string mapped = http_ok("lost+xml", lost_response_with());
  for (const Conversation& capture :
       {Conversation()
            .call(replaced(call, "\r\nGeolocation-Routing", ", <https://lis.example.com/a>\r\nGeolocation-Routing"))
            .exchange(elsewhere, mapped),
        Conversation().call(call).wait(10).exchange(elsewhere, mapped),
        Conversation().call(call).exchange(elsewhere, mapped, {77, 30, 40000, 8123}),
        Conversation()
            .call(call)
            .call(invite_by_reference("http://lis.example.com/b", "c2"), {11, 20})
            .exchange(elsewhere, mapped)}) {
    const Linted linted = lint(capture.bytes());
    BOOST_TEST((linted.rules().empty() && !linted.records().at(0).contains("routing") &&
                !linted.records().back().contains("call_id")),
               linted.out);
  }
}

BOOST_AUTO_TEST_CASE(a_query_with_the_very_location_displaces_a_guess) {
  const std::string mapped = http_ok("lost+xml", lost_response_with());
  Conversation capture;
  capture.call(invite_with(document_with())).exchange(post_query(point_at("41.9 -87.7")), mapped);
  BOOST_TEST(told(capture.exchange(post_query(), mapped)) == "sip located, lost located, lost -, lost located, lost -");
}

BOOST_AUTO_TEST_CASE(a_call_shows_its_answering_point_and_what_lost_called_invalid) {
  Conversation capture;
  capture.call(invite_by_reference()).exchange(http_get("/a"), answer_with(typical_document()));
  capture.exchange(
      post_query(),
      http_ok("lost+xml", lost_response_with("<locationValidation><invalid>HNO PC</invalid></locationValidation>")));
  BOOST_TEST(told(capture) == "sip doubtful exchange-faulty, held located, lost located, lost - lost-address-invalid");
  const Json routing = lint(capture.bytes()).records().at(0).at("routing");
  BOOST_TEST((routing.at("psap") == "West Side 911" && routing.at("invalid") == Json{"HNO", "PC"}));
  LintSettings settings;
  settings.format = "text";
  CHECK_CONTAINS(lint(capture.bytes(), settings).out, ": West Side 911 (sip:psap@example.com); invalid: HNO PC\n");
}

BOOST_AUTO_TEST_CASE(a_paste_may_have_chunks_or_an_error_page) {
  const std::string body = held_response_with(typical_document());
  const std::string chunked =
      concat("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n100\r\n", body.substr(0, 256), "\r\n100\r\n",
             body.substr(256, 256), "\r\n");
  std::string rest;
  for (const char letter : body.substr(512)) rest += concat("1\r\n", letter, "\r\n");
  BOOST_TEST(outline_of(lint(concat(chunked, rest, "0\r\n\r\n"))) == "held located");
  BOOST_TEST(outline_of(lint("HTTP/1.1 404 Not Found\n\n<html>no</html>")) == "held unlocated http-failed");
}

BOOST_AUTO_TEST_CASE(a_block_of_additional_data_is_checked_as_a_file) {
  const auto block = [](std::string_view content) {
    return outline_of(lint(concat(
        R"(<EmergencyCallData.Comment xmlns="urn:ietf:params:xml:ns:EmergencyCallData:Comment">)", content,
        "</EmergencyCallData.Comment>")));
  };
  BOOST_TEST(block("<DataProviderReference>a@example.com</DataProviderReference>") == "additional-data -");
  BOOST_TEST(block("") == "additional-data - element-missing");
}

BOOST_AUTO_TEST_CASE(a_hop_that_drops_additional_data_is_named) {
  const std::string plain = invite_with(document_with());
  const std::string with_data = replaced(
      plain,
      "Geolocation: ", "Call-Info: <https://example.com/1>;purpose=EmergencyCallData.ProviderInfo\r\nGeolocation: ");
  BOOST_TEST(
      told(Conversation().call(with_data).call(plain, {20, 21})) == "sip located, sip located additional-data-dropped");
  BOOST_TEST(told(Conversation().call(plain).call(with_data, {20, 21})) == "sip located, sip located");
}

BOOST_AUTO_TEST_CASE(the_labelled_cases_get_their_verdicts, *needs_reference()) {
  const std::string table = read_file(reference_path("cases/ng911/cases.tsv"));
  std::string_view rows = table;
  take_line(rows);
  while (!rows.empty()) {
    std::string_view row = take_line(rows);
    const std::string_view file = take_until(row, '\t');
    const Linted linted = lint(read_file(reference_path(concat("cases/ng911/", file))));
    const std::string_view findings = take_until(row, '\t');
    BOOST_TEST(
        (linted.rules().empty() == (findings == "clean") && (linted.status != 0) == (findings == "error")), file);
    BOOST_TEST(linted.worst_verdict() == take_until(row, '\t'), file);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

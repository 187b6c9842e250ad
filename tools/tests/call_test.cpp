// Calls and their legs: what belongs together, how each ended, and what is said of it.
#include "conversation.hpp"
#include "linter.hpp"

namespace pidflo::testing {
namespace {

constexpr Route to_proxy{10, 20};
constexpr Route to_carrier{20, 30};
constexpr Route to_backup{20, 31};

std::string located(std::string_view call_id = "c1", std::string_view position = "41.880691 -87.674176") {
  return invite_with(document_with(replaced(chicago_point, "41.880691 -87.674176", position)), call_id);
}

/// As a proxy sends it on.
std::string forwarded(const std::string& request, std::string_view branch = "p1") {
  const std::size_t via = request.find("Via: ");
  return concat(
      request.substr(0, via), "Via: SIP/2.0/UDP 192.0.2.20;branch=z9hG4bK", branch, "\r\n", request.substr(via));
}

std::string from(std::string_view caller, const std::string& request) {
  return replaced(request, "From: <sip:+12025550100@", concat("From: <sip:", caller, '@'));
}

std::string with_header(std::string_view header, const std::string& request) {
  return replaced(request, "Max-Forwards", concat(header, "\r\nMax-Forwards"));
}

std::string retried(const std::string& request) {
  return replaced(replaced(request, "CSeq: 1", "CSeq: 2"), "z9hG4bKc1", "z9hG4bKagain");
}

/// "located/answered 2 legs", with the rules of its errors and warnings; several with commas between.
std::string calls_told(const Linted& linted) {
  std::vector<std::string> calls;
  for (const Json& call : linted.records()) {
    std::string line = concat(call.value("verdict", "-"), '/', call.value("outcome", call.value("kind", "")), ' ',
                              call.value("legs", Json::array()).size());
    for (const Json& finding : call.at("findings")) {
      if (finding.at("severity") != "note")
        line += concat(' ', finding.value("severity", "")[0], ':', finding.value("rule", ""));
    }
    calls.push_back(line);
  }
  return join(calls, ", ");
}

std::string calls_told(const Conversation& capture, const LintSettings& settings = by_call()) {
  return calls_told(lint(capture.bytes(), settings));
}

/// An ordinary message much later, which shows that the recording went on.
Conversation& goes_on(Conversation& capture) {
  return capture.wait(60).call("OPTIONS sip:example.com SIP/2.0\r\nCall-ID: o\r\nContent-Length: 0\r\n\r\n");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(calls)

BOOST_AUTO_TEST_CASE(an_answer_from_an_unseen_leg_does_not_excuse_a_host_that_changes_the_location) {
  const std::string moved = forwarded(located("c1", "41.9 -87.65"));
  Conversation capture;
  capture.call(located(), to_proxy).call(moved, to_carrier).respond(moved, "503 Service Unavailable", to_carrier);
  capture.wait(1).respond(located(), "200 OK", to_proxy);
  BOOST_TEST(calls_told(capture) == "doubtful/answered 2 e:location-changed");
}

BOOST_AUTO_TEST_CASE(a_refusal_names_its_likely_reason) {
  for (const auto& [status, reason] : std::vector<std::pair<const char*, const char*>>{
           {"415 Unsupported Media Type", "no multipart body"},
           {"513 Message Too Large", "too large"},
           {"403 Forbidden", "does not allow this caller"},
           {"380 Alternative Service", "in another way"},
           {"407 Proxy Authentication Required", "should not challenge"},
           {"603 Decline", "ask the receiver"}}) {
    Conversation capture;
    const Linted linted = lint(goes_on(capture.call(located()).respond(located(), status)).bytes(), by_call());
    BOOST_TEST((calls_told(linted) == "doubtful/refused 1 e:call-refused" && linted.status == 1), linted.out);
    CHECK_CONTAINS(linted.out, reason);
  }
  Conversation unrouted;
  unrouted.call(located()).exchange(
      http_message("POST /lost HTTP/1.1", "lost+xml", lost_query_with()),
      http_ok("lost+xml", R"(<errors xmlns="urn:ietf:params:xml:ns:lost1" source="example.com"><notFound/></errors>)"));
  CHECK_CONTAINS(
      lint(unrouted.respond(located(), "404 Not Found").bytes(), by_call()).out, "LoST named no answering point");
}

BOOST_AUTO_TEST_CASE(an_ordinary_call_may_be_refused) {
  const std::string call = replace_all(located(), "sip:933@", "sip:5550199@");
  BOOST_TEST(calls_told(Conversation().call(call).respond(call, "486 Busy Here")) == "located/refused 1");
}

BOOST_AUTO_TEST_CASE(a_recording_that_ends_early_is_not_blamed) {
  BOOST_TEST(calls_told(Conversation().call(located()).respond(located(), "407 Who")) == "located/unknown 1");
  BOOST_TEST(calls_told(Conversation().call(located()).respond(located(), "180 Ringing")) == "located/unknown 1");
  const std::string onward = forwarded(located());
  Conversation failing;
  failing.call(located())
      .respond(located(), "100 Trying")
      .call(onward, to_carrier)
      .respond(onward, "503 No", to_carrier);
  BOOST_TEST(calls_told(failing) == "located/unknown 2");
  BOOST_TEST(calls_told(failing.respond(located(), "500 No")) == "doubtful/refused 2 e:call-refused");
}

BOOST_AUTO_TEST_CASE(silence_counts_only_where_the_way_back_is_recorded) {
  const auto sent_until_timer_b = [](Conversation capture) {
    for (const std::uint64_t seconds : {0U, 1U, 1U, 2U, 4U, 8U, 16U}) capture.wait(seconds).call(located());
    return lint(capture.bytes(), by_call());
  };
  BOOST_TEST(calls_told(sent_until_timer_b({})) == "located/unknown 1");
  const Linted silent = sent_until_timer_b(Conversation().respond(located("other"), "200 OK"));
  BOOST_TEST(calls_told(silent) == "doubtful/unanswered 1 e:call-unanswered");
  BOOST_TEST(silent.records().at(0).at("legs").at(0).at("retransmissions") == 6);
}

BOOST_AUTO_TEST_CASE(a_large_invite_that_is_never_answered_points_to_its_fragments) {
  const auto help_for = [](const std::string& call) {
    const std::string onward = forwarded(call);
    return lint(Conversation().call(call).call(onward, to_carrier).wait(32).respond(call, "408 Timeout").bytes(),
                by_call())
        .out;
  };
  CHECK_CONTAINS(help_for(invite_with(typical_document())), "IP fragments");
  CHECK_CONTAINS(help_for(invite_without_location()), "check that the receiver is up");
}

BOOST_AUTO_TEST_CASE(a_caller_who_gives_up_is_no_fault) {
  const std::string cancel = replace_all(request_with("", ""), "INVITE", "CANCEL");
  BOOST_TEST(calls_told(Conversation().call(located()).respond(located(), "180 Ringing").call(cancel)) ==
             "located/cancelled 1");
}

BOOST_AUTO_TEST_CASE(the_furthest_answered_leg_decides_even_if_its_response_is_not_recorded) {
  Conversation capture;
  capture.call(located()).call(forwarded(invite_without_location()), to_carrier).respond(located(), "200 OK");
  BOOST_TEST(calls_told(capture) == "unlocated/answered 2 e:location-stripped");
}

BOOST_AUTO_TEST_CASE(a_fault_that_is_made_good_is_a_warning_and_one_that_is_passed_on_is_not) {
  const std::string bare = forwarded(invite_without_location());
  const std::string whole = forwarded(located(), "p2");
  Conversation failover;
  failover.call(located()).call(bare, to_carrier).respond(bare, "503 No", to_carrier).call(whole, to_backup);
  const Linted linted =
      lint(failover.respond(whole, "200 OK", to_backup).respond(located(), "200 OK").bytes(), by_call());
  BOOST_TEST((calls_told(linted) == "located/answered 3 w:location-stripped" && linted.status == 0), linted.out);

  const std::string moved = forwarded(located("c1", "41.89 -87.66"));
  const auto then = [&](const std::string& third) {
    return calls_told(Conversation().call(located()).call(moved, to_carrier).call(forwarded(third, "p3"), {30, 40}));
  };
  BOOST_TEST(then(moved) == "doubtful/unknown 3 e:location-changed");
}

BOOST_AUTO_TEST_CASE(a_retry_may_have_a_better_location_but_not_none) {
  const auto then = [](const std::string& second) {
    Conversation capture;
    capture.call(located()).respond(located(), "424 Bad Location", to_proxy, "Geolocation-Error: 100\r\n");
    return calls_told(capture.call(retried(second)).respond(retried(second), "200 OK"));
  };
  BOOST_TEST(then(located("c1", "41.89 -87.66")) == "located/answered 2 w:location-refused");
  BOOST_TEST(then(invite_without_location()) == "unlocated/answered 2 e:location-refused e:location-stripped");
}

BOOST_AUTO_TEST_CASE(legs_are_ordered_by_what_they_say_in_a_paste_too) {
  const std::string stripped = forwarded(invite_without_location());
  for (const std::string& paste : {located() + stripped, stripped + located()})
    BOOST_TEST(calls_told(lint(paste, by_call())) == "unlocated/unknown 2 e:location-stripped");
  BOOST_TEST(
      calls_told(lint(response_to(located(), "503 No") + located(), by_call())) == "doubtful/refused 1 e:call-refused");
  BOOST_TEST(calls_told(lint(located() + invite_without_location(), by_call())) ==
             "located/unknown 1, unlocated/unknown 1 w:emergency-without-location");
}

BOOST_AUTO_TEST_CASE(a_message_that_both_ends_report_is_one_leg) {
  Conversation capture;
  capture.call(located(), {10, 20, 5060, 5060}).call(located(), {10, 20, 40000, 5060});
  BOOST_TEST(calls_told(capture.respond(located(), "200 OK")) == "located/answered 1");
}

BOOST_AUTO_TEST_CASE(a_back_to_back_agent_is_followed_on_evidence) {
  const auto relayed_as = [](const std::string& first, const std::string& onward, const Route& route = to_carrier) {
    return calls_told(Conversation().call(first).call(onward, route));
  };
  const std::string apart = "located/unknown 1, located/unknown 1";
  const std::string elsewhere = located("c2", "41.89 -87.66");
  BOOST_TEST(relayed_as(located(), from("202-555-0100", elsewhere)) == "doubtful/unknown 2 e:location-changed");
  BOOST_TEST(relayed_as(from("4711", located()), located("c2")) == "located/unknown 2");
  BOOST_TEST(relayed_as(located(), from("+13125550100", elsewhere)) == apart);
  BOOST_TEST(relayed_as(located(), located("c2"), {21, 30}) == apart);
  const std::string_view id = "Session-ID: ab30317f1a784dc48ff824d0d3715d86;remote=00000000000000000000000000000000";
  BOOST_TEST(relayed_as(with_header(id, located()), with_header(id, from("4711", elsewhere)), {21, 30}) ==
             "doubtful/unknown 2 e:location-changed");
  BOOST_TEST(calls_told(Conversation().call(located()).wait(6).call(located("c2"), to_carrier)) == apart);
}

BOOST_AUTO_TEST_CASE(evidence_that_fits_two_calls_pairs_neither) {
  Conversation capture;
  capture.call(located("a"))
      .call(located("b", "41.89 -87.66"), {11, 20})
      .call(invite_without_location("c"), to_carrier);
  BOOST_TEST(
      calls_told(capture) == "located/unknown 1, located/unknown 1, unlocated/unknown 1 w:emergency-without-location");
  BOOST_TEST(calls_told(capture.call(located("d"), to_carrier)) ==
             "located/unknown 2, unlocated/unknown 2 e:location-stripped");
}

BOOST_AUTO_TEST_CASE(a_failover_under_a_new_call_id_is_one_call_and_a_redial_is_another) {
  const auto again = [](std::uint64_t seconds, const Route& route) {
    Conversation capture;
    capture.call(located(), to_carrier).respond(located(), "503 No", to_carrier).wait(seconds);
    return calls_told(capture.call(located("c2"), route).respond(located("c2"), "200 OK", route));
  };
  BOOST_TEST(again(0, to_backup) == "located/answered 2");
  for (const std::string& redial : {again(1, to_backup), again(0, to_carrier)})
    BOOST_TEST(redial == "doubtful/refused 1 e:call-refused, located/answered 1");
}

BOOST_AUTO_TEST_CASE(a_380_is_made_good_by_the_emergency_call_that_follows) {
  const std::string redirected = read_file(source_path("corpus/linter/redirected-380.sip"));
  BOOST_TEST(calls_told(lint(redirected + "\r\n" + located(), by_call())) == "located/unknown 2");
}

BOOST_AUTO_TEST_CASE(a_number_that_is_cut_is_noticed_when_nothing_else_marks_the_leg) {
  const auto sent_on_to = [](std::string_view number) {
    const std::string onward = replace_all(invite_without_location("c2"), "sip:933@", concat("sip:", number, '@'));
    return calls_told(Conversation().call(invite_without_location()).call(onward, to_carrier));
  };
  for (const char* cut : {"33", "+133", "93"})
    BOOST_TEST(sent_on_to(cut) == "unlocated/unknown 2 w:emergency-without-location w:emergency-number-changed");
  for (const char* fine : {"+1933", "+13125550133"}) BOOST_TEST(!contains(sent_on_to(fine), "number-changed"), fine);
}

BOOST_AUTO_TEST_CASE(a_pbx_that_answers_itself_and_reaches_nobody_is_doubtful) {
  Conversation capture;
  capture.call(located())
      .respond(located(), "200 OK")
      .call(located("c2"), to_carrier)
      .respond(located("c2"), "100 Trying", to_carrier);
  BOOST_TEST(calls_told(capture.wait(10).respond(located("c2"), "503 No", to_carrier)) ==
             "doubtful/answered 2 w:call-refused");
}

BOOST_AUTO_TEST_CASE(the_answered_leg_needs_a_number_to_call_back) {
  const auto answered = [](const std::string& call) {
    return lint(Conversation().call(call).respond(call, "200 OK").bytes(), by_call());
  };
  for (const char* caller : {"Anonymous", "4711", "0000000000"})
    BOOST_TEST(calls_told(answered(from(caller, located()))) == "located/answered 1 w:callback-missing", caller);
  BOOST_TEST(calls_told(answered(from("desk", located()))) == "located/answered 1");
  const Json call =
      answered(
          with_header("P-Asserted-Identity: <sip:desk@example.com>, <tel:+12025550111>", from("anonymous", located())))
          .records()
          .at(0);
  BOOST_TEST((call.at("callback") == "+12025550111" && call.at("findings").dump().find("callback") == npos));
}

BOOST_AUTO_TEST_CASE(a_call_without_a_location_is_at_its_numbers_address_if_that_is_active) {
  const auto with_row = [](std::string_view row, const char* profile = "rfc") {
    ScratchFolder folder;
    LintSettings settings = by_call();
    settings.profile = profile;
    settings.provisioned = {folder.write("numbers.csv", concat("endpoint,address1,city,state,zip,status\n", row))};
    return lint(invite_without_location(), settings);
  };
  const Linted active = with_row("(202) 555-0100,233 S Wacker Dr,Chicago,IL,60606,active");
  BOOST_TEST(calls_told(active) == "located/unknown 1");
  BOOST_TEST(active.records().at(0).at("locations").at(0).at("info").at(0).at("HNO") == "233");
  BOOST_TEST(with_row("2025550100,233 S Wacker Dr,Chicago,IL,60606,pending").worst_verdict() == "doubtful");
  BOOST_TEST(with_row("2025550100,233 S Wacker Dr,Chicago,IL,90210,active").worst_verdict() == "doubtful");
  BOOST_TEST(with_row("2025550100,233 S Wacker Dr,Chicago,IL,60606,refused").worst_verdict() == "unlocated");
  BOOST_TEST(with_row("2025550101,233 S Wacker Dr,Chicago,IL,60606,active").worst_verdict() == "unlocated");
  BOOST_TEST(with_row("2025550100,233 S Wacker Dr,Chicago,IL,60606,active", "ng911").worst_verdict() == "unlocated");
}

BOOST_AUTO_TEST_CASE(a_fetch_that_may_be_for_either_of_two_calls_leaves_neither_green) {
  const auto by_reference = [](std::string_view call_id) {
    return request_with("Geolocation: <http://lis.example.com/a>\nGeolocation-Routing: yes\n", "", call_id);
  };
  Conversation capture;
  capture.call(by_reference("a")).call(by_reference("b"), {11, 20});
  capture.exchange(http_get("/a"), http_ok("held+xml", held_response_with(document_with())));
  capture.exchange(http_get("/a"), http_message("HTTP/1.1 500 No", "", ""));
  BOOST_TEST(calls_told(capture) ==
             "doubtful/unknown 1 w:exchange-faulty, unlocated/unknown 1 e:dereference-failed e:http-failed");
}

BOOST_AUTO_TEST_CASE(a_refusal_that_comes_after_the_call_was_told_is_not_lost) {
  Conversation capture;
  capture.call(located()).respond(located(), "180 Ringing").wait(200).call(located("c2"), {11, 21});
  const Linted linted = lint(capture.respond(located(), "480 Gone").bytes(), by_call());
  BOOST_TEST(calls_told(linted) == "located/unknown 1, located/unknown 1, doubtful/sip 0 e:call-refused");
  BOOST_TEST(linted.records().at(2).at("call") == linted.records().at(0).at("call"));
}

BOOST_AUTO_TEST_CASE(on_a_pipe_a_call_is_told_within_five_seconds_of_its_outcome) {
  const std::string capture = Conversation().call(located()).respond(located(), "200 OK").bytes();
  std::string out;
  LintSettings settings = by_call();
  settings.format = "json";
  Linter linter(settings, {}, std::nullopt, {[&](std::string_view text) { out += text; }, [](std::string_view) {}});
  int ticks = 0;
  ByteStream pipe([&, rest = std::string_view(capture)](char* buffer, std::size_t size) mutable {
    const std::size_t count = rest.copy(buffer, size);
    rest.remove_prefix(count);
    for (; count == 0 && out.empty() && ticks < 100; ++ticks) linter.tick();
    return count;
  });
  linter.lint("-", pipe);
  BOOST_TEST((ticks > 2 && ticks <= 10), ticks << " half seconds");
  CHECK_CONTAINS(out, R"("outcome":"answered")");
}

BOOST_AUTO_TEST_CASE(the_labelled_cases_get_their_verdicts_and_outcomes, *needs_reference()) {
  for (const std::vector<std::string>& row : table_rows(reference_path("cases/calls/cases.tsv"))) {
    const std::string arguments = row.at(1) == "-" ? "" : row.at(1);
    const ProcessResult result =
        run({"sh", "-c",
             concat("cd ", reference_path("cases/calls"), " && ", tool_path("pidf-lint"), " --by call --format json ",
                    arguments, ' ', row.at(0))});
    const Linted linted{result.code, result.out, {}};
    BOOST_TEST((linted.status == 1) == (row.at(2) == "error"), row.at(0));
    BOOST_TEST(linted.rules().empty() == is_one_of(row.at(2), {"clean", "quiet"}), row.at(0));
    std::vector<std::string> expected;
    for (std::string_view rest = row.at(3); !rest.empty() && rest != "-";) {
      const std::string_view entry = trim(take_until(rest, ','));
      const std::size_t space = entry.find(' ');
      expected.insert(
          expected.end(), parse_unsigned(entry.substr(0, space)).value_or(1), std::string(entry.substr(space + 1)));
    }
    std::vector<std::string> told;
    for (const Json& call : linted.records())
      told.push_back(concat(call.value("verdict", ""), '/', call.value("outcome", "")));
    BOOST_TEST((expected.empty() || told == expected), row.at(0) << ": " << join(told, ", "));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

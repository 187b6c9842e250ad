// How calls are shown and found: the formats, the query, several files, and the times of logs.
#include "conversation.hpp"
#include "describe.hpp"
#include "text/syntax/clock.hpp"

namespace pidflo::testing {
namespace {

std::string case_path(std::string_view name) {
  return source_path(concat("corpus/linter/", name));
}

std::vector<Json> calls_found(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), {"pidf-lint", "--by=call", "--format=json"});
  return Linted{0, run(arguments, input).out, {}}.records();
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  return (text.size() - replace_all(text, part, "").size()) / part.size();
}

/// Answered calls at 10:30:01, 10:31:01 and 10:32:01, from numbers that end in 0, 1 and 2.
std::string three_calls(std::string_view document = typical_document()) {
  Conversation capture;
  for (int i = 0; i < 3; ++i) {
    const std::string call =
        replace_all(invite_with(document, concat("c", i)), "+12025550100", concat("+1202555010", i));
    capture.call(call).respond(call, "200 OK").wait(60);
  }
  return capture.bytes();
}

std::string call_ids_for(std::vector<std::string> arguments, std::string_view input) {
  arguments.emplace_back("-");
  std::vector<std::string> ids;
  for (const Json& call : calls_found(arguments, input)) ids.push_back(call.at("call_ids").at(0));
  return join(ids, " ");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(call_output)

BOOST_AUTO_TEST_CASE(the_record_of_a_call_has_its_parties_and_its_legs) {
  const Json call = calls_found({case_path("both-carriers-503.pcap")}).at(0);
  // The times and statuses are tshark's.
  BOOST_TEST(call.at("time") == "2026-12-24T18:54:09.494292Z");
  BOOST_TEST((call.at("kind") == "call" && call.at("caller") == "+12025550103" && call.at("dialled") == "933" &&
              call.at("callback") == "+12025550103" && call.at("status") == 500 && call.at("ok") == false));
  std::vector<std::string> legs;
  for (const Json& leg : call.at("legs"))
    legs.push_back(concat(leg.value("parent", -1), ' ', leg.value("dst", ""), ' ', leg.value("status", 0)));
  BOOST_TEST(join(legs, ", ") ==
             "-1 127.0.0.1:25060 500, 0 127.0.0.1:25062 500, 1 127.0.0.1:25070 503, 1 127.0.0.1:25072 503");
}

BOOST_AUTO_TEST_CASE(each_message_names_its_call_and_none_of_a_failed_call_is_green) {
  const std::string capture = read_file(case_path("both-carriers-503.pcap"));
  const std::vector<Json> records = lint(capture).records();
  BOOST_TEST(records.size() == 4U);
  for (const Json& record : records) {
    BOOST_TEST(
        (record.at("call") == calls_found({"-"}, capture).at(0).at("call") && record.at("caller") == "+12025550103" &&
         record.at("verdict") == "doubtful" && record.at("call_outcome") == "refused"),
        record.dump());
  }
}

BOOST_AUTO_TEST_CASE(every_format_and_the_audit_give_the_verdict_of_the_call) {
  const std::string good = case_path("challenged-then-answered.pcap");
  const std::string bad = case_path("both-carriers-503.pcap");
  const auto in_format = [&](const char* format) {
    return run({"pidf-lint", "--by=call", "--format", format, good, bad}).out;
  };
  const std::string gcc = in_format("gcc");
  BOOST_TEST(occurrences(gcc, "\n") == 2U);
  CHECK_CONTAINS(gcc, "note: 2026-12-24T18:54:07Z, +12025550101 to 933: located, answered");
  CHECK_CONTAINS(gcc, "doubtful, refused with 500");
  const Json results = Json::parse(in_format("sarif")).at("runs").at(0).at("results");
  BOOST_TEST((results.size() == 2U && results[0].at("kind") == "pass" && results[1].at("ruleId") == "call-refused"));
  BOOST_TEST(occurrences(in_format("html"), R"("kind":"call")") == 2U);
  const ProcessResult audit = run({"pidf-convert", "--to=csv", good, bad});
  BOOST_TEST((audit.code == 1 && occurrences(audit.out, "\r\n") == 3U));
  CHECK_CONTAINS(audit.out, "1-7826@127.0.0.1,,doubtful,");
  CHECK_CONTAINS(audit.out, ",refused\r\n");
  BOOST_TEST(run({"pidf-convert", "--to=json", bad}).code == 0);
}

BOOST_AUTO_TEST_CASE(the_text_gives_a_good_call_two_lines_and_a_bad_one_its_legs) {
  const std::string good = run({"pidf-lint", case_path("challenged-then-answered.pcap")}).out;
  BOOST_TEST(occurrences(good.substr(0, good.find("\nSummary")), "\n") == 2U, good);
  CHECK_CONTAINS(
      run({"pidf-lint", case_path("never-answered.pcap")}).out,
      "    127.0.0.1:25010 -> 127.0.0.1:25060 (frame 1): 408 Request Timeout after 5.9 s\n"
      "      127.0.0.1:25060 -> 127.0.0.1:25062 (frame 3): 408 Request Timeout after 5.9 s\n"
      "        127.0.0.1:25062 -> 127.0.0.1:25070 (frame 5): no response, sent 3 times\n");
}

BOOST_AUTO_TEST_CASE(a_senders_repeated_finding_is_shown_once_and_counted) {
  const std::string capture = three_calls(replaced(typical_document(), ">false<", ">no<"));
  const ProcessResult result = run({"pidf-lint", "-"}, capture);
  BOOST_TEST(
      (occurrences(result.out, "error[boolean-invalid]:") == 1U && occurrences(result.out, "; 1 error of form") == 3U));
  CHECK_CONTAINS(result.out, "      2  error[boolean-invalid] from 192.0.2.10 (Desk/1)\n");
  BOOST_TEST(occurrences(run({"pidf-lint", "-v", "-"}, capture).out, "error[boolean-invalid]:") == 3U);
}

BOOST_AUTO_TEST_CASE(files_with_nothing_to_check_are_counted_in_one_line) {
  ScratchFolder folder;
  for (const char* name : {"a", "b", "c"}) folder.write(name, replace_all(invite_without_location(), "933", "5550199"));
  const std::string out = run({"pidf-lint", folder.path()}).out;
  BOOST_TEST(starts_with(out, "3 files: nothing to check: 3 SIP messages,"), out);
}

BOOST_AUTO_TEST_CASE(a_ticket_finds_its_call) {
  const std::string capture = three_calls();
  for (const char* number :
       {"+12025550101", "(202) 555-0101", "1.202.555.0101", "0012025550101", "tel:+1-202-555-0101"})
    BOOST_TEST(call_ids_for({"--caller", number}, capture) == "c1", number);
  BOOST_TEST(call_ids_for({"--caller", "0101"}, capture) + call_ids_for({"--caller", "3125550101"}, capture) == "");
  BOOST_TEST(call_ids_for({"--call-id", "c2", "--call-id", "c0"}, capture) == "c0 c2");
  BOOST_TEST(call_ids_for({"--since", "2026-01-15 10:31"}, capture) == "c1 c2");
  BOOST_TEST(call_ids_for({"--since", "2026-01-15T04:31:00-06:00", "--until", "2026-01-15T10:31"}, capture) == "c1");
  BOOST_TEST(call_ids_for({"--until", "2026-01-15"}, capture) == "c0 c1 c2");
  CHECK_CONTAINS(run({"pidf-lint", "--caller", "4711", "-"}, capture).out, "No call matches: 3 left out");
  for (const char* time : {"yesterday", "10:30", "2026-01-15 10", "2026-13-01"})
    BOOST_TEST(run({"pidf-lint", "--since", time, "-"}, capture).code == 2, time);
}

BOOST_AUTO_TEST_CASE(what_could_not_be_read_may_be_the_call_that_is_looked_for) {
  BOOST_TEST(
      run({"pidf-lint", "--caller", "4711", case_path("tls-on-5061.pcap")}).out.find("capture-encrypted") != npos);
}

BOOST_AUTO_TEST_CASE(captures_are_one_recording_only_if_one_continues_the_other) {
  const auto legs_when_second_starts_at = [](std::uint64_t milliseconds) {
    const auto file = [](const std::string& message, const Route& route, std::uint64_t start, std::uint64_t end) {
      const std::string media = ipv4(udp("\x80 media", {1, 2, 40000, 40000}), udp_protocol);
      return concat(pcap_header(101), pcap_record(media, start * 1000),
                    pcap_record(ipv4(udp(message, route), udp_protocol, route), (start + end) * 500),
                    pcap_record(media, end * 1000));
    };
    ScratchFolder folder;
    const std::vector<Json> calls =
        calls_found({folder.write("z", file(invite_without_location(), {20, 30}, milliseconds, milliseconds + 1000)),
                     folder.write("a", file(invite_with(typical_document()), {10, 20}, 0, 1000))});
    return calls.at(0).at("legs").size();
  };
  BOOST_TEST(legs_when_second_starts_at(1001) == 2U);
  BOOST_TEST(legs_when_second_starts_at(0) == 1U);
  BOOST_TEST(legs_when_second_starts_at(100) == 1U);
  BOOST_TEST(legs_when_second_starts_at(3600000) == 1U);
}

BOOST_AUTO_TEST_CASE(a_message_may_start_in_one_file_and_end_in_the_next) {
  const Packets fragments = ipv4_fragments(udp(invite_with(typical_document())), 1480);
  ScratchFolder folder;
  folder.write("c.pcap", pcap_header(101) + pcap_record(fragments.at(0), 0));
  folder.write("c.pcap1.gz", output_of("gzip", pcap_header(101) + pcap_record(fragments.at(1), 50)));
  const std::vector<Json> calls = calls_found({folder.path()});
  BOOST_TEST_REQUIRE(calls.size() == 1U);
  BOOST_TEST((calls[0].at("verdict") == "located" && calls[0].at("frame") == 1 &&
              ends_with(calls[0].value("source", ""), "c.pcap1.gz")));
}

BOOST_AUTO_TEST_CASE(a_log_gives_as_much_of_the_time_as_it_has) {
  for (const auto& [line, time] : std::vector<std::pair<const char*, const char*>>{
           {"[2026-01-15 10:30:01.250] VERBOSE[7] res_pjsip_logger.c:", "2026-01-15T10:30:01.25"},
           {"2026-01-15T04:30:01.250000-06:00 pbx kamailio[9]:", "2026-01-15T10:30:01.25Z"},
           {"U 2026/01/15 10:30:01.250000 192.0.2.1:5060 -> 192.0.2.2:5060", "2026-01-15T10:30:01.25"},
           {"2026-01-15 11:30:01,250 +0100 INFO", "2026-01-15T10:30:01.25Z"},
           {"[Jan  5 10:30:01] VERBOSE", "01-05T10:30:01"},
           {"000123: *Jan 15 2026 10:30:01.250 UTC: //-1/xxx/SIP/Msg/ccsipDisplayMsg:", "2026-01-15T10:30:01.25Z"},
           {"recv 900 bytes from udp/[192.0.2.1]:5060 at 10:30:01.250000:", "10:30:01.25"},
           {"from 00:11:22:33:44:55 at 25:61:00", ""}}) {
    const std::optional<LoggedTime> found = find_time(line);
    BOOST_TEST((found ? replace_all(describe_time(found->time, found->given), "250000", "25") : "") == time, line);
  }
}

BOOST_AUTO_TEST_CASE(a_logs_time_tells_calls_apart_but_dates_no_document) {
  const auto entry = [](std::string_view time, std::string_view way, const std::string& message) {
    return concat("Jan 15 ", time, ".000: //-1/xxx/SIP/Msg/ccsipDisplayMsg:\n", way, ":\n", message, '\n');
  };
  const std::string call = invite_with(typical_document());
  const std::string log =
      entry("03:00:00", "Received", call) + entry("03:00:00", "Sent", invite_without_location("c2")) +
      entry("03:00:02", "Sent", response_to(call, "200 OK")) +
      entry("09:00:00", "Sent", invite_with(typical_document(), "c3"));
  const std::vector<Json> calls = calls_found({"-"}, log);
  BOOST_TEST_REQUIRE(calls.size() == 2U);
  BOOST_TEST(
      (calls[0].at("verdict") == "unlocated" && calls[0].at("legs").at(0).at("responses").at(0).at("seconds") == 2));
  BOOST_TEST((calls[1].at("verdict") == "located" && calls[1].at("logged_time") == "01-15T09:00:00" &&
              !calls[1].contains("time")));
  BOOST_TEST(call_ids_for({"--since", "2026-01-15 08:00"}, log) == "c3");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

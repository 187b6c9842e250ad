// However a good call is prefixed, escaped, wrapped or cut, the result is its exact location with no error, or
// unchecked.
#include "fixtures.hpp"
#include "packets.hpp"
#include "renderings.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

enum class TrialResult { exact, unchecked, wrong };

std::string ping() {
  return "OPTIONS sip:ping@example.com SIP/2.0\r\nVia: SIP/2.0/UDP 192.0.2.10;branch=z9hG4bK1\r\nCall-ID: p\r\nCSeq: 1 "
         "OPTIONS\r\nContent-Length: 0\r\n\r\n";
}

std::vector<std::string> good_calls() {
  const std::string document = replaced(typical_document(), "Madison", "Rio de la Plata");
  const std::string usual = invite_with(document);
  const std::string_view headers =
      "Geolocation: <cid:loc@example.com>\nGeolocation-Routing: yes\nContent-Type: multipart/mixed;boundary=b1\n";
  const std::string with_bare_lf =
      request_with(headers, replaced(sip::parse(usual)->body, with_crlf(document), document));
  return {usual, with_bare_lf, invite_with(replace_all(collapse(document), "> <", "><")),
          read_file(source_path("examples/invite.sip"))};
}

TrialResult outcome_of(std::string_view log, std::string_view call) {
  const Json expected = lint(call).records().at(0).at("locations");
  const Linted linted = lint(log);
  std::size_t exact = 0;
  std::size_t unchecked = 0;
  for (const Json& record : linted.records()) {
    const auto blames_sender = [](const Json& finding) {
      return finding.at("severity") == "error" && finding.at("rule") != "log-unreadable";
    };
    if (std::any_of(record.at("findings").begin(), record.at("findings").end(), blames_sender))
      return TrialResult::wrong;
    if (record.at("verdict") == "unchecked") {
      ++unchecked;
    } else if (record.at("locations") == expected && record.at("kind") == "sip") {
      ++exact;
    } else {
      return TrialResult::wrong;
    }
  }
  if (unchecked > 0) return linted.status == exit_faults ? TrialResult::unchecked : TrialResult::wrong;
  return exact == 1 ? TrialResult::exact : TrialResult::wrong;
}

void check_read(std::string_view log, std::string_view call) {
  if (outcome_of(log, call) != TrialResult::exact) BOOST_ERROR(log << lint(log).out);
}

void check_read(const Rendering& rendering, std::string_view call) {
  BOOST_TEST_CONTEXT(rendering.name()) {
    check_read(ping() + rendering.of(call), call);
  }
}

std::string capture_of(const std::string& call) {
  return pcap({ethernet(ipv4(tcp(call.substr(0, 900), 1), tcp_protocol)),
               ethernet(ipv4(tcp(call.substr(900), 901), tcp_protocol))},
              1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(restoring)

BOOST_AUTO_TEST_CASE(a_good_call_is_exact_or_unchecked) {
  const auto number_in = [](const char* variable, std::uint32_t otherwise) {
    const char* const value = std::getenv(variable);
    return static_cast<std::uint32_t>(parse_unsigned(value != nullptr ? value : "").value_or(otherwise));
  };
  const std::uint32_t first = number_in("PIDFLO_FIRST_SEED", 0);
  const std::uint32_t end = first + number_in("PIDFLO_RENDERINGS", 250);
  const std::vector<std::string> calls = good_calls();
  std::size_t whole = 0;
  std::size_t exact = 0;
  for (std::uint32_t seed = first; seed < end; ++seed) {
    const Rendering rendering = Rendering::from_seed(seed);
    const std::string& call = calls[seed % calls.size()];
    const std::string log = concat(seed % 3 == 0 ? ping() : "", rendering.of(call));
    const TrialResult outcome = outcome_of(log, call);
    if (outcome == TrialResult::wrong)
      BOOST_ERROR("seed " << seed << ", " << rendering.name() << ": " << lint(log).rules() << '\n'
                          << log << lint(log).out);
    if (rendering.cut == Cut::truncated) continue;
    ++whole;
    exact += outcome == TrialResult::exact ? 1 : 0;
    if (outcome == TrialResult::unchecked)
      BOOST_TEST_MESSAGE("unchecked: call " << seed % calls.size() << ", " << rendering.name());
  }
  BOOST_TEST_MESSAGE(exact << " of " << whole << " renderings that lose nothing were read exactly");
  BOOST_TEST(exact * 4 >= whole * 3);
}

BOOST_AUTO_TEST_CASE(renderings_that_are_easily_misread) {
  const std::vector<std::string> files = files_under(source_path("tools/tests/misread_logs"));
  BOOST_TEST(files.size() >= 9U);
  for (const std::string& file : files) {
    const std::string call = contains(file, "/example-") ? good_calls().back() : good_calls().front();
    for (const std::string& before : {std::string(), ping()})
      BOOST_TEST((outcome_of(before + read_file(file), call) != TrialResult::wrong), file);
  }
}

BOOST_AUTO_TEST_CASE(each_spelling_is_read_behind_each_prefix) {
  const std::string call = good_calls().front();
  for (int spelling = 0; spelling < static_cast<int>(Spelling::count); ++spelling) {
    for (int prefix = 0; prefix < static_cast<int>(Prefix::count); ++prefix)
      check_read(Rendering{static_cast<Spelling>(spelling), static_cast<Prefix>(prefix)}, call);
  }
}

BOOST_AUTO_TEST_CASE(a_flattened_call_may_spell_its_geolocation_header_in_any_legal_way) {
  for (const char* name : {"geolocation: ", "Geolocation:", "Geolocation :\r\n  "}) {
    const std::string call = replaced(good_calls().front(), "Geolocation: ", name);
    check_read(concat("10:30:00 sent ", replace_all(call, "\r\n", " "), '\n'), call);
  }
}

BOOST_AUTO_TEST_CASE(a_record_may_be_cut_anywhere) {
  const std::string call = good_calls().front();
  for (std::size_t width = call.size() / 2 + 1; width < call.size() - 60; width += 7)
    check_read(Rendering{Spelling::lf, Prefix::none, Cut::records, width}, call);
}

BOOST_AUTO_TEST_CASE(what_real_tools_print) {
  const std::string call = good_calls().at(1);
  for (const char* command :
       {"tshark -r - -x", "tshark -r - -V", "tshark -r - -V -O sip", "tcpdump -n -r - -X", "tcpdump -n -r - -xx",
        "ngrep -q -I - .", "ngrep -q -x -I - .", "tshark -r - -q -z follow,tcp,hex,0",
        "tshark -r - -q -z follow,tcp,ascii,0", "hexdump -v -C"}) {
    BOOST_TEST_CONTEXT(command) {
      check_read(ping() + output_of(command, capture_of(call)), call);
    }
  }
  for (const char* command :
       {"xxd", "xxd -p", "hexdump -C", "base64", "xxd -p -c 0 | sed 's/^/17 | x/'", "od -An -v -tu1 | xargs | tr ' ' ,",
        "xxd -i", "od -c", "hexdump -v", "od -v -tx1", "od -An -v -td1", "od -An -v -tu1 -w1 | sed 's/$/,/'",
        "xxd -p -u -c 0 | sed 's/../&-/g'", "gzip | base64 -w 0", "iconv -t UTF-16LE | base64", "iconv -t UTF-16LE",
        "fold -w 72", "sed 's/^/| /' | fold -w 100", "tr -d '\\r' | grep ."}) {
    BOOST_TEST_CONTEXT(command) {
      check_read(concat(ping(), "the call:\n", output_of(command, call)), call);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_dissection_spells_out_the_white_space_in_a_value) {
  const std::string document = replaced(typical_document(), "41.880691 ", "41.880691\n\t");
  const std::string call =
      invite_with(replaced(replaced(document, "Chicago", "\n Chicago\n "), "Madison", "Old\tMill"));
  check_read(output_of("tshark -r - -V", capture_of(call)), call);
}

BOOST_AUTO_TEST_CASE(ngrep_keeps_a_space_after_a_dot_at_a_cut) {
  const std::string call = invite_with(replaced(typical_document(), "Madison", "St. Mary"));
  const auto cut = static_cast<std::uint32_t>(call.find("Mary"));
  const std::string capture = pcap(
      {ethernet(ipv4(tcp(call.substr(0, cut), 1), tcp_protocol)),
       ethernet(ipv4(tcp(call.substr(cut), cut + 1), tcp_protocol))},
      1);
  check_read(output_of("ngrep -q -W byline -I -", capture), call);
}

BOOST_AUTO_TEST_CASE(each_of_several_blocks_of_base64_is_read) {
  for (const char* id : {"a", "ab", "abc"}) {
    const Linted linted = lint(output_of("base64", ping()) + output_of("base64", invite_with(typical_document(), id)) +
                               output_of("base64", invite_without_location("last")));
    BOOST_TEST((linted.records().size() == 2U && linted.worst_verdict() == "unlocated"), linted.out);
  }
}

BOOST_AUTO_TEST_CASE(no_call_takes_the_end_of_another) {
  const std::string first = invite_with(typical_document(), "a");
  const std::string second = invite_with(replaced(typical_document(), "1901", "1955"), "b");
  const std::size_t cut = first.rfind('\n', first.find("<ca:RD>")) + 1;
  const auto by = [](std::string_view writer, std::string_view lines) {
    std::string logged;
    while (!lines.empty()) logged += concat("Jan 15 10:30:00 sbc1 ", writer, ": ", take_line(lines), '\n');
    return logged;
  };
  const auto crossed = [&](std::string_view one, std::string_view other, std::string_view between) {
    return concat(by(one, first.substr(0, cut)), by(other, second.substr(0, cut)), by(one, first.substr(cut)), between,
                  by(other, second.substr(cut)));
  };
  for (const std::string& log : {crossed("sipd", "sipd", ""), crossed("sipd[7]", "sipd[8]", by("sipd[9]", ping()))}) {
    const Linted linted = lint(log);
    BOOST_TEST(linted.records().size() >= 2U);
    for (const Json& record : linted.records()) BOOST_TEST(record.at("verdict") == "unchecked", linted.out);
  }
  const std::size_t early = first.find("v=0");
  const Linted before_documents = lint(
      by("sipd", concat(first.substr(0, early), second.substr(0, early), first.substr(early), second.substr(early))));
  BOOST_TEST(!contains(before_documents.out, R"("located")"), before_documents.out);
  const Linted after_a_loss = lint(by("sipd[7]", first.substr(0, cut)) + by("sipd[8]", second));
  BOOST_TEST(after_a_loss.records().at(1).at("verdict") == "located");
}

BOOST_AUTO_TEST_CASE(slack_in_the_length_hides_no_lost_letter_or_space) {
  const std::string document = replaced(typical_document(), "Madison", "Pe\u00F1a de la Ca\u00F1ada");
  const std::string call = invite_with(replace_all(collapse(document), "> <", "><"));
  const std::string logged = Rendering{Spelling::lf, Prefix::syslog}.of(call);
  check_read(logged, call);
  for (const char* letter : {"", "?", "\uFFFD", "\u00C3\u00B1", "\\'f1"})
    BOOST_TEST((outcome_of(replace_all(logged, "\u00F1", letter), call) == TrialResult::unchecked), letter);
  for (int width = 60; width < 80; ++width) {
    const std::string wrapped =
        output_of(concat("LC_ALL=C.UTF-8 sed -E 's/\\r//; s/.{", width, "}/&\\n/g' | sed 's/^ //; s/ $//'"), call);
    BOOST_TEST((outcome_of("received:\n" + wrapped, call) != TrialResult::wrong), width);
  }
}

BOOST_AUTO_TEST_CASE(what_a_pager_or_a_viewer_adds_is_not_the_senders) {
  const std::string call = good_calls().front();
  const std::string rub_out(9, '\b');
  check_read(
      replaced(call, "    <gp:geopriv>", concat(" --More-- ", rub_out, "        ", rub_out, "    <gp:geopriv>")), call);
  for (const auto& [plain, changed] : std::vector<std::pair<std::string_view, std::string_view>>{
           {"    <gp:geopriv>", " --More--             <gp:geopriv>"},
           {"id=\"desk\"", "id=\u201Cdesk\u201D"},
           {"pres:caller@example.com", "pres:caller@example.com<mailto:caller@example.com>"}})
    BOOST_TEST((outcome_of(replaced(call, plain, changed), call) != TrialResult::wrong), changed);
  const std::string found = replace_all(invite_without_location("c"), "933", "<em>933</em>");
  BOOST_TEST(lint(dump(Json{{"highlight", found}}) + '\n').worst_verdict() == "unlocated");
}

BOOST_AUTO_TEST_CASE(an_ordinary_call_that_is_cut_is_no_alarm) {
  const std::string call = replace_all(invite_without_location("c"), "sip:933@", "sip:+12025550933@");
  const Linted cut = lint(concat("received:\n", call.substr(0, call.find("Content-Length") + 9), '\n'));
  BOOST_TEST((cut.status == 0 && cut.out.empty()), cut.out);
  const ProcessResult event = run({"pidf-lint", "-"}, concat("<Event><![CDATA[", call, "]]></Event>\n"));
  BOOST_TEST((event.code != exit_faults && contains(event.out + event.err, "nothing to check")), event.out);
}

BOOST_AUTO_TEST_CASE(tcpdumps_summary_line_is_no_second_call) {
  const std::string call = good_calls().front();
  check_read(output_of("tcpdump -n -r - -X", pcap({ethernet(ipv4(udp(call), udp_protocol))}, 1)), call);
}

BOOST_AUTO_TEST_CASE(letters_that_a_dump_has_lost_are_never_an_address) {
  const std::string call = invite_with(replaced(typical_document(), "Madison", "C\xC3\xB4te"));
  for (const char* command : {"tcpdump -n -r - -A", "tshark -r - -q -z follow,udp,ascii,0"})
    BOOST_TEST((outcome_of(output_of(command, pcap({ethernet(ipv4(udp(call), udp_protocol))}, 1)), call) ==
                TrialResult::unchecked),
               command);
  BOOST_TEST((outcome_of("sent:\n" + replaced(call, "\xC3\xB4", "??"), call) == TrialResult::unchecked));
}

BOOST_AUTO_TEST_CASE(a_space_that_is_lost_at_a_cut_is_never_made_up_for_by_a_line_end) {
  const std::string call = invite_with(replaced(typical_document(), "Madison", "Old Mill"));
  const std::string unended = request_with(
      "Geolocation: <cid:loc@example.com>\nContent-Type: multipart/mixed;boundary=b1\n",
      trim_right(sip::parse(call)->body));
  for (const std::string& sent : {call, unended}) {
    for (const Spelling spelling : {Spelling::lf, Spelling::syslog, Spelling::json, Spelling::dots}) {
      const std::string log =
          replaced(Rendering{spelling, Prefix::clock}.of(sent), "Old Mill", "Old\n[2026-01-15 10:30:11.107] Mill");
      BOOST_TEST((outcome_of(log, sent) != TrialResult::wrong), log);
    }
  }
}

BOOST_AUTO_TEST_CASE(headers_that_stop_before_a_length_do_not_show_that_a_location_is_missing) {
  const std::string call = good_calls().front();
  const std::string log = concat("sent:\n", call.substr(0, call.find("Geolocation:")), "\r\ndone\n");
  BOOST_TEST((outcome_of(log, call) == TrialResult::unchecked));
}

BOOST_AUTO_TEST_CASE(a_record_of_many_lines_may_end_in_a_time) {
  const std::string call = good_calls().front();
  std::string log;
  for (std::size_t at = 0; at < call.size(); at += 700)
    log += concat("09:15:01.120 local0.notice [S=", at, "] ", call.substr(at, 700), " [Time:02-03@09:15:01.120]\n");
  check_read(log, call);
}

BOOST_AUTO_TEST_CASE(the_senders_own_faults_survive_restoring) {
  const std::string swapped = invite_with(replaced(typical_document(), "41.880691 -87.674176", "-87.674176 41.880691"));
  const std::string malformed = invite_with(replaced(typical_document(), "Chicago", "A & B"));
  for (const Spelling spelling : {Spelling::lf, Spelling::json, Spelling::without_empty_lines, Spelling::html})
    BOOST_TEST(lint(Rendering{spelling, Prefix::syslog}.of(swapped)).rules() == "position-swapped");
  for (const Spelling spelling : {Spelling::lf, Spelling::json})
    BOOST_TEST(lint(Rendering{spelling, Prefix::syslog}.of(malformed)).rules() == "xml-malformed");
}

BOOST_AUTO_TEST_CASE(a_file_in_which_one_call_was_escaped_is_not_bare) {
  const std::string escaped = replace_all(good_calls().front(), "\"", "\"\"");
  const std::string cut_short = escaped.substr(0, escaped.find("<ca:RD>"));
  for (const char* before : {"", "7,\""}) {
    const Linted linted = lint(concat(before, escaped, ping(), replaced(cut_short, "Call-ID: ", "Call-ID: b")));
    BOOST_TEST(linted.rules() == "log-unreadable", linted.out);
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_length_is_the_senders_only_in_a_bare_file) {
  const std::string edited = replaced(good_calls().front(), "Chicago", "Chicago Heights");
  CHECK_CONTAINS(lint(edited).rules(), "content-length-mismatch");
  const Linted logged = lint(Rendering{Spelling::crlf, Prefix::clock}.of(edited));
  const Json record = logged.records().at(0);
  BOOST_TEST((logged.rules() == "log-unreadable" && record.at("verdict") == "unchecked" &&
              record.at("unconfirmed") == true && !record.at("locations").empty()));
}

BOOST_AUTO_TEST_CASE(prose_and_accept_headers_are_no_calls) {
  for (const char* text :
       {"The Geolocation header names a pidf+xml part with a geopriv element.", "res_geolocation.so loaded",
        "Add Geolocation: <cid:...> to the INVITE sip:933@example.com.",
        "we saw INVITE sip:933@example.com SIP/2.0 fail", R"(append_hf("Geolocation: <cid:$var(id)>\r\n");)",
        "Subject: INVITE sip:933@example.com fails", "Step 3: INVITE sip:933@example.com.",
        "the \"INVITE sip:933@example.com\" in the trace", "M=INVITE R=sip:4001@example.com F=sip:933@example.com",
        "it lacks </gp:geopriv> before </presence>", R"(append_hf("Geolocation: <https://lis.example.com/$fU>\r\n");)",
        R"(<action application="set" data="sip_h_Geolocation=&lt;https://lis.example.com/1&gt;"/>)",
        R"(Request(method="INVITE", uri="sip:933@example.com"))", "- { method: INVITE, uri: sip:933@example.com }",
        "WHERE method='INVITE' AND ruri='sip:933@example.com'", "Alice->>Proxy: INVITE urn:service:sos",
        "[10:30:00] note: the INVITE sip:933@example.com has failed",
        "A <gp:geopriv> holds <gp:location-info> and the rules"}) {
    const Linted linted = lint(concat(
        replaced(ping(), "CSeq:", "Accept: application/pidf+xml\r\nSupported: geolocation\r\nCSeq:"), text, '\n'));
    BOOST_TEST((linted.status == 0 && linted.out.empty()), text << linted.out);
  }
}

BOOST_AUTO_TEST_CASE(any_sign_of_a_call_is_accounted_for) {
  for (const char* text :
       {"12:00 rx INVITE sip:933@example.com SIP/2.0", "12:00 rx INVITE sip:933@example.com SIP/",
        "x=INVITE%20urn%3Aservice%3Asos%20SIP%2F2.0%0D%0AVia%3A%20",
        R"({"headers":{"Call-ID":"a","Geolocation":"<https://lis.example.com/a>"}})",
        "10:30 Geolocation: <cid:a@example.com>"}) {
    const Linted linted = lint(concat(ping(), text, '\n'));
    BOOST_TEST((linted.status == 1 && linted.worst_verdict() == "unchecked"), text << linted.out);
  }
  for (const char* before : {"", "a", "ab"})
    BOOST_TEST(
        lint(ping() + output_of("base64", concat(before, '\n', invite_without_location("c2")))).worst_verdict() ==
        "unlocated");
  // The document is whole, but the call that it was in is not.
  const std::string call = good_calls().front();
  BOOST_TEST(lint(concat("lost the start\n", call.substr(call.find("Max-Forwards")))).worst_verdict() == "unchecked");
}

BOOST_AUTO_TEST_CASE(a_request_that_is_only_named_is_unchecked_unless_the_log_shows_it) {
  const std::string call = good_calls().front();
  const std::string capture = capture_of(call);
  for (const std::string& named : std::vector<std::string>{
           output_of("tshark -r -", capture), output_of("tshark -r - -T fields -e sip.Method -e sip.r-uri", capture),
           output_of("tshark -r - -T fields -E separator=, -E quote=d -e frame.number -e _ws.col.Info", capture),
           "10:30:00.1 [DEBUG] nta: received INVITE sip:933@example.com SIP/2.0 (CSeq 1)\n",
           "Jan 15 10:30:00 proxy[7]: [INVITE] [sip:933@example.com] from 192.0.2.10\n",
           "1 0.000 192.0.2.10 -> 192.0.2.20 SIP Request: INVITE sip:933@example.com, with session description\n",
           "Jan 15 10:30:00 proxy[7]: INFO: M=INVITE R=sip:933@example.com;user=phone F=sip:a@example.com\n",
           concat(R"(10:30:00 {"from":"sip:a@example.com","ruri":"sip:933@example.com","method":"INVITE"})", '\n')}) {
    const Linted alone = lint(concat(ping(), named, ping()));
    BOOST_TEST((alone.status == exit_faults && alone.records().size() == 1U && alone.worst_verdict() == "unchecked"),
               named << alone.out);
    CHECK_CONTAINS(alone.out, "sip:933@example.com");
    check_read(concat(named, ping(), call), call);
    check_read(concat(call, ping(), named), call);
    const Linted other = lint(replace_all(call, "sip:933@", "sip:112@") + named);
    BOOST_TEST((other.records().size() == 2U && other.status == exit_faults), named << other.out);
    BOOST_TEST(lint(ping() + replace_all(named, "sip:933@", "sip:+12025550933@")).out.empty(), named);
  }
  BOOST_TEST(lint(ping() + "M=INVITE R=sip:933;phone-context=example.com@example.com\n").status == exit_faults);
}

BOOST_AUTO_TEST_CASE(each_of_several_calls_in_one_line_is_found) {
  std::string line = "[";
  for (const char* id : {"a", "b", "c"}) line += dump(Json{{"raw", invite_with(typical_document(), id)}}) + ',';
  const Linted linted = lint(line + "{}]\n");
  BOOST_TEST((linted.records().size() == 3U && linted.worst_verdict() == "located"), linted.out);
}

BOOST_AUTO_TEST_CASE(a_document_may_be_a_string_in_other_json) {
  const Linted linted = lint(dump(Json{{"locationComponent", {{{"locationByValue", typical_document()}}}}}, 2));
  BOOST_TEST((linted.status == 0 && linted.records().at(0).at("kind") == "pidf" && linted.worst_verdict() == "located"),
             linted.out);
}

BOOST_AUTO_TEST_CASE(a_sipp_scenario_is_read_as_sipp_would_send_it) {
  const std::string call = good_calls().front();
  std::string send =
      replaced(call, concat("Content-Length: ", sip::parse(call)->value("Content-Length")), "Content-Length: [len]");
  send = replace_all(replace_all(send, "192.0.2.10", "[local_ip]"), "\r\n", "\n      ");
  const auto scenario = [](const std::string& message) {
    return concat(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE scenario SYSTEM \"sipp.dtd\">\n<scenario>\n<send><![CDATA[\n      ",
        message, "]]></send>\n</scenario>\n");
  };
  check_read(scenario(send), call);
  const Linted injected = lint(scenario(replaced(send, "41.880691", "[field0]")));
  BOOST_TEST((injected.status == 1 && injected.rules() == "log-unreadable"), injected.out);
  CHECK_CONTAINS(injected.out, "[field0]");
}

BOOST_AUTO_TEST_CASE(skimming_counts_what_careful_reading_counts) {
  std::string log;
  const std::string ordinary = replace_all(invite_without_location("c7"), "933", "5550100");
  for (int i = 0; i < 200; ++i) {
    const std::string call =
        i % 50 == 0 ? invite_with(typical_document(), concat("e", i)) : replace_all(ordinary, "c7", concat(i - i % 2));
    log += concat("<--- Received SIP request from UDP:192.0.2.", i % 100 == 0 ? 9 : 1, ":5060 --->\n", call,
                  "\n    -- Executing Dial()\n", ping());
  }
  LintSettings all;
  all.all = true;
  const std::string summary = lint(log).aside;
  CHECK_CONTAINS(summary, "400 SIP messages, 4 calls with a location\n");
  CHECK_CONTAINS(lint(log, all).aside, "400 SIP messages, 4 calls with a location, 96 retransmissions");
}

BOOST_AUTO_TEST_CASE(the_reference_cases_come_out_as_labelled, *needs_reference()) {
  for (const char* folder : {"cases/readers/", "cases/verdicts/"}) {
    for (const auto& row : table_rows(reference_path(concat(folder, "cases.tsv")))) {
      const Linted linted = lint(read_file(reference_path(folder + row[0])));
      BOOST_TEST_CONTEXT(row[0] << linted.out) {
        if (row[1] != "-" && row[1] != "warn")
          BOOST_TEST(contains(linted.out, R"("severity":"error")") == (row[1] == "error"));
        if (row[2] != "-") BOOST_TEST(linted.worst_verdict() == row[2]);
        if (row[3] != "-") CHECK_CONTAINS(linted.out, concat(R"("lat":)", row[3], R"(,"lon":)", row[4]));
        for (std::string_view fields = row[5]; fields != "-" && !fields.empty();) {
          const std::string member = concat('"', replace_all(take_until(fields, ';'), "=", R"(":")"), '"');
          CHECK_CONTAINS(linted.out, member);
        }
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

// pidf-conform as a caller, against Debian's Kamailio and the sofia-sip example, on loopback.
#include <set>

#include "call_content.hpp"
#include "generator.hpp"
#include "loopback_socket.hpp"
#include "pidflo/check.hpp"
#include "place_comparison.hpp"

namespace pidflo::testing {
namespace {

/// Two that differ. A port that is free over UDP may still be held by a TCP connection that has just closed.
std::pair<std::string, std::string> free_tcp_ports() {
  const LoopbackSocket first(SOCK_STREAM);
  const LoopbackSocket second(SOCK_STREAM);
  return {first.port(), second.port()};
}

ProcessResult run_kamailio(const std::vector<std::string>& options) {
  const auto [sip_port, lost_port] = free_tcp_ports();
  std::vector<std::string> command{
      "env", "SIP_PORT=" + sip_port, "LOST_PORT=" + lost_port, "PIDF_CONFORM=" + tool_path("pidf-conform"),
      source_path("examples/kamailio/run.sh")};
  append(command, options);
  return run(std::move(command));
}

std::set<std::string> failures_in(std::string_view output) {
  std::set<std::string> names;
  while (!output.empty()) {
    std::string_view line = take_line(output);
    if (take_word(line) == "FAIL") names.emplace(take_word(line));
  }
  return names;
}

/// A suite of the given files, in which each must come through as the linter reads it.
class OwnSuite {
 public:
  void add(const std::string& name, const std::string& bytes) {
    const Json record = lint(bytes).records().at(0);
    folder_.write(name, bytes);
    cases_.push_back(
        {{"name", name},
         {"kind", record.at("kind")},
         {"file", name},
         {"clause", "none"},
         {"verdicts", {{"rfc", "valid"}}},
         {"locations", record.at("locations")},
         {"answer", 200}});
  }
  std::string folder() {
    folder_.write("manifest.json", dump({{"version", 1}, {"cases", cases_}}));
    return folder_.path();
  }

 private:
  ScratchFolder folder_;
  Json cases_ = Json::array();
};

ProcessResult call(const std::string& target, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"pidf-conform", "run", "--name", "pidf/valid/triangle", "--sip", target});
  return run(std::move(options));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(servers)

BOOST_AUTO_TEST_CASE(kamailio_loses_what_is_predicted_and_nothing_else) {
  // A loss must be predicted even in a document that the server is free to refuse.
  Json manifest = Json::parse(read_file(source_path("corpus/manifest.json")));
  for (Json& each : manifest.at("cases")) {
    each["file"] = source_path("corpus/" + each.at("file").get<std::string>());
    if (each.at("kind") == "pidf") each.erase("refusable");
  }
  ScratchFolder folder;
  folder.write("manifest.json", dump(manifest));
  const ProcessResult result = run_kamailio({"--corpus", folder.path()});
  BOOST_TEST_REQUIRE(result.code == 1, result.err);
  std::set<std::string> predicted;
  for (const Case& each : load_corpus(source_path("corpus"))) {
    const bool is_sent = each.is_portable() && each.valid.count("rfc") != 0 && each.valid.at("rfc") &&
                         !contains(result.out, concat(": ", each.name, '\n'));
    if (is_sent && !predicted_for("kamailio", read_file(each.path)).empty()) predicted.insert(each.name);
  }
  BOOST_TEST(join(failures_in(result.out), " ") == join(predicted, " "));
  CHECK_CONTAINS(result.out, "pidf/valid/prism (RFC 5491 section 5.2.8): wrong location: lost\n");
  CHECK_CONTAINS(
      result.out, "rejects valid input: it closed the connection without a final response, but is still up\n");
  CHECK_CONTAINS(result.out, "coarsened, 0.5 m off: the Sphere became a Circle\n");
  CHECK_CONTAINS(result.out, "moved by 8.8 km: the Polygon became a Point\n");
}

BOOST_AUTO_TEST_CASE(a_server_is_tested_with_generated_cases_too) {
  const ScratchFolder folder;
  save_cases({case_from({1, {"nested", "text-part", "preamble"}}, "generated/1").value(),
              case_from({2, {"many-parts", "boundary-of-70-characters"}}, "generated/2").value()},
             folder.path());
  const ProcessResult result = run_kamailio({"--corpus", folder.path()});
  CHECK_CONTAINS(result.out, "\nlost by nested, in 1 case: generated/1\n");
  CHECK_CONTAINS(result.out, "\n1 passed, 1 failed\n");
}

BOOST_AUTO_TEST_CASE(further_forms_fare_as_predicted_and_survive_once_converted) {
  const std::string address = "<ca:civicAddress><ca:country>US</ca:country><ca:A3>Chicago</ca:A3></ca:civicAddress>";
  const auto extension = [](std::string_view content) {
    return concat(R"(<e xmlns="urn:example:e">)", content, "</e>");
  };
  const std::string call = invite_with(document_with());
  const std::vector<std::pair<std::string, std::string_view>> forms{
      {document_with(extension("1") + address), "kamailio-location-lost"},
      {document_with(address + extension("<a><b><c>1</c></b></a>")), "kamailio-location-lost"},
      {document_with(address + extension("<a><b><c/></b></a>")), ""},
      {document_with(concat(extension("1"), chicago_point)), "kamailio-location-altered"},
      {document_with(extension("1") + replaced(chicago_point, "41.880691 -87.674176", "41.880000 -87.670000")), ""},
      {document_with(concat(R"(<Point xmlns="urn:example:e">lobby</Point>)", chicago_point)),
       "kamailio-takes-other-place"},
      {document_with(extension("1") + replaced(chicago_point, "41.880691 -87.674176", "51.5 1")),
       "kamailio-location-lost"},
      {replaced(call, "Geolocation: <", "Geolocation:<"), "kamailio-part-missed"},
      {replaced(call, "Geolocation: <", "Geolocation: <https://lis.example.com/a>, <"), ""},
      {replaced(replaced(call, "Content-ID: <", "Content-ID:<"), "@example.com>\r\n\r\n", "@example.com> \r\n\r\n"),
       "kamailio-part-missed"}};
  OwnSuite suite;
  std::set<std::string> predicted;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    BOOST_TEST(predicted_for("kamailio", forms[i].first) == forms[i].second, i);
    if (!forms[i].second.empty()) predicted.insert(concat("form", i));
    suite.add(concat("form", i), forms[i].first);
    suite.add(
        concat("converted", i), run({"pidf-convert", "--to", "invite", "--receiver", "kamailio"}, forms[i].first).out);
  }
  for (const char* name : {"arc-band", "prism", "sphere", "floor-then-point", "device-before-tuple-and-person"})
    suite.add(name, run({"pidf-convert", "--to", "pidf", "--receiver", "kamailio",
                         source_path(concat("corpus/pidf/valid/", name, ".xml"))})
                        .out);
  const ProcessResult result = run_kamailio({"--corpus", suite.folder(), "--transport", "udp"});
  BOOST_TEST(join(failures_in(result.out), " ") == join(predicted, " "), result.out << result.err);
}

BOOST_AUTO_TEST_CASE(without_lost_a_server_is_judged_by_its_answers) {
  const ScratchFolder folder;
  const std::string port = LoopbackSocket(SOCK_STREAM).port();
  const ProcessResult result = run(
      {"bash", "-c",
       concat(tool_path("pidflo-uas"), " $0 >$1 2>&1 & until grep -q listening $1; do sleep 0.05; done; ",
              tool_path("pidf-conform"), " run --kind sip --transport udp --rate 100 --timeout 2 --sip localhost:$0"),
       port, folder.path("log")});
  BOOST_TEST(result.code == 0, result.out << result.err);
  CHECK_CONTAINS(result.out, "left out, as its fault is in what the sender must write itself: sip/valid/via-missing\n");
}

BOOST_AUTO_TEST_CASE(the_libre_example_finds_the_parts_and_adds_or_repairs_a_location) {
  const auto printed_for = [](const std::string& call) {
    ScratchFolder folder;
    const LoopbackSocket caller;
    folder.write("call", replaced(call, "TCP 192.0.2.10:5060", "UDP 127.0.0.1:" + caller.port()));
    const std::string script = R"($1 $0 >$2/log 2>&1 & until grep -q listening $2/log; do sleep 0.05; done
        cat $2/call >/dev/udp/127.0.0.1/$0; until grep -q -e body -e came $2/log; do sleep 0.05; done; tail -n +2 $2/log)";
    const std::string free_port = LoopbackSocket().port();
    return run({"bash", "-c", script, free_port, tool_path("pidflo-gateway"), folder.path()}).out;
  };
  const std::string isup("\x01\x00\x60\xFF", 4);
  const std::string body =
      concat("--b1\r\nContent-Type: application/sdp\r\n\r\nv=0\r\n\r\n--b1\r\nContent-Type: application/ISUP\r\n\r\n",
             isup, "\r\n--b1--\r\n");
  CHECK_CONTAINS(printed_for(request_with("Content-Type: multipart/mixed;boundary=b1\n", body)),
                 "SDP: 5 bytes\nISUP: 4 bytes\nadd: Geolocation\nadd: Geolocation-Routing\nbody: ");
  CHECK_CONTAINS(
      printed_for(invite_with(replaced(typical_document(), ">false<", ">no<"))), "repaired: boolean-invalid\nbody: ");
  CHECK_CONTAINS(printed_for(read_file(source_path("examples/swapped.sip"))), "the call goes on as it came\n");
}

BOOST_AUTO_TEST_CASE(it_dials_933_and_reports_a_server_that_is_silent_or_absent) {
  const LoopbackSocket silent;
  CHECK_CONTAINS(call("127.0.0.1:" + silent.port(), {"--transport", "udp", "--timeout", "0.1"}).out, "timed out");
  const std::string sent = silent.received();
  BOOST_TEST(starts_with(sent, concat("INVITE sip:933@127.0.0.1:", silent.port(), " SIP/2.0\r\n")));
  BOOST_TEST(lint(sent).worst_verdict() == "located");
  CHECK_CONTAINS(call("127.0.0.1:" + silent.port()).err, "nothing listens on 127.0.0.1:");
}

BOOST_AUTO_TEST_CASE(only_loopback_is_called_unless_the_lab_is_the_users) {
  // Were the guard to fail, these would still name this machine or nothing.
  for (const char* target : {"0.0.0.0:9", "[::]:9", "127.0.0.1.invalid:9"})
    CHECK_CONTAINS(call(target).err, "is not a loopback address");
  for (const char* target : {"127.0.0.1", "127.0.0.1:0", "::1:5060", ":5060"})
    CHECK_CONTAINS(call(target).err, "is not HOST:PORT");
  BOOST_TEST(run({"pidf-conform", "run", "--lost-port", "8080"}).code == 2);
  BOOST_TEST(call("127.0.0.1:9", {"--rate", "1000"}).code == 2);
}

BOOST_AUTO_TEST_CASE(a_query_may_lack_the_height) {
  const auto place = [](std::string_view more) {
    return Json::parse(concat(R"([{"info": [{"type": "Point", "lat": 41.88, "lon": -87.67)", more, "}]}]"));
  };
  BOOST_TEST(compare_places(place(R"(, "alt": 180)"), place(""), true).text == "");
  BOOST_TEST(compare_places(place(R"(, "alt": 180)"), place(""), false).text == "coarsened, 0 m off: alt is missing");
}

BOOST_AUTO_TEST_CASE(a_case_is_as_old_on_any_day_as_when_it_was_written) {
  const Time later = Timestamp{"2031-07-04T01:02:03Z"}.time().value_or(Time{});
  for (const Case& each : load_corpus(source_path("corpus"))) {
    const std::string bytes = read_file(each.path);
    const bool is_dated = contains(bytes, "\nDate: ");
    if (!each.is_portable() || !(is_dated || contains(bytes, "retention-expiry>2026"))) continue;
    CallContent content = content_of(each, bytes);
    const auto findings_at = [&](std::optional<Time> now) {
      const std::string message =
          concat("INVITE sip:933@example.com SIP/2.0\r\n", content.headers, "\r\n", content.body);
      return rules_of(check(sip::locations(message, {Mode::lenient}), profiles::rfc(), {now}));
    };
    const std::string written = findings_at(is_dated ? std::nullopt : Timestamp{"2026-01-15T10:30:00Z"}.time());
    bring_up_to_date(content, later);
    BOOST_TEST(findings_at(later) == written, each.name);
    BOOST_TEST((!is_dated || contains(content.headers, "Date: Fri, 04 Jul 2031 01:02:03 GMT\r\n")), each.name);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

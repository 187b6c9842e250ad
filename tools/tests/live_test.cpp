// Real SIP on loopback: SIPp plays the exported scenarios to the sofia-sip example, and tcpdump feeds the linter.
#include <unistd.h>

#include "call_content.hpp"
#include "loopback_socket.hpp"

namespace pidflo::testing {
namespace {

class Scenarios {
 public:
  Scenarios() { BOOST_TEST_REQUIRE(run({"pidf-conform", "export", "--sipp", folder_.path()}).code == 0); }

  /// Runs a shell script in the scenarios' folder, where `call FILE` plays one to 127.0.0.1:$port.
  [[nodiscard]] ProcessResult play(const std::string& port, std::string_view script) const {
    return run({"bash", "-c",
                concat("cd ", folder_.path(), "; PATH=", tool_path(""), ":$PATH; port=", port, R"(
        call() { sipp -m 1 -r 1000 -nostdin -i 127.0.0.1 -timeout 60 -timeout_error -sf "$@" "127.0.0.1:$port" >/dev/null 2>&1; }
        await() { until grep -q "$1" "$2" 2>/dev/null; do sleep 0.05; done; }
        )",
                       script)});
  }

 private:
  ScratchFolder folder_;
};

boost::test_tools::assertion_result may_capture(boost::unit_test::test_unit_id /*test*/) {
  boost::test_tools::assertion_result allowed(geteuid() == 0);
  allowed.message() << "capturing needs root";
  return allowed;
}

/// A call from SIPp through Kamailio, as tcpdump saw it. `hosts` are the caller, the proxy and the two carriers.
Linted lint_call_through_proxy(const std::string& second_answer, const std::array<std::string_view, 4>& hosts) {
  std::vector<std::string> command{source_path("tools/tests/trunk/record.sh"), second_answer};
  {
    const std::array<LoopbackSocket, 4> sockets{LoopbackSocket(), LoopbackSocket(), LoopbackSocket(), LoopbackSocket()};
    for (std::size_t i = 0; i < hosts.size(); ++i) command.push_back(concat(hosts.at(i), ':', sockets.at(i).port()));
  }
  const ProcessResult recorded = run(std::move(command));
  BOOST_TEST_REQUIRE(recorded.code == 0, recorded.err);
  return lint(recorded.out, by_call());
}

std::string story_of(const Json& call) {
  std::vector<std::string> statuses;
  for (const Json& leg : call.at("legs")) statuses.push_back(leg.at("status").dump());
  return concat(
      call.at("verdict").get<std::string>(), ' ', call.at("outcome").get<std::string>(), ": ", join(statuses, " "));
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_example_server_gives_every_expected_answer) {
  const std::string port = LoopbackSocket(SOCK_STREAM).port();
  const ProcessResult result = Scenarios().play(port, R"(
      pidflo-uas "$port" >uas.log & await listening uas.log
      for scenario in *.xml; do call "$scenario" && echo -n . || echo "failed: $scenario"; done
      sed '/^Geolocation/d' cid-without-body.xml >mended.txt
      call mended.txt && echo "a wrong answer passed")");
  BOOST_TEST(result.out == std::string(result.out.size(), '.'));
  BOOST_TEST(result.out.size() >= 85U);
}

BOOST_AUTO_TEST_CASE(the_example_server_refuses_no_emergency_call) {
  const std::string port = LoopbackSocket(SOCK_STREAM).port();
  const ProcessResult result = Scenarios().play(port, R"(
      pidflo-uas "$port" >uas.log & await listening uas.log
      sed 's/sip:933@/sip:desk@/' document-swapped.xml >ordinary.txt
      for scenario in document-swapped.xml ordinary.txt; do
        call "$scenario" -trace_msg -message_file "$scenario.log" && grep -a -m 2 -E '^(SIP/2.0|Geolocation-Error)' "$scenario.log"
      done)");
  const std::string error = "Geolocation-Error: 100;code=\"Cannot Process Location\"";
  BOOST_TEST(collapse(result.out) == concat("SIP/2.0 200 OK ", error, " SIP/2.0 424 Bad Location Information ", error));
}

BOOST_AUTO_TEST_CASE(sipp_sends_each_body_and_location_header_intact) {
  const Scenarios scenarios;
  for (const Case& each : load_corpus(source_path("corpus"))) {
    const std::string original = read_file(each.path);
    // SIPp cannot send a NUL, so such a case is not exported.
    if (each.kind != "sip" || !obstacle_to_sending(each, original).empty() || contains(original, {"\0", 1})) continue;
    const LoopbackSocket listener;
    BOOST_TEST(
        scenarios
            .play(listener.port(),
                  concat("call ", std::filesystem::path(each.path).stem().string(), ".xml -nr -nd -recv_timeout 1"))
            .code != 0);
    const std::string sent = listener.received();
    const auto ours = sip::parse(original, sip::Transport::text);
    const auto theirs = sip::parse(sent, sip::Transport::text);
    BOOST_TEST_REQUIRE(starts_with(sent, "INVITE sip:933@127.0.0.1:"), each.name);
    BOOST_TEST(theirs->body == ours->body, each.name);
    for (const char* name : {"Geolocation", "Content-Type", "Content-Length"})
      BOOST_TEST(theirs->value(name) == ours->value(name), each.name);
  }
}

BOOST_AUTO_TEST_CASE(a_live_call_is_linted_while_the_pipe_is_open, *boost::unit_test::precondition(may_capture)) {
  const std::string port = LoopbackSocket(SOCK_STREAM).port();
  const ProcessResult result = Scenarios().play(port, R"(
      pidflo-uas "$port" >uas.log & await listening uas.log
      tcpdump -i lo --immediate-mode -U -w - "port $port" 2>tcpdump.log | pidf-lint --now 2026-01-15T10:30:00Z - >lint.log &
      await listening tcpdump.log
      call document-swapped.xml -t t1 && await doubtful lint.log && cat lint.log)");
  CHECK_CONTAINS(result.out, "error[position-swapped]");
  CHECK_CONTAINS(result.out, "Point -87.674176 41.880691, method LIS: doubtful, answered; 2 errors about the location");
}

BOOST_AUTO_TEST_CASE(a_challenge_and_a_failover_that_worked_are_no_fault,
                     *boost::unit_test::precondition(may_capture)) {
  const Linted linted = lint_call_through_proxy("200 OK", {"127.0.0.2", "127.0.0.3", "127.0.0.4", "127.0.0.5"});
  BOOST_TEST_REQUIRE(linted.records().size() == 1U);
  BOOST_TEST(story_of(linted.records()[0]) == "located answered: 407 200 503 200");
  BOOST_TEST(linted.status == 0);
}

BOOST_AUTO_TEST_CASE(a_call_that_both_carriers_refuse_is_an_error, *boost::unit_test::precondition(may_capture)) {
  const Linted linted =
      lint_call_through_proxy("503 Service Unavailable", {"127.0.0.1", "127.0.0.1", "127.0.0.1", "127.0.0.1"});
  BOOST_TEST_REQUIRE(linted.records().size() == 1U);
  BOOST_TEST(story_of(linted.records()[0]) == "doubtful refused: 407 500 503 503");
  BOOST_TEST(linted.status == 1);
}

}  // namespace pidflo::testing

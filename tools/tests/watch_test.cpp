// pidf-watch and pidf-lint as running programs, on loopback.
#include "loopback_socket.hpp"
#include "packets.hpp"

namespace pidflo::testing {
namespace {

/// Runs a shell script in a folder that has two HEP packets, `call` and `refusal`. In it `watch FLAGS` starts
/// pidf-watch as $watch, with HEP on $hep and the metrics on $metrics.
ProcessResult play(std::string_view script) {
  ScratchFolder folder;
  const std::string call = invite_with(typical_document());
  folder.write("call", hep(call, {}, 0, "sesame"));
  folder.write("refusal", hep(response_to(call, "403 Forbidden"), Route{}.reversed(), 10, "sesame"));
  folder.write("call.pcap", pcap({ipv4(udp(call), udp_protocol)}, 101));
  std::string calls;
  for (unsigned i = 0; i < 200; ++i) {
    const std::string each =
        replace_all(invite_with(typical_document(), concat('m', i)), "5550100", concat(5550100 + i));
    calls += hep(each, {10, 20 + i}, i) + hep(response_to(each, "403 Forbidden"), {20 + i, 10}, i);
  }
  folder.write("many", calls);
  std::string ports;
  {
    const std::array<LoopbackSocket, 2> sockets{LoopbackSocket(SOCK_STREAM), LoopbackSocket(SOCK_STREAM)};
    ports = concat("hep=", sockets[0].port(), " metrics=", sockets[1].port());
  }
  return run({"bash", "-c",
              concat("cd ", folder.path(), "; PATH=", tool_path(""), ":$PATH; ", ports, R"(
      await() { until "$@" >/dev/null 2>&1; do sleep 0.05; done; }
      has_metric() { curl -s --noproxy '*' "http://127.0.0.1:$metrics/metrics" | grep -F "$1"; }
      watch() {
        pidf-watch --hep 127.0.0.1:$hep --metrics 127.0.0.1:$metrics "$@" >"${out:-lines}" 2>remarks &
        watch=$!
        await grep listening remarks
      }
      )",
                     script)});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(watching)

BOOST_AUTO_TEST_CASE(it_has_no_default_address_and_names_a_bad_one) {
  BOOST_TEST(run({"pidf-watch"}).code == 2);
  for (const char* address : {"9060", ":9060", "localhost:9060", "127.0.0.1:99999"}) {
    const ProcessResult result = run({"pidf-watch", "--hep", address});
    BOOST_TEST((result.code == 2 && contains(result.err, "--hep")), address);
  }
}

BOOST_AUTO_TEST_CASE(a_call_over_udp_and_tcp_is_told_and_kept_for_its_owner_alone) {
  const ProcessResult result = play(R"(
      printf '\xEF\xBB\xBFsesame\r\n' >password; watch --password-file password --keep kept --allow 127.0.0.0/8
      cat call >/dev/udp/127.0.0.1/$hep
      await has_metric 'pidflo_messages_total 1'
      { head -c 9 refusal; sleep 0.1; tail -c +10 refusal; } >/dev/tcp/127.0.0.1/$hep
      await compgen -G "kept/*.pcap"; await grep refused lines
      curl -s --noproxy '*' http://127.0.0.1:$metrics/metrics | promtool check metrics
      kill $watch; wait $watch; echo $? $(wc -l <lines) $(stat -c %a kept kept/*); pidf-lint kept | grep -o 'doubtful, refused')");
  BOOST_TEST(collapse(result.out + result.err) == "0 1 700 600 doubtful, refused");
}

BOOST_AUTO_TEST_CASE(a_source_that_is_not_allowed_is_counted_and_not_read) {
  const ProcessResult result = play(R"(
      watch --allow 127.0.0.2,192.0.2.0/24
      cat call >/dev/udp/127.0.0.1/$hep; cat call >/dev/tcp/127.0.0.1/$hep
      await has_metric 'reason="source_not_allowed"} 2'; kill $watch; wait; cat lines; tail -n +2 remarks)");
  BOOST_TEST(
      result.out == "pidf-watch: dropped something from 127.0.0.1: it is from a source that --allow does not list\n");
}

BOOST_AUTO_TEST_CASE(the_oldest_captures_make_room_and_other_files_stay) {
  const ProcessResult result = play(R"(
      mkdir kept; touch kept/notes.pcap; head -c 900000 /dev/zero >kept/20200101T000000Z-000000000000.pcap
      watch --keep kept --keep-mib 1; cat many >/dev/tcp/127.0.0.1/$hep
      await has_metric 'pidflo_messages_total 400'; kill $watch; wait; ls kept | grep -c ^2; ls kept/notes.pcap kept/2020*)");
  BOOST_TEST(result.out == "200\nkept/notes.pcap\n");
}

BOOST_AUTO_TEST_CASE(neither_a_stalled_reader_nor_a_stalled_scraper_stops_it) {
  const ProcessResult result = play(R"(
      mkfifo pipe; exec 3<>pipe; out=pipe watch
      exec 4<>/dev/tcp/127.0.0.1/$metrics; printf 'GET /met' >&4
      cat many >/dev/tcp/127.0.0.1/$hep
      await has_metric 'pidflo_emergency_calls_total{outcome="refused",verdict="doubtful"} 200'
      head -n 200 <&3 | grep -c refused; kill $watch; wait $watch)");
  BOOST_TEST((result.out == "200\n" && result.code == 0), result.out << result.err);
}

BOOST_AUTO_TEST_CASE(a_signal_settles_what_is_held_and_finishes_the_output) {
  for (const char* signal : {"INT", "TERM"}) {
    // Without job control, a shell has its background jobs ignore SIGINT.
    const std::string start = concat("set -m; signal=", signal, '\n');
    const ProcessResult watched = play(start + R"(
        watch; cat call >/dev/udp/127.0.0.1/$hep; await has_metric 'pidflo_messages_total 1'
        kill -$signal $watch; wait $watch && cat lines)");
    CHECK_CONTAINS(watched.out, R"("verdict":"located")");
    const ProcessResult linted = play(start + R"(
        mkfifo pipe; exec 3<>pipe; cat call.pcap >&3
        pidf-lint --format sarif --by call --now 2030-01-01T00:00:00Z - <pipe & lint=$!
        is_read() { ! read -t 0 <&3; }
        await is_read; kill -$signal $lint; wait $lint)");
    BOOST_TEST(!Json::parse(linted.out).at("runs").at(0).at("results").empty());
    CHECK_CONTAINS(linted.err, "1 located");
  }
}

BOOST_AUTO_TEST_CASE(the_alerts_fire_when_they_should) {
  const ProcessResult result = run({"promtool", "test", "rules", source_path("tools/tests/trunk/alerts_test.yml")});
  BOOST_TEST(result.code == 0, result.out << result.err);
}

BOOST_AUTO_TEST_CASE(prometheus_alerts_on_a_call_from_sipp_that_kamailio_mirrors) {
  std::vector<std::string> command{source_path("tools/tests/trunk/watch.sh"), tool_path("pidf-watch")};
  {
    const std::array<LoopbackSocket, 7> sockets{
        LoopbackSocket(),
        LoopbackSocket(),
        LoopbackSocket(),
        LoopbackSocket(),
        LoopbackSocket(SOCK_STREAM),
        LoopbackSocket(SOCK_STREAM),
        LoopbackSocket(SOCK_STREAM)};
    for (const LoopbackSocket& socket : sockets) command.push_back("127.0.0.1:" + socket.port());
  }
  const ProcessResult result = run(std::move(command));
  BOOST_TEST_REQUIRE(result.code == 0, result.err);
  const std::vector<Json> said = Linted{0, result.out, {}}.records();
  BOOST_TEST_REQUIRE(said.size() == 2U, result.out);
  BOOST_TEST((said[0].at("outcome") == "refused" && said[0].at("legs").size() == 4U), said[0]);
  const Json& alerts = said[1].at("data").at("alerts");
  const auto is_firing = [](const Json& alert) { return alert.at("state") == "firing"; };
  BOOST_TEST(std::count_if(alerts.begin(), alerts.end(), is_firing) == 1, alerts);
  CHECK_CONTAINS(alerts.dump(), "EmergencyCallFailed");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

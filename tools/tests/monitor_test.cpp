// pidf-watch without its sockets, on a clock of the test's own.
#include "monitor.hpp"

#include "packets.hpp"
#include "simulator/simulator.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

class Watched {
 public:
  explicit Watched(std::optional<std::string> password = {})
      : monitor_({}, {}, std::move(password), metrics_,
                 {[this](const std::string& line) { lines += line; },
                  [this](const std::string& /*name*/, std::string pcap) { captures.push_back(std::move(pcap)); }}) {}

  std::string lines;
  std::vector<std::string> captures;

  std::optional<Drop> receive(std::string_view packet) { return monitor_.receive(packet, "192.0.2.1", now()); }
  void send(std::string_view message, const Route& route = {}, unsigned agent = 1) {
    BOOST_TEST(!receive(hep(message, route, elapsed_, {}, agent)));
    wait(millisecond);
  }
  void call(const std::string& invite, std::string_view status, const Route& route = {}) {
    send(invite, route);
    send(response_to(invite, status), route.reversed());
  }
  void wait(Microseconds time) {
    for (const Microseconds end = elapsed_ + time; elapsed_ < end;) {
      elapsed_ = std::min(end, elapsed_ + 100 * millisecond);
      monitor_.advance_to(now());
    }
  }
  void wait_until(Microseconds time) { wait(time - std::min(time, elapsed_)); }
  void finish() { monitor_.finish(); }

  [[nodiscard]] std::string metrics() const { return metrics_.exposition(); }
  [[nodiscard]] std::vector<Json> records() const { return Linted{0, lines, {}}.records(); }

 private:
  [[nodiscard]] Time now() const {
    return Time(std::chrono::seconds(capture_start)) + std::chrono::microseconds(elapsed_);
  }

  Microseconds elapsed_ = 0;
  Metrics metrics_;
  Monitor monitor_;
};

std::string gist_of(const Json& call) {
  return concat(call.value("verdict", ""), ' ', call.value("outcome", ""));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(monitoring)

BOOST_AUTO_TEST_CASE(a_call_is_told_within_five_seconds_of_its_outcome) {
  for (const auto& [status, gist] :
       {std::pair("200 OK", "located answered"), std::pair("403 Forbidden", "doubtful refused"),
        std::pair("503 Service Unavailable", "doubtful refused")}) {
    Watched watched;
    watched.call(invite_with(typical_document()), status);
    watched.wait(4900 * millisecond);
    BOOST_TEST_REQUIRE(watched.records().size() == 1U, status);
    BOOST_TEST(gist_of(watched.records()[0]) == gist);
  }
}

BOOST_AUTO_TEST_CASE(a_call_whose_proxy_adds_the_location_raises_nothing) {
  Watched watched;
  const std::string bare = invite_without_location();
  const std::string located =
      replaced(invite_with(typical_document()), "Via: ", "Via: SIP/2.0/UDP 198.51.100.20;branch=z9hG4bKp\r\nVia: ");
  watched.send(bare);
  watched.call(located, "200 OK", {20, 30});
  watched.send(response_to(bare, "200 OK"), Route{}.reversed());
  watched.wait(60 * second);
  BOOST_TEST(watched.records().size() == 1U);
  BOOST_TEST((Linted{0, watched.lines, {}}.rules().empty()));
  BOOST_TEST(watched.captures.empty());
  CHECK_CONTAINS(
      watched.metrics(), R"(pidflo_calls_total{next_hop="198.51.100.30:5060",outcome="answered",verdict="located"} 1)");
  BOOST_TEST(!contains(watched.metrics(), "5550100"));
}

BOOST_AUTO_TEST_CASE(a_failed_call_is_counted_and_kept_as_a_capture_that_shows_the_same) {
  Watched watched;
  watched.call(invite_with(typical_document(), "c1"), "403 Forbidden");
  watched.wait(100 * second);
  watched.call(invite_with(typical_document(), "c2"), "408 Request Timeout");
  watched.wait(400 * second);
  BOOST_TEST_REQUIRE(watched.captures.size() == 2U);
  for (const auto& [index, gist] : {std::pair(0U, "doubtful refused"), std::pair(1U, "doubtful unanswered")}) {
    BOOST_TEST(gist_of(watched.records().at(index)) == gist);
    BOOST_TEST(gist_of(lint(watched.captures[index], by_call()).records().at(0)) == gist);
  }
  CHECK_CONTAINS(watched.metrics(), R"(pidflo_findings_total{rule="call-refused",severity="error"} 1)");
}

BOOST_AUTO_TEST_CASE(a_packet_needs_the_password_and_a_broken_one_is_counted) {
  Watched watched("sesame");
  const std::string call = invite_with(typical_document());
  for (const char* wrong : {"", "sesam", "sesamesesame", "Sesame"})
    BOOST_TEST((watched.receive(hep(call, {}, 0, wrong)) == Drop::wrong_password), wrong);
  BOOST_TEST((watched.receive(call) == Drop::malformed));
  watched.finish();
  BOOST_TEST(watched.lines == "");
  const std::string right = hep(call, {}, 0, "sesame");
  BOOST_TEST((watched.receive(right.substr(0, right.size() - 700)) == Drop::malformed));
  watched.finish();
  CHECK_CONTAINS(watched.lines, R"("verdict":"unchecked")");
}

BOOST_AUTO_TEST_CASE(a_sender_cannot_add_series_without_bound) {
  Watched watched;
  const auto series_after = [&](unsigned first) {
    for (unsigned i = first; i < first + 1100; ++i)
      watched.send(response_to(invite_without_location(), "100 Trying"), {}, i);
    for (unsigned i = first; i < first + 110; ++i) {
      watched.call(invite_without_location(concat(i)), "200 OK", {10, 20, 5060, i});
      watched.wait(100 * second);
    }
    const std::string metrics = watched.metrics();
    return std::count(metrics.begin(), metrics.end(), '\n');
  };
  const auto series = series_after(2000);
  BOOST_TEST(series_after(4000) == series);
  CHECK_CONTAINS(watched.metrics(), R"(next_hop="other",outcome="answered",verdict="unlocated"} 120)");
}

BOOST_AUTO_TEST_CASE(a_stream_is_cut_into_packets_of_any_version) {
  const std::string call = invite_with(typical_document());
  const std::string addresses = concat("\x10\x02\x11", big_endian(0x13C413C4, 4), big_endian(0xC6336401C6336402, 8));
  for (const std::string& packet :
       {hep(call), concat('\x01', addresses, call), concat('\x02', addresses, std::string(12, '\0'), call)}) {
    BOOST_TEST((hep_packet_size(packet + packet) == packet.size()));
    for (std::size_t size = 0; size < packet.size(); size += size < 40 ? 1 : 97)
      BOOST_TEST((hep_packet_size(packet.substr(0, size)) == 0U), size);
    Watched watched;
    BOOST_TEST(!watched.receive(packet));
    watched.finish();
    BOOST_TEST(watched.records().at(0).at("verdict") == "located");
  }
  BOOST_TEST(!hep_packet_size("GET / HTTP/1.1\r\n"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

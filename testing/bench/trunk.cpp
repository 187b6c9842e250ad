// Writes a trunk's ordinary day to standard output: bench-trunk log|pcap
// 400,000 SIP messages, as Asterisk logs them with a line of its dial plan after each, or as a capture. One call in 500
// has a location.
#include "packets.hpp"
#include "program.hpp"
#include "trunk_traffic.hpp"

namespace pidflo::bench {
namespace {

void write_trunk(int argc, char** argv) {
  constexpr std::size_t calls = 40000;
  if (argc != 2 || !is_one_of(std::string_view(argv[1]), {"log", "pcap"}))
    throw std::runtime_error("usage: bench-trunk log|pcap");
  const bool as_log = std::string_view(argv[1]) == "log";
  if (!as_log) print(pcap_header(1));
  for (std::size_t call = 0; call < calls; ++call) {
    std::string out;
    for (const std::string& message : messages_of(call)) {
      const Route route = starts_with(message, "SIP/") ? Route{}.reversed() : Route{};
      if (as_log) {
        out += concat(
            "[2026-01-15 10:30:01] VERBOSE[1207] res_pjsip_logger.c: <--- ",
            route.from == 10 ? "Transmitting SIP request" : "Received SIP response", " (", message.size(), " bytes) ",
            route.from == 10 ? "to" : "from", " UDP:192.0.2.20:5060 --->\n", message, '\n',
            "[2026-01-15 10:30:01] VERBOSE[1311][C-0000002a] pbx.c: Executing [", 1000 + call % 9000,
            "@from-internal:1] NoOp(\"PJSIP/desk-0000002a\", \"routing\") in new stack\n");
      } else {
        out += pcap_record(ethernet(ipv4(udp(message, route), udp_protocol, route)), call * 100000);
      }
    }
    print(out);
  }
}

}  // namespace
}  // namespace pidflo::bench

int main(int argc, char** argv) {
  return pidflo::bench::run(pidflo::bench::write_trunk, argc, argv);
}

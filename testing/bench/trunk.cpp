// Writes a trunk's ordinary day to standard output: bench-trunk log|pcap
// 400,000 SIP messages, as Asterisk logs them with a line of its dial plan after each, or as a capture. One call in 500
// has a location.
#include "fixtures.hpp"
#include "packets.hpp"
#include "program.hpp"

namespace pidflo::bench {
namespace {

using namespace detail;
using namespace testing;

std::string message_of(std::string_view start_line, std::string_view sequence, std::size_t call,
                       std::string_view sdp = {}) {
  return concat(
      start_line, "\r\nVia: SIP/2.0/UDP 192.0.2.10:5060;rport;branch=z9hG4bKPj", stable_hex(concat(call, sequence), 24),
      "\r\nFrom: \"Front desk\" <sip:+12025550100@pbx.example.com>;tag=", stable_hex(concat(call), 16),
      "\r\nTo: <sip:+1312555", 1000 + call % 9000,
      "@carrier.example.com>\r\nContact: <sip:asterisk@192.0.2.10:5060>\r\nCall-ID: ", stable_hex(concat(call), 30),
      "\r\nCSeq: ", sequence,
      "\r\nAllow: OPTIONS, INVITE, ACK, BYE, CANCEL, UPDATE\r\nMax-Forwards: 70\r\nUser-Agent: Asterisk PBX 20\r\n",
      sdp.empty() ? "" : "Content-Type: application/sdp\r\n", "Content-Length:  ", sdp.size(), "\r\n\r\n", sdp);
}

std::vector<std::string> messages_of(std::size_t call) {
  constexpr std::string_view sdp =
      "v=0\r\no=- 17 17 IN IP4 192.0.2.10\r\ns=Asterisk\r\nc=IN IP4 192.0.2.10\r\nt=0 0\r\nm=audio 14000 RTP/AVP 0 "
      "101\r\n"
      "a=rtpmap:0 PCMU/8000\r\na=rtpmap:101 telephone-event/8000\r\na=ptime:20\r\na=sendrecv\r\n";
  const std::string uri = concat(" sip:+1312555", 1000 + call % 9000, "@carrier.example.com SIP/2.0");
  return {
      call % 500 == 0 ? invite_with(typical_document(), concat("located-", call))
                      : message_of("INVITE" + uri, "1 INVITE", call, sdp),
      message_of("SIP/2.0 100 Trying", "1 INVITE", call),
      message_of("SIP/2.0 180 Ringing", "1 INVITE", call),
      message_of("SIP/2.0 200 OK", "1 INVITE", call, sdp),
      message_of("ACK" + uri, "1 ACK", call),
      message_of("BYE" + uri, "2 BYE", call),
      message_of("SIP/2.0 200 OK", "2 BYE", call),
      message_of("OPTIONS" + uri, "9 OPTIONS", call),
      message_of("SIP/2.0 200 OK", "9 OPTIONS", call),
      message_of("OPTIONS" + uri, "10 OPTIONS", call)};
}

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

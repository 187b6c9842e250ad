// A trunk's ordinary traffic.
#pragma once

#include "fixtures.hpp"
#include "text.hpp"

namespace pidflo::bench {

using namespace detail;
using namespace testing;

inline std::string message_of(std::string_view start_line, std::string_view sequence, std::size_t call,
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

/// Ten messages. One call in 500 is an emergency call with a location.
inline std::vector<std::string> messages_of(std::size_t call) {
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

}  // namespace pidflo::bench

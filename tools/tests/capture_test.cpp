// Captures that are built here. tshark confirms that they are what they claim to be.
#include <pcap/pcap.h>

#include <random>

#include "capture/packet_file.hpp"
#include "packets.hpp"
#include "text/syntax/text_search.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

constexpr unsigned raw_link = 101;

std::string call(std::string_view id = "c1") {
  return invite_with(typical_document(), id);
}
std::string ip_call() {
  return ipv4(udp(call()), udp_protocol);
}

/// "frame:Call-ID" for each record, with "!rule" for each error or warning.
std::string seen_in(const std::string& capture, LintSettings settings = {}) {
  std::vector<std::string> seen;
  for (const Json& record : lint(capture, std::move(settings)).records()) {
    seen.push_back(concat(record.at("frame").get<int>(), ':', record.value("call_id", "")));
    for (const Json& finding : record.at("findings")) {
      if (finding.at("severity") != "note") seen.back() += "!" + finding.at("rule").get<std::string>();
    }
  }
  return join(seen, " ");
}

std::string tshark_sees(const std::string& capture) {
  const std::string fields =
      run({"tshark", "-o", "tcp.reassemble_out_of_order:TRUE", "-r", "-", "-Y", "sip.Method == \"INVITE\"", "-T",
           "fields", "-E", "separator=:", "-e", "frame.number", "-e", "sip.Call-ID"},
          capture)
          .out;
  return collapse(fields);
}

void check_with_tshark(const std::string& capture, std::string_view expected) {
  BOOST_TEST(tshark_sees(capture) == expected);
  BOOST_TEST(seen_in(capture) == expected);
}

Packets segments_of(std::string_view stream, std::size_t size, std::uint32_t first = 1, const Route& route = {}) {
  Packets packets;
  for (std::size_t at = 0; at < stream.size(); at += size) {
    packets.push_back(ipv4(
        tcp(stream.substr(at, size), first + static_cast<std::uint32_t>(at), tcp_data, route), tcp_protocol, route));
  }
  return packets;
}

Packets after_syn(Packets packets, std::uint32_t first = 1) {
  packets.insert(packets.begin(), ipv4(tcp({}, first - 1, tcp_syn), tcp_protocol));
  return packets;
}

std::string exported_pdu(std::string_view dissector, std::string_view payload) {
  const auto tag = [](unsigned type, std::string_view value) {
    return concat(big_endian(type, 2), big_endian(value.size(), 2), value);
  };
  return concat(
      tag(12, concat(dissector, '\0')), tag(20, big_endian(0xC0000201, 4)), tag(21, big_endian(0xC0000202, 4)),
      tag(24, big_endian(2, 4)), tag(25, big_endian(40000, 4)), tag(26, big_endian(5061, 4)), tag(0, {}), payload);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(captures)

BOOST_AUTO_TEST_CASE(every_link_type_and_tunnel_in_one_pcapng) {
  constexpr unsigned gre = 47;
  int number = 0;
  const auto message = [&] { return call(concat('c', ++number)); };
  const auto ip = [&] { return ipv4(udp(message()), udp_protocol); };
  const auto tunnel = [](const std::string& payload, unsigned protocol) {
    return ethernet(ipv4(payload, protocol, {1, 2}));
  };
  const auto pppoe = [](const std::string& packet) {
    return concat(big_endian(0x11000001, 4), big_endian(packet.size() + 2, 2), big_endian(0x21, 2), packet);
  };
  const std::vector<std::pair<unsigned, std::string>> frames{
      {1, ethernet(ip())},
      {1, ethernet(big_endian(0x00648100, 4) + big_endian(0x00C80800, 4) + ip(), 0x88A8)},
      {1, ethernet(ipv6(udp(message()), udp_protocol), ipv6_type)},
      {1, ethernet(pppoe(ip()), 0x8864)},
      {1, ethernet(big_endian(0x00010140, 4) + ip(), 0x8847)},
      {113, big_endian(0x000000010006, 6) + std::string(8, '\0') + big_endian(ipv4_type, 2) + ip()},
      {276, big_endian(0x0800000000000001, 8) + big_endian(0x00010006, 4) + std::string(8, '\0') + ip()},
      {raw_link, ip()},
      {0, little_endian(2, 4) + ip()},
      {108, big_endian(2, 4) + ip()},
      {1, tunnel(ip(), 4)},
      {1, tunnel(ipv6(udp(message()), udp_protocol), 41)},
      {1, tunnel(big_endian(0x20000800, 4) + big_endian(7, 4) + ip(), gre)},
      {1, tunnel(big_endian(0x6558, 4) + ethernet(ip()), gre)},
      {1, tunnel(big_endian(0x88BE, 4) + ethernet(ip()), gre)},
      {1, tunnel(big_endian(0x100088BE00000001, 8) + big_endian(0x1000000100000000, 8) + ethernet(ip()), gre)},
      {1,
       tunnel(big_endian(0x100022EB00000001, 8) + big_endian(0x2000000100000000, 8) + big_endian(0, 4) + ethernet(ip()),
              gre)},
      {1, tunnel(udp(big_endian(0x0800000000000100, 8) + ethernet(ip()), {1, 2, 50000, 4789}), udp_protocol)},
      {1, ethernet(ipv4(udp(message(), {10, 20, 15000, 25000}), udp_protocol))},
      {252, exported_pdu("sip", message())}};
  ScratchFolder folder;
  std::vector<std::string> merge{"mergecap", "-a", "-w", folder.path("all.pcapng")};
  std::vector<std::string> expected;
  for (const auto& [link, frame] : frames) {
    expected.push_back(concat(expected.size() + 1, ":c", expected.size() + 1));
    merge.push_back(folder.write(concat(expected.size(), ".pcap"), pcap({frame}, link)));
  }
  BOOST_TEST_REQUIRE(run(merge).code == 0);
  const std::string merged = read_file(folder.path("all.pcapng"));
  check_with_tshark(merged, join(expected, " "));
  BOOST_TEST(seen_in(run({"gzip"}, merged).out) == join(expected, " "));
}

BOOST_AUTO_TEST_CASE(records_and_times_are_those_of_libpcap) {
  ScratchFolder folder;
  const std::string original = folder.write("a.pcap", pcap(segments_of(call(), 333), raw_link, 300));
  for (const char* format : {"pcap", "nsecpcap", "pcapng"}) {
    BOOST_TEST_REQUIRE(run({"editcap", "-F", format, original, folder.path("b")}).code == 0);
    std::array<char, PCAP_ERRBUF_SIZE> error{};
    const std::unique_ptr<pcap_t, decltype(&pcap_close)> theirs(
        pcap_open_offline(folder.path("b").c_str(), error.data()), pcap_close);
    ByteStream stream = open_stream(folder.path("b"));
    PacketFile ours(stream, 65536);
    pcap_pkthdr header{};
    while (const u_char* data = pcap_next(theirs.get(), &header)) {
      const Packet* next = ours.next();
      if (next == nullptr) throw std::runtime_error("a packet is missing");
      const Packet& packet = *next;
      BOOST_TEST((packet.bytes.data == std::string(data, data + header.caplen) &&
                  packet.bytes.missing == header.len - header.caplen));
      BOOST_TEST(packet.time.time_since_epoch().count() == header.ts.tv_sec * 1000000 + header.ts.tv_usec);
    }
    BOOST_TEST((!ours.next() && ours.state() == PacketFile::State::ended));
  }
}

BOOST_AUTO_TEST_CASE(fragments_in_any_order) {
  for (Packets fragments : {ipv4_fragments(udp(call()), 800), ipv6_fragments(udp(call()), 800)}) {
    BOOST_TEST_REQUIRE(fragments.size() == 3U);
    std::sort(fragments.begin(), fragments.end());
    check_with_tshark(pcap(fragments, raw_link), "3:c1");
    while (std::next_permutation(fragments.begin(), fragments.end()))
      BOOST_TEST(seen_in(pcap(fragments, raw_link)) == "3:c1");
    BOOST_TEST(seen_in(pcap({fragments[0], fragments[0], fragments[1], fragments[1], fragments[2], fragments[2]},
                            raw_link)) == "5:c1");
  }
}

BOOST_AUTO_TEST_CASE(tcp_with_keep_alives_and_a_sequence_wrap) {
  const std::uint32_t first = UINT32_MAX - 2500;
  check_with_tshark(
      pcap(after_syn(segments_of(call() + call("c2") + call("c3"), 1400, first), first), raw_link), "3:c1 4:c2 6:c3");
  BOOST_TEST(seen_in(pcap(segments_of("\r\n\r\n" + call() + "\r\n\r\n" + call("c2"), 9000), raw_link)) == "1:c1 1:c2");
}

BOOST_AUTO_TEST_CASE(tcp_shuffled_repeated_and_overlapping) {
  const std::string stream = call() + call("c2") + call("c3");
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    Packets packets = segments_of(stream, 100 + random() % 1400);
    const Packets again = seed % 3 == 0 ? segments_of(stream, 700 + random() % 700) : Packets{};
    packets.insert(packets.end(), again.begin(), again.end());
    std::shuffle(packets.begin(), packets.end(), random);
    LintSettings all;
    all.all = true;
    const Linted linted = lint(pcap(seed % 2 == 0 ? after_syn(packets) : packets, raw_link), all);
    BOOST_TEST_REQUIRE(
        (linted.records().size() == 3 && linted.rules().empty()), "seed " << seed << ": " << linted.rules());
  }
}

BOOST_AUTO_TEST_CASE(tcp_recovers_after_a_late_start_and_a_gap) {
  Packets packets = segments_of(call() + call("c2") + call("c3") + call("c4"), 700);
  BOOST_TEST(
      seen_in(pcap({packets.begin() + 2, packets.end()}, raw_link)) == "4:c2 4:!capture-segment-missing 7:c3 9:c4");
  BOOST_TEST(lint(pcap({packets.begin() + 2, packets.end()}, raw_link)).status == exit_faults);
  const Packets after_sdp = segments_of("a=sendrecv\r\n" + call(), 700);
  BOOST_TEST(lint(pcap(after_sdp, raw_link)).status == exit_clean);
  packets.erase(packets.begin() + 4);
  BOOST_TEST(seen_in(pcap(packets, raw_link)) == "3:c1 4:c2!capture-segment-missing 8:c3 10:c4");
}

BOOST_AUTO_TEST_CASE(a_wrong_length_on_tcp_is_the_senders_fault_and_costs_no_other_call) {
  const std::size_t length = sip::parse(call())->body.size();
  for (const std::size_t wrong : {length - 300, length - 8, length + 10, length + 5000}) {
    const std::string stream = replaced(call(), concat("Length: ", length), concat("Length: ", wrong)) + call("c2");
    BOOST_TEST(seen_in(pcap(segments_of(stream, 9000), raw_link)) == "1:c1!content-length-mismatch 1:c2", wrong);
  }
}

BOOST_AUTO_TEST_CASE(websocket_with_and_without_its_handshake) {
  const Route route{10, 20, 40000, 80};
  const std::string request =
      "GET / HTTP/1.1\r\nHost: example.com\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Protocol: "
      "sip\r\n\r\n";
  const std::string response =
      "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Protocol: "
      "sip\r\n\r\n";
  const std::string frames =
      websocket_frame(0x81, call()) + websocket_frame(0x01, call("c2").substr(0, 50)) + websocket_frame(0x89, "ping") +
      websocket_frame(0x80, call("c2").substr(50));
  const Packets data = segments_of(frames, 1400, static_cast<std::uint32_t>(1 + request.size()), route);
  Packets packets{segments_of(request, 1400, 1, route).at(0), segments_of(response, 1400, 1, route.reversed()).at(0)};
  packets.insert(packets.end(), data.begin(), data.end());
  check_with_tshark(pcap(packets, raw_link), "4:c1 5:c2");
  BOOST_TEST(seen_in(pcap(data, raw_link)) == "2:c1 3:c2");
}

BOOST_AUTO_TEST_CASE(hep_gives_the_inner_addresses_and_time) {
  for (const Packets& packets :
       {Packets{ipv4(udp(hep(call(), {1, 2, 5070, 5080}, 5000000), {1, 2, 9060, 9060}), udp_protocol)},
        segments_of(hep(call(), {1, 2, 5070, 5080}, 5000000), 900)}) {
    const Json record = lint(pcap(packets, raw_link)).records().at(0);
    BOOST_TEST((record.at("src") == "198.51.100.1:5070" && record.at("dst") == "198.51.100.2:5080"));
    BOOST_TEST((record.at("time") == "2026-01-15T10:30:06Z" && record.at("ok") == true));
  }
}

BOOST_AUTO_TEST_CASE(a_retransmission_is_reported_once) {
  const std::string capture = pcap({ip_call(), ip_call(), ip_call()}, raw_link);
  LintSettings all;
  all.all = true;
  BOOST_TEST(seen_in(capture) == "1:c1");
  BOOST_TEST(seen_in(capture, all) == "1:c1 2:c1 3:c1");
}

BOOST_AUTO_TEST_CASE(an_unchecked_emergency_call_never_passes) {
  LintSettings ignoring;
  ignoring.ignore = {"capture-snap-length", "capture-cut-off", "capture-fragment-missing"};
  for (const std::size_t snap : {30U, 36U, 64U, 96U, 500U, 1500U}) {
    BOOST_TEST(lint(pcap({ip_call()}, raw_link, snap), ignoring).status == exit_faults, snap);
    BOOST_TEST(lint(pcap(segments_of(call(), 1500), raw_link, snap + 12), ignoring).status == exit_faults, snap);
  }
  const Packets fragments = ipv4_fragments(udp(call()), 800);
  BOOST_TEST(seen_in(pcap({fragments[1], fragments[2]}, raw_link), ignoring) == "2:!capture-fragment-missing");
  const std::string two_calls = pcap({ip_call(), ipv4(udp(call("c2")), udp_protocol)}, raw_link);
  BOOST_TEST(seen_in(two_calls.substr(0, two_calls.size() - 100), ignoring) == "1:c1 2:c2!capture-cut-off");
  const std::string ordinary = replace_all(invite_without_location(), "933", "100");
  BOOST_TEST(lint(pcap({ipv4(udp(ordinary), udp_protocol)}, raw_link, 300)).status == exit_clean);
}

BOOST_AUTO_TEST_CASE(the_hop_that_lost_the_location_is_named) {
  const auto leg = [](const std::string& message, unsigned from, unsigned to) {
    return ipv4(udp(message), udp_protocol, {from, to});
  };
  const std::string capture = pcap(
      {leg(call(), 10, 20), leg(call(), 20, 30), leg(invite_without_location(), 30, 40),
       leg(invite_without_location(), 40, 50)},
      raw_link);
  BOOST_TEST(seen_in(capture) == "1:c1 2:c1 3:c1!location-stripped 4:c1");
  CHECK_CONTAINS(lint(capture).out, "192.0.2.30 removed this call's location");
  const std::string update = replaced(
      invite_with(replaced(typical_document(), "880691", "880700")), "933@example.com>", "933@example.com>;tag=2");
  BOOST_TEST(seen_in(pcap({leg(call(), 10, 20), leg(update, 20, 30)}, raw_link)) == "1:c1 2:c1");
}

BOOST_AUTO_TEST_CASE(calls_are_followed_through_a_back_to_back_user_agent) {
  const auto in = [](const std::string& message) { return ipv4(udp(message), udp_protocol, {10, 20}); };
  const auto out = [](const std::string& message) { return ipv4(udp(message), udp_protocol, {20, 30}); };
  const auto next_door = [](std::string_view id) {
    return invite_with(replaced(typical_document(), "880691", "880700"), id);
  };
  BOOST_TEST(seen_in(pcap({in(call("a")), in(next_door("b")), out(call("c")), out(next_door("d"))}, raw_link)) ==
             "1:a 2:b 3:c 4:d");
  const std::string as_dialled = replace_all(replace_all(call("a"), "sip:933@", "sip:9933@"), "sip:+1", "sip:");
  BOOST_TEST(
      seen_in(pcap({in(as_dialled), out(invite_without_location("b"))}, raw_link)) == "1:a 2:b!location-stripped");
}

BOOST_AUTO_TEST_CASE(a_whole_retransmission_makes_up_for_a_lost_fragment) {
  Packets packets = ipv4_fragments(udp(call()), 1480, 2);
  packets.insert(packets.begin(), ipv4_fragments(udp(call()), 1480, 1).at(0));
  BOOST_TEST(seen_in(pcap(packets, raw_link)) == "3:c1");
  packets[0] = ipv4_fragments(udp(call("c2")), 1480, 1).at(0);
  BOOST_TEST(seen_in(pcap(packets, raw_link)) == "1:c2!capture-fragment-missing 3:c1");
}

BOOST_AUTO_TEST_CASE(age_is_judged_at_the_time_of_capture) {
  const std::uint64_t two_days = 172800000000;
  BOOST_TEST(seen_in(pcap_header(raw_link) + pcap_record(ip_call(), two_days)) == "1:c1!location-stale");
}

BOOST_AUTO_TEST_CASE(state_past_a_limit_is_given_up_aloud) {
  Packets packets;
  for (unsigned port = 1; port <= 4; ++port) packets.push_back(segments_of(call(), 900, 1, {10, 20, port, 5060}).at(0));
  LintSettings settings;
  settings.limits.max_flows = 2;
  CHECK_CONTAINS(lint(pcap(packets, raw_link), settings).out, "(limit max_flows)");
  settings = {};
  settings.limits.max_reassembly_bytes = 1000;
  CHECK_CONTAINS(lint(pcap(packets, raw_link), settings).out, "(limit max_reassembly_bytes)");
}

BOOST_AUTO_TEST_CASE(a_segment_that_comes_after_its_acknowledgement_or_very_late_is_read) {
  const std::string first = call("c1");
  const std::string second = call("c2");
  const auto end = static_cast<std::uint32_t>(1 + first.size() + second.size());
  const Packets early = after_syn(segments_of(second, 5000, 1 + static_cast<std::uint32_t>(first.size())));
  for (const std::uint64_t delay : {1000U, 30000000U}) {
    std::string capture = pcap_header(raw_link);
    for (const std::string& packet : early) capture += pcap_record(packet, 0);
    capture += pcap_record(ipv4(tcp({}, 1, tcp_data, Route{}.reversed(), end), tcp_protocol, Route{}.reversed()), 0);
    // Each twice, as on a mirror port.
    for (const std::string& packet : segments_of(first, 900))
      capture += pcap_record(packet, delay) + pcap_record(packet, delay);
    const std::string seen = seen_in(capture);
    BOOST_TEST(
        (count_occurrences(seen, ":c1") == 1 && count_occurrences(seen, ":c2") == 1 && !contains(seen, "!")), seen);
  }
}

BOOST_AUTO_TEST_CASE(old_hep_gives_the_inner_addresses_and_from_version_two_the_time) {
  const std::string rest =
      concat("\x10\x02\x11", big_endian(5070, 2), big_endian(5080, 2), big_endian(0xC6336401C6336402, 8));
  const std::string time = little_endian(capture_start + 5, 4) + little_endian(0, 8);
  for (const std::string& packet : {concat('\x01', rest, call()), concat('\x02', rest, time, call())}) {
    const Json record = lint(pcap({ipv4(udp(packet), udp_protocol)}, raw_link)).records().at(0);
    BOOST_TEST((record.at("verdict") == "located" && record.at("src") == "198.51.100.1:5070"), record);
    BOOST_TEST(starts_with(record.at("time").get<std::string>(), "2026-01-15T10:30:06") == (packet[0] == '\x02'));
  }
}

BOOST_AUTO_TEST_CASE(sctp_messages_may_be_interleaved_and_mirrored) {
  constexpr unsigned sctp_protocol = 132;
  unsigned sequence = 0;
  Packets packets;
  for (const unsigned piece : {0U, 1U}) {
    for (const unsigned stream : {1U, 2U}) {
      const std::string data = call(concat('c', stream)).substr(piece * std::size_t{800}, piece == 0 ? 800 : npos);
      const std::string chunk =
          concat(big_endian(piece == 0 ? 0x4002 : 0x4001, 2), big_endian(data.size() + 20, 2),
                 big_endian(++sequence, 4), big_endian(stream, 2), big_endian(0, 6), big_endian(piece, 4), data);
      packets.insert(
          packets.end(), 2, ipv4(concat(big_endian(0x13C413C400000001, 8), big_endian(0, 4), chunk), sctp_protocol));
    }
  }
  BOOST_TEST(seen_in(pcap(packets, raw_link)) == "5:c1 7:c2");
}

BOOST_AUTO_TEST_CASE(flows_that_have_expired_count_towards_no_limit) {
  std::string capture = pcap_header(raw_link);
  for (unsigned port = 1; port <= 500; ++port)
    capture += pcap_record(ipv4(tcp({}, 0, tcp_syn, {10, 20, port, 443}), tcp_protocol), 0);
  const std::uint64_t three_minutes = 180000000;
  const Packets segments = after_syn(segments_of(call(), 900));
  for (const std::string& segment : segments) capture += pcap_record(segment, three_minutes);
  BOOST_TEST(seen_in(capture) == concat(500 + segments.size(), ":c1"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

// What mobile cores, clouds and routers produce. tshark confirms that each capture holds the call.
#include "fixtures.hpp"
#include "packets.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

using std::string_literals::operator""s;

constexpr unsigned raw_ip = 101;
constexpr unsigned esp_protocol = 50;

std::string good_call() {
  return invite_with(typical_document());
}

std::string inner_packet() {
  return ipv4(udp(good_call()), udp_protocol);
}

std::string to_port(unsigned port, const std::string& payload) {
  const Route route{1, 2, 50000, port};
  return ipv4(udp(payload, route), udp_protocol, route);
}

std::string esp(const std::string& payload, unsigned protocol) {
  std::string padding;
  while ((payload.size() + padding.size() + 2) % 4 != 0) padding += static_cast<char>(padding.size() + 1);
  return concat(big_endian(0x80001234, 4), big_endian(1, 4), payload, padding, big_endian(padding.size(), 1),
                big_endian(protocol, 1), std::string(12, 'M'));
}

void check_located(const std::string& capture, bool tshark_reads_it = true) {
  const Linted linted = lint(capture);
  BOOST_TEST((linted.status == 0 && linted.records().size() == 1U && linted.worst_verdict() == "located"), linted.out);
  if (!tshark_reads_it) return;
  CHECK_CONTAINS(
      run({"tshark", "-r", "-", "-o", "esp.enable_null_encryption_decode_heuristic:TRUE", "-o", "sctp.reassembly:TRUE",
           "-Y", "sip"},
          capture)
          .out,
      "INVITE");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tunnels)

BOOST_AUTO_TEST_CASE(each_wrapping_is_read) {
  const std::string packet = inner_packet();
  const std::string frame = ethernet(packet);
  const std::vector<std::pair<const char*, std::string>> wrappings{
      {"GTP-U", to_port(2152, concat("\x30\xFF", big_endian(packet.size(), 2), big_endian(7, 4), packet))},
      {"GTP-U with an extension", to_port(2152, concat("\x34\xFF", big_endian(packet.size() + 8, 2), big_endian(7, 4),
                                                       "\0\0\0\x85\x01\x10\x01\0"s, packet))},
      {"Geneve with an option", to_port(6081, concat("\x02\0\x65\x58\0\0\x01\0\x01\x08\x01\x01\0\0\0\0"s, frame))},
      {"VXLAN with group policy", to_port(4789, concat("\x88\0\0\x01\0\0\x01\0"s, frame))},
      {"TZSP", to_port(37008, concat("\x01\0\0\x01\x01"s, frame))},
      {"ESP in transport mode", ipv4(esp(udp(good_call()), udp_protocol), esp_protocol)},
      {"ESP in UDP", to_port(4500, esp(packet, 4))},
      {"SCTP", sctp(good_call(), 1, 3)}};
  for (const auto& [name, wrapped] : wrappings) {
    BOOST_TEST_CONTEXT(name) {
      check_located(pcap({ethernet(wrapped)}, 1));
    }
  }
  check_located(
      pcap({concat("\x02\0\0\0"s, little_endian(packet.size() + 4, 2), little_endian(9, 2), packet, "\0\0\0"s)}, 239));
  check_located(pcap({ethernet(to_port(9999, concat("\x80own header", packet)))}, 1), false);
}

BOOST_AUTO_TEST_CASE(sctp_fragments_come_in_any_order_or_not_at_all) {
  const std::string call = good_call();
  const Packets pieces{
      sctp(call.substr(0, 700), 1, 2), sctp(call.substr(700, 700), 2, 0), sctp(call.substr(1400), 3, 1)};
  check_located(pcap(pieces, raw_ip));
  check_located(pcap({pieces[2], pieces[0], pieces[1]}, raw_ip), false);
  const Linted lost = lint(pcap({pieces[0], pieces[2]}, raw_ip));
  BOOST_TEST((lost.status == 1 && lost.worst_verdict() == "unchecked"));
}

BOOST_AUTO_TEST_CASE(compressed_hep_is_unpacked) {
  const auto chunk = [](unsigned type, const std::string& value) {
    return concat(big_endian(type, 4), big_endian(value.size() + 6, 2), value);
  };
  const std::string chunks = chunk(11, "\x01") + chunk(16, run({"gzip"}, good_call()).out);
  check_located(pcap({to_port(9060, concat("HEP3", big_endian(chunks.size() + 6, 2), chunks))}, raw_ip), false);
}

BOOST_AUTO_TEST_CASE(a_call_in_a_packet_that_nothing_claims_is_unchecked) {
  const std::string call = good_call();
  for (const std::string& packet :
       {to_port(514, "<134>sbc: " + replace_all(call, "\r\n", "#015#012")), to_port(9999, "\x80\x08 media? " + call),
        ipv4(call.substr(900), 253),
        ipv4(tcp(concat("POST /log HTTP/1.1\r\n\r\nsip=", percent_encode(call, AlnumSet(""))), 1, tcp_data,
                 {1, 2, 50000, 80}),
             tcp_protocol)}) {
    const Linted linted = lint(pcap({ethernet(packet)}, 1));
    BOOST_TEST(linted.worst_verdict() == "unchecked", linted.out);
  }
}

BOOST_AUTO_TEST_CASE(files_as_real_tools_write_them) {
  const std::string capture = pcap({ethernet(inner_packet())}, 1);
  for (const char* command : {"zstd", "lz4", "editcap -F modpcap - -"})
    check_located(run({"sh", "-c", command}, capture).out, false);
  ScratchFolder folder;
  for (const char* format : {"netmon2", "snoop", "5views", "ngsniffer", "ngwsniffer_2_0", "observer", "visual", "nettl",
                             "lanalyzer", "commview-ncf"}) {
    BOOST_TEST_REQUIRE(
        run({"editcap", "-F", format, folder.write("in.pcap", capture), folder.path("out")}).code == 0, format);
    const Linted linted = lint(read_file(folder.path("out")));
    BOOST_TEST(
        (linted.status == 1 && linted.worst_verdict() == "unchecked" && contains(linted.out, "editcap -F pcapng")),
        format << linted.out);
  }
}

// tshark 4.0 made the file with -U "OSI layer 7", from five calls over TLS: in one record, in two, in four, and two
// that share their records with each other and with an OPTIONS before and after.
BOOST_AUTO_TEST_CASE(wiresharks_export_of_tls_has_each_call_once) {
  const Linted linted = lint(read_file(source_path("tools/tests/tls-records.pdu.pcapng")));
  BOOST_TEST((linted.status == 0 && linted.records().size() == 5U), linted.out);
  CHECK_CONTAINS(linted.aside, "Summary: 7 SIP messages, 5 calls with a location\n");
}

BOOST_AUTO_TEST_CASE(pcapng_times_may_be_absent_or_far_off) {
  const auto block = [](unsigned type, std::string body) {
    body.append((4 - body.size() % 4) % 4, '\0');
    return concat(little_endian(type, 4), little_endian(body.size() + 12, 4), body, little_endian(body.size() + 12, 4));
  };
  const std::string packet = inner_packet();
  const std::string size = little_endian(packet.size(), 4);
  const std::string offset_option =
      concat(little_endian(14, 2), little_endian(8, 2), little_endian(0x100000000, 8), little_endian(0, 4));
  const std::string head =
      block(0x0A0D0D0A, concat(little_endian(0x1A2B3C4D, 4), little_endian(1, 4), little_endian(UINT64_MAX, 8))) +
      block(1, concat(little_endian(raw_ip, 4), little_endian(0, 4), offset_option));
  BOOST_TEST(lint(head + block(6, concat(std::string(12, '\0'), size, size, packet))).records().at(0).at("time") ==
             "2106-02-07T06:28:16Z");
  const Linted simple = lint(head + block(3, size + packet));
  BOOST_TEST((!simple.records().at(0).contains("time") && simple.rules().empty()), simple.out);
}

BOOST_AUTO_TEST_CASE(a_message_is_reported_at_the_frame_that_completes_it) {
  const std::string unclosed = replaced(good_call(), "--b1--", "--b1xx");
  const std::string later = invite_with(typical_document(), "c2");
  const Packets packets{ipv4(tcp(unclosed, 1), tcp_protocol),
                        ipv4(tcp(later, static_cast<std::uint32_t>(1 + unclosed.size())), tcp_protocol)};
  BOOST_TEST(lint(pcap(packets, raw_ip)).records().at(0).at("frame") == 1);
}

BOOST_AUTO_TEST_CASE(sarif_has_what_github_requires) {
  LintSettings settings;
  settings.format = "sarif";
  const Json run =
      Json::parse(lint(pcap({ipv4(udp(invite_without_location()), udp_protocol)}, raw_ip), settings).out)
          .at("runs")
          .at(0);
  BOOST_TEST(run.at("results").at(0).at("locations").at(0).at("physicalLocation").at("region").at("startLine") == 1);
  CHECK_CONTAINS(
      run.at("tool").at("driver").at("rules").at(0).at("fullDescription").at("text").get<std::string>(), "RFC 6881");
}

BOOST_AUTO_TEST_CASE(geojson_may_have_foreign_members_and_its_rings_run_counter_clockwise) {
  const ProcessResult read = run(
      {"pidf-convert", "--to", "json"},
      R"({"type":"Feature","title":"Desk","geometry":{"type":"Point","coordinates":[-87.674176,41.880691],"z":1}})");
  BOOST_TEST(
      (read.code == 0 && contains(read.out, "41.880691") && contains(read.err, "not carried over: title")), read.err);
  const std::string clockwise = document_with(
      R"(<gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing><gml:posList>)"
      "41.1 -87.2 41.2 -87.2 41.1 -87.1 41.1 -87.2</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>");
  CHECK_CONTAINS(run({"pidf-convert", "--to", "geojson", "--lenient"}, clockwise).out,
                 "[[[-87.2,41.1],[-87.1,41.1],[-87.2,41.2],[-87.2,41.1]]]");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

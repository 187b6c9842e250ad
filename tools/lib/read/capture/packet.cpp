#include "capture/packet.hpp"

#include <arpa/inet.h>

#include <charconv>
#include <cstring>

#include "read_rules.hpp"
#include "report.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

Item MessageSink::captured_item(Item::Kind kind, const Origin& origin) const {
  Item item{kind};
  item.frame = origin.frame;
  if (origin.is_timed) (origin.agent_time ? item.capture_time : item.time) = origin.time;
  if (origin.agent_time) item.time = origin.agent_time;
  item.is_fragmented = origin.is_fragmented;
  if (origin.from.address_size != 0) item.hop = Hop{names_.of(origin.from), names_.of(origin.to)};
  return item;
}

const std::string& EndpointNames::of(const Endpoint& endpoint) {
  for (const auto& [known, name] : latest_) {
    if (known.port == endpoint.port && known.address_size == endpoint.address_size && known.address == endpoint.address)
      return name;
  }
  oldest_ = (oldest_ + 1) % latest_.size();
  return (latest_.at(oldest_) = {endpoint, endpoint.text()}).second;
}

std::string Endpoint::text() const {
  constexpr std::size_t most_digits = 5;
  std::array<char, INET6_ADDRSTRLEN + most_digits + 3> text{};
  char* end = text.data();
  const auto write_number = [&](unsigned number) { end = std::to_chars(end, end + most_digits, number).ptr; };
  if (address_size == address.size()) {
    *end++ = '[';
    end += std::strlen(inet_ntop(AF_INET6, address.data(), end, INET6_ADDRSTRLEN));
    *end++ = ']';
  } else {
    // By hand, since inet_ntop() goes through printf.
    for (std::size_t i = 0; i < 4; ++i) {
      if (i > 0) *end++ = '.';
      write_number(static_cast<unsigned char>(address.at(i)));
    }
  }
  if (port != 0) {
    *end++ = ':';
    write_number(port);
  }
  return {text.data(), end};
}

std::string Origin::key() const {
  std::string key;
  for (const Endpoint* end : {&from, &to}) {
    key.append(end->address.data(), end->address_size)
        .append({static_cast<char>(end->port / 256), static_cast<char>(end->port)});
  }
  return key;
}

std::optional<std::size_t> find_ip_header(Bytes bytes, bool may_be_cut) {
  constexpr std::size_t longest_header = 128;
  constexpr std::size_t longest_trailer = 64;
  constexpr std::size_t largest_frame = 8000;  // text that starts with an E claims more
  constexpr std::size_t ipv4_header = 20;
  constexpr std::size_t ipv6_header = 40;
  const auto is_transport = [](std::uint32_t protocol) {
    return is_one_of(protocol, std::array{4U, 6U, 17U, 44U, 47U, 50U, 132U});
  };
  for (std::size_t at = 0; at < longest_header && at + ipv4_header < bytes.size(); ++at) {
    const std::size_t room = bytes.size() + bytes.missing - at;
    const auto fits = [&](std::size_t length) {
      return length + longest_trailer >= room && (length <= room || (may_be_cut && length <= largest_frame));
    };
    const Bytes packet = bytes.from(at);
    const bool is_ipv4 = packet.u8(0) == 0x45 && fits(packet.u16(2)) && packet.u16(2) > ipv4_header &&
                         (packet.u8(6) & 0x80U) == 0 && is_transport(packet.u8(9));
    // The first half of an IPv6 header has zeros, where text has none.
    const bool is_ipv6 = packet.u8(0) / 16 == 6 && fits(packet.u16(4) + ipv6_header) && is_transport(packet.u8(6)) &&
                         contains(packet.slice(1, ipv6_header), std::string_view("\0", 1));
    if (is_ipv4 || is_ipv6) return at;
  }
  return std::nullopt;
}

constexpr Rule rules::capture_snap_length =
    RuleWithId("capture-snap-length")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why("The capture kept only the start of each packet.")
        .bad("tcpdump -s 256")
        .good("tcpdump -s 0");

constexpr Rule rules::capture_fragment_missing =
    RuleWithId("capture-fragment-missing")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why("Only the first IP fragment has ports, so a port filter drops the rest of a large INVITE.")
        .bad("tcpdump port 5060")
        .good("tcpdump 'port 5060 or ip[6:2] & 0x1fff != 0 or ip6[6] = 44'");

constexpr Rule rules::capture_segment_missing =
    RuleWithId("capture-segment-missing")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why("Part of a TCP stream is not in the capture: packets were dropped, or it starts or stops mid-message.")
        .bad("a capture started during the call")
        .good("a capture started before the call");

std::vector<Finding> MessageSink::explain(Loss loss, std::string_view what) const {
  detail::Report report;
  const auto add = [&](const Rule& rule, std::string_view why, std::string_view help) {
    report.add(rule, {}, concat(what, " could not be checked: ", why)).help(help);
  };
  switch (loss) {
    case Loss::none:
      break;
    case Loss::snap_length:
      add(rules::capture_snap_length, "the capture's snap length cut it short", "capture whole packets: tcpdump -s 0");
      break;
    case Loss::fragment:
      add(rules::capture_fragment_missing, "some of its IP fragments are not in the capture",
          "a port filter drops all but the first; add: or ip[6:2] & 0x1fff != 0 or ip6[6] = 44");
      break;
    case Loss::segment:
      add(rules::capture_segment_missing, "some of its TCP segments are not in the capture",
          "capture again, with a larger buffer (tcpdump -B)");
      break;
    case Loss::late_start:
      add(rules::capture_segment_missing, "the capture starts in the middle of it",
          "start the capture before the call");
      break;
    case Loss::cut_off:
      add(rules::capture_cut_off, "the capture file is cut off in the middle of it",
          "stop the capture before copying the file");
      break;
    case Loss::unsupported:
      add(rules::capture_unsupported, "it is captured in a protocol or compression that is not decoded",
          "in Wireshark, use File > Export PDUs to File; or capture the SIP traffic itself");
      break;
    case Loss::flow_limit:
      report.exceeded("max_flows", limits().max_flows, "open flows", {});
      break;
    case Loss::memory_limit:
      report.exceeded("max_reassembly_bytes", limits().max_reassembly_bytes, "bytes held for reassembly", {});
      break;
  }
  return report.take();
}

void MessageSink::exchange(Item::Kind kind, std::string_view body, const Origin& origin, HttpFacts facts,
                           std::string_view charset, bool is_quiet) const {
  Item item = captured_item(kind, origin);
  item.bytes = body;
  item.is_quiet = is_quiet;
  item.http.emplace(std::move(facts)).charset = charset;
  sink_(item);
}

void MessageSink::unread_exchange(const Origin& origin, Loss loss) const {
  Item item = captured_item(Item::Kind::gap, origin);
  item.faults = explain(loss, "this message of HELD or LoST");
  for (Finding& fault : item.faults) fault.severity = Severity::error;
  sink_(item);
}

void MessageSink::message(std::string_view bytes, const Origin& origin, sip::Transport transport, Loss loss) const {
  Item item = captured_item(Item::Kind::sip, origin);
  item.is_quiet = options_.may_skim && loss == Loss::none && prefilter().is_quiet(bytes);
  item.bytes = bytes;
  item.transport = transport;
  if (loss != Loss::none) item.faults = explain(loss, "this message");
  sink_(item);
}

void MessageSink::payload(std::string_view bytes, const Origin& origin, sip::Transport transport, Loss loss) const {
  if (is_sip_datagram(bytes)) return message(bytes, origin, transport, loss);
  if (prefilter().has_candidate(bytes)) headless_location(origin, loss == Loss::none ? Loss::unsupported : loss);
}

void MessageSink::headless_location(const Origin& origin, Loss loss) const {
  Item item = captured_item(Item::Kind::gap, origin);
  item.faults = explain(loss, "a message with a location or to an emergency number");
  item.faults.at(0).severity = Severity::error;  // it may have been an emergency call
  sink_(item);
}

void MessageSink::gap(const Rule& rule, const Origin& origin, std::string_view text, std::string_view help,
                      std::optional<Severity> severity) const {
  detail::Report report;
  report.add(rule, {}, text).severity(severity.value_or(rule.severity)).help(help);
  Item item = captured_item(Item::Kind::gap, origin);
  item.faults = report.take();
  sink_(item);
}

}  // namespace pidflo::tools

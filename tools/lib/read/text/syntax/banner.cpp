#include "text/syntax/banner.hpp"

#include <arpa/inet.h>

#include "text/syntax/clock.hpp"
#include "text/syntax/start_line.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {
namespace {

bool is_ip_address(std::string_view text) {
  std::array<char, INET6_ADDRSTRLEN> terminated{};
  if (text.size() >= terminated.size()) return false;
  text.copy(terminated.data(), text.size());
  in6_addr address{};
  return inet_pton(contains(text, ":") ? AF_INET6 : AF_INET, terminated.data(), &address) == 1;
}

/// Empty if it is no address.
std::string host_in(std::string_view text) {
  if (starts_with(text, "[")) text.remove_prefix(1);
  if (ends_with(text, "]")) text.remove_suffix(1);
  if (!is_ip_address(text)) return {};
  return contains(text, ":") ? concat('[', text, ']') : std::string(text);
}

/// "192.0.2.1:5060", from the many ways to write an address with or without a port; empty if the word has none.
std::string address_in(std::string_view word) {
  if (ends_with(word, ":") || ends_with(word, ",")) word.remove_suffix(1);
  word.remove_prefix(word.find('/') + 1);
  for (const std::string_view transport : {"udp:", "tcp:", "tls:", "wss:"}) {
    if (istarts_with(word, transport)) word.remove_prefix(transport.size());
  }
  const std::size_t split = word.find_last_of(":.");
  std::string_view port = word.substr(split + 1);
  // FreeSWITCH brackets the host, and others the whole.
  if (ends_with(port, "]")) port.remove_suffix(1);
  std::string host = split != npos && made_of(port, is_digit) ? host_in(word.substr(0, split)) : "";
  return host.empty() ? host_in(word) : std::move(host.append(1, ':').append(port));
}

/// Its times are those of another message, not of the log.
bool is_part_of_message(std::string_view line) {
  return contains(line, "</") || istarts_with(line, "Date:") || istarts_with(line, "Content-Length:");
}

/// How Cisco, SIPp and AudioCodes say it, where they name no address.
std::optional<bool> says_received(std::string_view line) {
  if (ends_with(line, "Received:") || contains(line, "message received [") || contains(line, "Incoming SIP Message"))
    return true;
  if (ends_with(line, "Sent:") || contains(line, "message sent (") || contains(line, "Outgoing SIP Message"))
    return false;
  return std::nullopt;
}

Hop hop_without_addresses(bool is_received, bool is_response) {
  const std::string peer = is_received == is_response ? "next hop" : "previous hop";
  return is_received ? Hop{peer, std::string(this_host)} : Hop{std::string(this_host), peer};
}

}  // namespace

std::optional<Hop> parse_banner(std::string_view line) {
  constexpr std::size_t longest_banner = 400;
  if (line.size() > longest_banner) return std::nullopt;
  std::optional<Hop> hop;
  std::string_view before;
  std::string_view word = take_word(line);
  for (auto next = take_word(line); !next.empty(); before = std::exchange(word, std::exchange(next, take_word(line)))) {
    const bool is_arrow = word.back() == '>' && is_one_of(word, {"->", ">", "-->"});
    if (!is_arrow && word != "from" && word != "to") continue;
    std::string address = address_in(next);
    if (address.empty()) continue;
    if (is_arrow && !address_in(before).empty()) return Hop{address_in(before), address};
    if (is_arrow) continue;
    if (!hop) hop = Hop{std::string(this_host), std::string(this_host)};
    (word == "from" ? hop->from : hop->to) = std::move(address);
  }
  return hop;
}

std::size_t dumped_header_size(std::string_view banner) {
  constexpr std::size_t ipv4_header = 20;
  constexpr std::size_t ipv6_header = 40;
  constexpr std::size_t ipv6_fragment_header = 8;
  constexpr std::size_t tcp_header = 20;
  constexpr std::size_t tcp_timestamp_option = 12;
  if (!contains(banner, "IP")) return 0;
  // With -t the line starts at the protocol, and with -e that is the ethertype.
  const bool ipv6 = starts_with(banner, "IP6 ") || contains(banner, " IP6 ") || contains(banner, " IPv6 (0x");
  const bool ipv4 = starts_with(banner, "IP ") || contains(banner, " IP ") || contains(banner, " IPv4 (0x");
  if (!ipv4 && !ipv6) return 0;
  if (contains(banner, "Flags [")) {
    return (ipv6 ? ipv6_header : ipv4_header) + tcp_header + (contains(banner, "TS val") ? tcp_timestamp_option : 0);
  }
  // Only a later fragment continues a UDP message, and it has no UDP header.
  return ipv6 ? ipv6_header + ipv6_fragment_header : ipv4_header;
}

void read_announcement(std::string_view before, Item& item) {
  // The start line's own prefix, and then the lines above it.
  constexpr int most_lines = 5;
  constexpr std::size_t longest_line = 400;
  for (int count = 0; count < most_lines && !before.empty() && !(item.time && item.hop); ++count) {
    const std::size_t start = before.rfind('\n') + 1;
    const std::string_view line = trim(before.substr(start, longest_line));
    before = before.substr(0, start - std::min<std::size_t>(start, 1));
    if (is_part_of_message(line)) return;
    if (const auto is_received = item.hop ? std::nullopt : says_received(line))
      item.hop = hop_without_addresses(*is_received, is_status_line(item.bytes));
    if (const std::optional<LoggedTime> logged = item.time ? std::nullopt : find_time(line)) {
      item.time = logged->time;
      item.time_given = logged->given;
    }
  }
}

}  // namespace pidflo::tools

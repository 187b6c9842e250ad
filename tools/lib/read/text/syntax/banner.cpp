#include "text/syntax/banner.hpp"

#include <arpa/inet.h>

#include <cstring>

#include "text/syntax/clock.hpp"
#include "text/syntax/start_line.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {
namespace {

/// "192.0.2.1:5060" or "[2001:db8::1]"; empty if the host is no address.
std::string address_of(std::string_view host, std::string_view port) {
  if (starts_with(host, "[")) host.remove_prefix(1);
  if (ends_with(host, "]")) host.remove_suffix(1);
  const bool is_ipv6 = host.find(':') != npos;
  std::array<char, INET6_ADDRSTRLEN> terminated{};
  in6_addr binary{};
  if (host.copy(terminated.data(), terminated.size() - 1) < host.size() ||
      inet_pton(is_ipv6 ? AF_INET6 : AF_INET, terminated.data(), &binary) != 1)
    return {};
  std::string address = is_ipv6 ? concat('[', host, ']') : std::string(host);
  if (!port.empty()) (address += ':') += port;
  return address;
}

/// From the many ways to write an address with or without a port; empty if the word has none.
std::string address_in(std::string_view word) {
  if (ends_with(word, ":") || ends_with(word, ",")) word.remove_suffix(1);
  word.remove_prefix(word.find('/') + 1);
  for (const std::string_view transport : {"udp:", "tcp:", "tls:", "wss:"}) {
    if (istarts_with(word, transport)) word.remove_prefix(transport.size());
  }
  std::size_t split = word.size() - 1;
  while (split != npos && word[split] != ':' && word[split] != '.') --split;
  std::string_view port = word.substr(split + 1);
  // FreeSWITCH brackets the host, and others the whole.
  if (ends_with(port, "]")) port.remove_suffix(1);
  std::string address = split != npos && made_of(port, is_digit) ? address_of(word.substr(0, split), port) : "";
  return address.empty() ? address_of(word, {}) : std::move(address);
}

/// The word of a line that has the byte at `at`.
std::string_view word_around(std::string_view line, std::size_t at) {
  while (at > 0 && !is_space(line[at - 1])) --at;
  line.remove_prefix(at);
  return take_word(line);
}

std::string_view word_after(std::string_view line, std::string_view word) {
  line.remove_prefix(offset_in(line, word) + word.size());
  return take_word(line);
}

std::optional<Hop> hop_around_arrow(std::string_view line) {
  for (std::size_t at = line.find('>'); at != npos; at = line.find('>', at + 1)) {
    const std::string_view arrow = word_around(line, at);
    const std::string_view before = trim_right(line.substr(0, offset_in(line, arrow)));
    if (!is_one_of(arrow, {"->", ">", "-->"}) || before.empty()) continue;
    Hop hop{address_in(word_around(before, before.size() - 1)), address_in(word_after(line, arrow))};
    if (!hop.from.empty() && !hop.to.empty()) return hop;
  }
  return std::nullopt;
}

/// Many times as fast as rfind().
std::size_t start_of_last_line(std::string_view text) {
  const auto* line_feed = static_cast<const char*>(memrchr(text.data(), '\n', text.size()));
  return line_feed != nullptr ? static_cast<std::size_t>(line_feed - text.data()) + 1 : 0;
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
  std::optional<Hop> hop = hop_around_arrow(line);
  if (hop) return hop;
  // Both words have an o.
  for (std::size_t at = line.find('o'); at != npos; at = line.find('o', at + 1)) {
    if (!ends_with(line.substr(0, at), "t") && !ends_with(line.substr(0, at), "fr")) continue;
    const std::string_view word = word_around(line, at);
    std::string address = word == "from" || word == "to" ? address_in(word_after(line, word)) : "";
    if (address.empty()) continue;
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
  bool ipv4 = false;
  bool ipv6 = false;
  // With -t the line starts at the protocol, and with -e that is the ethertype.
  for (std::size_t at = banner.find("IP"); at != npos; at = banner.find("IP", at + 1)) {
    const std::string_view word = at == 0 || banner[at - 1] == ' ' ? banner.substr(at) : "";
    ipv4 = ipv4 || starts_with(word, "IP ") || starts_with(word, "IPv4 (0x");
    ipv6 = ipv6 || starts_with(word, "IP6 ") || starts_with(word, "IPv6 (0x");
  }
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
    const std::size_t start = start_of_last_line(before);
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

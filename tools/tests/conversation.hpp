// A capture of calls and of the HTTP between a router and its servers.
#pragma once

#include <map>

#include "packets.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {

constexpr std::string_view held_request = R"(<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>)";

inline std::string http_message(std::string_view start, std::string_view type, std::string_view body,
                                std::string_view headers = {}) {
  return concat(start, "\r\nHost: lis.example.com\r\n", headers,
                type.empty() ? "" : concat("Content-Type: application/", type, "\r\n"), "Content-Length: ", body.size(),
                "\r\n\r\n", body);
}
inline std::string http_get(std::string_view path) {
  return concat("GET ", path, " HTTP/1.1\r\nHost: lis.example.com\r\n\r\n");
}
inline std::string http_ok(std::string_view type, std::string_view body, std::string_view headers = {}) {
  return http_message("HTTP/1.1 200 OK", type, body, headers);
}

class Conversation {
 public:
  static constexpr Route to_server{20, 30, 40000, 8123};
  static constexpr unsigned finish = 0x11;
  static constexpr unsigned reset = 0x14;

  Conversation& call(std::string_view message, const Route& route = {}) {
    add(ipv4(udp(message, route), udp_protocol, route));
    return *this;
  }
  /// `route` is that of the request.
  Conversation& respond(std::string_view request, std::string_view status, const Route& route = {},
                        std::string_view headers = {}) {
    return call(response_to(request, status, headers), route.reversed());
  }
  /// In segments of `size`. The one at the offset `lost` is not captured.
  Conversation& send(std::string_view bytes, const Route& route, std::size_t size = 1400, std::size_t lost = npos) {
    const auto [next, is_new] = sequences_.try_emplace(key_of(route), 1);
    if (is_new)
      add(ipv4(tcp({}, 0, tcp_syn | (route.from_port == to_server.to_port ? 0x10U : 0U), route), tcp_protocol, route));
    for (std::size_t at = 0; at < bytes.size(); at += size) {
      const std::string_view piece = bytes.substr(at, size);
      if (at != lost) add(ipv4(tcp(piece, next->second, tcp_data, route), tcp_protocol, route));
      next->second += static_cast<std::uint32_t>(piece.size());
    }
    return *this;
  }
  Conversation& exchange(std::string_view request, std::string_view response, const Route& route = to_server) {
    return send(request, route).send(response, route.reversed());
  }
  Conversation& close(const Route& route, unsigned flags) {
    add(ipv4(tcp({}, sequences_.at(key_of(route)), flags, route), tcp_protocol, route));
    return *this;
  }
  Conversation& wait(std::uint64_t seconds) {
    microseconds_ += seconds * 1000000;
    return *this;
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  static std::string key_of(const Route& route) { return concat(route.from, ' ', route.from_port, ' ', route.to_port); }
  void add(std::string_view packet) { bytes_ += pcap_record(ethernet(packet), microseconds_ += 10); }

  std::string bytes_ = pcap_header(1);
  std::uint64_t microseconds_ = 0;
  std::map<std::string, std::uint32_t> sequences_;
};

/// "sip located, held doubtful position-swapped".
inline std::string outline_of(const Linted& linted) {
  std::vector<std::string> records;
  for (const Json& record : linted.records()) {
    std::string line = concat(record.value("kind", ""), ' ', record.value("verdict", "-"));
    for (const Json& finding : record.at("findings")) {
      if (finding.at("severity") != "note") line += ' ' + finding.value("rule", "");
    }
    records.push_back(line);
  }
  return join(records, ", ");
}

}  // namespace pidflo::testing

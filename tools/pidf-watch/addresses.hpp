// The addresses of the command line. No name is ever looked up.
#pragma once

#include <boost/asio/ip/tcp.hpp>

namespace pidflo::tools {

// These throw Failure, which names the flag.

/// "127.0.0.1:9060" or "[::1]:9060".
boost::asio::ip::tcp::endpoint endpoint_from(std::string_view flag, std::string_view text);

class Network {
 public:
  /// "192.0.2.0/24", "2001:db8::/32" or one address.
  Network(std::string_view flag, std::string_view text);

  [[nodiscard]] bool holds(const boost::asio::ip::address& address) const;

 private:
  boost::asio::ip::address_v6::bytes_type bytes_{};  ///< IPv4 is mapped into IPv6.
  std::size_t prefix_bits_ = 0;
};

/// An IPv4 sender has one spelling, whichever kind of socket it reached.
std::string text_of(const boost::asio::ip::address& address);
std::string text_of(const boost::asio::ip::tcp::endpoint& endpoint);

}  // namespace pidflo::tools

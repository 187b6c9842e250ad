#include "addresses.hpp"

#include "failure.hpp"

namespace pidflo::tools {

namespace ip = boost::asio::ip;

static ip::address_v6::bytes_type as_ipv6(const ip::address& address) {
  return (address.is_v4() ? ip::make_address_v6(ip::v4_mapped, address.to_v4()) : address.to_v6()).to_bytes();
}

ip::tcp::endpoint endpoint_from(std::string_view flag, std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const std::string_view host = text.substr(0, colon);
  const bool has_brackets = starts_with(host, "[") && ends_with(host, "]");
  const std::uint64_t port = parse_unsigned(colon != npos ? text.substr(colon + 1) : "").value_or(UINT64_MAX);
  boost::system::error_code error;
  const ip::address address =
      ip::make_address(std::string(has_brackets ? host.substr(1, host.size() - 2) : host), error);
  if (error || port > UINT16_MAX || address.is_v6() != has_brackets)
    throw Failure(flag, ": ", quote(text), " is not an IP address and a port, such as 127.0.0.1:9060 or [::1]:9060");
  return {address, static_cast<std::uint16_t>(port)};
}

Network::Network(std::string_view flag, std::string_view text) {
  constexpr std::size_t ipv6_bits = 128;
  constexpr std::size_t ipv4_bits = 32;
  std::string_view length = text;
  boost::system::error_code error;
  const ip::address address = ip::make_address(std::string(take_until(length, '/')), error);
  const std::size_t most_bits = address.is_v4() ? ipv4_bits : ipv6_bits;
  const std::uint64_t bits = contains(text, "/") ? parse_unsigned(length).value_or(UINT64_MAX) : most_bits;
  if (error || bits > most_bits)
    throw Failure(flag, ": ", quote(text), " is not an IP address, or a network such as 192.0.2.0/24");
  bytes_ = as_ipv6(address);
  prefix_bits_ = ipv6_bits - most_bits + as_size(bits);
}

bool Network::holds(const ip::address& address) const {
  const ip::address_v6::bytes_type other = as_ipv6(address);
  const std::size_t whole_bytes = prefix_bits_ / CHAR_BIT;
  const std::size_t more_bits = prefix_bits_ % CHAR_BIT;
  return std::equal(bytes_.begin(), bytes_.begin() + whole_bytes, other.begin()) &&
         (more_bits == 0 || (bytes_.at(whole_bytes) ^ other.at(whole_bytes)) >> (CHAR_BIT - more_bits) == 0);
}

std::string text_of(const ip::address& address) {
  const bool is_mapped = address.is_v6() && address.to_v6().is_v4_mapped();
  return is_mapped ? ip::make_address_v4(ip::v4_mapped, address.to_v6()).to_string() : address.to_string();
}

std::string text_of(const ip::tcp::endpoint& endpoint) {
  const std::string host = endpoint.address().to_string();
  return concat(endpoint.address().is_v6() ? concat('[', host, ']') : host, ':', endpoint.port());
}

}  // namespace pidflo::tools

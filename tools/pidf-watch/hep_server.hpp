// Receives HEP on one address, over UDP and TCP. It sends nothing.
#pragma once

#include <boost/asio/ip/udp.hpp>

#include "listener.hpp"
#include "metrics.hpp"

namespace pidflo::tools {

class HepServer {
 public:
  struct Handlers {
    std::function<void(std::string_view packet, const std::string& sender)> packet;
    std::function<void(Drop reason, const std::string& sender, std::uint64_t count)> dropped;
  };

  /// If `allowed` is empty, any source is. Throws Failure.
  HepServer(boost::asio::io_context& loop, const boost::asio::ip::tcp::endpoint& address, std::vector<Network> allowed,
            Handlers handlers);

  [[nodiscard]] boost::asio::ip::tcp::endpoint address() const { return listener_.address(); }
  /// Reports the datagrams that the kernel has had no room for since the last call.
  void count_overflow();

 private:
  class Connection;

  [[nodiscard]] bool is_allowed(const boost::asio::ip::address& source) const;
  void await_datagrams();
  void read_datagrams();
  void accept(Listener::Socket socket, Listener::Seat seat);

  std::vector<Network> allowed_;
  Handlers handlers_;
  Listener listener_;
  boost::asio::ip::udp::socket datagrams_;
  std::vector<char> buffer_;  ///< For one read at a time, of any socket.
  boost::asio::ip::address latest_source_;
  std::string latest_sender_ = text_of(latest_source_);
  std::uint32_t overflow_counted_ = 0;
};

}  // namespace pidflo::tools

// Takes TCP connections, up to a number at a time.
#pragma once

#include <boost/asio/steady_timer.hpp>
#include <functional>

#include "addresses.hpp"

namespace pidflo::tools {

class Listener {
 public:
  using Socket = boost::asio::ip::tcp::socket;
  /// A connection counts for as long as its owner keeps this.
  using Seat = std::shared_ptr<const void>;
  /// `seat` is null if there are too many connections already.
  using Accepted = std::function<void(Socket socket, Seat seat)>;

  /// Throws Failure, which names the flag.
  Listener(boost::asio::io_context& loop, std::string_view flag, const boost::asio::ip::tcp::endpoint& address,
           long most_connections, Accepted accepted);

  /// With the port that it was given, if 0 was asked for.
  [[nodiscard]] boost::asio::ip::tcp::endpoint address() const { return acceptor_.local_endpoint(); }

 private:
  void accept_next();

  boost::asio::ip::tcp::acceptor acceptor_;
  boost::asio::steady_timer pause_;
  long most_connections_;
  Accepted accepted_;
  Seat seats_ = std::make_shared<char>();
};

}  // namespace pidflo::tools

#include "listener.hpp"

#include "failure.hpp"

namespace pidflo::tools {

Listener::Listener(boost::asio::io_context& loop, std::string_view flag, const boost::asio::ip::tcp::endpoint& address,
                   long most_connections, Accepted accepted)
    : acceptor_(loop), pause_(loop), most_connections_(most_connections), accepted_(std::move(accepted)) {
  try {
    acceptor_ = {loop, address};
  } catch (const boost::system::system_error& error) {
    throw Failure(flag, ": cannot listen on ", text_of(address), " over TCP: ", error.code().message());
  }
  accept_next();
}

void Listener::accept_next() {
  acceptor_.async_accept([this](const boost::system::error_code& error, Socket socket) {
    if (!error) {
      accepted_(std::move(socket), seats_.use_count() <= most_connections_ ? seats_ : nullptr);
      return accept_next();
    }
    // Most likely no descriptor is left, and trying again at once would spin.
    pause_.expires_after(std::chrono::milliseconds(100));
    pause_.async_wait([this](const boost::system::error_code& /*error*/) { accept_next(); });
  });
}

}  // namespace pidflo::tools

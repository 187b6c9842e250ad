#include "hep_server.hpp"

#include <linux/sock_diag.h>

#include "monitor.hpp"

namespace pidflo::tools {

using boost::system::error_code;

constexpr long most_hep_connections = 1000;
constexpr std::size_t largest_hep_packet = 65536;

/// It lives for as long as it waits for bytes, and holds only those of an unfinished packet.
class HepServer::Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(HepServer& server, Listener::Socket socket, Listener::Seat seat, std::string sender)
      : server_(server), socket_(std::move(socket)), seat_(std::move(seat)), sender_(std::move(sender)) {}

  void await_bytes() {
    socket_.async_wait(Listener::Socket::wait_read, [self = shared_from_this()](const error_code& error) {
      if (!error && self->read()) self->await_bytes();
    });
  }

 private:
  /// Returns whether more may come.
  bool read() {
    error_code error;
    const std::size_t count = socket_.read_some(boost::asio::buffer(server_.buffer_), error);
    if (error == boost::asio::error::would_block) return true;
    unfinished_.append(server_.buffer_.data(), count);
    std::string_view rest = unfinished_;
    std::optional<std::size_t> size = hep_packet_size(rest);
    for (; size.value_or(0) > 0; size = hep_packet_size(rest)) {
      server_.handlers_.packet(rest.substr(0, size.value_or(0)), sender_);
      rest.remove_prefix(size.value_or(0));
    }
    const bool goes_on = size && !error;
    // The start of a packet may still show an emergency call.
    if (!goes_on && !rest.empty()) server_.handlers_.packet(rest, sender_);
    std::string(rest).swap(unfinished_);
    return goes_on;
  }

  HepServer& server_;
  Listener::Socket socket_;
  Listener::Seat seat_;
  std::string sender_;
  std::string unfinished_;
};

HepServer::HepServer(boost::asio::io_context& loop, const boost::asio::ip::tcp::endpoint& address,
                     std::vector<Network> allowed, Handlers handlers)
    : allowed_(std::move(allowed)),
      handlers_(std::move(handlers)),
      listener_(loop, "--hep", address, most_hep_connections,
                [this](Listener::Socket socket, Listener::Seat seat) { accept(std::move(socket), std::move(seat)); }),
      datagrams_(loop),
      buffer_(largest_hep_packet) {
  try {
    datagrams_ = {loop, boost::asio::ip::udp::endpoint(address.address(), listener_.address().port())};
    datagrams_.non_blocking(true);
  } catch (const boost::system::system_error& error) {
    throw Failure("--hep: cannot listen on ", text_of(address), " over UDP: ", error.code().message());
  }
  // The first needs a privilege, and the second gets no more than net.core.rmem_max.
  constexpr int wanted_bytes = 16 << 20U;
  if (setsockopt(datagrams_.native_handle(), SOL_SOCKET, SO_RCVBUFFORCE, &wanted_bytes, sizeof wanted_bytes) != 0)
    datagrams_.set_option(boost::asio::socket_base::receive_buffer_size(wanted_bytes));
  await_datagrams();
}

bool HepServer::is_allowed(const boost::asio::ip::address& source) const {
  return allowed_.empty() ||
         std::any_of(allowed_.begin(), allowed_.end(), [&](const Network& each) { return each.holds(source); });
}

void HepServer::await_datagrams() {
  datagrams_.async_wait(boost::asio::socket_base::wait_read, [this](const error_code& error) {
    if (error) return;
    read_datagrams();
    await_datagrams();
  });
}

void HepServer::read_datagrams() {
  // Then timers and other sockets get their turn.
  constexpr std::size_t at_a_time = 256;
  for (std::size_t i = 0; i < at_a_time; ++i) {
    boost::asio::ip::udp::endpoint source;
    error_code error;
    const std::size_t size = datagrams_.receive_from(boost::asio::buffer(buffer_), source, 0, error);
    if (error) return;
    if (source.address() != latest_source_) latest_sender_ = text_of(latest_source_ = source.address());
    if (is_allowed(latest_source_)) {
      handlers_.packet({buffer_.data(), size}, latest_sender_);
    } else {
      handlers_.dropped(Drop::source_not_allowed, latest_sender_, 1);
    }
  }
}

void HepServer::count_overflow() {
  std::array<std::uint32_t, SK_MEMINFO_VARS> facts{};
  socklen_t size = sizeof facts;
  if (getsockopt(datagrams_.native_handle(), SOL_SOCKET, SO_MEMINFO, facts.data(), &size) != 0) return;
  const std::uint32_t fresh = facts[SK_MEMINFO_DROPS] - std::exchange(overflow_counted_, facts[SK_MEMINFO_DROPS]);
  if (fresh > 0) handlers_.dropped(Drop::socket_buffer_full, {}, fresh);
}

void HepServer::accept(Listener::Socket socket, Listener::Seat seat) {
  error_code error;
  const boost::asio::ip::address source = socket.remote_endpoint(error).address();
  if (error) return;
  if (!is_allowed(source)) return handlers_.dropped(Drop::source_not_allowed, text_of(source), 1);
  if (!seat) return handlers_.dropped(Drop::too_many_connections, text_of(source), 1);
  socket.non_blocking(true, error);
  // So that the seat of an agent whose host is gone is given up in the end.
  socket.set_option(boost::asio::socket_base::keep_alive(true), error);
  std::make_shared<Connection>(*this, std::move(socket), std::move(seat), text_of(source))->await_bytes();
}

}  // namespace pidflo::tools

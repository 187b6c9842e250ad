#include "metrics_server.hpp"

#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

namespace pidflo::tools {
namespace {

namespace http = boost::beast::http;

/// One request and its response, on a connection that is then closed.
class Scrape : public std::enable_shared_from_this<Scrape> {
 public:
  Scrape(Listener::Socket socket, Listener::Seat seat, const Metrics& metrics)
      : socket_(std::move(socket)), seat_(std::move(seat)), deadline_(socket_.get_executor()), metrics_(metrics) {}

  void start() {
    deadline_.expires_after(std::chrono::seconds(10));
    deadline_.async_wait([weak = weak_from_this()](const boost::system::error_code& /*cancelled*/) {
      if (const std::shared_ptr<Scrape> self = weak.lock()) self->socket_.close();
    });
    http::async_read(socket_, buffer_, request_,
                     [self = shared_from_this()](const boost::system::error_code& error, std::size_t /*size*/) {
                       if (!error) self->respond();
                     });
  }

 private:
  void respond() {
    const bool is_scrape =
        request_.method() == http::verb::get && request_.target().substr(0, request_.target().find('?')) == "/metrics";
    response_.result(is_scrape ? http::status::ok : http::status::not_found);
    response_.set(http::field::content_type, "text/plain; version=0.0.4; charset=utf-8");
    response_.keep_alive(false);
    response_.body() = is_scrape ? metrics_.exposition() : "pidf-watch answers only GET /metrics\n";
    response_.prepare_payload();
    http::async_write(socket_, response_,
                      [self = shared_from_this()](const boost::system::error_code& /*error*/, std::size_t /*size*/) {});
  }

  Listener::Socket socket_;
  Listener::Seat seat_;
  boost::asio::steady_timer deadline_;
  const Metrics& metrics_;
  boost::beast::flat_buffer buffer_;
  http::request<http::empty_body> request_;
  http::response<http::string_body> response_;
};

}  // namespace

std::unique_ptr<Listener> serve_metrics(boost::asio::io_context& loop, const boost::asio::ip::tcp::endpoint& address,
                                        const Metrics& metrics) {
  constexpr long most_scrapers = 64;
  return std::make_unique<Listener>(
      loop, "--metrics", address, most_scrapers, [&metrics](Listener::Socket socket, Listener::Seat seat) {
        if (seat) std::make_shared<Scrape>(std::move(socket), std::move(seat), metrics)->start();
      });
}

}  // namespace pidflo::tools

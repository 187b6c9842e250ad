#include "capture/http_parser.hpp"

#include <boost/beast/http/basic_parser.hpp>

#include "text.hpp"

namespace pidflo::tools {
namespace {

namespace http = boost::beast::http;
using BeastText = boost::beast::string_view;
using BeastError = boost::beast::error_code;

std::string_view as_view(BeastText text) {
  return {text.data(), text.size()};
}

template <bool IsRequest>
class BeastParser final : public HttpParser, http::basic_parser<IsRequest> {
  using Beast = http::basic_parser<IsRequest>;

 public:
  BeastParser() {
    Beast::header_limit(largest_http_head);
    Beast::body_limit(UINT64_MAX);
  }

  Progress put(std::string_view& bytes, const BodySink& body) override {
    body_ = &body;
    const bool had_head = Beast::is_header_done();
    while (!Beast::is_done() && Beast::is_header_done() == had_head) {
      if (bytes.empty()) return Progress::need_more;
      BeastError error;
      bytes.remove_prefix(Beast::put(boost::asio::const_buffer(bytes.data(), bytes.size()), error));
      if (error) return error == http::error::need_more ? Progress::need_more : Progress::broken;
    }
    return had_head ? Progress::done : Progress::head;
  }

  [[nodiscard]] const HttpHead& head() const override { return head_; }
  [[nodiscard]] bool ends_with_connection() const override { return Beast::is_header_done() && Beast::need_eof(); }

 private:
  void on_request_impl(http::verb /*verb*/, BeastText method, BeastText target, int /*version*/,
                       BeastError& /*error*/) override {
    head_.method = as_view(method);
    head_.target = as_view(target);
  }
  void on_response_impl(int status, BeastText /*reason*/, int /*version*/, BeastError& /*error*/) override {
    head_.status = std::max(1, status);
  }
  void on_field_impl(http::field field, BeastText /*name*/, BeastText value, BeastError& /*error*/) override {
    const auto keep = [&](http::field wanted, std::string& slot) {
      if (field == wanted) slot.append(slot.empty() ? "" : ",").append(detail::to_lower(as_view(value)));
    };
    keep(http::field::host, head_.host);
    keep(http::field::accept, head_.accept);
    keep(http::field::content_type, head_.content_type);
    keep(http::field::content_encoding, head_.content_encoding);
    // RFC 9112 section 6.1 allows one before chunked, to the same effect.
    if (field == http::field::transfer_encoding && head_.content_encoding.empty()) {
      std::string_view codings = as_view(value);
      const std::string first = detail::to_lower(detail::trim(detail::take_until(codings, ',')));
      if (first != "chunked") head_.content_encoding = first;
    }
    keep(http::field::upgrade, head_.upgrade);
  }
  std::size_t on_body_impl(BeastText piece, BeastError& /*error*/) override {
    (*body_)(as_view(piece));
    return piece.size();
  }
  std::size_t on_chunk_body_impl(std::uint64_t /*left*/, BeastText piece, BeastError& error) override {
    return on_body_impl(piece, error);
  }
  void on_header_impl(BeastError& /*error*/) override {}
  void on_body_init_impl(const boost::optional<std::uint64_t>& /*length*/, BeastError& /*error*/) override {}
  void on_chunk_header_impl(std::uint64_t /*size*/, BeastText /*extensions*/, BeastError& /*error*/) override {}
  void on_finish_impl(BeastError& /*error*/) override {}

  HttpHead head_;
  const BodySink* body_ = nullptr;
};

}  // namespace

std::unique_ptr<HttpParser> make_http_parser(bool is_request) {
  if (is_request) return std::make_unique<BeastParser<true>>();
  return std::make_unique<BeastParser<false>>();
}

}  // namespace pidflo::tools

#include "capture/http_message.hpp"

#include "document_kind.hpp"
#include "header_syntax.hpp"
#include "read_rules.hpp"

namespace pidflo::tools {

constexpr int http_switching_protocols = 101;
constexpr int http_first_final = 200;
constexpr int http_first_redirect = 300;

std::size_t find_http_start(std::string_view line) {
  const std::size_t version = line.find("HTTP/1.");
  if (version == npos) return npos;
  const std::string_view after =
      trim_right(line.substr(std::min(line.size(), version + std::string_view("HTTP/1.1").size())));
  if (after.size() >= 4 && after[0] == ' ' && made_of(after.substr(1, 3), is_digit)) return version;
  if (!after.empty()) return npos;
  std::string_view words = line;
  if (made_of(take_until(words, ' '), is_upper) && std::count(words.begin(), words.end(), ' ') == 1) return 0;
  // After missing bytes, it may follow the end of a body.
  return std::min(line.find("GET /"), line.find("POST /"));
}

HttpMessage::HttpMessage(std::string_view start)
    : parser_(make_http_parser(!starts_with(start, "HTTP/"))), start_(start.substr(0, start.find('\n'))) {}

std::size_t HttpMessage::repeated_in(std::string_view bytes) const {
  return starts_with(bytes, start_) && bytes.size() >= size_ ? size_ : 0;
}

HttpMessage::End HttpMessage::feed(std::string_view bytes, const Origin& origin, const MessageSink& sink,
                                   std::string& rest) {
  using Progress = HttpParser::Progress;
  size_ += bytes.size();
  if (!unparsed_.empty()) bytes = unparsed_ += bytes;
  const HttpParser::BodySink to_body = [&](std::string_view piece) { body_.add(piece, sink.options()); };
  Progress progress = parser_->put(bytes, to_body);
  if (progress == Progress::head) progress = start_body(origin, sink) ? parser_->put(bytes, to_body) : Progress::done;
  if (progress == Progress::need_more && bytes.size() <= largest_http_head) {
    if (bytes.size() != unparsed_.size()) unparsed_ = std::string(bytes);
    return End::not_yet;
  }
  rest = bytes;
  if (progress != Progress::done) return End::broken;
  hand_on(origin, sink);
  const HttpHead& head = parser_->head();
  return head.upgrade == "websocket" && (head.status == 0 || head.status == http_switching_protocols)
             ? End::websocket
             : End::whole;
}

bool HttpMessage::start_body(const Origin& origin, const MessageSink& sink) {
  const HttpHead& head = parser_->head();
  body_ = HttpBody(head);
  if (head.status == 0) return true;
  answered_ = sink.requests().answered_by(origin, head.status >= http_first_final);
  const std::string& method = answered_.facts.method;
  return method != "HEAD" && (method != "CONNECT" || head.status >= http_first_redirect);
}

OpenRequest HttpMessage::as_request(const Origin& origin) const {
  constexpr std::size_t longest_url = 2048;
  const HttpHead& head = parser_->head();
  const std::size_t scheme_end = starts_with(head.target, "/") ? npos : head.target.find("://");
  OpenRequest request{
      {0, head.method.substr(0, longest_url),
       scheme_end != npos ? head.target.substr(scheme_end + 3)
                          : (head.host.empty() ? origin.to.text() : head.host) + head.target},
      body_.kind()};
  if (request.facts.url.size() > longest_url) request.facts.url.clear();
  if (!request.kind && head.method == "GET" && (contains(head.accept, "held+xml") || contains(head.accept, "pidf+xml")))
    request.kind = Item::Kind::held;
  return request;
}

void HttpMessage::hand_on(const Origin& origin, const MessageSink& sink) {
  const HttpHead& head = parser_->head();
  body_.finish(sink.options());
  OpenRequest request = head.status == 0 ? as_request(origin) : answered_;
  if (head.status == 0) request.facts.exchange = sink.requests().add(origin, request, sink.limits().max_flows);
  HttpFacts& facts = request.facts;
  facts.status = head.status;
  std::optional<Item::Kind> kind = body_.kind();
  if (kind && body_.is_still_packed()) return sink.unread_exchange(origin, Loss::unsupported);
  if (body_.candidate() == Candidate::call) return sink.headless_location(origin, Loss::unsupported);
  if (body_.candidate() == Candidate::document) {
    return sink.gap(rules::capture_unsupported, origin,
                    "this HTTP message has a location inside another format, and it was not checked",
                    "save the body, and lint that");
  }
  if (kind) {
    // RFC 6753 section 3.2 lets a server answer with the bare document.
    if (kind == Item::Kind::pidf && head.status != 0) kind = Item::Kind::held;
    const std::string charset = detail::unquote(detail::mime_parameter(head.content_type, "charset").value_or(""));
    return sink.exchange(*kind, body_.text(), origin, std::move(facts), charset, false);
  }
  if (head.status < http_first_final || !is_one_of(facts.method, {"GET", "POST"})) return;
  // Only the judge knows whether some call has named this URL.
  facts.has_other_body = true;
  const bool is_asked_for = request.kind && Item{*request.kind}.is_exchange();
  sink.exchange(is_asked_for ? *request.kind : Item::Kind::held, {}, origin, std::move(facts), {}, !is_asked_for);
}

bool HttpMessage::interrupt(Loss loss, const Origin& origin, const MessageSink& sink) {
  body_.finish(sink.options());
  const std::string_view text = trim_right(body_.text());
  // The capture may stop before the connection does.
  const bool looks_whole = body_.kind() && ends_with(text, concat("</", root_tag(text), '>'));
  if ((parser_->ends_with_connection() && (loss == Loss::none || looks_whole)) ||
      (loss == Loss::none && body_.kind())) {
    hand_on(origin, sink);
    return false;
  }
  const HttpHead& head = parser_->head();
  const bool is_ours =
      body_.kind() || answered_.kind || body_.candidate() != Candidate::none ||
      contains(head.content_type + unparsed_, "held+xml") || contains(head.content_type + unparsed_, "lost+xml");
  if (is_ours) sink.unread_exchange(origin, loss == Loss::none ? Loss::segment : loss);
  return is_ours;
}

}  // namespace pidflo::tools

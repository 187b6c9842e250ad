#include "capture/stream_decoder.hpp"

#include "capture/hep.hpp"
#include "inflate.hpp"
#include "read_rules.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

void StreamDecoder::feed(std::string_view bytes, const Origin& origin, const MessageSink& sink) {
  // A late segment completes what waited behind it, so the frame never goes back.
  if (origin.frame >= origin_.frame) origin_ = origin;
  if (protocol_ == Protocol::sip && !http_ && sip_.between_messages()) {
    const bool is_first_after_loss = (skipping_for_ != Loss::none || reported_) && sip_.unframed().empty();
    if (starts_sip_websocket_frame(bytes) || (is_first_after_loss && is_compressed_websocket_frame(bytes)))
      protocol_ = Protocol::websocket;
    if (starts_with(bytes, hep_magic)) protocol_ = Protocol::hep;
  }
  std::string rest;
  while (protocol_ == Protocol::sip && !bytes.empty())
    bytes = rest = http_ ? feed_http(bytes, sink) : feed_sip(bytes, sink);
  if (!bytes.empty()) protocol_ == Protocol::websocket ? feed_websocket(bytes, sink) : feed_hep(bytes, sink);
}

std::size_t StreamDecoder::repeated_in(std::string_view bytes) const {
  if (http_) return http_->repeated_in(bytes);
  return starts_with(bytes, sip_.unframed()) ? sip_.unframed().size() : 0;
}

void StreamDecoder::settle_skipped(const MessageSink& sink) {
  // Where nothing was lost, a call that could not be framed is in some other protocol.
  const Candidate skipped = std::exchange(skipped_, Candidate::none);
  if (skipped != Candidate::none && !reported_ && (skipping_for_ != Loss::none || skipped == Candidate::call))
    sink.headless_location(origin_, skipping_for_ != Loss::none ? skipping_for_ : Loss::unsupported);
  skipping_for_ = Loss::none;
  reported_ = false;
}

void StreamDecoder::hand_on(std::string_view message, Loss loss, const MessageSink& sink) {
  const auto counted = std::exchange(counted_end_, std::nullopt);
  sink.message(
      message, counted && message.size() <= counted->second ? counted->first : origin_, sip::Transport::stream, loss);
}

// RFC 7692 section 7.2.2.
void StreamDecoder::hand_on_compressed(const MessageSink& sink) {
  constexpr std::size_t window = 32768;
  const std::string_view end_of_block("\0\0\xFF\xFF", 4);
  const auto plain =
      inflated_further(concat(websocket_.message(), end_of_block), websocket_history_, sink.limits().max_message_bytes);
  if (plain) {
    websocket_history_ += *plain;
    websocket_history_.erase(0, websocket_history_.size() - std::min(window, websocket_history_.size()));
    sink.payload(*plain, origin_, sip::Transport::unknown);
  } else if (!std::exchange(compression_reported_, true)) {
    sink.gap(rules::capture_unsupported, origin_,
             "this WebSocket is compressed against messages that are not in the capture, so it was not checked",
             "start the capture before the client connects, or use the server's log", Severity::error);
  }
}

void StreamDecoder::hand_on_cut_compressed(Loss loss, const MessageSink& sink) const {
  const auto start = inflated_further(websocket_.message(), websocket_history_, sink.limits().max_message_bytes);
  sink.payload(start.value_or(""), origin_, sip::Transport::unknown, loss);
}

std::string StreamDecoder::feed_sip(std::string_view bytes, const MessageSink& sink) {
  sip_.append(bytes);
  while (true) {
    const auto message = sip_.next(sink.limits().max_message_bytes, sink.prefilter());
    skipped_ = std::max(skipped_, sip_.take_skipped());
    if (!message) break;
    settle_skipped(sink);
    hand_on(*message, Loss::none, sink);
  }
  if (!counted_end_ && sip_.partial_looks_whole()) counted_end_ = {origin_, sip_.partial().size()};
  std::string rest(sip_.http().value_or(""));
  if (rest.empty()) return rest;
  settle_skipped(sink);
  sip_ = {};
  http_ = std::make_unique<HttpMessage>(rest);
  return rest;
}

std::string StreamDecoder::feed_http(std::string_view bytes, const MessageSink& sink) {
  std::string rest;
  const HttpMessage::End end = http_->feed(bytes, origin_, sink, rest);
  if (end == HttpMessage::End::websocket) protocol_ = Protocol::websocket;
  if (end == HttpMessage::End::broken) {
    interrupt(Loss::unsupported, sink);
    // Its start line must not be found again.
    if (!rest.empty()) rest.erase(0, std::min(rest.size(), rest.find('\n')));
  }
  if (end != HttpMessage::End::not_yet) http_.reset();
  return rest;
}

void StreamDecoder::feed_websocket(std::string_view bytes, const MessageSink& sink) {
  using Step = WebSocketFramer::Step;
  for (Step step = websocket_.read(bytes, sink.limits().max_message_bytes); step != Step::need_more;
       step = websocket_.read(bytes, sink.limits().max_message_bytes)) {
    if (step == Step::broken) return interrupt(Loss::unsupported, sink);
    if (step == Step::compressed) hand_on_compressed(sink);
    // RFC 7118: each WebSocket message is one SIP message, and needs no Content-Length.
    if (step == Step::message) sink.payload(websocket_.message(), origin_, sip::Transport::unknown);
    websocket_.clear();
  }
}

void StreamDecoder::feed_hep(std::string_view bytes, const MessageSink& sink) {
  hep_ += bytes;
  Bytes rest{hep_};
  while (rest.size() >= 6) {
    const std::size_t length = rest.u16(4);
    if (!starts_with(rest.data, hep_magic) || length < 6) return interrupt(Loss::none, sink);
    if (rest.size() < length) break;
    hand_on_hep(decode_hep(rest.sized(length), origin_), Loss::segment, sink);
    rest = rest.from(length);
  }
  hep_ = std::string(rest.data);
}

void StreamDecoder::skip_hole(Loss loss, std::size_t size, const Origin& next, const MessageSink& sink) {
  if (origin_.frame == 0) origin_ = next;
  const bool has_lost_answer = !http_ && sink.requests().awaits_exchange(next);
  interrupt(loss, sink, size);
  sink.requests().forget(next);
  if (!has_lost_answer) return;
  sink.unread_exchange(next, loss);
  reported_ = true;
}

void StreamDecoder::close(const Origin& origin, bool is_all_seen, const MessageSink& sink) {
  interrupt(Loss::none, sink);
  if (!is_all_seen || !sink.requests().awaits_exchange(origin)) return;
  OpenRequest request = sink.requests().answered_by(origin, true);
  request.facts.status = HttpFacts::no_answer;
  request.facts.has_other_body = true;
  sink.exchange(request.kind.value_or(Item::Kind::held), {}, origin, std::move(request.facts), {}, false);
}

void StreamDecoder::interrupt(Loss loss, const MessageSink& sink, std::size_t hole) {
  const Loss blamed = loss == Loss::none ? Loss::segment : loss;
  if (http_ && loss != Loss::none) sink.requests().forget(origin_);
  const bool in_http = http_ && std::exchange(http_, nullptr)->interrupt(loss, origin_, sink);
  const bool in_message = !sip_.partial().empty() || begins_like_sip(websocket_.message());
  const std::optional<std::size_t> lacking = sip_.partial_lacks();
  const bool is_marked = sip_.partial().empty() || sink.prefilter().find(sip_.partial()) != npos;
  const bool may_go_on = in_message && is_marked && hole <= lacking.value_or(hole);
  if (!sip_.partial().empty()) {
    settle_skipped(sink);
    const bool is_whole = sip_.partial_looks_whole() && (hole == 0 || lacking.value_or(0) == 0);
    hand_on(sip_.partial(), is_whole ? Loss::none : loss, sink);
  } else if (in_message) {
    sink.message(websocket_.message(), origin_, sip::Transport::unknown, blamed);
  } else if (!websocket_.message().empty()) {
    websocket_.is_compressed()
        ? hand_on_cut_compressed(blamed, sink)
        : sink.payload(websocket_.message(), origin_, sip::Transport::unknown, blamed);
  } else if (loss != Loss::none && starts_with(hep_, hep_magic)) {
    hand_on_hep(decode_hep({hep_}, origin_), blamed, sink);
  }
  if (!in_message) skipped_ = std::max(skipped_, sip_.classify_rest(sink.prefilter()));
  // The rest of a message that is already reported is no second loss.
  const bool reported = may_go_on || in_http || (reported_ && !in_message);
  settle_skipped(sink);
  reported_ = reported;
  skipping_for_ = reported_ ? Loss::none : loss;
  protocol_ = Protocol::sip;
  sip_ = {};
  websocket_ = {};
  websocket_history_.clear();
  hep_.clear();
}

}  // namespace pidflo::tools

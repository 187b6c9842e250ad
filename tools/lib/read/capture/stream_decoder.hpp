// One direction of a TCP connection, in order: SIP, HTTP, SIP in WebSocket, or HEP.
#pragma once

#include "capture/http_message.hpp"
#include "capture/sip_framer.hpp"
#include "capture/websocket.hpp"

namespace pidflo::tools {

class StreamDecoder {
 public:
  void feed(std::string_view bytes, const Origin& origin, const MessageSink& sink);
  /// Bytes are missing here, or the stream is over. With Loss::none the sender closed it.
  void interrupt(Loss loss, const MessageSink& sink, std::size_t hole = 0);
  /// Bytes are missing before the segment `next`, or at its end.
  void skip_hole(Loss loss, std::size_t size, const Origin& next, const MessageSink& sink);
  /// The sender has closed or reset the connection. Unless `is_all_seen`, it may have said more before that.
  void close(const Origin& origin, bool is_all_seen, const MessageSink& sink);
  /// The stream's first bytes were not captured.
  void start_late() { skipping_for_ = Loss::late_start; }
  /// How much of `bytes` only repeats the message that is open.
  [[nodiscard]] std::size_t repeated_in(std::string_view bytes) const;
  [[nodiscard]] bool needs_its_history() const { return protocol_ == Protocol::websocket; }
  [[nodiscard]] bool is_in_message() const { return http_ || !sip_.partial().empty(); }
  [[nodiscard]] std::size_t held() const {
    return sip_.held() + websocket_.message().size() + hep_.size() + websocket_history_.size() +
           (http_ ? http_->held() : 0);
  }

 private:
  enum class Protocol { sip, websocket, hep };

  // These two return what is for another protocol.
  std::string feed_sip(std::string_view bytes, const MessageSink& sink);
  std::string feed_http(std::string_view bytes, const MessageSink& sink);

  void feed_websocket(std::string_view bytes, const MessageSink& sink);
  void feed_hep(std::string_view bytes, const MessageSink& sink);
  void hand_on(std::string_view message, Loss loss, const MessageSink& sink);
  void hand_on_compressed(const MessageSink& sink);
  void hand_on_cut_compressed(Loss loss, const MessageSink& sink) const;
  void settle_skipped(const MessageSink& sink);

  Protocol protocol_ = Protocol::sip;
  SipFramer sip_;
  std::unique_ptr<HttpMessage> http_;  ///< While one is open. Between two, the SIP framer looks for the next.
  WebSocketFramer websocket_;
  std::string websocket_history_;  ///< What later compressed messages may refer to.
  std::string hep_;
  Origin origin_;
  /// Where the open message reached its Content-Length, and its size then. The framer may wait for more than that.
  std::optional<std::pair<Origin, std::size_t>> counted_end_;
  Loss skipping_for_ = Loss::none;  ///< Why the bytes now being skipped have no start.
  Candidate skipped_ = Candidate::none;
  bool reported_ = false;  ///< The bytes now being skipped end a message that is already reported.
  bool compression_reported_ = false;
};

}  // namespace pidflo::tools

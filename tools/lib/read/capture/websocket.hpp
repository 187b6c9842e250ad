// RFC 6455 frames to messages.
#pragma once

#include "capture/packet.hpp"

namespace pidflo::tools {

/// Whether a frame that starts a SIP message begins here: the way into a connection whose handshake was not captured.
bool starts_sip_websocket_frame(std::string_view bytes);
/// The same for a frame that is compressed against messages which were not captured, and so shows no text.
bool is_compressed_websocket_frame(std::string_view bytes);

class WebSocketFramer {
 public:
  enum class Step { need_more, message, compressed, broken };

  /// Consumes bytes from `input` until there is something to tell.
  Step read(std::string_view& input, std::size_t limit);
  /// Whole after Step::message; otherwise as far as it has come.
  [[nodiscard]] std::string_view message() const { return message_; }
  [[nodiscard]] bool is_compressed() const { return compressed_; }
  void clear() { std::string().swap(message_); }

 private:
  std::string header_;
  std::string message_;
  std::uint64_t done_ = 0;  ///< Of the payload of the open frame.
  bool compressed_ = false;
};

}  // namespace pidflo::tools

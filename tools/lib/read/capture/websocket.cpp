#include "capture/websocket.hpp"

#include "inflate.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

class FrameHeader {
 public:
  explicit FrameHeader(std::string_view bytes) : bytes_{bytes} {}

  [[nodiscard]] bool is_final() const { return (bytes_.u8(0) & 0x80U) != 0; }
  [[nodiscard]] bool is_compressed() const { return (bytes_.u8(0) & 0x40U) != 0; }
  [[nodiscard]] bool starts_message() const { return opcode() == 1 || opcode() == 2; }
  [[nodiscard]] bool is_control() const { return opcode() >= 8; }
  [[nodiscard]] bool is_valid() const { return (bytes_.u8(0) & 0x30U) == 0 && opcode() % 8 <= 2; }
  [[nodiscard]] std::size_t size() const { return mask_at() + (masked() ? 4 : 0); }

  [[nodiscard]] std::uint64_t payload_size() const {
    if (short_size() < 126) return short_size();
    return short_size() == 126 ? bytes_.u16(2) : (std::uint64_t{bytes_.u32(2)} << 32U) + bytes_.u32(6);
  }

  void unmask(std::string_view payload, std::uint64_t position, std::string& out) const {
    for (const char c : payload)
      out += static_cast<char>(static_cast<unsigned char>(c) ^ (masked() ? bytes_.u8(mask_at() + position++ % 4) : 0));
  }

 private:
  [[nodiscard]] std::uint32_t opcode() const { return bytes_.u8(0) & 0x0FU; }
  [[nodiscard]] bool masked() const { return (bytes_.u8(1) & 0x80U) != 0; }
  [[nodiscard]] std::uint32_t short_size() const { return bytes_.u8(1) & 0x7FU; }
  [[nodiscard]] std::size_t mask_at() const {
    return 2U + (short_size() == 126 ? 2U : 0U) + (short_size() == 127 ? 8U : 0U);
  }

  Bytes bytes_;
};

}  // namespace

bool starts_sip_websocket_frame(std::string_view bytes) {
  const FrameHeader header(bytes);
  if (!header.is_valid() || !header.starts_message() || bytes.size() < header.size() + 12) return false;
  std::string start;
  constexpr std::size_t past_a_code_table = 512;
  header.unmask(bytes.substr(header.size(), header.is_compressed() ? past_a_code_table : 16), 0, start);
  return begins_like_sip(header.is_compressed() ? inflated_further(start, {}, 0).value_or("") : start);
}

bool is_compressed_websocket_frame(std::string_view bytes) {
  constexpr std::size_t shortest = 16;
  constexpr std::size_t smallest_full_segment = 1200;
  constexpr std::size_t largest_frame = 8192;
  constexpr std::size_t window = 32768;
  const FrameHeader header(bytes);
  if (!header.is_valid() || !header.starts_message() || !header.is_compressed() ||
      bytes.size() < header.size() + shortest)
    return false;
  // Encrypted data can start with any bytes, but seldom states its own length and then inflates.
  const std::string_view payload = bytes.substr(header.size());
  const bool goes_on = bytes.size() >= smallest_full_segment && header.payload_size() > payload.size() &&
                       header.payload_size() < largest_frame;
  if (header.payload_size() != payload.size() && !goes_on) return false;
  std::string packed;
  header.unmask(payload, 0, packed);
  return inflated_further(packed, std::string(window, ' '), window).has_value();
}

WebSocketFramer::Step WebSocketFramer::read(std::string_view& input, std::size_t limit) {
  while (true) {
    for (; header_.size() < FrameHeader(header_).size(); input.remove_prefix(1)) {
      if (input.empty()) return Step::need_more;
      header_ += input.front();
    }
    const FrameHeader header(header_);
    if (!header.is_valid()) return Step::broken;
    if (header.starts_message()) compressed_ = header.is_compressed();
    const std::string_view piece = input.substr(0, as_size(header.payload_size() - done_));
    if (!header.is_control()) header.unmask(piece.substr(0, limit + 1 - message_.size()), done_, message_);
    input.remove_prefix(piece.size());
    done_ += piece.size();
    if (done_ < header.payload_size()) return Step::need_more;
    const bool finished = header.is_final() && !header.is_control();
    header_.clear();
    done_ = 0;
    if (finished) return compressed_ ? Step::compressed : Step::message;
  }
}

}  // namespace pidflo::tools

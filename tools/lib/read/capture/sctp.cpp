#include "capture/sctp.hpp"

namespace pidflo::tools {

constexpr std::size_t chunk_overhead = 192;

void SctpReassembler::add(Origin origin, Bytes packet, Loss loss) {
  constexpr std::size_t common_header = 12;
  origin.from.port = static_cast<std::uint16_t>(packet.u16(0));
  origin.to.port = static_cast<std::uint16_t>(packet.u16(2));
  // The ports and the verification tag. An association may use several addresses (RFC 9260 section 6.4).
  const std::string_view direction = packet.slice(0, 8);
  for (Bytes rest = packet.from(common_header); rest.u16(2) >= 4;
       rest = rest.from(std::size_t{rest.u16(2) + 3} / 4 * 4))
    add_chunk(direction, rest.sized(rest.u16(2)), origin, loss);
}

void SctpReassembler::add_chunk(std::string_view direction, Bytes chunk, const Origin& origin, Loss loss) {
  constexpr std::uint32_t data_type = 0;
  constexpr std::uint32_t interleaved_data_type = 64;  // RFC 8260
  constexpr std::uint32_t ending = 0x01;
  constexpr std::uint32_t beginning = 0x02;
  constexpr std::uint32_t unordered = 0x04;
  const bool is_interleaved = chunk.u8(0) == interleaved_data_type;
  if (chunk.u8(0) != data_type && !is_interleaved) return deliver(chunk.data, origin, Loss::unsupported);
  const Bytes data = chunk.from(is_interleaved ? 20 : 16);
  const bool begins = (chunk.u8(1) & beginning) != 0;
  const bool ends = (chunk.u8(1) & ending) != 0;
  if (data.missing > 0 || (begins && ends)) return deliver(data.data, origin, data.missing > 0 ? loss : Loss::none);
  // A mirror port shows each piece twice, and SCTP itself sends a lost one again.
  if (std::exchange(pieces_seen_.touch(combined(hash_of(direction), hash_of(chunk.data)), origin.time), true)) return;
  Chunk piece{origin, std::string(data.data), begins, ends};
  if (!is_interleaved) return add_piece(direction, chunk.u32(4), std::move(piece));
  // Here the pieces are numbered within their message, which is known by its stream and its id.
  add_piece(
      concat(direction, chunk.slice(8, 8), chunk.u8(1) & unordered), begins ? 0 : chunk.u32(16), std::move(piece));
}

void SctpReassembler::deliver(std::string_view message, const Origin& origin, Loss loss) const {
  sink_.payload(message, origin, sip::Transport::unknown, loss);
}

void SctpReassembler::add_piece(std::string_view series, std::uint32_t number, Chunk piece) {
  constexpr std::size_t most_pieces = 1024;
  Origin origin = piece.origin;
  Chunks& chunks = waiting_.touch(series, origin.time);
  if (chunks.size() == most_pieces) abandon(std::exchange(chunks, {}), Loss::segment);
  if (chunks.count(number) != 0) return deliver(piece.data, origin, Loss::segment);
  held_ += piece.data.size() + chunk_overhead;
  chunks[number] = std::move(piece);
  std::uint32_t first = number;
  std::uint32_t last = number;
  while (!chunks.at(first).begins && chunks.count(first - 1) != 0) --first;
  while (!chunks.at(last).ends && chunks.count(last + 1) != 0) ++last;
  if (!chunks.at(first).begins || !chunks.at(last).ends) return;
  origin.from = chunks.at(first).origin.from;
  origin.to = chunks.at(first).origin.to;
  std::string message;
  for (std::uint32_t each = first; each != last + 1; ++each) {
    message += chunks.at(each).data;
    held_ -= chunks.at(each).data.size() + chunk_overhead;
    chunks.erase(each);
  }
  deliver(message, origin, Loss::none);
}

void SctpReassembler::abandon(const Chunks& chunks, Loss loss) {
  std::string run;
  for (auto chunk = chunks.begin(); chunk != chunks.end(); ++chunk) {
    held_ -= chunk->second.data.size() + chunk_overhead;
    run += chunk->second.data;
    const auto next = std::next(chunk);
    if (next == chunks.end() || next->first != chunk->first + 1 || next->second.begins)
      deliver(std::exchange(run, {}), chunk->second.origin, loss);
  }
}

void SctpReassembler::expire(Time now) {
  constexpr std::chrono::seconds lifetime(30);
  pieces_seen_.expire([&](auto& entry) {
    return now - entry.used > lifetime || pieces_seen_.size() > sink_.limits().max_flows;
  });
  waiting_.expire([&](auto& entry) {
    const bool is_over_limit =
        waiting_.size() > sink_.limits().max_flows || held_ > sink_.limits().max_reassembly_bytes;
    if (!is_over_limit && now - entry.used <= lifetime) return false;
    abandon(entry.value, is_over_limit ? Loss::memory_limit : Loss::segment);
    return true;
  });
}

void SctpReassembler::finish() {
  waiting_.expire([&](auto& entry) {
    abandon(entry.value, Loss::segment);
    return true;
  });
}

}  // namespace pidflo::tools

#include "capture/sctp.hpp"

#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

constexpr std::size_t chunk_overhead = 192;

void SctpReassembler::add(Origin origin, Bytes packet, Loss loss) {
  constexpr std::size_t common_header = 12;
  constexpr std::size_t data_header = 16;
  constexpr std::uint32_t data_chunk = 0;
  constexpr std::uint32_t ending = 0x01;
  constexpr std::uint32_t beginning = 0x02;
  origin.from.port = static_cast<std::uint16_t>(packet.u16(0));
  origin.to.port = static_cast<std::uint16_t>(packet.u16(2));
  for (Bytes chunk = packet.from(common_header); chunk.u16(2) >= 4;
       chunk = chunk.from(std::size_t{chunk.u16(2) + 3} / 4 * 4)) {
    const bool is_data = chunk.u8(0) == data_chunk;
    const Bytes data = chunk.sized(chunk.u16(2)).from(is_data ? data_header : 0);
    const bool begins = (chunk.u8(1) & beginning) != 0;
    const bool ends = (chunk.u8(1) & ending) != 0;
    if (!is_data || data.missing > 0) {
      deliver(data.data, origin, is_data ? loss : Loss::unsupported);
    } else if (begins && ends) {
      deliver(data.data, origin, Loss::none);
    } else {
      add_piece(chunk.u32(4), {origin, std::string(data.data), begins, ends});
    }
  }
}

void SctpReassembler::deliver(std::string_view message, const Origin& origin, Loss loss) const {
  if (is_sip_datagram(message)) return sink_.message(message, origin, sip::Transport::unknown, loss);
  if (sink_.prefilter().find(message) != npos && sink_.prefilter().classify(message) != Candidate::none)
    sink_.headless_location(origin, loss == Loss::none ? Loss::unsupported : loss);
}

void SctpReassembler::add_piece(std::uint32_t number, Chunk piece) {
  constexpr std::size_t most_pieces = 1024;
  const Origin origin = piece.origin;
  Chunks& chunks = waiting_.touch(origin.key(), origin.time);
  if (chunks.size() == most_pieces) abandon(std::exchange(chunks, {}), Loss::segment);
  if (chunks.count(number) != 0) return;
  held_ += piece.data.size() + chunk_overhead;
  chunks[number] = std::move(piece);
  std::uint32_t first = number;
  std::uint32_t last = number;
  while (!chunks.at(first).begins && chunks.count(first - 1) != 0) --first;
  while (!chunks.at(last).ends && chunks.count(last + 1) != 0) ++last;
  if (!chunks.at(first).begins || !chunks.at(last).ends) return;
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

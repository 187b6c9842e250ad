// SIP over SCTP (RFC 4168): each user message is one SIP message.
#pragma once

#include <map>

#include "capture/packet.hpp"
#include "expiring_map.hpp"
#include "hash.hpp"

namespace pidflo::tools {

class SctpReassembler {
 public:
  explicit SctpReassembler(const MessageSink& sink) : sink_(sink) {}

  void add(Origin origin, Bytes packet, Loss loss);
  void expire(Time now);
  void finish();

 private:
  struct Chunk {
    Origin origin;
    std::string data;
    bool begins = false;
    bool ends = false;
  };
  /// The pieces of one direction's unfinished messages, by sequence number.
  using Chunks = std::map<std::uint32_t, Chunk>;

  void add_chunk(std::string_view direction, Bytes chunk, const Origin& origin, Loss loss);
  void add_piece(std::string_view series, std::uint32_t number, Chunk piece);
  void deliver(std::string_view message, const Origin& origin, Loss loss) const;
  void abandon(const Chunks& chunks, Loss loss);

  const MessageSink& sink_;
  ExpiringMap<Chunks> waiting_;
  ExpiringMap<bool, Hash> pieces_seen_;
  std::size_t held_ = 0;
};

}  // namespace pidflo::tools

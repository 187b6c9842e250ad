// TCP reassembly: segments out of order, repeated or overlapping, streams without a beginning, and gaps.
#pragma once

#include <map>
#include <set>

#include "capture/stream_decoder.hpp"
#include "expiring_map.hpp"
#include "hash.hpp"

namespace pidflo::tools {

struct Segment {
  Origin origin;
  std::uint32_t sequence = 0;
  std::optional<std::uint32_t> acknowledged{};
  bool syn = false;
  bool fin = false;
  Bytes payload{};
  Loss loss = Loss::none;  ///< Why the payload is short, if it is.
};

/// One direction of a connection.
class TcpFlow {
 public:
  void add(const Segment& segment, const MessageSink& sink);
  /// The peer has all bytes before `sequence`, so a hole before it will never be filled.
  void acknowledge(std::uint32_t sequence, const MessageSink& sink);
  void reset(const Origin& origin, std::uint32_t sequence, const MessageSink& sink);
  void finish(Loss loss, const MessageSink& sink);
  [[nodiscard]] std::size_t repeated_in(std::string_view bytes) const { return decoder_.repeated_in(bytes); }
  [[nodiscard]] std::size_t held() const { return waiting_bytes_ + opening_bytes_ + decoder_.held(); }

 private:
  struct Piece {
    Origin origin;
    std::string data;
    std::size_t missing = 0;
    Loss loss = Loss::none;
    bool fin = false;
  };

  /// Sequence numbers, unwrapped around the next one expected.
  [[nodiscard]] std::int64_t position_of(std::uint32_t sequence) const;
  void restart(std::int64_t position, bool from_syn);
  void place(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink);
  void deliver(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink);
  void drain(const MessageSink& sink);
  void skip_hole(Loss loss, const MessageSink& sink);
  void replay_from(std::int64_t position, const MessageSink& sink);
  void add_opening(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink);
  void settle_opening(const MessageSink& sink);

  StreamDecoder decoder_;
  bool started_ = false;
  std::int64_t first_ = 0;
  std::int64_t next_ = 0;
  std::map<std::int64_t, Piece> waiting_;
  std::size_t waiting_bytes_ = 0;
  Time waiting_since_{};
  // Without a SYN, the first segment seen need not be the first sent. The opening ones are kept to be read again.
  bool provisional_ = false;
  bool replayed_ = false;
  std::vector<std::pair<std::int64_t, Piece>> opening_;
  std::size_t opening_bytes_ = 0;
  std::set<Hash> opening_messages_;
  std::vector<Item> opening_gaps_;  ///< Held back, since an earlier segment may yet fill them.
};

class TcpReassembler {
 public:
  explicit TcpReassembler(const MessageSink& sink) : sink_(sink) {}

  void add(const Segment& segment);
  void reset(const Origin& origin, std::uint32_t sequence);
  /// For Wireshark's export of a stream, such as decrypted TLS. It is in order, but repeats itself.
  void append(const Origin& origin, Bytes payload, Loss loss);
  void expire(Time now);
  void finish(Loss loss);
  [[nodiscard]] std::size_t held() const { return held_ + flows_.size() * sizeof(Tracked); }

 private:
  struct Tracked {
    TcpFlow flow;
    std::uint32_t appended = 0;
    Hash last_appended = 0;
    std::size_t counted = 0;  ///< Its share of `held_`.
  };

  void recount(Tracked& tracked);

  const MessageSink& sink_;
  ExpiringMap<Tracked> flows_;
  std::size_t held_ = 0;
};

}  // namespace pidflo::tools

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
  /// The peer has all bytes before `sequence`, so a hole before it will not be sent again.
  void acknowledge(std::uint32_t sequence);
  /// Gives up on the holes that have been open for too long.
  void skip_old_holes(Time now, const MessageSink& sink);
  [[nodiscard]] bool has_hole() const { return !waiting_.empty(); }
  /// Whether what comes later cannot be read without what it remembers.
  [[nodiscard]] bool needs_its_history() const { return decoder_.needs_its_history(); }
  void reset(const Origin& origin, std::uint32_t sequence, const MessageSink& sink);
  void finish(Loss loss, const MessageSink& sink);
  [[nodiscard]] std::size_t repeated_in(std::string_view bytes) const { return decoder_.repeated_in(bytes); }
  [[nodiscard]] std::size_t held() const {
    return waiting_bytes_ + opening_bytes_ + decoder_.held() + (late_decoder_ ? late_decoder_->held() : 0);
  }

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
  void read_if_late(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink);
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
  std::int64_t acknowledged_ = INT64_MIN;
  // Bytes may come after their hole was given up. They are then read by themselves.
  std::map<std::int64_t, std::int64_t> skipped_;  ///< The start of each such hole, by its end.
  std::unique_ptr<StreamDecoder> late_decoder_;
  std::int64_t next_late_ = 0;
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
  [[nodiscard]] std::size_t held() const { return held_ + (flows_.size() + idle_flows_.size()) * sizeof(Tracked); }

 private:
  struct Tracked {
    TcpFlow flow;
    std::uint32_t appended = 0;
    Hash last_appended = 0;
    std::size_t counted = 0;  ///< Its share of `held_`.
  };

  Tracked& touch(const Origin& origin);
  void recount(Tracked& tracked);
  void skip_old_holes(Time now);
  [[nodiscard]] Loss exceeded_limit() const;

  const MessageSink& sink_;
  ExpiringMap<Tracked> flows_;
  ExpiringMap<Tracked> idle_flows_;  ///< Those that need their history are kept for as long as there is room.
  std::set<std::string> flows_with_holes_;
  Time last_look_at_holes_{};
  std::size_t held_ = 0;
};

}  // namespace pidflo::tools

// IPv4 and IPv6 reassembly, in any order and within fixed memory.
#pragma once

#include <map>

#include "capture/packet.hpp"
#include "expiring_map.hpp"
#include "hash.hpp"

namespace pidflo::tools {

struct Fragment {
  std::uint32_t id = 0;
  std::uint32_t protocol = 0;
  std::size_t offset = 0;
  bool more = false;
  Bytes payload;
};

struct Datagram {
  Origin origin;
  std::uint32_t protocol = 0;
  std::string payload;  ///< Up to the first hole.
  std::size_t missing = 0;
  Loss loss = Loss::none;
};

class FragmentReassembler {
 public:
  /// `abandoned` gets the datagrams that will never be whole, if their first fragment is there.
  FragmentReassembler(const MessageSink& sink, std::function<void(const Datagram&)> abandoned)
      : sink_(sink), abandoned_(std::move(abandoned)) {}

  /// The datagram, when this completes it. `loss` says why the fragment is short, if it is.
  std::optional<Datagram> add(const Origin& origin, const Fragment& fragment, Loss loss);
  void expire(Time now);
  void finish(Loss loss);
  [[nodiscard]] std::size_t held() const { return held_ + pending_.size() * sizeof(Pending); }

 private:
  struct Pending {
    Datagram datagram;
    std::map<std::size_t, std::pair<std::string, std::size_t>> waiting;  ///< By offset: bytes, and length on the wire.
    std::size_t covered = 0;                                             ///< On the wire, from offset 0 without a hole.
    std::optional<std::size_t> total;
    std::size_t held = 0;
    /// Of the start of the last datagram with this id. A mirror port shows fragments twice, and a stray copy is no
    /// loss.
    std::optional<Hash> delivered;
    Time delivered_at{};
    /// Of its fragments, or those of the datagram before if that was just delivered.
    std::vector<Hash> fragments;
  };

  static void absorb(Pending& pending);
  void abandon(Pending& pending, Loss loss);

  const MessageSink& sink_;
  std::function<void(const Datagram&)> abandoned_;
  ExpiringMap<Pending> pending_;
  std::size_t held_ = 0;
};

}  // namespace pidflo::tools

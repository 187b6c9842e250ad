#include "capture/fragments.hpp"

namespace pidflo::tools {
namespace {

constexpr std::chrono::seconds fragment_lifetime(30);  // as in Linux
/// Less than SIP waits before it sends a message again.
constexpr std::chrono::milliseconds mirror_delay(250);
constexpr std::size_t most_fragments_remembered = 16;
constexpr std::size_t piece_overhead = 128;

Hash hash_of_start(std::string_view payload) {
  return hash_of(payload.substr(0, 512));
}

}  // namespace

void FragmentReassembler::absorb(Pending& pending) {
  std::string& payload = pending.datagram.payload;
  for (auto next = pending.waiting.begin(); next != pending.waiting.end() && next->first <= pending.covered;
       next = pending.waiting.erase(next)) {
    const auto& [bytes, wire_length] = next->second;
    // Of overlapping bytes, those already in place stay.
    if (next->first <= payload.size()) payload += Bytes{bytes}.from(payload.size() - next->first).data;
    pending.covered = std::max(pending.covered, next->first + wire_length);
  }
}

std::optional<Datagram> FragmentReassembler::add(const Origin& origin, const Fragment& fragment, Loss loss) {
  const std::size_t wire_length = fragment.payload.size() + fragment.payload.missing;
  Pending& pending = pending_.touch(concat(origin.key(), fragment.id, '/', fragment.protocol), origin.time);
  const Hash hash = combined(fragment.offset, hash_of(fragment.payload.data));
  if (pending.held == 0) {
    // A stray copy must not become part of the next datagram with this id.
    if (std::chrono::abs(origin.time - pending.delivered_at) < mirror_delay && is_one_of(hash, pending.fragments))
      return std::nullopt;
    pending.fragments.clear();
  }
  if (pending.fragments.size() < most_fragments_remembered) pending.fragments.push_back(hash);
  pending.datagram.origin = origin;
  pending.datagram.protocol = fragment.protocol;
  if (fragment.payload.missing > 0) pending.datagram.loss = loss;
  if (!fragment.more) pending.total = fragment.offset + wire_length;
  auto& piece = pending.waiting[fragment.offset];
  if (wire_length > piece.second) piece = {std::string(fragment.payload.data), wire_length};
  pending.held += fragment.payload.size() + piece_overhead;
  held_ += fragment.payload.size() + piece_overhead;
  absorb(pending);
  if (!pending.total || pending.covered < *pending.total) return std::nullopt;

  Datagram whole = std::move(pending.datagram);
  whole.payload.resize(std::min(whole.payload.size(), *pending.total));
  whole.missing = *pending.total - whole.payload.size();
  held_ -= pending.held;
  std::vector<Hash> fragments = std::move(pending.fragments);
  pending = {};
  pending.fragments = std::move(fragments);
  pending.delivered_at = origin.time;
  pending.delivered = hash_of_start(whole.payload);
  return whole;
}

void FragmentReassembler::abandon(Pending& pending, Loss loss) {
  held_ -= pending.held;
  Datagram& datagram = pending.datagram;
  if (pending.delivered && (datagram.payload.empty() || pending.delivered == hash_of_start(datagram.payload))) return;
  if (!datagram.payload.empty()) {
    datagram.missing = std::max<std::size_t>(
        1, pending.total.value_or(0) - std::min(pending.total.value_or(0), datagram.payload.size()));
    if (datagram.loss == Loss::none) datagram.loss = loss;
    abandoned_(datagram);
  } else if (std::any_of(pending.waiting.begin(), pending.waiting.end(), [&](const auto& piece) {
               const std::string& bytes = piece.second.first;
               return find_location_word(bytes) != npos || sink_.prefilter().has_candidate(bytes);
             })) {
    sink_.headless_location(datagram.origin, loss);
  }
}

void FragmentReassembler::expire(Time now) {
  pending_.expire([&](auto& entry) {
    Loss loss = Loss::none;
    if (pending_.size() > sink_.limits().max_flows) loss = Loss::flow_limit;
    if (held_ > sink_.limits().max_reassembly_bytes) loss = Loss::memory_limit;
    if (now - entry.used > fragment_lifetime) loss = Loss::fragment;
    if (loss != Loss::none) abandon(entry.value, loss);
    return loss != Loss::none;
  });
}

void FragmentReassembler::finish(Loss loss) {
  pending_.expire([&](auto& entry) {
    abandon(entry.value, loss);
    return true;
  });
}

}  // namespace pidflo::tools

#include "capture/tcp.hpp"

namespace pidflo::tools {
namespace {

constexpr std::chrono::seconds flow_lifetime(120);
constexpr std::chrono::seconds hole_lifetime(10);
constexpr std::size_t largest_backlog = std::size_t{1} << 20U;
constexpr std::int64_t largest_jump = std::int64_t{16} << 20U;
constexpr std::size_t largest_opening = 32768;
constexpr std::size_t segment_overhead = 192;

}  // namespace

std::int64_t TcpFlow::position_of(std::uint32_t sequence) const {
  return next_ + static_cast<std::int32_t>(sequence - static_cast<std::uint32_t>(next_));
}

void TcpFlow::restart(std::int64_t position, bool from_syn) {
  *this = {};
  started_ = true;
  first_ = next_ = position;
  provisional_ = !from_syn;
  if (!from_syn) decoder_.start_late();
}

void TcpFlow::deliver(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink) {
  const Bytes fresh = Bytes{data, piece.missing}.from(static_cast<std::size_t>(next_ - position));
  if (!fresh.data.empty()) decoder_.feed(fresh.data, piece.origin, sink);
  if (fresh.missing > 0) decoder_.skip_hole(piece.loss, fresh.missing, piece.origin, sink);
  if (piece.fin) decoder_.close(piece.origin, !provisional_ || next_ != first_, sink);
  next_ += static_cast<std::int64_t>(fresh.size() + fresh.missing);
}

void TcpFlow::drain(const MessageSink& sink) {
  for (auto piece = waiting_.begin(); piece != waiting_.end() && piece->first <= next_; piece = waiting_.erase(piece)) {
    deliver(piece->first, piece->second, piece->second.data, sink);
    waiting_bytes_ -= piece->second.data.size() + segment_overhead;
  }
}

void TcpFlow::place(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink) {
  if (position <= next_) {
    deliver(position, piece, data, sink);
    return drain(sink);
  }
  if (waiting_.empty()) waiting_since_ = piece.origin.time;
  const auto [slot, added] = waiting_.try_emplace(position, piece);
  if (added) waiting_bytes_ += segment_overhead;
  if (!added && data.size() <= slot->second.data.size()) return;
  waiting_bytes_ += data.size() - (added ? 0 : slot->second.data.size());
  slot->second = piece;
  slot->second.data = data;
}

void TcpFlow::skip_hole(Loss loss, const MessageSink& sink) {
  settle_opening(sink);
  const auto& [position, piece] = *waiting_.begin();
  decoder_.skip_hole(loss, static_cast<std::size_t>(position - next_), piece.origin, sink);
  next_ = position;
  drain(sink);
}

void TcpFlow::replay_from(std::int64_t position, const MessageSink& sink) {
  decoder_ = {};
  decoder_.start_late();
  waiting_.clear();
  waiting_bytes_ = 0;
  opening_gaps_.clear();
  replayed_ = true;
  first_ = next_ = position;
  for (const auto& [at, piece] : opening_) place(at, piece, piece.data, sink);
}

void TcpFlow::add_opening(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink) {
  // A message that comes out of the opening segments a second time is not a second message.
  const ItemSink once = [&](const Item& item) {
    if (item.kind == Item::Kind::gap) return opening_gaps_.push_back(item);
    const bool seen = !opening_messages_.insert(hash_of(item.bytes)).second;
    if (!seen || !replayed_) sink.forward(item);
  };
  const MessageSink filtered(sink, once);
  opening_.emplace_back(position, piece).second.data = data;
  opening_bytes_ += data.size() + segment_overhead;
  if (position < first_) sink.requests().distrust(piece.origin);
  if (position < first_) return replay_from(position, filtered);
  place(position, piece, data, filtered);
}

void TcpFlow::settle_opening(const MessageSink& sink) {
  for (const Item& gap : std::exchange(opening_gaps_, {})) sink.forward(gap);
  provisional_ = false;
  std::exchange(opening_, {});
  opening_messages_.clear();
  opening_bytes_ = 0;
}

void TcpFlow::add(const Segment& segment, const MessageSink& sink) {
  const std::int64_t position = position_of(segment.sequence) + (segment.syn ? 1 : 0);
  const bool late_syn = segment.syn && provisional_ && position <= first_ && first_ - position < largest_jump;
  if (!started_ || (segment.syn && position != first_ && !late_syn) || std::abs(position - next_) > largest_jump) {
    finish(Loss::segment, sink);
    if (started_) sink.requests().forget(segment.origin);
    restart(position, segment.syn);
    if (segment.syn && !segment.acknowledged) sink.requests().start_connection(segment.origin);
  }
  const std::string_view data = segment.payload.data;
  if (data.empty() && segment.payload.missing == 0 && !segment.fin) return;
  const Piece piece{segment.origin, {}, segment.payload.missing, segment.loss, segment.fin};
  const Time now = segment.origin.time;
  if (!opening_.empty() && (opening_bytes_ > largest_opening || now - opening_[0].second.origin.time > hole_lifetime))
    settle_opening(sink);
  if (provisional_) {
    add_opening(position, piece, data, sink);
  } else {
    place(position, piece, data, sink);
  }
  while (!waiting_.empty() && (waiting_bytes_ > largest_backlog || now - waiting_since_ > hole_lifetime))
    skip_hole(Loss::segment, sink);
}

void TcpFlow::acknowledge(std::uint32_t sequence, const MessageSink& sink) {
  if (waiting_.empty()) return;
  const std::int64_t position = position_of(sequence);
  const auto& [last_at, last] = *waiting_.rbegin();
  if (position > last_at + static_cast<std::int64_t>(last.data.size() + last.missing) + 1) return;
  while (!waiting_.empty() && waiting_.begin()->first < position) skip_hole(Loss::segment, sink);
}

void TcpFlow::reset(const Origin& origin, std::uint32_t sequence, const MessageSink& sink) {
  // The peer ignores any other, as RFC 5961 section 3.2 has it.
  if (position_of(sequence) == next_) add({origin, sequence, {}, false, true}, sink);
}

void TcpFlow::finish(Loss loss, const MessageSink& sink) {
  settle_opening(sink);
  while (!waiting_.empty()) skip_hole(Loss::segment, sink);
  decoder_.interrupt(loss, sink);
}

void TcpReassembler::recount(Tracked& tracked) {
  held_ -= std::exchange(tracked.counted, tracked.flow.held());
  held_ += tracked.counted;
}

void TcpReassembler::add(const Segment& segment) {
  const Origin& origin = segment.origin;
  if (Tracked* reverse = segment.acknowledged ? flows_.find(origin.reversed().key()) : nullptr) {
    reverse->flow.acknowledge(*segment.acknowledged, sink_);
    recount(*reverse);
  }
  if (!segment.syn && !segment.fin && segment.payload.size() + segment.payload.missing == 0) return;
  Tracked& tracked = flows_.touch(origin.key(), origin.time);
  tracked.flow.add(segment, sink_);
  recount(tracked);
}

void TcpReassembler::reset(const Origin& origin, std::uint32_t sequence) {
  if (Tracked* tracked = flows_.find(origin.key())) {
    tracked->flow.reset(origin, sequence, sink_);
    recount(*tracked);
  }
}

void TcpReassembler::append(const Origin& origin, Bytes payload, Loss loss) {
  Tracked& tracked = flows_.touch(origin.key(), origin.time);
  // For each record it has all of the message so far, and then the same once more for each whole message in that.
  const Hash hash = hash_of(payload.data);
  if (std::exchange(tracked.last_appended, hash) == hash) return;
  // After an answer, the same bytes again are another request.
  if (Tracked* reverse = flows_.find(origin.reversed().key())) reverse->last_appended = 0;
  payload = payload.from(tracked.flow.repeated_in(payload.data));
  std::uint32_t& appended = tracked.appended;
  const std::uint32_t sequence =
      std::exchange(appended, appended + static_cast<std::uint32_t>(payload.size() + payload.missing));
  add({origin, sequence, {}, false, false, payload, loss});
}

void TcpReassembler::expire(Time now) {
  flows_.expire([&](auto& entry) {
    Loss loss = Loss::none;
    if (flows_.size() > sink_.limits().max_flows) loss = Loss::flow_limit;
    if (held_ > sink_.limits().max_reassembly_bytes) loss = Loss::memory_limit;
    if (now - entry.used > flow_lifetime) loss = Loss::segment;
    if (loss == Loss::none) return false;
    held_ -= entry.value.counted;
    entry.value.flow.finish(loss, sink_);
    return true;
  });
}

void TcpReassembler::finish(Loss loss) {
  flows_.expire([&](auto& entry) {
    entry.value.flow.finish(loss, sink_);
    return true;
  });
}

}  // namespace pidflo::tools

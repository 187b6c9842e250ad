#include "capture/tcp.hpp"

namespace pidflo::tools {
namespace {

constexpr std::chrono::seconds flow_lifetime(120);
constexpr std::chrono::seconds hole_lifetime(10);
/// A tap with several queues may record a segment after its acknowledgement.
constexpr std::chrono::milliseconds acknowledged_hole_lifetime(500);
constexpr std::size_t most_skipped_holes = 64;
constexpr std::size_t most_bytes_waiting = std::size_t{1} << 20U;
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
  if (position < next_) read_if_late(position, piece, data, sink);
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
  if (skipped_.size() == most_skipped_holes) {
    // As one hole, the oldest two can only make some bytes be read twice.
    const std::int64_t start = skipped_.extract(skipped_.begin()).mapped();
    skipped_.begin()->second = start;
  }
  skipped_[position] = next_;
  next_ = position;
  drain(sink);
}

void TcpFlow::read_if_late(std::int64_t position, const Piece& piece, std::string_view data, const MessageSink& sink) {
  const std::int64_t end = position + static_cast<std::int64_t>(data.size());
  for (auto hole = skipped_.upper_bound(position); !data.empty() && hole != skipped_.end() && hole->second < end;
       hole = skipped_.upper_bound(position)) {
    const auto [hole_end, hole_start] = *hole;
    const std::int64_t from = std::max(position, hole_start);
    const std::int64_t to = std::min(end, hole_end);
    skipped_.erase(hole);
    if (hole_start < from) skipped_[from] = hole_start;
    if (to < hole_end) skipped_[hole_end] = to;
    if (!late_decoder_) late_decoder_ = std::make_unique<StreamDecoder>();
    if (from != next_late_) late_decoder_->interrupt(Loss::segment, sink);
    late_decoder_->feed(data.substr(static_cast<std::size_t>(from - position), static_cast<std::size_t>(to - from)),
                        piece.origin, sink);
    next_late_ = to;
  }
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
  // Whatever came before the first segment that was seen is a hole too.
  if (std::exchange(provisional_, false)) skipped_[first_] = first_ - largest_jump;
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
  while (waiting_bytes_ > most_bytes_waiting) skip_hole(Loss::segment, sink);
}

void TcpFlow::acknowledge(std::uint32_t sequence) {
  if (waiting_.empty()) return;
  const std::int64_t position = position_of(sequence);
  const auto& [last_at, last] = *waiting_.rbegin();
  if (position <= last_at + static_cast<std::int64_t>(last.data.size() + last.missing) + 1)
    acknowledged_ = std::max(acknowledged_, position);
}

void TcpFlow::skip_old_holes(Time now, const MessageSink& sink) {
  while (has_hole()) {
    const bool is_acknowledged = waiting_.begin()->first < acknowledged_;
    if (now - waiting_since_ <= (is_acknowledged ? acknowledged_hole_lifetime : hole_lifetime)) return;
    skip_hole(Loss::segment, sink);
  }
}

void TcpFlow::reset(const Origin& origin, std::uint32_t sequence, const MessageSink& sink) {
  // The peer ignores any other, as RFC 5961 section 3.2 has it.
  if (position_of(sequence) == next_) add({origin, sequence, {}, false, true}, sink);
}

void TcpFlow::finish(Loss loss, const MessageSink& sink) {
  settle_opening(sink);
  while (!waiting_.empty()) skip_hole(Loss::segment, sink);
  decoder_.interrupt(loss, sink);
  if (late_decoder_) late_decoder_->interrupt(loss, sink);
}

TcpReassembler::Tracked& TcpReassembler::touch(const Origin& origin) {
  const std::string key = origin.key();
  Tracked& tracked = flows_.touch(key, origin.time);
  if (Tracked* idle = idle_flows_.size() > 0 ? idle_flows_.find(key) : nullptr) {
    tracked = std::move(*idle);
    idle_flows_.erase(key);
  }
  return tracked;
}

void TcpReassembler::recount(Tracked& tracked) {
  held_ -= std::exchange(tracked.counted, tracked.flow.held());
  held_ += tracked.counted;
}

void TcpReassembler::add(const Segment& segment) {
  const Origin& origin = segment.origin;
  if (Tracked* reverse = segment.acknowledged ? flows_.find(origin.reversed().key()) : nullptr) {
    reverse->flow.acknowledge(*segment.acknowledged);
  }
  if (!segment.syn && !segment.fin && segment.payload.size() + segment.payload.missing == 0) return;
  Tracked& tracked = touch(origin);
  tracked.flow.add(segment, sink_);
  if (tracked.flow.has_hole()) flows_with_holes_.insert(origin.key());
  recount(tracked);
}

void TcpReassembler::reset(const Origin& origin, std::uint32_t sequence) {
  if (Tracked* tracked = flows_.find(origin.key())) {
    tracked->flow.reset(origin, sequence, sink_);
    recount(*tracked);
  }
}

void TcpReassembler::append(const Origin& origin, Bytes payload, Loss loss) {
  Tracked& tracked = touch(origin);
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

void TcpReassembler::skip_old_holes(Time now) {
  constexpr std::chrono::milliseconds interval(100);
  if (std::chrono::abs(now - last_look_at_holes_) < interval) return;
  last_look_at_holes_ = now;
  for (auto key = flows_with_holes_.begin(); key != flows_with_holes_.end();) {
    Tracked* tracked = flows_.find(*key);
    if (tracked != nullptr) {
      tracked->flow.skip_old_holes(now, sink_);
      recount(*tracked);
    }
    key = tracked != nullptr && tracked->flow.has_hole() ? std::next(key) : flows_with_holes_.erase(key);
  }
}

Loss TcpReassembler::exceeded_limit() const {
  if (held_ > sink_.limits().max_reassembly_bytes) return Loss::memory_limit;
  return flows_.size() + idle_flows_.size() > sink_.limits().max_flows ? Loss::flow_limit : Loss::none;
}

void TcpReassembler::expire(Time now) {
  skip_old_holes(now);
  const auto give_up = [&](auto& entry, Loss loss) {
    if (loss == Loss::none) return false;
    held_ -= entry.value.counted;
    flows_with_holes_.erase(entry.key);
    entry.value.flow.finish(loss, sink_);
    return true;
  };
  idle_flows_.expire([&](auto& entry) { return give_up(entry, exceeded_limit()); });
  flows_.expire([&](auto& entry) {
    if (now - entry.used <= flow_lifetime) return give_up(entry, exceeded_limit());
    if (!entry.value.flow.needs_its_history()) return give_up(entry, Loss::segment);
    idle_flows_.touch(entry.key, entry.used) = std::move(entry.value);
    return true;
  });
}

void TcpReassembler::finish(Loss loss) {
  for (ExpiringMap<Tracked>* flows : {&idle_flows_, &flows_}) {
    flows->expire([&](auto& entry) {
      entry.value.flow.finish(loss, sink_);
      return true;
    });
  }
}

}  // namespace pidflo::tools

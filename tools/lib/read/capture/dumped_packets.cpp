#include "capture/dumped_packets.hpp"

#include <set>

#include "capture/capture_reader.hpp"
#include "capture/dissector.hpp"
#include "hash.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {

static bool is_packet_with(std::string_view block, std::string_view bytes) {
  return contains(block, bytes) && find_ip_header({block}).has_value();
}

static bool is_reassembled_in(std::string_view packet, std::string_view block) {
  constexpr std::size_t compared = 64;
  return packet.size() > compared && find_ip_header({packet}) && !find_ip_header({block}) &&
         contains(block, packet.substr(packet.size() - compared));
}

/// Such as ARP. Its link header has zeros, as no text does.
static bool is_other_frame(std::string_view block, const Prefilter& prefilter) {
  constexpr std::size_t longest_link_header = 20;
  return block.substr(0, longest_link_header).find('\0') != npos && !has_trace_of_sip(block) &&
         prefilter.find(block) == npos && !contains(block, "</");
}

/// Past the first delimiter that follows a presence document, as one does in a located call; or npos.
static std::size_t find_end_of_presence_part(std::string_view bytes) {
  constexpr std::string_view end_tag = "presence>";
  for (std::size_t at = bytes.find(end_tag); at != npos; at = bytes.find(end_tag, at + 1)) {
    std::string_view rest = trim_left(bytes.substr(at + end_tag.size()));
    if (starts_with(take_line(rest), "--")) return bytes.size() - trim_left(rest).size();
  }
  return npos;
}

namespace {

class DumpReader {
 public:
  using Sink = std::function<void(const Item&, std::size_t)>;

  DumpReader(const std::vector<std::string_view>& blocks, ReadOptions options, const Sink& sink)
      : blocks_(blocks), options_(std::move(options)), sink_(sink) {}

  void read() {
    bare_.interrupt(Loss::segment, messages_);  // the dump may have lost its start
    for (std::size_t i = 0; i < blocks_.size(); ++i) read_block(i);
    dissector_.finish(false);
    bare_.interrupt(Loss::segment, messages_);
  }

 private:
  void read_block(std::size_t index) {
    constexpr std::uint32_t raw_ip_link = 101;
    const std::string_view block = blocks_[index];
    if (is_capture(block)) {
      ByteStream file = ByteStream::of(block);
      return read_capture(file, options_, [&](const Item& item) { hand_on(item, index); }, {});
    }
    std::optional<std::size_t> start = find_ip_header({block});
    if (!start && !is_sip_datagram(block)) start = find_ip_header({block}, true);
    if (start) {
      dissector_.add({Bytes{block}.from(*start), raw_ip_link, index + 1, {}, false}, Loss::snap_length);
    } else if (!is_other_frame(block, options_.prefilter)) {
      read_payload(block, {index + 1, {}, {}, {}, false});
    }
  }

  void read_payload(std::string_view bytes, const Origin& origin) {
    // A datagram has been dumped with its header.
    constexpr std::size_t udp_header = 8;
    if (bytes.size() > udp_header && begins_like_sip(bytes.substr(udp_header))) bytes.remove_prefix(udp_header);
    // Or else a dump that was cut short would swallow the next.
    if (may_start_call(bytes) && begins_like_sip(bytes)) bare_.interrupt(Loss::segment, messages_);
    while (!bytes.empty()) {
      const std::size_t end = find_end_of_presence_part(bytes);
      is_end_accounted_for_ = false;
      bare_.feed(bytes.substr(0, end), origin, messages_);
      if (end == npos) break;
      bytes.remove_prefix(end);
      // With a display filter, tshark prints only the last segment of each message.
      if (is_end_accounted_for_ || bare_.is_in_message()) continue;
      bare_.interrupt(Loss::segment, messages_);
      if (!is_end_accounted_for_) messages_.headless_location(origin, Loss::segment);
    }
  }

  void take(const Item& found) {
    if (!found.faults.empty() || contains(found.bytes, "presence>")) is_end_accounted_for_ = true;
    // tshark dumps a reassembled message again after its last packet, with what that holds of the next.
    const std::size_t index = as_size(found.frame.value_or(1) - 1);
    const bool is_copy = !seen_.insert(hash_of(found.bytes)).second ||
                         (!found.faults.empty() && index > 0 && is_packet_with(blocks_[index - 1], found.bytes));
    if (is_copy && !found.hop && !found.bytes.empty()) return;
    // With a display filter, it leaves out the earlier packets.
    const bool is_headless = !found.faults.empty() && !begins_like_sip(found.bytes);
    if (is_headless && index + 1 < blocks_.size() && is_reassembled_in(blocks_[index], blocks_[index + 1])) return;
    hand_on(found, index);
  }

  void hand_on(Item item, std::size_t index) const {
    item.frame.reset();
    sink_(item, index);
  }

  const std::vector<std::string_view>& blocks_;
  ReadOptions options_;
  const Sink& sink_;
  ItemSink take_ = [this](const Item& found) { take(found); };
  MessageSink messages_{options_, take_};
  Dissector dissector_{messages_};
  StreamDecoder bare_;  ///< For blocks without an IP header.
  std::set<Hash> seen_;
  bool is_end_accounted_for_ = false;
};

}  // namespace

void read_dumped_packets(const std::vector<std::string_view>& blocks, const Prefilter& prefilter,
                         const ToolLimits& limits, const std::function<void(const Item&, std::size_t)>& sink) {
  DumpReader(blocks, {limits, prefilter, false}, sink).read();
}

}  // namespace pidflo::tools

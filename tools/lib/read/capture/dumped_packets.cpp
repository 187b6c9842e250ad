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

void read_dumped_packets(const std::vector<std::string_view>& blocks, const Prefilter& prefilter,
                         const ToolLimits& limits, const std::function<void(const Item&, std::size_t)>& sink) {
  constexpr std::uint32_t raw_ip_link = 101;
  std::set<Hash> seen;
  bool is_end_accounted_for = false;
  const ItemSink once = [&](const Item& found) {
    if (!found.faults.empty() || contains(found.bytes, "presence>")) is_end_accounted_for = true;
    // tshark dumps a reassembled message again after its last packet, with what that holds of the next.
    const std::size_t index = as_size(found.frame.value_or(1) - 1);
    const bool is_copy = !seen.insert(hash_of(found.bytes)).second ||
                         (!found.faults.empty() && index > 0 && is_packet_with(blocks[index - 1], found.bytes));
    if (is_copy && !found.hop && !found.bytes.empty()) return;
    // With a display filter, it leaves out the earlier packets.
    const bool is_headless = !found.faults.empty() && !begins_like_sip(found.bytes);
    if (is_headless && index + 1 < blocks.size() && is_reassembled_in(blocks[index], blocks[index + 1])) return;
    Item item = found;
    item.frame.reset();
    sink(item, index);
  };
  const ReadOptions options{limits, prefilter, false};
  const MessageSink messages(options, once);
  Dissector dissector(messages);
  StreamDecoder bare;
  bare.interrupt(Loss::segment, messages);  // the dump may have lost its start
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (is_capture(blocks[i])) {
      ByteStream file = ByteStream::of(blocks[i]);
      read_capture(file, options,
                   [&](Item item) {
                     item.frame.reset();
                     sink(item, i);
                   },
                   {});
      continue;
    }
    std::optional<std::size_t> start = find_ip_header({blocks[i]});
    if (!start && !is_sip_datagram(blocks[i])) start = find_ip_header({blocks[i]}, true);
    if (start) {
      dissector.add({Bytes{blocks[i]}.from(*start), raw_ip_link, i + 1, {}, false}, Loss::snap_length);
      continue;
    }
    if (is_other_frame(blocks[i], prefilter)) continue;
    // A datagram has been dumped with its header.
    constexpr std::size_t udp_header = 8;
    const bool has_header = blocks[i].size() > udp_header && begins_like_sip(blocks[i].substr(udp_header));
    const std::string_view bytes = blocks[i].substr(has_header ? udp_header : 0);
    // Or else a dump that was cut short would swallow the next.
    if (may_start_call(bytes) && begins_like_sip(bytes)) bare.interrupt(Loss::segment, messages);
    const Origin origin{i + 1, {}, {}, {}, false};
    for (std::string_view rest = bytes; !rest.empty();) {
      const std::size_t end = find_end_of_presence_part(rest);
      is_end_accounted_for = false;
      bare.feed(rest.substr(0, end), origin, messages);
      if (end == npos) break;
      rest.remove_prefix(end);
      // With a display filter, tshark prints only the last segment of each message.
      if (is_end_accounted_for || bare.is_in_message()) continue;
      bare.interrupt(Loss::segment, messages);
      if (!is_end_accounted_for) messages.headless_location(origin, Loss::segment);
    }
  }
  dissector.finish(false);
  bare.interrupt(Loss::segment, messages);
}

}  // namespace pidflo::tools

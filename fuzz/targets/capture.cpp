// Capture files, through the whole linter. An input that starts with the name of a transport instead says how some
// emergency calls over it are recorded, two bytes for each packet.
#include <set>

#include "capture/capture_reader.hpp"
#include "fixtures.hpp"
#include "packets.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {
namespace {

using namespace testing;

constexpr std::size_t calls = 4;

std::string call(std::size_t number) {
  return invite_with(typical_document(), concat("call-", number));
}

/// One half of a call.
struct Half {
  std::size_t call;
  bool is_second;
  bool is_only_acknowledged;  ///< The capture has the receiver's answer to it, if there is such a thing.

  [[nodiscard]] std::string of(std::string_view whole) const {
    return std::string(is_second ? whole.substr(whole.size() / 2) : whole.substr(0, whole.size() / 2));
  }
};

std::string in_stream(const Half& half, std::string_view whole) {
  const std::string bytes = half.of(whole);
  const auto sequence =
      static_cast<std::uint32_t>(1 + half.call * whole.size() + (half.is_second ? whole.size() / 2 : 0));
  const Route back = Route{}.reversed();
  if (!half.is_only_acknowledged) return ipv4(tcp(bytes, sequence), tcp_protocol);
  return ipv4(tcp({}, 1, tcp_data, back, sequence + static_cast<std::uint32_t>(bytes.size())), tcp_protocol, back);
}

struct Carrier {
  std::string_view name;
  std::string (*packet_for)(const Half&);
};

constexpr std::array<Carrier, 4> carriers{{
    {"TCP", [](const Half& half) { return in_stream(half, call(half.call)); }},
    {"WEB", [](const Half& half) { return in_stream(half, websocket_frame(0x81, call(half.call))); }},
    {"UDP",
     [](const Half& half) {
       return ipv4_fragments(udp(call(half.call)), 1200, static_cast<unsigned>(half.call + 1))
           .at(half.is_second ? 1 : 0);
     }},
    {"SCT",
     [](const Half& half) {
       const auto number = static_cast<unsigned>(2 * half.call + (half.is_second ? 1 : 0));
       return sctp(half.of(call(half.call)), number, half.is_second ? 1 : 2);
     }},
}};

/// Payload that the reader drops, for whatever reason, has been through the prefilter or is reported as unread. So each
/// call whose request line is in some packet is handed on, unless something is reported as unread.
void require_no_call_vanishes(const Carrier& carrier, std::string_view schedule) {
  constexpr unsigned raw_link = 101;
  constexpr std::array<std::uint64_t, 4> pauses{10, 700000, 15000000, 150000000};
  constexpr std::size_t snap_length = 400;
  std::string capture = pcap_header(raw_link);
  std::set<std::size_t> started;
  std::uint64_t time = 0;
  for (; schedule.size() >= 2; schedule.remove_prefix(2)) {
    const auto which = static_cast<unsigned char>(schedule[0]);
    const auto how = static_cast<unsigned char>(schedule[1]);
    const Half half{which % calls, which / calls % 2 == 1, how / pauses.size() % 4 == 0};
    time += pauses.at(how % pauses.size());
    capture += pcap_record(carrier.packet_for(half), time, how >= 0xE0 ? snap_length : SIZE_MAX);
    if (!half.is_only_acknowledged && !half.is_second) started.insert(half.call);
  }
  bool has_unread = false;
  ByteStream stream = ByteStream::of(capture);
  const ItemSink sink = [&](const Item& item) {
    has_unread = has_unread || item.kind == Item::Kind::gap;
    for (std::size_t number = 0; number < calls; ++number) {
      if (contains(item.bytes, concat("call-", number))) started.erase(number);
    }
  };
  ReadOptions options;
  options.limits.max_flows = 2;
  read_capture(stream, options, sink, {});
  require(started.empty() || has_unread, "no call vanishes from a capture", carrier.name);
}

}  // namespace

void test_one(std::string_view input) {
  constexpr unsigned ethernet_link = 1;
  constexpr std::size_t longest_schedule = 64;
  if (const Carrier* carrier = find_where(carriers, [&](const Carrier& each) { return starts_with(input, each.name); }))
    return require_no_call_vanishes(*carrier, input.substr(carrier->name.size(), longest_schedule));
  const bool is_file = is_capture(input) || starts_with(input, "\x1F\x8B");
  require_sound_lint(is_file ? std::string(input) : testing::pcap({std::string(input)}, ethernet_link));
}

}  // namespace pidflo::fuzz

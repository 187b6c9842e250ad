// Capture files, through the whole linter. An input that starts with "TCP" instead says how a stream of emergency calls
// is recorded, two bytes for each packet.
#include <set>

#include "capture/capture_reader.hpp"
#include "fixtures.hpp"
#include "packets.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {
namespace {

/// Payload that the reader drops, for whatever reason, has been through the prefilter or is reported as unread. So each
/// call whose request line is in some packet is handed on, unless something is reported as unread.
void require_no_call_vanishes(std::string_view schedule) {
  using namespace testing;
  constexpr unsigned raw_link = 101;
  constexpr std::size_t calls = 4;
  constexpr std::array<std::uint64_t, 4> pauses{10, 700000, 15000000, 150000000};
  const auto call = [](std::size_t number) { return invite_with(typical_document(), concat("call-", number)); };
  const std::size_t size = call(0).size();
  std::string capture = pcap_header(raw_link);
  std::set<std::size_t> started;
  std::uint64_t time = 0;
  for (; schedule.size() >= 2; schedule.remove_prefix(2)) {
    const std::size_t number = static_cast<unsigned char>(schedule[0]) % calls;
    const bool is_second_half = static_cast<unsigned char>(schedule[0]) / calls % 2 == 1;
    const auto how = static_cast<unsigned char>(schedule[1]);
    const std::string half = is_second_half ? call(number).substr(size / 2) : call(number).substr(0, size / 2);
    const auto sequence = static_cast<std::uint32_t>(1 + number * size + (is_second_half ? size / 2 : 0));
    const bool is_acknowledgement = how / pauses.size() % 4 == 0;
    const Route back = Route{}.reversed();
    time += pauses.at(how % pauses.size());
    capture += pcap_record(
        is_acknowledgement
            ? ipv4(tcp({}, 1, tcp_data, back, sequence + static_cast<std::uint32_t>(half.size())), tcp_protocol, back)
            : ipv4(tcp(half, sequence), tcp_protocol),
        time);
    if (!is_acknowledgement && !is_second_half) started.insert(number);
  }
  bool has_unread = false;
  ByteStream stream = ByteStream::of(capture);
  const ItemSink sink = [&](const Item& item) {
    has_unread = has_unread || item.kind == Item::Kind::gap;
    for (std::size_t number = 0; number < calls; ++number) {
      if (contains(item.bytes, concat("call-", number))) started.erase(number);
    }
  };
  read_capture(stream, {}, sink, {});
  require(started.empty() || has_unread, "no call vanishes from a TCP stream");
}

}  // namespace

void test_one(std::string_view input) {
  constexpr unsigned ethernet_link = 1;
  constexpr std::size_t longest_schedule = 64;
  if (starts_with(input, "TCP")) return require_no_call_vanishes(input.substr(3, longest_schedule));
  const bool is_file = is_capture(input) || starts_with(input, "\x1F\x8B");
  require_sound_lint(is_file ? std::string(input) : testing::pcap({std::string(input)}, ethernet_link));
}

}  // namespace pidflo::fuzz

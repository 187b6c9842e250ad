// What an agent sends to pidf-watch. Whatever is no HEP packet is wrapped in one, and a 01 byte ends such a message.
#include "json.hpp"
#include "monitor.hpp"
#include "packets.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  Metrics metrics;
  Monitor monitor(
      {}, {}, std::nullopt, metrics,
      {[](const std::string& line) { require(Json::accept(line), "a line is JSON", line); },
       [](const std::string& name, const std::string& /*pcap*/) {
         require(!contains(name, "/"), "a capture stays in its folder", name);
       }});
  Time now{std::chrono::seconds(testing::capture_start)};
  for (unsigned count = 0; !input.empty(); ++count) {
    const std::optional<std::size_t> size = hep_packet_size(input);
    require(size.value_or(0) <= input.size(), "a packet lies within its stream");
    if (size) {
      const std::string_view packet = input.substr(0, *size > 0 ? *size : npos);
      monitor.receive(packet, "192.0.2.1", now);
      input.remove_prefix(packet.size());
    } else {
      const testing::Route route = starts_with(input, "SIP/") ? testing::Route{}.reversed() : testing::Route{};
      monitor.receive(testing::hep(take_until(input, '\x01').substr(0, 60000), route, count), "192.0.2.1", now);
    }
    monitor.advance_to(now += std::chrono::seconds(input.size() % 8));
  }
  monitor.finish();
  const std::string exposition = metrics.exposition();
  for (std::string_view rest = exposition; !rest.empty();) {
    const std::string_view line = take_line(rest);
    require(
        starts_with(line, "# ") || starts_with(line, "pidflo_"), "a sender cannot write a line of the metrics", line);
  }
}

}  // namespace pidflo::fuzz

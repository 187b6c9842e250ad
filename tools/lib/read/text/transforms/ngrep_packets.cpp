#include "text/transforms/ngrep_packets.hpp"

#include <set>

#include "text/syntax/location_words.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

struct PrintedPacket {
  std::string flow{};                     ///< Empty if its banner is not in the text.
  std::optional<std::uint64_t> offset{};  ///< Of an IP fragment.
  std::vector<std::string_view> rows{};   ///< The last is without the spaces at its end.
  std::size_t size = 0;
  std::size_t spare = 0;  ///< Those spaces. ngrep pads the last row, so any number of them may be the packet's.

  void add_row(std::string_view row) {
    if (!rows.empty()) rows.back() = {rows.back().data(), rows.back().size() + spare};
    rows.push_back(trim_right(row));
    size += std::exchange(spare, row.size() - rows.back().size()) + rows.back().size();
  }

  [[nodiscard]] bool has_location_word() const { return find_location_word(join(rows, "")) != npos; }
};

/// "U 192.0.2.1 -> 192.0.2.2 +7@1480:881 #2". With -W single, the packet follows in the same line.
std::optional<PrintedPacket> parse_packet_banner(std::string_view line) {
  const bool is_tcp = starts_with(line, "T ");
  const std::size_t arrow = is_tcp || starts_with(line, "U ") ? line.find(" -> ") : npos;
  if (arrow == npos) return std::nullopt;
  const std::string_view from = line.substr(0, arrow).substr(line.rfind(' ', arrow - 1) + 1);
  std::string_view rest = line.substr(arrow + 4);
  const std::string_view to = take_until(rest, ' ');
  // A later fragment has no ports, and is known by its offset instead.
  PrintedPacket packet{is_tcp ? concat(from, ' ', to) : "U"};
  if (is_tcp && starts_with(rest, "[")) take_until(rest, ' ');
  if (std::string_view fragment = rest.substr(0, rest.find(' ')); !is_tcp && contains(fragment, "@")) {
    take_until(fragment, '@');
    packet.offset = parse_unsigned(take_until(fragment, ':'));
    if (packet.offset) take_until(rest, ' ');
  }
  const bool is_number = starts_with(rest, "#") && made_of(rest.substr(1), is_digit);
  if (!rest.empty() && !is_number) packet.add_row(rest);
  return packet;
}

/// From the one that has the offset `start` on.
std::vector<PrintedPacket> packets_from(std::string_view text, std::size_t start) {
  constexpr std::string_view indent = "  ";
  std::vector<PrintedPacket> packets(1);
  for (std::string_view rest = text; !rest.empty();) {
    const bool is_first = rest.size() == text.size();
    const bool is_before_start = text.size() - rest.size() <= start;
    const std::string_view line = take_line(rest);
    if (std::optional<PrintedPacket> packet = parse_packet_banner(line)) {
      if (is_before_start) packets.clear();
      packets.push_back(std::move(*packet));
    } else if (starts_with(line, indent) || is_first) {
      packets.back().add_row(line.substr(starts_with(line, indent) ? indent.size() : 0));
    }
  }
  return packets;
}

/// The first packet, and those that may continue it. Another location among them must not be passed over.
std::vector<PrintedPacket> of_flow(const std::vector<PrintedPacket>& packets, const std::string& flow) {
  std::vector<PrintedPacket> kept{packets.front()};
  for (auto packet = packets.begin() + 1; packet != packets.end(); ++packet) {
    const bool continues = packet->flow == flow && (flow != "U" || packet->offset.value_or(0) > 0);
    if (!continues && packet->has_location_word()) break;
    if (continues && !packet->rows.empty()) kept.push_back(*packet);
  }
  return kept;
}

/// A fragment's offset tells how many spaces the packet before it ended in. Of TCP segments, `segment_size` is a
/// guess that Content-Length must confirm, or 0 if they end in none.
Traced joined_packets(const Traced& from, const std::vector<PrintedPacket>& packets, std::size_t segment_size) {
  constexpr std::size_t udp_header = 8;
  Traced out;
  for (std::size_t i = 0; i < packets.size(); ++i) {
    const PrintedPacket& packet = packets[i];
    for (const std::string_view row : packet.rows) out.copy(from, row);
    if (i + 1 == packets.size()) break;
    const PrintedPacket& next = packets[i + 1];
    const std::uint64_t has = next.offset ? udp_header + out.text.size() : packet.size;
    const std::uint64_t needs = next.offset.value_or(segment_size);
    const bool fits = needs >= has && needs - has <= packet.spare;
    if (next.offset && !fits) break;
    if (fits) out.put(from, packet.rows.back(), std::string(as_size(needs - has), ' '));
    // Spaces that one packet has lost could be made up for in another.
    if (!fits && segment_size > 0 && packet.spare > 0) out.has_unsure_length = true;
    out.has_joins = true;
    if (!from.origins.empty()) out.loose_joins.push_back(from.origin_of(next.rows.front()));
  }
  out.end_line(from, packets.back().rows.back());
  return out;
}

}  // namespace

std::vector<Step> ngrep_joins_of(std::string_view text, std::size_t start) {
  constexpr std::size_t most_flows = 3;
  constexpr std::size_t most_spaces = 16;
  const std::vector<PrintedPacket> packets = packets_from(text, start);
  if (packets.front().rows.empty()) return {};
  std::set<std::string> flows;
  for (const PrintedPacket& packet : packets) {
    const bool may_be_own = is_one_of(packets.front().flow, {"", packet.flow});
    if (!packet.flow.empty() && may_be_own && flows.size() < most_flows) flows.insert(packet.flow);
  }
  std::vector<Step> steps;
  for (const std::string& flow : flows) {
    const std::vector<PrintedPacket> own = of_flow(packets, flow);
    if (own.size() < 2) continue;
    const auto add = [&](std::size_t segment_size) {
      steps.emplace_back([=](const Traced& from) {
        return joined_packets(from, of_flow(packets_from(from.text, start), flow), segment_size);
      });
    };
    add(0);
    const auto is_smaller = [](const PrintedPacket& a, const PrintedPacket& b) { return a.size < b.size; };
    const std::size_t largest = std::max_element(own.begin(), own.end() - 1, is_smaller)->size;
    for (std::size_t spaces = 0; flow != "U" && spaces <= most_spaces; ++spaces) add(largest + spaces);
  }
  return steps;
}

}  // namespace pidflo::tools

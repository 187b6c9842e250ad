#include "text/sipp_scenario.hpp"

#include "read_rules.hpp"
#include "report.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/traced.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

/// Something that SIPp might put for the keyword; nothing if only the run can tell, as for a field of an injection
/// file.
std::optional<std::string_view> sample_for(std::string_view keyword) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 17> samples{
      {{"local_ip_type", "4"},
       {"media_ip_type", "4"},
       {"local_ip", "192.0.2.10"},
       {"media_ip", "192.0.2.10"},
       {"server_ip", "192.0.2.10"},
       {"remote_ip", "192.0.2.20"},
       {"remote_host", "example.com"},
       {"local_port", "5060"},
       {"remote_port", "5060"},
       {"media_port", "6000"},
       {"auto_media_port", "6000"},
       {"transport", "TCP"},
       {"branch", "z9hG4bK-1"},
       {"call_id", "1-1@192.0.2.10"},
       {"peer_tag_param", ";tag=2"},
       {"timestamp", "2026-01-15\t10:30:00.000000\t1768473000.000000"},
       {"service", "service"}}};
  const std::string_view name = keyword.substr(0, keyword.find_first_of("+-"));
  if (is_one_of(name, {"call_number", "pid", "cseq", "msg_index", "dynamic_id", "clock_tick", "userid"})) return "1";
  const auto* found = find_where(samples, [&](const auto& sample) { return sample.first == name; });
  return found != nullptr ? std::optional(found->second) : std::nullopt;
}

/// Sets `unknown` to the first keyword whose value only the run can tell.
std::string filled_in(std::string_view line, std::string& unknown) {
  std::string out;
  for (std::size_t open = line.find('['); open != npos && line.find(']', open) != npos; open = line.find('[')) {
    const std::string_view keyword = line.substr(open + 1, line.find(']', open) - open - 1);
    const bool is_address =
        contains(keyword, "::") || made_of(keyword, [](char c) { return c == ':' || hex_value(c) >= 0; });
    const std::optional<std::string_view> sample =
        is_address || keyword == "len" ? line.substr(open, keyword.size() + 2) : sample_for(keyword);
    if (!sample && unknown.empty()) unknown = concat('[', keyword, ']');
    out.append(line.substr(0, open)).append(sample.value_or(keyword == "next_url" ? "sip:service@192.0.2.20" : "1"));
    line.remove_prefix(open + keyword.size() + 2);
  }
  return out.append(line);
}

/// SIPp sends a backslash, an x and two hex digits as one byte.
std::string with_hex_escapes_undone(std::string_view line) {
  std::string out;
  while (!line.empty()) {
    const bool is_escape =
        line.size() >= 4 && starts_with(line, "\\x") && hex_value(line[2]) >= 0 && hex_value(line[3]) >= 0;
    out += is_escape ? static_cast<char>(hex_value(line[2]) * 16 + hex_value(line[3])) : line[0];
    line.remove_prefix(is_escape ? 4 : 1);
  }
  return out;
}

/// As SIPp does, this takes the indentation off each line and ends it with CRLF.
void read_send(std::string_view text, std::size_t first_line, const ItemSink& sink) {
  Item item;
  std::string bytes;
  std::string unknown_in_location;
  std::size_t body_start = npos;
  bool in_document = false;
  std::size_t number = first_line;
  for (const std::string_view written : lines_of(trim_right(text))) {
    const std::string_view line = trim(written);
    ++number;
    if ((bytes.empty() && line.empty()) || starts_with(line, "[last_") || is_one_of(line, {"[routes]"}) ||
        starts_with(line, "[authentication"))
      continue;
    in_document = (in_document || starts_with(line, "<") || starts_with(line, "[file")) && !starts_with(line, "--");
    std::string unknown;
    bytes += with_hex_escapes_undone(filled_in(line, unknown)) + "\r\n";
    const bool is_entity = contains(line, "entity=") && !contains(line, "location-info");
    if (unknown_in_location.empty() && ((in_document && !is_entity) || istarts_with(line, "Geolocation")))
      unknown_in_location = unknown;
    if (line.empty()) body_start = std::min(body_start, bytes.size());
    item.lines.push_back({number - 1, 1 + span(written, is_blank)});
  }
  if (!is_sip_datagram(bytes)) return;
  if (body_start == npos) body_start = bytes.append("\r\n").size();
  bytes = replace_all(bytes, "[len]", concat(bytes.size() - body_start));
  item.bytes = bytes;
  if (!unknown_in_location.empty()) {
    detail::Report report;
    report
        .add(rules::log_unreadable, {},
             concat("the location depends on ", unknown_in_location,
                    ", which only a run can fill in, and was not checked"))
        .help("run the scenario with -trace_msg, and lint that log");
    item.faults = report.take();
  }
  sink(item);
}

}  // namespace

void read_sipp_scenario(std::string_view xml, const ItemSink& sink) {
  constexpr std::string_view opening = "<![CDATA[";
  std::size_t line = 1;
  const auto pass = [&](std::size_t size) {
    const std::string_view passed = xml.substr(0, size);
    line += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
    xml.remove_prefix(passed.size());
  };
  while (contains(xml, "<!")) {
    pass(xml.find("<!"));
    if (starts_with(xml, opening)) read_send(xml.substr(opening.size(), xml.find("]]>") - opening.size()), line, sink);
    pass(starts_with(xml, "<!--") ? xml.find("-->")
                                  : std::max<std::size_t>(2, starts_with(xml, opening) ? xml.find("]]>") : 0));
  }
}

}  // namespace pidflo::tools

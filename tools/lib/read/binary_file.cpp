#include "binary_file.hpp"

#include "failure.hpp"
#include "read_rules.hpp"
#include "report.hpp"
#include "text/prefilter/prefilter.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

using std::string_view_literals::operator""sv;

/// Empty if it is none of those that Wireshark tells by their first bytes.
std::string_view capture_format_of(std::string_view head) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 19> formats{
      {{"GMBU", "Microsoft Network Monitor 2"},
       {"RTSS", "Microsoft Network Monitor 1"},
       {"snoop\0\0\0"sv, "Sun snoop"},
       {"TRSNIFF data", "Sniffer (DOS)"},
       {"XCP\0"sv, "Sniffer (Windows) or NetXRay"},
       {"VL\0\0"sv, "NetXRay"},
       {"iptrace ", "AIX iptrace"},
       {"\xAA\xAA\xAA\xAA", "InfoVista 5View"},
       {"ObserverPktBuffe", "Viavi Observer"},
       {"\x05VNF", "Visual Networks"},
       {"\x7Fver", "Savvius tagged"},
       {"TR\0d\0"sv, "HP-UX nettl"},
       {"\0\0\0\x01\0\0\0\0\0\x07\xD0\0"sv, "HP-UX nettl"},
       {"\x01\x10L\0"sv, "Novell LANalyzer"},
       {"\0\0\x02\0\x12\x05\0\x10"sv, "Tektronix K12"},
       {"cpse", "Colasoft Capsa"},
       {"btsnoop\0"sv, "btsnoop"},
       {"B\xD2\0"sv, "RADCOM"},
       {"LOGG", "Vector BLF"}}};
  const auto* found = find_where(formats, [&](const auto& format) { return starts_with(head, format.first); });
  return found != nullptr ? found->second : std::string_view{};
}

bool is_bzip2(std::string_view head) {
  return starts_with(head, "BZh") && contains(head, "1AY&SY");
}

bool has_a_call(ByteStream& input, const Prefilter& prefilter) {
  constexpr std::size_t window = 65536;
  constexpr std::size_t overlap = 4096;
  while (true) {
    const std::string_view bytes = input.peek(window).substr(0, window);
    if (prefilter.has_candidate(bytes)) return true;
    if (bytes.size() < window) return false;
    input.skip(window - overlap);
  }
}

}  // namespace

bool is_binary(std::string_view head) {
  constexpr std::size_t looked_at = 64;
  constexpr std::size_t most_controls_in_text = 3;
  // A log that was cut down while it was open starts with zeros alone.
  const std::string_view start =
      head.substr(0, looked_at).find_first_not_of('\0') == npos ? std::string_view{} : head.substr(0, looked_at);
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_space(c) && c != '\x1B' && c != '\b' && c != '\f';
  };
  const auto controls = static_cast<std::size_t>(std::count_if(start.begin(), start.end(), is_control));
  return is_bzip2(start) || (controls > 0 && !capture_format_of(head).empty()) ||
         (controls > most_controls_in_text && !is_sip_datagram(head.substr(0, looked_at)));
}

bool report_binary(ByteStream& input, const Prefilter& prefilter, const ItemSink& sink) {
  constexpr std::size_t longest_magic = 16;
  const std::string_view format = capture_format_of(input.peek(longest_magic));
  if (is_bzip2(input.peek(longest_magic)))
    throw Failure("this kind of compression is not read; pipe the file in with bzcat");
  if (format.empty() && !has_a_call(input, prefilter)) return false;
  detail::Report report;
  report
      .add(rules::capture_unsupported, {},
           format.empty()
               ? "this binary file has a call or a location in it, but its format is not read, so it was not checked"
               : concat("this is a capture in the format of ", format, ", which is not read, so it was not checked"))
      .severity(Severity::error)
      .help(concat(format.empty() ? "if Wireshark opens it, convert it" : "convert it",
                   ": editcap -F pcapng FILE converted.pcapng"));
  Item item{Item::Kind::gap};
  item.faults = report.take();
  sink(item);
  return true;
}

}  // namespace pidflo::tools

#include "text/segmenter/plain_messages.hpp"

#include "text/syntax/start_line.hpp"
#include "text/transforms/encodings.hpp"
#include "text/transforms/hex_dump.hpp"

namespace pidflo::tools {
namespace {

struct PlainMessage {
  std::size_t size = 0;
  std::size_t lines = 0;
};

/// With its line end; empty if that has not come yet.
std::string_view whole_line_at(std::string_view text, std::size_t at) {
  const std::size_t end = text.find('\n', at);
  return end == npos ? std::string_view{} : std::string_view(text.data() + at, end + 1 - at);
}

bool is_plain_header(std::string_view line) {
  constexpr std::size_t longest_name = 40;
  const std::size_t name = span(line, [](char c) { return c != ':'; });
  return is_alpha(line[0]) && name < std::min(line.size(), longest_name) && !ends_with(trim_right(line), "SIP/2.0");
}

/// Headers, an empty line, and nothing or SDP of the stated length. `text` begins with the start line.
std::optional<PlainMessage> measure(std::string_view text) {
  PlainMessage message{whole_line_at(text, 0).size(), 1};
  std::optional<std::uint64_t> stated;
  for (bool in_headers = true; in_headers; ++message.lines) {
    const std::string_view line = whole_line_at(text, message.size);
    in_headers = line.size() > 2;
    if (line.empty() || (in_headers ? !is_plain_header(line) : !trim(line).empty())) return std::nullopt;
    constexpr std::string_view name = "Content-Length:";
    if (line[0] == 'C' && starts_with(line, name)) stated = parse_unsigned(trim(line.substr(name.size())));
    message.size += line.size();
  }
  std::size_t as_sent = 0;
  while (stated && as_sent < *stated) {
    const std::string_view line = whole_line_at(text, message.size);
    if (line.size() < 3 || line[1] != '=') return std::nullopt;
    as_sent += line.size() + (line[line.size() - 2] == '\r' ? 0 : 1);
    message.size += line.size();
    ++message.lines;
  }
  return as_sent == stated ? std::optional(message) : std::nullopt;
}

bool is_plain_start_line(std::string_view line) {
  line = trim_right(line);
  return begins_like_sip(line) &&
         (starts_with(line, "SIP/2.0 ")
              ? find_start_line(line) == 0
              : ends_with(line, " SIP/2.0") && std::count(line.begin(), line.end(), ' ') == 2);
}

bool is_dull_entry(std::string_view line, const Prefilter& prefilter) {
  return line.size() <= 2 || (prefilter.find(line, Prefilter::Scope::unusual) == npos && !is_hex_line(line) &&
                              !is_line_of_byte_values(line));
}

/// `entries` are the lines before a message.
void see_latest_banner(const std::vector<std::string_view>& entries, Banners& banners) {
  constexpr std::size_t lines_of_a_banner = 4;
  for (std::size_t back = 1; back <= std::min(entries.size(), lines_of_a_banner); ++back) {
    const std::string_view line = trim_right(entries[entries.size() - back]);
    if (std::optional<Hop> hop = parse_banner(line)) return banners.see_banner(std::move(*hop), line);
    banners.see_other_line();
  }
}

}  // namespace

Skimmed skim(std::string_view text, std::size_t first_line, const Prefilter& prefilter, Banners& banners,
             RegionSink& sink) {
  constexpr std::size_t lines_left = 100;
  Skimmed done;
  std::vector<std::string_view> entries;  // since `done`
  Item item;
  item.is_quiet = true;
  item.lines.resize(1);
  std::size_t at = 0;
  for (std::string_view line = whole_line_at(text, at); !line.empty(); line = whole_line_at(text, at)) {
    if (!is_upper(line[0]) || !is_plain_start_line(line)) {
      if (!is_dull_entry(line, prefilter)) break;
      entries.push_back(line);
      at += line.size();
      continue;
    }
    const std::optional<PlainMessage> message = measure(text.substr(at));
    if (!message || !prefilter.is_quiet(text.substr(at, message->size))) break;
    const std::string_view before = text.substr(done.bytes, at - done.bytes);
    item.bytes = text.substr(at, message->size);
    item.lines[0] = {first_line + done.lines + entries.size(), 1};
    item.is_logged = done.has_entries || !trim(before).empty();
    item.time.reset();
    // The others can be no part of a call.
    const bool is_announced = may_start_call(line) || is_status_line(line) || starts_with(line, "CANCEL");
    if (is_announced) see_latest_banner(entries, banners);
    item.hop = banners.see_start_line({}, 0).hop;
    if (is_announced) read_announcement(before, item);
    sink.take_plain_message(item);
    at += message->size;
    done = {at, done.lines + entries.size() + message->lines, item.is_logged};
    entries.clear();
  }
  if (entries.size() > lines_left) {
    done.has_entries = done.has_entries || !trim(text.substr(done.bytes, at - done.bytes)).empty();
    done.lines += entries.size() - lines_left;
    done.bytes = offset_in(text, entries[entries.size() - lines_left]);
    banners = {};
  }
  return done;
}

}  // namespace pidflo::tools

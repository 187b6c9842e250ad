// Doing to a message what a stack does with a Rewrite.
#include "sip/rewrite/applying.hpp"

#include "header_syntax.hpp"
#include "mending.hpp"
#include "sip/framing.hpp"

namespace pidflo {
namespace detail {
namespace {

/// It holds slices of both arguments.
sip::SplitRequest split_after(const sip::Message& message, const sip::Rewrite& rewrite) {
  sip::SplitRequest request{{}, rewrite.body, message.uri, message.method};
  for (const sip::Header& header : message.headers) {
    if (!is_one_of(header.name, rewrite.drop) && !header.is("Content-Length")) request.headers.push_back(header);
  }
  for (const sip::OutgoingHeader& header : rewrite.add) request.headers.push_back({header.name, header.value});
  return request;
}

/// A header with its folds, or a malformed line.
struct HeaderLines {
  std::string_view name;  ///< Empty for a malformed line.
  std::string text;
};

std::vector<HeaderLines> header_lines_of(const sip::Message& message) {
  std::string_view rest = message.bytes.substr(0, message.range_of(message.body).offset);
  rest.remove_prefix(message.range_of(message.start_line).offset);
  take_line(rest);
  std::vector<HeaderLines> all;
  auto next = message.headers.begin();
  for (std::string_view line = take_line(rest); !trim(line).empty() || !rest.empty(); line = take_line(rest)) {
    if (trim(line).empty()) continue;
    if (next != message.headers.end() && next->name.data() == line.data()) {
      all.push_back({next++->name, {}});
    } else if (all.empty() || !is_blank(line[0])) {
      all.emplace_back();
    }
    all.back().text += concat(line, "\r\n");
  }
  return all;
}

}  // namespace

sip::Conveyance frame_again(const sip::Message& message, const sip::Rewrite& rewrite, const Limits& limits) {
  sip::Conveyance result;
  Report report(limits.max_findings);
  Framing framing{result.message, limits, report};
  assemble_message(split_after(message, rewrite), framing);
  result.findings = report.take();
  return result;
}

sip::Conveyance read_back(const sip::Message& message, const sip::Rewrite& rewrite, const Limits& limits) {
  const sip::Options options{Mode::lenient, sip::Transport::unknown, true, limits};
  if (message.transport == sip::Transport::split) return sip::locations_in(split_after(message, rewrite), options);
  const auto bytes = std::make_shared<const std::string>(sip::rewritten(message, rewrite));
  sip::Conveyance result = sip::locations(*bytes, options);
  result.message.storage = bytes;
  return result;
}

}  // namespace detail

std::string sip::rewritten(const Message& message, const Rewrite& rewrite) {
  using namespace detail;
  if (message.transport == Transport::split || (message.method.empty() && message.status == 0)) return {};
  std::vector<HeaderLines> lines = header_lines_of(message);
  const auto is_length = [](const HeaderLines& each) { return is_same_header(each.name, "Content-Length"); };
  if (find_where(lines, is_length) == nullptr) lines.push_back({"Content-Length", {}});
  const HeaderLines* length = find_where(lines, is_length);
  // A new header takes the place of the one that it replaces. Any other goes before Content-Length.
  std::vector<const OutgoingHeader*> pending;
  for (const OutgoingHeader& header : rewrite.add) pending.push_back(&header);
  std::string out = concat(trim_right(message.start_line), "\r\n");
  const auto write_pending = [&](const auto& belongs_here) {
    for (const OutgoingHeader*& header : pending) {
      if (header == nullptr || !belongs_here(*header)) continue;
      out += concat(header->name, ": ", header->value, "\r\n");
      header = nullptr;
    }
  };
  for (const HeaderLines& each : lines) {
    if (&each == length) {
      write_pending([](const OutgoingHeader&) { return true; });
      const bool is_right = parse_unsigned(message.value("Content-Length")) == rewrite.body.size();
      out += is_right ? each.text : concat(each.name, ": ", rewrite.body.size(), "\r\n");
    } else if (is_one_of(each.name, rewrite.drop)) {
      write_pending([&](const OutgoingHeader& header) { return is_same_header(header.name, each.name); });
    } else if (!is_length(each)) {
      out += each.text;
    }
  }
  return concat(out, "\r\n", rewrite.body);
}

}  // namespace pidflo

#include "compressed_body.hpp"

#include "inflate.hpp"
#include "read_rules.hpp"
#include "report.hpp"
#include "text/syntax/letter_scan.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

constexpr Rule rules::body_compressed =
    RuleWithId("body-compressed")
        .severity(Severity::note)
        .citation("RFC 3261 section 20.12")
        .why(
            "Compression is legal, but a receiver that did not offer it in Accept-Encoding may answer 415. The body "
            "was checked unpacked, and its lines are counted so.")
        .bad("Content-Encoding: gzip")
        .good("no Content-Encoding");

/// The message with its first compressed entity unpacked; nothing if there is none.
static std::optional<std::string> unpack_one(const Item& item, const Limits& limits, std::vector<Finding>& remarks) {
  const Result<sip::Message> message = sip::parse(item.bytes, item.transport, limits);
  if (!message) return std::nullopt;
  for (const sip::Part& part : message->parts) {
    const sip::Header* encoding = sip::find_header(part.headers, "Content-Encoding");
    if (encoding == nullptr || !is_one_of(to_lower(encoding->value), {"gzip", "x-gzip", "deflate"})) continue;
    const std::optional<std::string> plain = inflated(part.content, limits.max_message_bytes);
    if (!plain) {
      detail::Report report;
      report
          .add(rules::body_compressed, message->range_of(encoding->value),
               concat("this is damaged, cut short or not ", to_lower(encoding->value),
                      " at all, and could not be unpacked"))
          .severity(Severity::warning);
      remarks = report.take();
      continue;
    }
    constexpr std::string_view identity = "identity";
    std::vector<std::pair<Range, std::string>> edits{
        {message->range_of(part.content), *plain}, {message->range_of(encoding->value), std::string(identity)}};
    // A length that was wrong stays as wrong.
    const std::string_view length = message->value("Content-Length");
    if (const auto stated = parse_unsigned(length)) {
      const std::size_t added = plain->size() + (part.depth > 0 ? identity.size() : 0);
      const std::size_t removed = part.content.size() + (part.depth > 0 ? encoding->value.size() : 0);
      edits.emplace_back(
          message->range_of(length), concat(*stated + added - std::min<std::uint64_t>(removed, *stated + added)));
    }
    std::sort(edits.begin(), edits.end(), [](const auto& a, const auto& b) { return a.first.offset > b.first.offset; });
    std::string bytes(item.bytes);
    for (const auto& [range, text] : edits) bytes.replace(range.offset, range.length, text);
    detail::Report report;
    report.add(rules::body_compressed, {},
               concat("the ", part.depth > 0 ? "part" : "body", " came in ", to_lower(encoding->value),
                      ", and is shown unpacked"));
    if (remarks.empty()) remarks = report.take();
    return bytes;
  }
  return std::nullopt;
}

void hand_on_unpacked(const Item& item, const Limits& limits, const ItemSink& sink) {
  constexpr std::string_view gzip_magic = "\x1F\x8B";
  constexpr int most_unpacked = 4;
  if (item.kind != Item::Kind::sip || item.is_quiet || !item.faults.empty()) return sink(item);
  const bool may_name_deflate = skip_blocks_without<'f', 'l', 'a'>(item.bytes, 0) < item.bytes.size();
  if (!may_name_deflate && !contains(item.bytes, gzip_magic)) return sink(item);
  Item unpacked = item;
  std::string bytes;
  for (int i = 0; i < most_unpacked; ++i) {
    std::optional<std::string> next = unpack_one(unpacked, limits, unpacked.remarks);
    if (!next) break;
    bytes = std::move(*next);
    unpacked.bytes = bytes;
    unpacked.lines.resize(std::min<std::size_t>(unpacked.lines.size(), 1));
    // Its size no longer says whether it fits in a datagram.
    if (unpacked.transport == sip::Transport::datagram) unpacked.transport = sip::Transport::unknown;
  }
  sink(unpacked);
}

}  // namespace pidflo::tools

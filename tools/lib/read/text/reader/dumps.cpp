// The part of the region reader for hex dumps, and for Wireshark's dissections.
#include "capture/dumped_packets.hpp"
#include "text/reader/region_reader.hpp"
#include "text/reader/unread.hpp"
#include "text/transforms/dissection.hpp"

namespace pidflo::tools {
namespace {

/// Of bytes that were spelt out one by one, line ends and all.
Reading spelt_out(Traced bytes, bool is_whole, const Limits& limits) {
  const Checksum checksum = checksum_of_message(bytes.text, limits);
  Reading reading{std::move(bytes), Reading::Source::restored, checksum};
  reading.has_own_breaks = true;
  reading.is_cut_short = !is_whole;
  return reading;
}

/// Without the packets' headers, only the checksum shows that pieces belong together. Fragments come in any order, so
/// for them not even that does.
std::optional<Rejection> doubt_about(std::string_view message, const std::vector<DumpedBlock>& blocks,
                                     bool has_fragments, const Limits& limits) {
  if (has_wrong_length(message, limits)) return Rejection::length_differs;
  if (find_where(blocks, [&](const DumpedBlock& block) { return contains(block.bytes, message); }) != nullptr)
    return std::nullopt;
  if (has_fragments) return Rejection::ambiguous;
  return verify(spelt_out({std::string(message)}, true, limits)).rejection;
}

/// The name of each message that a dissection in the text shows whole.
std::set<std::string> whole_dissections(std::string_view text, const Limits& limits) {
  std::set<std::string> names;
  for (std::size_t at = find_dissection(text, 0); at < text.size(); at = find_dissection(text, at + 1)) {
    const Dissection tree = read_dissection(text.substr(at));
    if (verify(spelt_out(tree.message, tree.is_whole, limits)).is_accepted())
      names.insert(message_name(tree.message.text, limits));
  }
  return names;
}

}  // namespace

void RegionReader::read_dumps_and_text(Span span) {
  std::vector<DumpedBlock> blocks = dumped_blocks(text_of(span));
  if (blocks.empty()) return read_text(span);
  for (DumpedBlock& block : blocks) {
    block.begin += span.begin;
    block.end += span.begin;
  }
  // The text next to a dump may only repeat it, so the dumps are read first.
  const std::size_t heading = take_heading(span.begin, blocks.front().begin);
  read_text({span.begin, heading});
  emit_held();
  read_dumps(blocks, span);
  read_text({heading, blocks.front().begin});
  for (std::size_t i = 0; i < blocks.size(); ++i)
    read_text({blocks[i].end, i + 1 < blocks.size() ? blocks[i + 1].begin : span.end});
}

/// Returns where the text starts that may only repeat the dump at `dump`.
std::size_t RegionReader::take_heading(std::size_t begin, std::size_t dump) {
  // tcpdump names a request on the line before its dump, and tshark dissects it there.
  const std::size_t line_before = std::max(begin, lines_->offset_of(lines_->place_of(dump).line - 1));
  // With -v, tcpdump first prints what the packet has of a message, which may not be all.
  if (held_ && starts_with(lines_->text().substr(line_before), "\t") &&
      starts_with(lines_->text().substr(dump), "\t0x0000:")) {
    const std::size_t first_line = held_->start().line;
    held_.reset();
    return std::max(begin, lines_->offset_of(first_line));
  }
  return find_dissection(lines_->between(0, line_before), begin);
}

void RegionReader::read_dumps(const std::vector<DumpedBlock>& blocks, Span span) {
  const ToolLimits& limits = options_.limits;
  const bool has_fragments =
      has_any(text_of(span), {"Fragmented IP protocol", "More fragments: Set", "Fragment Header for IPv6"});
  const std::set<std::string> dissected = whole_dissections(text_of(span), limits);
  const auto emit_message = [&](Item& item) {
    const bool is_call = !prefilter().is_quiet(item.bytes);
    if (is_call) duplicates_.note_dumped_call(item.bytes);
    if (is_call && duplicates_.is_last_read(item.bytes)) return;  // tcpdump -v has printed it as text too
    const auto doubt =
        is_call && !item.hop && item.faults.empty()
            ? doubt_about(item.bytes, blocks, has_fragments, limits)
            : std::nullopt;
    if (doubt) item.faults = unread_faults("this call", doubt, {});
    std::string name = message_name(item.bytes, limits);
    // tshark dumps a first fragment, and dissects the whole message at the last.
    const bool may_be_first_fragment = has_fragments && !item.hop;
    if (!item.faults.empty() &&
        (dissected.count(name) > 0 || (may_be_first_fragment && prefilter().is_ordinary(item.bytes, limits))))
      return;
    duplicates_.note_dumped_name(std::move(name));
    sink_(item);
  };
  std::vector<std::string_view> packets;
  packets.reserve(blocks.size());
  for (const DumpedBlock& block : blocks) packets.emplace_back(block.bytes);
  read_dumped_packets(packets, prefilter(), limits, [&](Item item, std::size_t index) {
    item.lines = {lines_->place_of(blocks.at(index).begin)};
    item.is_on_one_line = true;
    item.kind == Item::Kind::sip ? emit_message(item) : sink_(item);
  });
}

std::size_t RegionReader::read_tree(Span span) {
  emit_held();
  const Dissection tree = read_dissection(text_of(span));
  span.end = span.begin + tree.size;
  const std::string_view message = tree.message.text;
  if (duplicates_.is_dumped(message_name(message, options_.limits))) return span.end;
  const bool is_ordinary =
      prefilter().classify(text_of(span)) == Candidate::none && prefilter().is_ordinary(message, options_.limits);
  const Reading reading = spelt_out(tree.message, tree.is_whole, options_.limits);
  if (is_ordinary || verify(reading).is_accepted()) {
    emit(reading, span.begin, {});
  } else {
    emit_unread(span, Candidate::call, reading);
  }
  return span.end;
}

}  // namespace pidflo::tools

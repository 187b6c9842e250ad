#include "capture/capture_reader.hpp"

#include "codec_rules.hpp"
#include "read_rules.hpp"

namespace pidflo::tools {

constexpr Rule rules::capture_cut_off =
    RuleWithId("capture-cut-off")
        .severity(Severity::warning)
        .citation(of_the_recording)
        .why("The file ends in the middle of a packet. All before that is checked.")
        .bad("a file copied while tcpdump ran")
        .good("a file copied after it stopped");

constexpr Rule rules::capture_damaged =
    RuleWithId("capture-damaged")
        .severity(Severity::error)
        .citation(of_the_recording)
        .why("A record of the file makes no sense, so nothing after it can be read.")
        .bad("a capture transferred in text mode")
        .good("one transferred as binary");

CaptureReader::CaptureReader(const ReadOptions& options, SourcedItemSink sink)
    : sink_(std::move(sink)),
      from_dissector_([this](const Item& item) { hand_on(item); }),
      messages_(options, from_dissector_),
      dissector_(messages_) {}

void CaptureReader::hand_on(const Item& item) {
  constexpr std::size_t much_memory = std::size_t{1} << 20U;
  if (!item.faults.empty() && is_of(item.faults[0], rules::capture_cut_off) && starts_with(item.bytes, "INVITE"))
    is_cut_off_reported_ = true;
  if (files_.size() == 1 && dissector_.held() < much_memory) return sink_(files_.front().source, item);
  const std::uint64_t frame = item.frame.value_or(last_.frame);
  const File& file =
      *std::find_if(files_.rbegin(), files_.rend() - 1, [&](const File& each) { return each.frames_before < frame; });
  Item placed = item;
  if (item.frame) placed.frame = frame - file.frames_before;
  placed.reassembly_bytes = dissector_.held() < much_memory ? 0 : dissector_.held();
  sink_(file.source, placed);
}

std::optional<CaptureSpan> CaptureReader::read(std::string_view source, ByteStream& input,
                                               const std::string& input_fault) {
  using State = PacketFile::State;
  files_.push_back({source, last_.frame});
  PacketFile file(input, messages_.limits().max_packet_bytes, last_.frame);
  CaptureSpan span{Time::max(), Time::min()};
  while (const Packet* packet = file.next()) {
    last_.frame = packet->frame;
    last_.time = packet->time;
    last_.is_timed = packet->is_timed;
    span = {span.first == Time::max() ? packet->time : span.first, std::max(span.last, packet->time)};
    dissector_.add(*packet, file.state() == State::cut_off ? Loss::cut_off : Loss::snap_length);
  }
  if (file.state() == State::ended && input_fault.empty())
    return span.first <= span.last ? std::optional(span) : std::nullopt;
  dissector_.finish(file.state() == State::cut_off);
  report_bad_end(file.state(), input_fault);
  return std::nullopt;
}

void CaptureReader::report_bad_end(PacketFile::State state, const std::string& input_fault) {
  using State = PacketFile::State;
  if (state == State::oversize) {
    messages_.gap(detail::rules::limit_exceeded, last_,
                  concat("the record after this frame has more than ", messages_.limits().max_packet_bytes,
                         " bytes (limit max_packet_bytes); the rest was not checked"),
                  "the file is probably damaged");
  } else if (state == State::damaged || contains(input_fault, "damaged")) {
    messages_.gap(rules::capture_damaged, last_, "the capture is damaged after this frame; the rest was not checked",
                  "copy it again, as a binary file");
  } else if (!is_cut_off_reported_) {
    messages_.gap(rules::capture_cut_off, last_, "the capture file is cut off here; all before it was checked",
                  "stop the capture before copying the file");
  }
}

void read_capture(ByteStream& input, const ReadOptions& options, const ItemSink& sink, const std::string& input_fault) {
  CaptureReader reader(options, [&](std::string_view /*source*/, const Item& item) { sink(item); });
  reader.read({}, input, input_fault);
  reader.finish();
}

}  // namespace pidflo::tools

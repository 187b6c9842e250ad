#include "recordings.hpp"

#include <map>

#include "capture/capture_reader.hpp"
#include "compressed_body.hpp"
#include "compressed_file.hpp"

namespace pidflo::tools {
namespace {

/// The captures that have not been read yet, by the time of their first packet.
using Captures = std::multimap<Time, const InputFile*>;

/// Nothing for what is no capture, or has no packet. What cannot be read is reported when its turn comes.
std::optional<Time> start_of(const InputFile& file, const ToolLimits& limits) {
  try {
    ByteStream input = file.open();
    std::string fault;
    std::optional<ByteStream> unpacked = decompressed(input, fault);
    ByteStream& plain = unpacked ? *unpacked : input;
    if (!is_capture(plain.peek(4))) return std::nullopt;
    PacketFile packets(plain, limits.max_packet_bytes);
    const Packet* first = packets.next();
    return first != nullptr && first->is_timed ? std::optional(first->time) : std::nullopt;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

/// The files of one rotation differ only in their numbers.
std::string series_of(std::string_view name) {
  std::string series;
  std::copy_if(name.begin(), name.end(), std::back_inserter(series), [](char c) { return !is_digit(c); });
  return series;
}

/// A capture that begins well inside another was taken beside it, and does not continue it.
Captures::iterator find_sequel(const InputFile& file, const CaptureSpan& span, Captures& unread) {
  // Packets near a cut may be out of order, and no call waits longer for its next message.
  constexpr std::chrono::seconds longest_overlap(2);
  constexpr std::chrono::seconds longest_gap(185);
  // Captures with unlike names that are further apart were more likely taken one after another, by hand.
  constexpr std::chrono::seconds longest_gap_between_series(32);
  const Time earliest = span.last - std::min<Time::duration>(longest_overlap, (span.last - span.first) / 2);
  const auto first = earliest > span.first ? unread.lower_bound(earliest) : unread.upper_bound(span.first);
  const auto end = unread.upper_bound(span.last + longest_gap);
  const auto of_same_series = std::find_if(
      first, end, [&](const auto& capture) { return series_of(capture.second->name) == series_of(file.name); });
  if (of_same_series != end) return of_same_series;
  return first != end && first->first - span.last <= longest_gap_between_series ? first : unread.end();
}

class RecordingReader {
 public:
  RecordingReader(ReadOptions options, const RecordingSink& sink) : options_(std::move(options)), sink_(sink) {
    options_.notice = [this](std::string_view text) { sink_.notice(files_.back()->name, text); };
  }

  void read_alone(const InputFile& file) {
    files_ = {&file};
    finish([&] {
      ByteStream input = file.open();
      return read_input(input, options_, [&](const Item& item) { sink_.item(file.name, item); });
    });
  }

  /// Reads the earliest capture, and all that continue it.
  void read_earliest(Captures& unread) {
    files_.clear();
    finish([&] {
      CaptureReader reader(options_, [&](std::string_view source, const Item& item) {
        hand_on_unpacked(item, options_.limits, [&](const Item& unpacked) { sink_.item(source, unpacked); });
      });
      for (auto next = unread.begin(); next != unread.end();) {
        const InputFile& file = *files_.emplace_back(unread.extract(next).mapped());
        const std::optional<CaptureSpan> span = read_capture_file(file, reader);
        next = span ? find_sequel(file, *span, unread) : unread.end();
      }
      reader.finish();
      return InputKind::capture;
    });
  }

 private:
  static std::optional<CaptureSpan> read_capture_file(const InputFile& file, CaptureReader& reader) {
    ByteStream input = file.open();
    std::string fault;
    std::optional<ByteStream> unpacked = decompressed(input, fault);
    return reader.read(file.name, unpacked ? *unpacked : input, fault);
  }

  void finish(const std::function<InputKind()>& read) {
    std::optional<InputKind> kind;
    try {
      kind = read();
    } catch (const Failure& failure) {
      sink_.end(files_, std::nullopt);  // what was read before the fault still counts
      return sink_.failure(*files_.back(), failure);
    }
    sink_.end(files_, kind);
  }

  ReadOptions options_;
  const RecordingSink& sink_;
  std::vector<const InputFile*> files_;  ///< Of the recording that is being read.
};

}  // namespace

void read_recordings(const std::vector<InputFile>& files, ReadOptions options, const RecordingSink& sink) {
  Captures unread;
  std::vector<bool> is_timed_capture;
  for (const InputFile& file : files) {
    const std::optional<Time> start =
        files.size() > 1 && file.can_reopen ? start_of(file, options.limits) : std::nullopt;
    if (start) unread.emplace(*start, &file);
    is_timed_capture.push_back(start.has_value());
  }
  RecordingReader reader(std::move(options), sink);
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (!is_timed_capture[i]) reader.read_alone(files[i]);
    if (is_timed_capture[i] && !unread.empty()) reader.read_earliest(unread);
  }
}

}  // namespace pidflo::tools

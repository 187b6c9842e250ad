#include "recordings.hpp"

#include <map>

#include "archive.hpp"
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
    PlainStream plain(file.open(), limits);
    if (!is_capture(plain.bytes().peek(4))) return std::nullopt;
    PacketFile packets(plain.bytes(), limits.max_packet_bytes);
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

/// Without any "./" in front. Empty for a hidden file, which is left out as it is in a folder.
std::string_view visible_path(std::string_view path) {
  while (starts_with(path, "./") || starts_with(path, "/")) path.remove_prefix(path.find('/') + 1);
  for (std::string_view rest = path; !rest.empty();) {
    const std::string_view name = take_until(rest, '/');
    if (starts_with(name, ".") && name != "." && name != "..") return {};
  }
  return path;
}

InputFile in_memory(InputFile file, std::string_view content) {
  file.open = [bytes = std::make_shared<std::string>(content)] { return ByteStream::of(*bytes); };
  file.can_reopen = true;
  return file;
}

class RecordingReader {
 public:
  RecordingReader(ReadOptions options, const RecordingSink& sink) : options_(std::move(options)), sink_(sink) {
    options_.notice = [this](std::string_view text) { sink_.notice(files_.back().name, text); };
  }

  void read_files(const std::vector<InputFile>& files) {
    Captures unread;
    std::vector<bool> is_timed_capture;
    for (const InputFile& file : files) {
      const std::optional<Time> start = file.can_reopen ? start_of(file, options_.limits) : std::nullopt;
      if (start) unread.emplace(*start, &file);
      is_timed_capture.push_back(start.has_value());
    }
    for (std::size_t i = 0; i < files.size(); ++i) {
      if (!is_timed_capture[i]) read_alone(files[i]);
      if (is_timed_capture[i] && !unread.empty()) read_captures(unread);
    }
  }

  void end_captures() {
    if (!captures_) return;
    captures_->finish();
    end_recording(InputKind::capture);
  }

 private:
  void read_alone(const InputFile& file) {
    try {
      open(file, [&](ByteStream& input, const std::string& fault) {
        if (starts_as_archive(input)) return read_archive(file, input, fault);
        end_captures();
        const std::string_view name = begin_file(file);
        end_recording(read_input(input, fault, options_, [&](const Item& item) { hand_on(name, item); }));
      });
    } catch (const Failure& failure) {
      end_captures();
      fail(file, failure);
    }
  }

  /// Reads the captures that continue the open recording; if none does, the earliest and all that continue that.
  void read_captures(Captures& unread) {
    auto next = sequel_in(unread);
    if (next == unread.end()) {
      next = unread.begin();
      say_if_out_of_order(*next->second, next->first);
      end_captures();
      captures_.emplace(options_, [this](std::string_view source, const Item& item) { hand_on(source, item); });
      captures_start_ = next->first;
    }
    for (; next != unread.end(); next = sequel_in(unread)) {
      const InputFile& file = *unread.extract(next).mapped();
      try {
        const std::string_view name = begin_file(file);
        open(file, [&](ByteStream& input, const std::string& fault) { span_ = captures_->read(name, input, fault); });
      } catch (const Failure& failure) {
        fail(file, failure);
      }
    }
  }

  Captures::iterator sequel_in(Captures& unread) const {
    return span_ ? find_sequel(files_.back(), *span_, unread) : unread.end();
  }

  void say_if_out_of_order(const InputFile& file, Time start) const {
    if (!captures_ || start >= captures_start_ || series_of(file.name) != series_of(files_.front().name)) return;
    sink_.notice(file.name, concat("this is older than ", files_.front().name,
                                   ", but comes after it; unpack them, so that calls which span both are joined"));
  }

  /// An archive cannot be read out of order, so its files are held, a batch at a time, to put its captures in order.
  void read_archive(const InputFile& file, ByteStream& input, const std::string& fault) {
    constexpr std::size_t deepest = 3;
    if (archive_depth_ == deepest) throw Failure("archives are nested more than ", deepest, " deep");
    if (archive_depth_++ == 0) unpacked_bytes_ = 0;
    Batch batch;
    std::optional<Failure> failure;
    try {
      Archive archive(input);
      while (const std::optional<std::string> path = archive.next_file()) {
        const std::string_view visible = visible_path(*path);
        if (!visible.empty()) read_member({concat(file.name, '/', visible), {}, false, file.argument}, archive, batch);
        count_unpacked(bytes_for_an_entry);
      }
    } catch (const Failure& caught) {
      failure = caught;
    }
    read_batch(batch);
    --archive_depth_;
    if (!fault.empty()) throw Failure(fault);
    if (failure) throw Failure(failure->what());
  }

  struct Batch {
    std::vector<InputFile> files;
    std::size_t bytes = 0;
  };

  void read_batch(Batch& batch) { read_files(std::exchange(batch, {}).files); }

  void read_member(InputFile member, Archive& archive, Batch& batch) {
    constexpr std::size_t largest_batch = std::size_t{8} << 20U;
    std::string fault;
    ByteStream content = archive.content(fault);
    const std::string_view start = content.peek(largest_batch);
    if (batch.bytes + start.size() >= largest_batch) read_batch(batch);
    if (start.size() >= largest_batch) {
      member.open = [start] { return ByteStream::of(start); };
      const std::optional<Time> first_packet = start_of(member, options_.limits);
      member.open = [&content] { return std::move(content); };
      Captures unread;
      if (first_packet) unread.emplace(*first_packet, &member);
      first_packet ? read_captures(unread) : read_alone(member);
    } else if (!start.empty() || fault.empty()) {
      batch.files.push_back(in_memory(member, start));
      batch.bytes += start.size() + bytes_for_an_entry;
    }
    if (fault.empty()) return;
    read_batch(batch);
    sink_.failure(member, Failure(fault));
  }

  template <typename Read>
  void open(const InputFile& file, Read read) {
    PlainStream plain(file.open(), options_.limits);
    if (archive_depth_ == 0) return read(plain.bytes(), plain.fault());
    ByteStream counted([&](char* buffer, std::size_t size) {
      return count_unpacked(plain.bytes().read(buffer, size));
    });
    read(counted, plain.fault());
  }

  std::size_t count_unpacked(std::size_t bytes) {
    unpacked_bytes_ += bytes;
    if (unpacked_bytes_ >> 20U >= options_.limits.max_archive_mib)
      throw Failure("the archive unpacks to ", options_.limits.max_archive_mib, " MiB or more (limit max_archive_mib)");
    return bytes;
  }

  /// Returns its name, which lasts as long as the recording.
  std::string_view begin_file(const InputFile& file) {
    return files_.emplace_back(InputFile{file.name, {}, false, file.argument}).name;
  }

  void hand_on(std::string_view source, const Item& item) const {
    hand_on_unpacked(item, options_.limits, [&](const Item& unpacked) { sink_.item(source, unpacked); });
  }

  void end_recording(std::optional<InputKind> kind) {
    captures_.reset();
    span_.reset();
    const std::deque<InputFile> ended = std::exchange(files_, {});
    if (!ended.empty()) sink_.end(ended, kind);
  }

  void fail(const InputFile& file, const Failure& failure) {
    end_recording(std::nullopt);  // what was read before the fault still counts
    sink_.failure(file, failure);
  }

  /// What each file of an archive is reckoned to cost beside its content, so that empty ones count too.
  static constexpr std::size_t bytes_for_an_entry = 4096;

  ReadOptions options_;
  const RecordingSink& sink_;
  std::deque<InputFile> files_;  ///< Of the recording that is being read.
  // A recording of captures stays open until something comes that does not continue it.
  std::optional<CaptureReader> captures_;
  Time captures_start_{};
  std::optional<CaptureSpan> span_;  ///< Of its last file.
  std::size_t archive_depth_ = 0;
  std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace

void read_recordings(const std::vector<InputFile>& files, ReadOptions options, const RecordingSink& sink) {
  RecordingReader reader(std::move(options), sink);
  reader.read_files(files);
  reader.end_captures();
}

}  // namespace pidflo::tools

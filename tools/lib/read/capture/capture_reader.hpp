#pragma once

#include "capture/dissector.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

/// The times of a capture's first packet and of its latest.
struct CaptureSpan {
  Time first;
  Time last;
};

/// Streams the SIP messages of pcap or pcapng files that continue each other, and says what could not be seen. A
/// message may start in one file and end in the next.
class CaptureReader {
 public:
  CaptureReader(const ReadOptions& options, SourcedItemSink sink);
  CaptureReader(const CaptureReader&) = delete;
  CaptureReader& operator=(const CaptureReader&) = delete;

  /// `source` must outlive the reader. `input_fault` is looked at when the input ends, for why it did.
  /// Returns the file's span if another file may continue it, as none does after damage.
  std::optional<CaptureSpan> read(std::string_view source, ByteStream& input, const std::string& input_fault);
  /// Reports what is still unfinished.
  void finish() { dissector_.finish(false); }

 private:
  struct File {
    std::string_view source;
    std::uint64_t frames_before;
  };

  void hand_on(const Item& item);
  void report_bad_end(PacketFile::State state, const std::string& input_fault);

  SourcedItemSink sink_;
  ItemSink from_dissector_;
  MessageSink messages_;
  Dissector dissector_;
  std::vector<File> files_;
  Origin last_;  ///< Its frame counts through all files.
  bool is_cut_off_reported_ = false;
};

/// The same for one file.
void read_capture(ByteStream& input, const ReadOptions& options, const ItemSink& sink, const std::string& input_fault);

}  // namespace pidflo::tools

// Reads what the segmenter hands on. Each candidate in it becomes an item that was verified, or is dropped as a
// duplicate or as harmless, or becomes an item that says why it could not be read.
#pragma once

#include "read_options.hpp"
#include "text/reader/duplicates.hpp"
#include "text/reader/encoded_log.hpp"
#include "text/segmenter/region_sink.hpp"
#include "text/transforms/hex_dump.hpp"
#include "text/verify/verify.hpp"

namespace pidflo::tools {

class RegionReader {
 public:
  /// `read_inner_log` is empty if this log is itself an inner one.
  RegionReader(const ReadOptions& options, ItemSink sink, LogReading read_inner_log)
      : options_(options), sink_(std::move(sink)), read_inner_log_(std::move(read_inner_log)) {}

  // These are as in RegionSink.
  bool take_message(const LoggedMessage& message);
  [[nodiscard]] bool awaits_region() const { return held_.has_value(); }
  void take_region(const Region& region);
  [[nodiscard]] bool can_read(const Region& region) const;
  [[nodiscard]] bool has_restored() const { return has_restored_; }

 private:
  /// Offsets in the lines of the region.
  struct Span {
    std::size_t begin;
    std::size_t end;
  };

  /// The text around a candidate, up to where the next message starts.
  struct Surroundings {
    Span span;
    std::size_t candidate;
  };

  /// Holds an unverified message until its lines have been searched for a better reading.
  struct HeldMessage {
    Item item;
    Reading reading;
    std::shared_ptr<const std::string> logged;  ///< What the reading refers to.
    std::string banner;

    [[nodiscard]] TextPlace start() const { return item.lines.front(); }
  };

  [[nodiscard]] const Prefilter& prefilter() const { return options_.prefilter; }
  [[nodiscard]] std::string_view text_of(Span span) const { return lines_->between(span.begin, span.end); }

  // Those that return an offset say how far they have read.
  std::size_t release_if_certain(std::size_t end_line);
  void read_text(Span span);
  std::size_t read_first_candidate(Span span);
  std::size_t read_unframed(Surroundings around);
  std::size_t read_held(HeldMessage& held, Surroundings around);
  bool read_inner_log(Span span);
  [[nodiscard]] bool has_end_of_other_call(Span after) const;

  // In dumps.cpp.
  void read_dumps_and_text(Span span);
  std::size_t take_heading(std::size_t begin, std::size_t dump);
  void read_dumps(const std::vector<DumpedBlock>& blocks, Span span);
  std::size_t read_tree(Span span);

  void emit_restored(const Reading& reading, std::size_t base);
  void emit_unread(Span span, Candidate kind, const std::optional<Reading>& best, std::optional<HeldMessage> held = {});
  void emit(const Reading& reading, std::size_t base, std::vector<Finding> faults);
  void emit_held();
  void note_read(std::string_view message);

  const ReadOptions& options_;
  ItemSink sink_;
  LogReading read_inner_log_;
  const HeldLines* lines_ = nullptr;  ///< Of the region that is being read.
  std::optional<HeldMessage> held_;
  Duplicates duplicates_;
  bool follows_unread_call_ = false;  ///< The rest of that may come among the lines of the next.
  bool has_restored_ = false;
};

}  // namespace pidflo::tools

// What the segmenter cuts a log into.
#pragma once

#include "text/segmenter/held_lines.hpp"

namespace pidflo::tools {

/// How far a message may reach before its first candidate, and after any.
constexpr std::size_t reach_before = 16384;
constexpr std::size_t reach_after = 65536;

/// A message that stands in lines of its own, with their prefix taken off.
struct LoggedMessage {
  Item item;
  std::string_view logged;   ///< Its lines as the log has them.
  std::string_view prefix;   ///< What stood before its start line.
  std::string_view banner;   ///< The last few lines before it.
  bool is_printout = false;  ///< Of tcpdump or ngrep.
  bool is_whole = false;     ///< It has all the bytes that it announced.
  bool has_every_line = false;
  bool is_interleaved = false;
};

/// The held lines up to the next start line, or as many as may be held.
struct Region {
  const HeldLines& lines;
  std::size_t end_line;                ///< The first that is not part of it.
  std::string_view next_start_line{};  ///< If that line has one.
};

class RegionSink {
 public:
  virtual ~RegionSink() = default;

  /// Each line that is not passed over as dull.
  virtual void see_line(std::string_view line, std::size_t number) = 0;
  /// One that is plainly whole, and has nothing to do with location.
  virtual void take_plain_message(const Item& item) = 0;
  /// Returns whether that uses up its lines. If not, they are part of the next region.
  virtual bool take_message(const LoggedMessage& message) = 0;
  /// Whether such a message waits for its region.
  [[nodiscard]] virtual bool awaits_region() const = 0;
  virtual void take_region(const Region& region) = 0;
  /// Whether that would give something, and leave nothing unchecked.
  [[nodiscard]] virtual bool can_read(const Region& region) const = 0;
  /// Whether a message has needed more than its white space restored. The next may then have been changed too.
  [[nodiscard]] virtual bool has_restored() const = 0;
};

}  // namespace pidflo::tools

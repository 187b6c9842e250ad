// The lines of a log that no message has claimed yet. Every sign of a call among them is accounted for: it is restored,
// or it is reported as unread.
#pragma once

#include <optional>
#include <set>

#include "failure.hpp"
#include "item.hpp"
#include "text/prefilter/prefilter.hpp"
#include "text/reader/encoded_log.hpp"
#include "text/reader/search.hpp"
#include "text/segmenter/held_lines.hpp"

namespace pidflo::tools {

/// A message as the lines show it, which its own checksum does not bear out, or not alone.
struct Suspect {
  std::string bytes;
  Item item;
  bool stands_as_written = false;  ///< Unless a restoration is proven: there is no sign that a logger changed it.
  /// Its errors, if its length may fit by chance. They are not the sender's if a restoration has fewer.
  std::size_t doubtful_errors = 0;
  /// The log shows it sound but short, so new empty lines would only make up for lost letters.
  bool is_only_short = false;
  bool is_vouched_for = false;  ///< It needs no restoration.
  bool is_mixed = false;        ///< Lines of another call are among its own, so no reading of it proves anything.
};

class Backlog {
 public:
  Backlog(const Prefilter& prefilter, const ToolLimits& limits, const ItemSink& sink, LogReading read_inner_log)
      : prefilter_(prefilter), limits_(limits), sink_(sink), read_inner_log_(std::move(read_inner_log)) {}

  /// Each line of the log, in order.
  void add(std::string_view line, std::size_t number);
  /// What is there from one line through another.
  [[nodiscard]] std::string_view text_of(std::size_t first_line, std::size_t last_line) const {
    return lines_.text_of(first_line, last_line);
  }
  /// The last few lines before this one, which may announce a message.
  [[nodiscard]] std::string lines_before(std::size_t line) const;
  /// Forgets the lines through this one, which something has read.
  void claim_through(std::size_t line);
  /// It lies in lines that are still here, and is handed on when those are settled.
  void suspect(Suspect message) { suspect_ = std::move(message); }
  /// Accounts for the lines before this one. `start_line` is that of the message which follows them.
  void settle_before(std::size_t line, std::string_view start_line = {});
  /// The same for the earlier frames, unless there is a hex dump among them.
  void settle_before_dissection(std::size_t line);
  /// The same, if they have gone on for long enough.
  void settle_if_due(std::size_t line);
  [[nodiscard]] bool has_anything_open() const { return suspect_ || last_sign_; }
  /// Whether the last call could not be read. The rest of it may come among the lines of the next.
  [[nodiscard]] bool follows_unread_call() const { return follows_unread_call_; }
  /// Whether a message has had more than its white space restored.
  [[nodiscard]] bool has_restored() const { return has_restored_; }
  /// A log may quote a request's first line before or after all of it.
  void note_read(std::string_view message);

 private:
  [[nodiscard]] bool is_echo(std::string_view region) const;
  void settle_vouched_suspect(std::size_t line);
  void account_for(std::size_t begin, std::size_t end);
  std::size_t take_heading(std::size_t begin, std::size_t dump);
  void account_for_dumps(std::size_t begin, std::size_t end);
  std::size_t account_for_first(std::size_t begin, std::size_t end);
  bool account_for_encoded_log(std::size_t begin, std::size_t end);
  std::size_t account_for_dissection(std::size_t begin, std::size_t end);
  void report_unread(std::size_t begin, std::size_t end, Candidate sign, const std::optional<Reading>& best);
  void hand_on(const Reading& reading, std::size_t base, std::vector<Finding> faults);
  void hand_on_suspect();

  const Prefilter& prefilter_;
  const ToolLimits& limits_;
  const ItemSink& sink_;
  LogReading read_inner_log_;  ///< Empty if this log is itself an inner one.
  HeldLines lines_;
  std::optional<std::size_t> last_sign_;  ///< Its line.
  std::size_t last_hex_line_ = 0;
  std::size_t last_frame_line_ = 0;  ///< The first of a packet's dissection.
  std::optional<Suspect> suspect_;
  bool follows_unread_call_ = false;
  bool has_restored_ = false;
  std::string last_read_;
  std::string next_start_line_;
  std::set<Hash> handed_on_early_;      ///< Messages of the first line that is held.
  std::string dumped_;                  ///< The calls of the hex dumps among the lines that are being settled.
  std::set<std::string> dumped_names_;  ///< Of all their messages.
};

}  // namespace pidflo::tools

// A log may show one message several times: as text and as a dump, or whole and then a line of it.
#pragma once

#include <set>

#include "hash.hpp"
#include "pidflo/limits.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

/// What tells a message from others, and is the same in its dump and its dissection.
std::string message_name(std::string_view message, const Limits& limits);

class Duplicates {
 public:
  /// The region that is read next starts at `first_line`, and `next_start_line` follows it.
  void start_region(std::size_t first_line, std::string_view next_start_line);
  void note_read(std::string_view message);
  /// It starts in the line that the next region starts with, and would be found there again.
  void note_read_early(std::string_view message, std::size_t line);
  void note_dumped_call(std::string_view message);
  void note_dumped_name(std::string name) { dumped_names_.insert(std::move(name)); }

  [[nodiscard]] bool is_last_read(std::string_view message) const;
  [[nodiscard]] bool is_in_last_read(std::string_view document) const;
  [[nodiscard]] bool is_dumped(const std::string& name) const { return dumped_names_.count(name) > 0; }
  /// Whether the text only quotes a message next to it.
  [[nodiscard]] bool is_echo(std::string_view logged) const;
  /// True once for each note_read_early().
  bool take_read_early(std::string_view message);

 private:
  // These are without white space.
  std::string last_read_;
  std::string next_start_line_;
  std::string dumped_calls_;

  std::set<std::string> dumped_names_;
  std::set<Hash> read_early_;
  std::size_t line_of_those_ = 0;
};

}  // namespace pidflo::tools

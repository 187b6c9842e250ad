// Reads any number of files, and those in archives. Captures that continue each other, as those of tcpdump -C or -G
// do, are one recording.
#pragma once

#include <deque>

#include "input.hpp"

namespace pidflo::tools {

struct InputFile {
  std::string name;
  std::function<ByteStream()> open;  ///< Throws Failure.
  bool can_reopen = false;           ///< A pipe cannot be, so it is always a recording by itself.
  std::size_t argument = 0;          ///< Which of the user's paths led to it.
};

struct RecordingSink {
  SourcedItemSink item;
  /// What a reader had to assume or leave out.
  std::function<void(std::string_view source, std::string_view text)> notice;
  /// The recording that these files make up is over. The kind is missing if reading failed.
  std::function<void(const std::deque<InputFile>&, std::optional<InputKind>)> end;
  /// Comes after `end`.
  std::function<void(const InputFile&, const Failure&)> failure;
};

/// In the order given, except that captures come in the order of their first packets.
void read_recordings(const std::vector<InputFile>& files, ReadOptions options, const RecordingSink& sink);

}  // namespace pidflo::tools

// Decides whether a reading of a log is what was sent, so that its faults are the sender's.
#pragma once

#include "text/transforms/traced.hpp"
#include "text/verify/checksum.hpp"

namespace pidflo::tools {

/// A message or a document as the log may have it, and what it took to get that.
struct Reading {
  /// From the one that assumes least to the one that assumes most.
  enum class Source {
    bare_file,
    log_lines,  ///< With one prefix taken off each.
    printout,   ///< The same, from tcpdump or ngrep.
    restored,   ///< By a search through the transforms, or from a dump or a dissection.
  };

  Traced bytes;  ///< If it is traced, its origins are offsets in `logged`.
  Source source;
  Checksum checksum;
  std::string_view logged{};  ///< The text of the log that it comes from.
  bool is_document = false;
  std::string_view prefix{};    ///< What stood before its start line.
  bool has_every_line = true;   ///< No line between its first and its last was left to another writer.
  bool has_own_breaks = false;  ///< Its line ends were spelt out, so none in a value is the log's.
  bool is_cut_short = false;    ///< The log shows that it has only a part.
  bool is_interleaved = false;  ///< Lines of another call are among its own.
  bool has_rival = false;       ///< Another reading, with another location or fewer errors, fits as well.
  bool is_only_padded = false;  ///< It only adds empty lines to a message that the log shows sound but short.
};

enum class Rejection {
  cut_short,
  interleaved,
  prefix_left,
  line_left_out,
  letters_lost,
  value_cut,
  headers_damaged,
  body_damaged,
  stray_text,
  length_differs,
  ambiguous,
};

struct Verification {
  std::optional<Rejection> rejection;
  bool is_certain = false;  ///< No other reading could be better, so none need be tried.

  [[nodiscard]] bool is_accepted() const { return !rejection; }
};

Verification verify(const Reading& reading);
/// Whether a reading of the log's lines has errors, and a length that may fit by chance. They are not the sender's if a
/// restoration has fewer.
bool has_doubtful_errors(const Reading& reading);

}  // namespace pidflo::tools

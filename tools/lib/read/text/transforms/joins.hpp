// Tells the line breaks that a logger made from those of the message.
#pragma once

#include <array>

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// The content of one of the log's lines.
struct Piece {
  std::string_view text;
  bool starts_record = false;  ///< It had a prefix.
};

enum class Join {
  none,
  by_grammar,  ///< Where no line of SIP, MIME, SDP or XML can end, or none can start.
  records,     ///< Before each record, where a record has many lines.
  records_unless_whole,
  full_lines,  ///< After each line of the greatest width.
  full_lines_unless_whole,
  words,  ///< As by_grammar, with the space that wrapping at words takes away.
  all,    ///< Where the message's own line ends are escaped.
};

inline constexpr std::array all_joins{
    Join::none,       Join::by_grammar,
    Join::records,    Join::records_unless_whole,
    Join::full_lines, Join::full_lines_unless_whole,
    Join::words,      Join::all};

/// The pieces lie in `from`.
Traced joined_pieces(const Traced& from, const std::vector<Piece>& pieces, Join join);
/// Whether the text has many lines of one greatest width, as wrapped text has.
bool looks_wrapped(std::string_view text);

}  // namespace pidflo::tools

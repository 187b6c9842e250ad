#include "text/transforms/joins.hpp"

#include "header_syntax.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

/// Follows the lines of a message, to say whether one may end and another start.
class Grammar {
 public:
  void see_whole(std::string_view line) {
    line = trim_right(line);
    if (starts_with(line, "--") || find_start_line(line) != npos) in_headers_ = true;
    if (line.empty() || opens_content(line)) in_headers_ = false;
  }

  [[nodiscard]] bool allows_break(std::string_view line, std::string_view next) const {
    if (ends_with(line, "\r") || line.empty()) return true;
    if (next == "\r") return false;
    if (find_start_line(line) != npos) return true;
    const std::string_view content = trim(line);
    if (starts_with(content, "<") || (!in_headers_ && (contains(line, "=\"") || ends_with(content, ">"))))
      return allows_xml_break(content, next);
    if (trim(next).empty()) return true;
    if (starts_with(line, "--")) return surely_starts_header(next) || ends_with(content, "--");
    if (!in_headers_)
      return is_sdp_line(next) || starts_with(next, "--") || find_start_line(next) == 0 || starts_with(next, "<?xml");
    const bool is_open = std::count(line.begin(), line.end(), '<') > std::count(line.begin(), line.end(), '>') ||
                         ends_with(content, ":");
    return contains(line, ":") && !is_open &&
           (surely_starts_header(next) || starts_with(next, "--") || opens_content(next));
  }

 private:
  static bool opens_content(std::string_view line) {
    return starts_with(line, "v=0") || starts_with(line, "<?xml") || starts_with(line, "<presence");
  }

  static bool allows_xml_break(std::string_view content, std::string_view next) {
    if (std::count(content.begin(), content.end(), '"') % 2 != 0) return false;
    const std::string_view following = trim_left(next);
    if (ends_with(content, ">")) return following.empty() || following[0] == '<' || starts_with(next, "--");
    // Between the attributes of a long tag.
    const std::size_t open = content.rfind('<');
    const bool in_tag = content.find('>', open == npos ? 0 : open) == npos;
    return in_tag && !next.empty() && (is_blank(next[0]) || (ends_with(content, "\"") && is_alpha(next[0])));
  }

  bool in_headers_ = false;
};

/// What has been taken off the piece's line.
std::string_view prefix_of(const Traced& from, std::string_view piece) {
  const std::string_view before(from.text.data(), static_cast<std::size_t>(piece.data() - from.text.data()));
  return before.substr(before.rfind('\n') + 1);
}

/// Where a space may have been lost between the pieces.
class Cuts {
 public:
  Cuts(const Traced& from, const std::vector<Piece>& pieces) : from_(from) {
    // An indent, or the padding of a prefix, that differs from the first may have had a space of the message in it.
    const auto gap_of = [&](const Piece& piece) {
      const std::string_view prefix = prefix_of(from, piece.text);
      const std::string_view gap = prefix.substr(trim_right(prefix).size());
      return gap.size() > 1 || gap == prefix ? gap : "";
    };
    const Piece* first = find_where(pieces, [](const Piece& piece) { return contains(piece.text, "SIP/2"); });
    const std::string_view usual = first != nullptr ? gap_of(*first) : "";
    for (const Piece& piece : pieces) {
      if (!gap_of(piece).empty() && gap_of(piece) != usual) after_odd_gaps_.push_back(origin_of(piece.text));
    }
  }

  /// A logger that trims its lines leaves one shorter than the others.
  void add_cut(std::string_view next, bool is_after_full_line) {
    (is_after_full_line ? after_full_lines_ : after_short_lines_).push_back(origin_of(next));
  }

  /// It may have trimmed the start of that line as well as its end.
  void add_trimmed(std::string_view line) { before_short_lines_.push_back(origin_of(line)); }

  void describe_in(Traced& out) const {
    out.has_joins = !after_full_lines_.empty() || !after_short_lines_.empty();
    // One full line alone is merely the longest.
    const bool is_wrapped = after_full_lines_.size() > 1;
    out.loose_joins = joined(joined(after_short_lines_, before_short_lines_), after_odd_gaps_);
    if (!is_wrapped) append(out.loose_joins, after_full_lines_);
    std::sort(out.loose_joins.begin(), out.loose_joins.end());
    out.has_unsure_length = !after_odd_gaps_.empty() || (is_wrapped && !after_short_lines_.empty());
  }

 private:
  [[nodiscard]] std::uint32_t origin_of(std::string_view piece) const {
    return from_.origins.empty() ? 0 : from_.origin_of(piece);
  }

  const Traced& from_;
  std::vector<std::uint32_t> after_full_lines_;
  std::vector<std::uint32_t> after_short_lines_;
  std::vector<std::uint32_t> before_short_lines_;
  std::vector<std::uint32_t> after_odd_gaps_;
};

std::size_t width_of(std::string_view line) {
  return count_characters(ends_with(line, "\r") ? line.substr(0, line.size() - 1) : line);
}

/// A logger cuts at a number of characters or at a number of bytes: whichever more of the lines have.
class FullLine {
 public:
  explicit FullLine(const std::vector<Piece>& pieces) {
    for (const Piece& piece : pieces) {
      characters_.see(width_of(piece.text));
      bytes_.see(piece.text.size());
    }
  }

  [[nodiscard]] std::size_t characters() const { return characters_.size; }
  [[nodiscard]] bool fits(std::string_view line) const {
    return (characters_.lines >= bytes_.lines && width_of(line) == characters_.size) ||
           (bytes_.lines >= characters_.lines && line.size() == bytes_.size);
  }
  /// At one end, or at each.
  [[nodiscard]] bool lacks_a_space(std::string_view line) const {
    return !fits(line) && (width_of(line) + 2 >= characters_.size || line.size() + 2 >= bytes_.size);
  }

 private:
  struct Longest {
    std::size_t size = 0;
    std::size_t lines = 0;

    void see(std::size_t line_size) {
      if (line_size > size) *this = {line_size, 0};
      if (line_size == size) ++lines;
    }
  };

  Longest characters_;
  Longest bytes_;
};

}  // namespace

/// Whether the logger, and not the sender, has ended the line after `text`.
template <typename MayBreak>
static bool is_cut(Join join, std::string_view text, const Piece& next, const FullLine& full, MayBreak may_break) {
  constexpr std::size_t widest_page = 200;
  switch (join) {
    case Join::none:
      return false;
    case Join::by_grammar:
      return !may_break();
    case Join::words:
      return full.characters() <= widest_page && !may_break();
    case Join::records:
      return next.starts_record;
    case Join::records_unless_whole:
      return next.starts_record && !may_break();
    case Join::full_lines:
      return full.fits(text) && !ends_with(text, "\r");
    case Join::full_lines_unless_whole:
      return full.fits(text) && !may_break();
    case Join::all:
      break;
  }
  return true;
}

Traced joined_pieces(const Traced& from, const std::vector<Piece>& pieces, Join join) {
  const FullLine full(pieces);
  // A file whose every line ends in CRLF has it at the cuts too.
  const bool is_cr_the_files = std::all_of(
      pieces.begin(), pieces.end(), [&](const Piece& p) { return ends_with(p.text, "\r") || &p == &pieces.back(); });

  const auto content = [&](std::size_t index) {
    const std::string_view text = pieces[index].text;
    return is_cr_the_files && join != Join::none && ends_with(text, "\r") ? text.substr(0, text.size() - 1) : text;
  };

  Cuts cuts(from, pieces);
  Traced out;
  Grammar grammar;
  std::size_t line_start = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const std::string_view text = content(i);
    out.copy(from, text);
    constexpr std::size_t enough_to_judge = 2000;
    const std::string_view line = std::string_view(out.text).substr(
        std::max(line_start, out.text.size() - std::min(out.text.size(), enough_to_judge)));
    const auto may_break = [&] { return grammar.allows_break(line, content(i + 1)); };
    if (i + 1 < pieces.size() && is_cut(join, text, pieces[i + 1], full, may_break)) {
      if (join == Join::words) out.put(from, text, " ");
      if (full.lacks_a_space(text)) cuts.add_trimmed(text);
      cuts.add_cut(pieces[i + 1].text, full.fits(text) && join != Join::words);
      continue;
    }
    if (join != Join::none) grammar.see_whole(line);
    out.end_line(from, text);
    line_start = out.text.size();
  }
  cuts.describe_in(out);
  return out;
}

bool looks_wrapped(std::string_view text) {
  constexpr std::size_t least_full_lines = 3;
  std::size_t widest = 0;
  std::size_t full_lines = 0;
  while (!text.empty()) {
    const std::size_t width = width_of(take_line(text));
    if (width > widest) full_lines = 0;
    widest = std::max(widest, width);
    if (width == widest) ++full_lines;
  }
  return full_lines >= least_full_lines;
}

}  // namespace pidflo::tools

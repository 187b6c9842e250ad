#include "text/verify/verify.hpp"

#include "text/syntax/text_search.hpp"
#include "text/transforms/joins.hpp"

namespace pidflo::tools {

/// What mail programs, word processors and Markdown editors do to a paste.
static bool looks_typeset(std::string_view text) {
  constexpr std::array<std::string_view, 4> marks{"<mailto:", "=\xE2\x80\x9C", "\n\xC2\xA0", "\\<"};
  return std::any_of(marks.begin(), marks.end(), [&](std::string_view mark) { return contains(text, mark); });
}

bool vouch_for(const OpenMessage& message, std::string_view logged, bool from_tcpdump, const Limits& limits,
               Suspect& read) {
  using Length = Proof::Length;
  const Proof proof = prove_message(read.bytes, limits);
  const bool is_dump = from_tcpdump || message.style.shows_cr_as_dot();
  // A line that was set aside as another writer's may be a record that goes on with the document.
  const bool has_lost_markup =
      proof.length < Length::as_it_stands && count_occurrences(logged, "</") > count_occurrences(read.bytes, "</");
  const bool has_stray_text = proof.has_misplaced_text && (is_dump || proof.length < Length::with_crlf);
  const bool has_loggers_damage = proof.has_lost_letters || proof.has_cut_markup || has_stray_text;
  const bool is_changed =
      has_lost_markup || !read.item.faults.empty() || ((is_dump || message.is_logged) && has_loggers_damage);
  const bool is_bare =
      !message.is_logged && (proof.length >= Length::with_other_ends ||
                             !(proof.has_cut_value || looks_wrapped(read.bytes) || looks_typeset(read.bytes)));
  // The lines may hold another call besides: between two packets of a dump, or in the same line.
  const bool is_alone = count_location_words(logged) <= count_location_words(read.bytes);
  // The length speaks for the bytes even where they make no sense, and without one only their form can.
  const bool is_confirmed =
      proof.has_sound_headers &&
      (proof.length == Length::as_it_stands ||
       (proof.length >= (proof.has_sound_body ? Length::with_other_ends : Length::with_crlf) && !proof.has_cut_value) ||
       (proof.length == Length::unstated && is_alone && proof.has_sound_body && !proof.has_cut_value));
  read.stands_as_written = !is_changed && (is_bare || is_confirmed);
  const std::size_t last_line = read.item.lines.back().line;
  const bool has_left_its_record = last_line > message.last_escaped_line.value_or(last_line);
  const bool has_every_line = last_line - read.item.lines.front().line < read.item.lines.size() && !has_left_its_record;
  const bool is_exact = proof.length == Length::as_it_stands && proof.has_sound_headers &&
                        contains(read.bytes, "\r\n") && (has_every_line || proof.has_sound_body);
  // No logger indents a body alone, so that is the sender's doing even though it can be undone.
  if (message.is_logged && !is_exact && !proof.is_indented) read.doubtful_errors = proof.errors.size();
  read.is_only_short = message.is_logged && proof.lacks_only_bytes;
  const bool has_empty_line = contains(read.bytes, "\n\n") || contains(read.bytes, "\n\r\n");
  const bool looks_damaged = !proof.ends_properly || proof.has_cut_value || !has_empty_line;
  if ((read.doubtful_errors > 0 && looks_damaged) || (!proof.errors.empty() && message.keeps_its_prefix(read.bytes)))
    read.stands_as_written = false;
  const bool is_plain_file =
      is_bare && proof.length >= Length::with_other_ends && !proof.has_cut_value && !proof.has_misplaced_text &&
      !looks_wrapped(read.bytes);
  return read.stands_as_written && is_alone &&
         (is_exact || is_plain_file ||
          (is_confirmed && proof.has_sound_body && !proof.has_misplaced_text &&
           (proof.errors.empty() || proof.length >= Length::with_crlf)));
}

}  // namespace pidflo::tools

#include "text/verify/verify.hpp"

#include "text/syntax/line_prefix.hpp"
#include "text/syntax/location_words.hpp"
#include "text/transforms/joins.hpp"
#include "text/verify/cuts.hpp"

namespace pidflo::tools {
namespace {

using Source = Reading::Source;

/// Whether a line of it starts as its first did in the log, and so is a further record.
bool has_errors_and_prefix(const Reading& reading) {
  if (reading.checksum.errors.empty() || trim(reading.prefix).empty()) return false;
  const LinePrefix prefix(reading.prefix);
  const std::vector<std::string_view> lines = lines_of(reading.bytes.text);
  return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
    return prefix.match(line) != npos && prefix.match(line) > 0;
  });
}

bool has_lost_markup(const Reading& reading) {
  return count_occurrences(reading.logged, "</") > count_occurrences(reading.bytes.text, "</");
}

bool has_lost_letters(const Reading& reading) {
  return reading.checksum.has_lost_letters || (reading.bytes.has_unsure_length && reading.checksum.has_recoded_letters);
}

/// What terminals, mail programs, word processors and Markdown editors do to a paste.
bool looks_edited(const Reading& reading) {
  return looks_wrapped(reading.bytes.text) ||
         has_any(reading.bytes.text, {"<mailto:", "=\xE2\x80\x9C", "\n\xC2\xA0", "\\<"});
}

/// The lines may hold another call besides: between two packets of a printout, or in the same line.
bool shares_its_lines(const Reading& reading) {
  return count_location_words(reading.logged) > count_location_words(reading.bytes.text);
}

bool lacks_empty_line(const Reading& reading) {
  return !has_any(reading.bytes.text, {"\n\n", "\n\r\n"});
}

bool has_errors_and_damage(const Reading& reading) {
  return has_doubtful_errors(reading) &&
         (!reading.checksum.ends_properly || reading.checksum.has_cut_value || lacks_empty_line(reading));
}

/// A reason to think that the log has changed the message. It is overruled by a length that fits well enough, since
/// that shows the fault to be the sender's. The more a reading assumes, the better the fit must be.
struct Doubt {
  Rejection rejection;
  bool (*applies)(const Reading&);
  std::array<std::optional<Fit>, 4> overruled_by;  ///< For each Reading::Source.
};

constexpr std::optional<Fit> never;
constexpr Fit always = Fit::none;
constexpr Fit no_length = Fit::unstated;
constexpr Fit loose = Fit::with_other_ends;
constexpr Fit crlf = Fit::with_crlf;
constexpr Fit exact = Fit::as_it_stands;

/// The most telling come first.
constexpr std::array<Doubt, 21> doubts{{
    {Rejection::cut_short, [](const Reading& r) { return r.is_cut_short; }, {never, never, never, never}},
    {Rejection::interleaved, [](const Reading& r) { return r.is_interleaved; }, {never, never, never, never}},
    {Rejection::cut_short, [](const Reading& r) { return r.checksum.has_cut_markup; }, {always, never, never, never}},
    {Rejection::cut_short,
     [](const Reading& r) { return !r.checksum.ends_properly; },
     {always, no_length, no_length, loose}},
    {Rejection::cut_short, lacks_empty_line, {always, no_length, no_length, loose}},
    {Rejection::prefix_left, has_errors_and_prefix, {never, never, never, always}},
    {Rejection::line_left_out, has_lost_markup, {exact, exact, exact, always}},
    {Rejection::line_left_out, passes_over_a_value, {always, always, always, never}},
    {Rejection::letters_lost, has_lost_letters, {always, never, never, never}},
    {Rejection::value_cut,
     [](const Reading& r) { return r.checksum.has_cut_value && !r.has_own_breaks; },
     {loose, exact, exact, never}},
    {Rejection::value_cut, depends_on_a_cut, {always, always, always, never}},
    {Rejection::value_cut, looks_edited, {no_length, always, always, always}},
    {Rejection::headers_damaged,
     [](const Reading& r) { return !r.checksum.has_sound_headers; },
     {always, never, never, never}},
    {Rejection::body_damaged, [](const Reading& r) { return !r.checksum.has_sound_body; }, {always, crlf, crlf, never}},
    {Rejection::body_damaged, has_errors_and_damage, {always, never, never, always}},
    {Rejection::stray_text,
     [](const Reading& r) { return r.checksum.has_misplaced_text; },
     {always, crlf, never, never}},
    {Rejection::length_differs,
     [](const Reading& r) { return r.checksum.errors.empty(); },
     {always, no_length, no_length, loose}},
    {Rejection::length_differs,
     [](const Reading& r) { return !r.checksum.errors.empty(); },
     {always, loose, loose, crlf}},
    {Rejection::interleaved, shares_its_lines, {always, loose, loose, always}},
    {Rejection::body_damaged,
     [](const Reading& r) { return r.checksum.has_lost_document; },
     {always, always, always, never}},
    {Rejection::ambiguous,
     [](const Reading& r) { return r.has_rival || r.is_only_padded; },
     {never, never, never, never}},
}};

/// The log has the very bytes of the wire, CRs and all.
bool is_verbatim(const Reading& reading) {
  const Checksum& checksum = reading.checksum;
  return checksum.fit == exact && checksum.has_sound_headers && contains(reading.bytes.text, "\r\n") &&
         (reading.has_every_line || checksum.has_sound_body);
}

/// For one that is accepted.
bool needs_no_search(const Reading& reading) {
  const Checksum& checksum = reading.checksum;
  if (reading.source == Source::restored) return checksum.fit >= crlf && checksum.errors.empty();
  if (shares_its_lines(reading)) return false;
  if (is_verbatim(reading)) return true;
  if (checksum.has_misplaced_text || (checksum.has_cut_value && checksum.fit < exact)) return false;
  // A file with the CRs of the wire has been through no logger, so a wrong length in a sound one is the sender's.
  const bool is_as_sent = contains(reading.bytes.text, "\r\n") && checksum.has_sound_headers && checksum.has_sound_body;
  const bool is_plain_file =
      reading.source == Source::bare_file && (checksum.fit >= loose || is_as_sent) && !checksum.has_cut_value &&
      !looks_wrapped(reading.bytes.text);
  return is_plain_file || (checksum.has_sound_headers && checksum.has_sound_body &&
                           checksum.fit >= (checksum.errors.empty() ? no_length : crlf));
}

}  // namespace

Verification verify(const Reading& reading) {
  for (const Doubt& doubt : doubts) {
    const std::optional<Fit> needed = doubt.overruled_by.at(static_cast<std::size_t>(reading.source));
    const bool is_overruled = needed && reading.checksum.fit >= *needed;
    if (!is_overruled && doubt.applies(reading)) return {doubt.rejection};
  }
  return {std::nullopt, needs_no_search(reading)};
}

bool has_doubtful_errors(const Reading& reading) {
  // No logger indents a body alone, so that is the sender's doing even though it can be undone.
  return reading.source != Source::bare_file && !reading.checksum.errors.empty() && !is_verbatim(reading) &&
         !reading.checksum.is_indented;
}

}  // namespace pidflo::tools

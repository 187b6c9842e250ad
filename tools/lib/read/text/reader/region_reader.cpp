#include "text/reader/region_reader.hpp"

#include "document_kind.hpp"
#include "text/reader/bounds.hpp"
#include "text/reader/search.hpp"
#include "text/reader/unread.hpp"
#include "text/syntax/banner.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/transforms/dissection.hpp"

namespace pidflo::tools {
namespace {

Reading::Source source_of(const LoggedMessage& message) {
  if (message.is_printout) return Reading::Source::printout;
  return message.item.is_logged ? Reading::Source::log_lines : Reading::Source::bare_file;
}

/// Whether a document ends in the text before any message starts.
bool has_stray_end(std::string_view text) {
  return find_presence_end_tag(text.substr(0, text.find("SIP/2.0"))) != npos;
}

/// A response repeats the To of its call, which is then no further call.
bool has_candidate_besides_own_to(std::string_view logged, const Prefilter& prefilter) {
  const std::size_t first = prefilter.find(logged);
  return first != npos && (prefilter.find(logged, Prefilter::Scope::besides_to) != npos ||
                           prefilter.find(logged.substr(first + 1)) != npos);
}

bool has_place(const std::optional<Reading>& reading) {
  return reading && reading->checksum.has_place;
}

bool differ_only_in_spaces(const Reading& a, const Reading& b) {
  return without_spaces(a.bytes.text) == without_spaces(b.bytes.text);
}

void add_announcement(const HeldLines& lines, std::size_t start, Item& item) {
  constexpr std::size_t lines_of_a_banner = 3;
  constexpr std::size_t longest_prefix = 1024;
  const std::size_t line = item.lines.front().line;
  const std::size_t line_start = lines.offset_of(line);
  const std::string_view prefix = lines.between(line_start, std::clamp(start, line_start, line_start + longest_prefix));
  item.hop = parse_banner(prefix);
  for (std::size_t back = 1; back <= std::min(lines_of_a_banner, line - lines.first_line()) && !item.hop; ++back)
    item.hop = parse_banner(trim_right(lines.text_of(line - back, line - back)));
  read_announcement(concat(lines.lines_before(line), prefix), item);
}

}  // namespace

bool RegionReader::take_message(const LoggedMessage& message) {
  const Item& item = message.item;
  if (prefilter().is_quiet(item.bytes)) {
    sink_(item);
    return message.is_whole && !has_candidate_besides_own_to(message.logged, prefilter());
  }
  const auto logged = std::make_shared<const std::string>(concat(message.logged, message.prefix));
  Reading reading{{std::string(item.bytes)}, source_of(message), checksum_of_message(item.bytes, options_.limits)};
  reading.logged = std::string_view(*logged).substr(0, message.logged.size());
  reading.prefix = std::string_view(*logged).substr(message.logged.size());
  reading.has_every_line = message.has_every_line;
  reading.is_cut_short = !item.faults.empty();
  reading.is_interleaved = message.is_interleaved;
  // Only the lines that follow can show whether it has taken the end of the call before it.
  if (follows_unread_call_ || !verify(reading).is_certain) {
    held_ = {item, std::move(reading), logged, std::string(message.banner)};
    return false;
  }
  note_read(item.bytes);
  sink_(item);
  return true;
}

void RegionReader::take_region(const Region& region) {
  lines_ = &region.lines;
  duplicates_.start_region(lines_->first_line(), region.next_start_line);
  const std::size_t end = lines_->offset_of(region.end_line);
  read_dumps_and_text({std::min(end, release_if_certain(region.end_line)), end});
  if (held_ && held_->start().line >= region.end_line && verify(held_->reading).is_accepted())
    duplicates_.note_read_early(held_->reading.bytes.text, region.end_line);
  emit_held();
}

bool RegionReader::can_read(const Region& region) const {
  bool has_item = false;
  bool has_fault = false;
  RegionReader trial = *this;
  trial.sink_ = [&](const Item& item) { (item.faults.empty() ? has_item : has_fault) = true; };
  trial.take_region(region);
  return has_item && !has_fault;
}

std::size_t RegionReader::release_if_certain(std::size_t end_line) {
  if (!held_ || !verify(held_->reading).is_certain) return 0;
  const std::size_t last_line = held_->item.lines.back().line;
  held_->reading.is_interleaved = has_stray_end(lines_->text_of(last_line + 1, std::max(last_line, end_line - 1)));
  if (held_->reading.is_interleaved) return 0;
  note_read(held_->reading.bytes.text);
  if (last_line >= end_line) duplicates_.note_read_early(held_->reading.bytes.text, end_line);
  emit_held();
  return lines_->offset_of(last_line + 1);
}

void RegionReader::read_text(Span span) {
  while (span.begin < span.end) {
    const std::size_t tree = find_dissection(lines_->between(0, span.end), span.begin);
    while (span.begin < tree) span.begin = read_first_candidate({span.begin, tree});
    if (tree < span.end) span.begin = read_tree({tree, span.end});
  }
}

std::size_t RegionReader::read_first_candidate(Span span) {
  const std::size_t found = prefilter().find(text_of(span));
  if (found == npos) return span.end;
  const std::size_t candidate = span.begin + found;
  const std::size_t line_end = lines_->offset_of(lines_->place_of(candidate).line + 1);
  const std::size_t reach = std::max(reach_after, std::min(options_.limits.max_message_bytes, line_end - candidate));
  const Span around{std::max(span.begin, candidate - std::min(candidate, reach_before)),
                    next_call_or_refusal(lines_->between(0, std::min(span.end, candidate + reach)), candidate + 1)};
  // The held message may start further on in the same line, and then waits its turn.
  if (held_ && lines_->is_before(held_->start(), around.end)) return read_held(*held_, {around, candidate});
  return read_unframed({around, candidate});
}

std::size_t RegionReader::read_unframed(Surroundings around) {
  Span span = around.span;
  // A document by itself ends soon after its end tag, and a log may have thousands of them.
  constexpr std::size_t past_the_end_tag = 200;
  const std::size_t end_tag = std::min(span.end, find_end_tag(lines_->between(0, span.end), around.candidate));
  const Span of_document{span.begin, std::min(span.end, end_tag + past_the_end_tag)};
  Candidate kind = prefilter().classify(text_of(of_document));
  if (kind == Candidate::document) span = of_document;
  if (kind == Candidate::none && of_document.end < span.end) kind = prefilter().classify(text_of(span));
  if (kind == Candidate::none || duplicates_.is_echo(text_of(span))) return span.end;
  if (kind == Candidate::call && read_inner_log(span)) return span.end;

  std::optional<Reading> reading =
      kind == Candidate::document
          ? restore_document(text_of(span), options_.limits)
          : restore_message(text_of(span), prefilter(), options_.limits);
  const std::size_t read_to = reading ? span.begin + reading->bytes.last_origin() + 1 : span.end;
  if (reading) reading->is_interleaved = has_end_of_other_call({read_to, span.end});
  if (reading && read_to > around.candidate && verify(*reading).is_accepted()) {
    has_restored_ = true;
    emit_restored(*reading, span.begin);
    return read_to;
  }
  emit_unread(span, kind, reading);
  // A further document may follow one that could not be read.
  return kind == Candidate::document && read_to > around.candidate ? read_to : span.end;
}

std::size_t RegionReader::read_held(HeldMessage& held, Surroundings around) {
  const Span span = around.span;
  Reading& as_logged = held.reading;
  std::optional<Reading> restored = restore_message(text_of(span), prefilter(), options_.limits);
  const std::size_t read_to = restored ? span.begin + restored->bytes.last_origin() + 1 : span.end;
  as_logged.is_interleaved = as_logged.is_interleaved || has_end_of_other_call({read_to, span.end});
  if (restored) {
    const Checksum& checksum = restored->checksum;
    const bool is_only_respaced = differ_only_in_spaces(*restored, as_logged);
    restored->is_interleaved = as_logged.is_interleaved;
    restored->is_only_padded = is_only_respaced && held.item.is_logged && as_logged.checksum.lacks_only_bytes;
    as_logged.has_rival = checksum.has_place && checksum.has_sound_body && has_doubtful_errors(as_logged) &&
                          checksum.errors.size() < as_logged.checksum.errors.size();
    if (read_to > around.candidate && verify(*restored).is_accepted()) {
      has_restored_ = has_restored_ || !is_only_respaced;
      const bool is_same_message =
          span.begin + restored->bytes.first_origin() < lines_->offset_of(held.start().line + 1);
      is_same_message ? held_.reset() : emit_held();
      emit_restored(*restored, span.begin);
      return read_to;
    }
  }
  if (verify(as_logged).is_accepted()) {
    emit_held();
  } else if (!as_logged.is_interleaved && prefilter().classify(text_of(span)) == Candidate::none &&
             prefilter().is_ordinary(as_logged.bytes.text, options_.limits)) {
    // No harm is done if it is not exact.
    held.item.bytes = as_logged.bytes.text;
    sink_(held.item);
    held_.reset();
  } else {
    emit_unread(span, Candidate::call, restored, std::exchange(held_, std::nullopt));
  }
  return span.end;
}

bool RegionReader::has_end_of_other_call(Span after) const {
  return follows_unread_call_ && has_stray_end(text_of(after));
}

bool RegionReader::read_inner_log(Span span) {
  const auto emit_at = [&](Item item, std::size_t offset) {
    item.lines = {lines_->place_of(span.begin + offset)};
    item.is_on_one_line = true;
    if (item.faults.empty() && !prefilter().is_quiet(item.bytes)) note_read(item.bytes);
    sink_(item);
  };
  return read_inner_log_ && read_encoded_log(text_of(span), read_inner_log_, emit_at);
}

void RegionReader::emit_restored(const Reading& reading, std::size_t base) {
  // What the search has passed over may be another call.
  const Span skipped{base, base + reading.bytes.first_origin()};
  if (prefilter().has_candidate(text_of(skipped))) read_text(skipped);
  if (!reading.is_document || !duplicates_.is_in_last_read(reading.bytes.text)) emit(reading, base, {});
}

void RegionReader::emit_unread(Span span, Candidate kind, const std::optional<Reading>& best,
                               std::optional<HeldMessage> held) {
  follows_unread_call_ = true;
  const std::string_view logged = text_of(span);
  std::optional<Rejection> rejection = held ? verify(held->reading).rejection : std::nullopt;
  if (best && (!held || has_place(best))) rejection = verify(*best).rejection ? verify(*best).rejection : rejection;
  std::vector<Finding> faults = held ? held->item.faults : std::vector<Finding>{};
  if (faults.empty()) {
    const std::string_view banner = held ? std::string_view(held->banner) : "";
    faults = unread_faults(kind == Candidate::call ? "this call" : "this location", rejection, concat(banner, logged));
  }
  // Of all that there is to show, a location helps most, unconfirmed as it is.
  if (has_place(best)) return emit(*best, span.begin, std::move(faults));
  const std::optional<Reading> document =
      kind == Candidate::call ? restore_document(logged, options_.limits) : std::nullopt;
  if (has_place(document)) return emit(*document, span.begin, std::move(faults));
  if (best && !held) return emit(*best, span.begin, std::move(faults));
  Item item{Item::Kind::gap};
  if (held) {
    item = held->item;
    item.bytes = held->reading.bytes.text;
  } else {
    item.lines = {lines_->place_of(span.begin + std::min(prefilter().find(logged), logged.size() - 1))};
  }
  item.faults = std::move(faults);
  sink_(item);
}

void RegionReader::emit(const Reading& reading, std::size_t base, std::vector<Finding> faults) {
  const std::string_view bytes = reading.bytes.text;
  if (duplicates_.take_read_early(bytes)) return;
  Item item{Item::Kind::sip, bytes};
  if (reading.is_document) item.kind = faults.empty() ? kind_of_xml(bytes) : Item::Kind::gap;
  item.utf8 = reading.is_document && find_invalid_utf8(bytes) == npos;
  item.is_logged = true;
  for (const std::string_view line : lines_of(bytes))
    item.lines.push_back(lines_->place_of(base + reading.bytes.origin_of(line)));
  if (!reading.is_document) add_announcement(*lines_, base + reading.bytes.origins.front(), item);
  item.faults = std::move(faults);
  if (item.faults.empty()) note_read(bytes);
  sink_(item);
}

void RegionReader::emit_held() {
  std::optional<HeldMessage> held = std::exchange(held_, std::nullopt);
  if (!held) return;
  Item& item = held->item;
  item.bytes = held->reading.bytes.text;
  const Verification result = verify(held->reading);
  if (!result.is_accepted() && item.faults.empty())
    item.faults = unread_faults("this message", result.rejection, concat(held->banner, held->reading.logged));
  sink_(item);
}

void RegionReader::note_read(std::string_view message) {
  duplicates_.note_read(message);
  follows_unread_call_ = false;
}

}  // namespace pidflo::tools

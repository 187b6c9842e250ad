#include "text/reader/region_reader.hpp"

#include "capture/dumped_packets.hpp"
#include "document_kind.hpp"
#include "text/reader/candidate_end.hpp"
#include "text/reader/unread.hpp"
#include "text/segmenter/interleaving.hpp"
#include "text/segmenter/log_lines.hpp"
#include "text/syntax/announcement.hpp"
#include "text/syntax/text_search.hpp"
#include "text/transforms/dissection.hpp"
#include "text/transforms/encodings.hpp"
#include "text/transforms/hex_dump.hpp"

namespace pidflo::tools {

/// How far a message may reach before its first sign, and after any.
constexpr std::size_t bytes_before = 16384;
constexpr std::size_t bytes_after = 65536;

/// Without the packets' headers, only the length and the form show that pieces belong together. Fragments come in any
/// order, so for them not even that does.
static bool is_shown_whole(std::string_view message, const std::vector<DumpedBlock>& blocks, bool has_fragments,
                           const Limits& limits) {
  if (has_wrong_length(message, limits)) return false;
  if (find_where(blocks, [&](const DumpedBlock& block) { return contains(block.bytes, message); }) != nullptr)
    return true;
  if (has_fragments) return false;
  const Proof proof = prove_message(message, limits);
  return proof.has_sound_headers && proof.has_sound_body && !proof.has_misplaced_text;
}

static std::string squeezed(std::string_view text) {
  std::string out;
  std::copy_if(text.begin(), text.end(), std::back_inserter(out), [](char c) { return !is_space(c); });
  return out;
}

void Backlog::add(std::string_view line, std::size_t number) {
  if (number != lines_.next_line()) claim_through(number - 1);
  lines_.add(line);
  // A list may have one number a line.
  constexpr std::size_t lines_of_a_word = 6;
  const std::string_view searched =
      is_line_of_byte_values(line) ? text_of(number - std::min(number, lines_of_a_word), number) : line;
  if (is_hex_line(line)) last_hex_line_ = number;
  if (starts_dissected_frame(line)) last_frame_line_ = number;
  if (prefilter_.find(searched) != npos || last_hex_line_ == number || is_dissected_start_line(line))
    last_sign_ = number;
}

std::string Backlog::lines_before(std::size_t line) const {
  constexpr std::size_t most_lines = 4;
  constexpr std::size_t most_bytes = 1024;
  const std::string_view lines = text_of(line - std::min(line, most_lines), line - 1);
  return std::string(text_before(lines, lines.size(), most_bytes));
}

void Backlog::claim_through(std::size_t line) {
  if (line >= lines_.first_line()) handed_on_early_.clear();
  lines_.drop_through(line);
  if (last_sign_ < lines_.first_line()) last_sign_.reset();
}

void Backlog::note_read(std::string_view message) {
  last_read_ = squeezed(message);
  follows_unread_call_ = false;
}

void Backlog::settle_if_due(std::size_t line) {
  constexpr std::size_t most_held = std::size_t{1} << 20U;
  const std::size_t held = lines_.offset_of(line);
  if (!has_anything_open()) {
    if (held > 2 * bytes_before) claim_through(lines_.place_of(held - bytes_before).line - 1);
    return;
  }
  const bool is_long_past = held - std::min(held, lines_.offset_of(last_sign_.value_or(0))) > bytes_after;
  if (is_long_past || held > 2 * most_held) return settle_before(line);
  // A long dump is cut between two packets.
  const std::size_t last = line - 1;
  const bool is_dissected = last_frame_line_ >= lines_.first_line();
  if (held > most_held && (is_dissected ? last_frame_line_ == last : starts_dumped_block(text_of(last, last))))
    settle_before(last);
}

void Backlog::settle_vouched_suspect(std::size_t line) {
  if (!suspect_ || !suspect_->is_vouched_for || suspect_->is_mixed) return;
  const std::size_t last_line = suspect_->item.lines.back().line;
  suspect_->is_mixed = has_stray_end(text_of(last_line + 1, std::max(last_line, line - 1)));
  if (suspect_->is_mixed) return;
  note_read(suspect_->bytes);
  hand_on_suspect();
  claim_through(last_line);
}

void Backlog::settle_before(std::size_t line, std::string_view start_line) {
  settle_vouched_suspect(line);
  if (has_anything_open()) {
    next_start_line_ = squeezed(start_line);
    account_for_dumps(0, lines_.offset_of(line));
  }
  claim_through(line - 1);
  // The next message starts in its line, so that line is still to be accounted for.
  if (suspect_ && suspect_->stands_as_written && suspect_->item.lines.front().line >= line)
    handed_on_early_.insert(hash_of(squeezed(suspect_->bytes)));
  hand_on_suspect();
}

void Backlog::settle_before_dissection(std::size_t line) {
  if (suspect_) return settle_before(line);
  // This frame may end in a dump. The packets of a dump are read together, since a message may span several.
  if (last_hex_line_ < lines_.first_line() && last_frame_line_ > lines_.first_line()) settle_before(last_frame_line_);
}

/// Returns where the text starts that may only repeat the dump at `dump`.
std::size_t Backlog::take_heading(std::size_t begin, std::size_t dump) {
  // tcpdump names a request on the line before its dump, and tshark dissects it there.
  const std::size_t line_before = std::max(begin, lines_.offset_of(lines_.place_of(dump).line - 1));
  // With -v, tcpdump first prints what the packet has of a message, which may not be all.
  if (suspect_ && starts_with(lines_.text().substr(line_before), "\t") &&
      starts_with(lines_.text().substr(dump), "\t0x0000:")) {
    const std::size_t first_line = suspect_->item.lines.front().line;
    suspect_.reset();
    return std::max(begin, lines_.offset_of(first_line));
  }
  return find_dissection(lines_.between(0, line_before), begin);
}

void Backlog::account_for_dumps(std::size_t begin, std::size_t end) {
  const std::string_view lines = lines_.between(begin, end);
  const std::vector<DumpedBlock> blocks = dumped_blocks(lines);
  if (blocks.empty()) return account_for(begin, end);
  const std::size_t heading = take_heading(begin, blocks.front().begin);
  account_for(begin, heading);
  hand_on_suspect();
  const bool has_fragments =
      contains(lines, "Fragmented IP protocol") || contains(lines, "More fragments: Set") ||
      contains(lines, "Fragment Header for IPv6");
  const std::set<std::string> dissected = whole_dissections(lines, limits_);
  std::vector<std::string_view> packets;
  packets.reserve(blocks.size());
  for (const DumpedBlock& block : blocks) packets.emplace_back(block.bytes);
  read_dumped_packets(packets, prefilter_, limits_, [&](const Item& dumped, std::size_t index) {
    Item item = dumped;
    item.lines = {lines_.place_of(blocks.at(index).begin)};
    item.is_on_one_line = true;
    if (item.kind != Item::Kind::sip) return sink_(item);
    if (!prefilter_.is_quiet(item.bytes)) {
      const std::string bytes = squeezed(item.bytes);
      dumped_ += bytes;
      if (bytes == last_read_) return;  // tcpdump -v has printed it as text too
      if (!item.hop && item.faults.empty() && !is_shown_whole(item.bytes, blocks, has_fragments, limits_))
        item.faults = unread_faults("this call", {});
    }
    std::string name = message_name(item.bytes, limits_);
    // tshark dumps a first fragment, and dissects the whole message at the last.
    if (!item.faults.empty() && dissected.count(name) > 0) return;
    if (!item.faults.empty() && has_fragments && !item.hop && prefilter_.is_ordinary(item.bytes, limits_)) return;
    dumped_names_.insert(std::move(name));
    sink_(item);
  });
  account_for(heading, blocks.front().begin);
  for (std::size_t i = 0; i < blocks.size(); ++i)
    account_for(blocks[i].end, i + 1 < blocks.size() ? blocks[i + 1].begin : end);
  dumped_.clear();
  dumped_names_.clear();
}

void Backlog::account_for(std::size_t begin, std::size_t end) {
  while (begin < end) {
    const std::size_t tree = find_dissection(lines_.text().substr(0, end), begin);
    while (begin < tree) begin = account_for_first(begin, tree);
    if (tree < end) begin = account_for_dissection(tree, end);
  }
}

/// Returns where it ends.
std::size_t Backlog::account_for_dissection(std::size_t begin, std::size_t end) {
  hand_on_suspect();
  const Dissection tree = read_dissection(lines_.between(begin, end));
  const std::string_view message = tree.message.text;
  if (dumped_names_.count(message_name(message, limits_)) > 0) return begin + tree.size;
  const bool is_ordinary = prefilter_.classify(lines_.text().substr(begin, tree.size)) == Candidate::none &&
                           prefilter_.is_ordinary(message, limits_);
  const Reading reading{tree.message, false, tree.prove(limits_)};
  if (is_ordinary || (tree.is_whole && reading.proof.holds())) {
    hand_on(reading, begin, {});
  } else {
    report_unread(begin, begin + tree.size, Candidate::call, reading);
  }
  return begin + tree.size;
}

bool Backlog::account_for_encoded_log(std::size_t begin, std::size_t end) {
  const auto hand_on_at = [&](Item item, std::size_t offset) {
    item.lines = {lines_.place_of(begin + offset)};
    item.is_on_one_line = true;
    if (item.faults.empty() && !prefilter_.is_quiet(item.bytes)) note_read(item.bytes);
    sink_(item);
  };
  return read_inner_log_ && read_encoded_log(lines_.between(begin, end), read_inner_log_, hand_on_at);
}

bool Backlog::is_echo(std::string_view region) const {
  const std::string plain = squeezed(region);
  const auto repeats = [&](std::string_view from, std::string_view through) {
    const std::size_t start = plain.find(from);
    const std::size_t stop = plain.find(through, start);
    return stop != npos &&
           contains(last_read_ + next_start_line_ + dumped_, std::string_view(plain).substr(start, stop - start));
  };
  // A tool's text beside its dump of the same message.
  const std::size_t call_id = plain.find("Call-ID:");
  constexpr std::size_t through_the_id = 24;
  if (call_id != npos &&
      contains(dumped_, plain.substr(call_id, std::min(through_the_id, plain.find('\\', call_id) - call_id))))
    return true;
  // One header, as a dial plan prints it, or the first line alone.
  if (contains(plain, "geopriv") || contains(plain, ":lost1")) return false;
  return contains(plain, "Geolocation:")
             ? repeats("Geolocation:", ">") && !contains(plain, "SIP/2.0")
             : repeats("INVITE", "SIP/2.0") && !contains(plain, "Via:") && !contains(plain, "SIP/2.0/");
}

/// Returns how far that has come.
std::size_t Backlog::account_for_first(std::size_t begin, std::size_t end) {
  const std::string_view all = lines_.text().substr(0, end);
  const std::size_t found = prefilter_.find(all.substr(begin));
  if (found == npos) return end;
  const std::size_t sign = begin + found;
  begin = std::max(begin, sign - std::min(sign, bytes_before));
  const std::size_t reach = std::max(bytes_after, std::min(limits_.max_message_bytes, all.find('\n', sign) - sign));
  std::size_t stop = next_call_or_refusal(all.substr(0, sign + reach), sign + 1);
  // A suspect may start further on in the same line, and then waits its turn.
  if (suspect_ && !lines_.is_before(suspect_->item.lines.front(), stop)) {
    std::optional<Suspect> later = std::exchange(suspect_, std::nullopt);
    const std::size_t done = account_for_first(begin, end);
    suspect_ = std::move(later);
    return done;
  }
  const bool has_suspect = suspect_.has_value();
  // A document by itself ends soon after its end tag, and a log may have thousands of them.
  constexpr std::size_t past_the_end_tag = 200;
  const std::size_t end_tag = std::min(stop, find_end_tag(all.substr(0, stop), sign));
  const std::size_t early_stop = std::min(stop, end_tag + past_the_end_tag);
  Candidate weight = prefilter_.classify(all.substr(begin, early_stop - begin));
  if (weight == Candidate::document && !has_suspect) {
    stop = early_stop;
  } else if (weight != Candidate::call && early_stop < stop) {
    weight = prefilter_.classify(all.substr(begin, stop - begin));
  }
  const std::string_view region = all.substr(begin, stop - begin);
  if (!has_suspect && (weight == Candidate::none || is_echo(region))) return stop;
  if (!has_suspect && weight == Candidate::call && account_for_encoded_log(begin, stop)) return stop;

  const std::optional<Reading> reading =
      weight == Candidate::document && !has_suspect
          ? restore_document(region, limits_)
          : restore_message(region, prefilter_, limits_);
  const std::size_t read_to = reading ? begin + reading->end() : stop;
  const bool is_mixed = (has_suspect && suspect_->is_mixed) ||
                        (follows_unread_call_ && has_stray_end(all.substr(read_to, stop - read_to)));
  if (has_suspect && is_mixed) suspect_->stands_as_written = false;
  const bool is_only_respaced = has_suspect && reading && squeezed(reading->bytes.text) == squeezed(suspect_->bytes);
  const bool is_only_padded = is_only_respaced && suspect_->is_only_short;
  if (reading && reading->proof.holds() && read_to > sign && !is_mixed && !is_only_padded) {
    if (!is_only_respaced) has_restored_ = true;
    if (has_suspect && lines_.offset_of(suspect_->item.lines.front().line + 1) > begin + reading->begin())
      suspect_.reset();
    hand_on_suspect();
    // What it passed over may be another call.
    const std::string_view skipped = region.substr(0, reading->begin());
    if (prefilter_.find(skipped) != npos && prefilter_.classify(skipped) != Candidate::none)
      account_for(begin, begin + skipped.size());
    if (!reading->is_document || !contains(last_read_, squeezed(reading->bytes.text))) hand_on(*reading, begin, {});
    return read_to;
  }
  if (has_suspect && reading && reading->proof.has_place && reading->proof.has_sound_body &&
      reading->proof.errors.size() < suspect_->doubtful_errors)
    suspect_->stands_as_written = false;
  if (has_suspect && !suspect_->stands_as_written && weight == Candidate::none && !is_mixed &&
      prefilter_.is_ordinary(suspect_->bytes, limits_))
    suspect_->stands_as_written = true;
  if (has_suspect && suspect_->stands_as_written) {
    hand_on_suspect();
  } else {
    report_unread(begin, stop, has_suspect ? Candidate::call : weight, reading);
  }
  // A further document may follow one that could not be read.
  return weight == Candidate::document && read_to > sign ? read_to : stop;
}

void Backlog::report_unread(std::size_t begin, std::size_t end, Candidate sign, const std::optional<Reading>& best) {
  const std::string_view region = lines_.between(begin, end);
  follows_unread_call_ = true;
  std::vector<Finding> faults = unread_faults(sign == Candidate::call ? "this call" : "this location", region);
  const std::optional<Reading> lifted =
      sign == Candidate::call && !(best && best->proof.has_place) ? restore_document(region, limits_) : std::nullopt;
  if (suspect_ && !suspect_->item.faults.empty()) faults = suspect_->item.faults;
  if (suspect_ && !(best && best->proof.has_place) && !(lifted && lifted->proof.has_place)) {
    suspect_->item.faults = std::move(faults);
    return hand_on_suspect();
  }
  suspect_.reset();
  if (lifted && lifted->proof.has_place) return hand_on(*lifted, begin, std::move(faults));
  if (best) return hand_on(*best, begin, std::move(faults));
  Item item{Item::Kind::gap};
  item.lines = {lines_.place_of(begin + std::min(prefilter_.find(region), region.size() - 1))};
  item.faults = std::move(faults);
  sink_(item);
}

void Backlog::hand_on(const Reading& reading, std::size_t base, std::vector<Finding> faults) {
  const std::string_view bytes = reading.bytes.text;
  if (!handed_on_early_.empty() && handed_on_early_.erase(hash_of(squeezed(bytes))) > 0) return;
  Item item{Item::Kind::sip, bytes};
  if (reading.is_document) item.kind = faults.empty() ? kind_of_xml(bytes) : Item::Kind::gap;
  item.utf8 = reading.is_document && find_invalid_utf8(bytes) == npos;
  for (const std::string_view line : lines_of(bytes))
    item.lines.push_back(
        lines_.place_of(base + reading.bytes.origins[static_cast<std::size_t>(line.data() - bytes.data())]));
  constexpr std::size_t lines_of_a_banner = 3;
  const std::size_t line = item.lines.front().line;
  for (std::size_t back = 0;
       back <= std::min(lines_of_a_banner, line - lines_.first_line()) && !item.hop && !reading.is_document; ++back)
    item.hop = parse_banner(back == 0 ? text_of(line, line).substr(0, item.lines.front().column - 1)
                                      : trim_right(text_of(line - back, line - back)));
  item.is_logged = true;
  if (!reading.is_document)
    read_announcement(lines_before(line).append(text_of(line, line).substr(0, item.lines.front().column - 1)), item);
  item.faults = std::move(faults);
  if (item.faults.empty()) note_read(bytes);
  sink_(item);
}

void Backlog::hand_on_suspect() {
  std::optional<Suspect> message = std::exchange(suspect_, std::nullopt);
  if (!message) return;
  message->item.bytes = message->bytes;
  if ((!message->stands_as_written || message->is_mixed) && message->item.faults.empty())
    message->item.faults = unread_faults("this message", message->bytes);
  sink_(message->item);
}

}  // namespace pidflo::tools

#include "text/reader/search.hpp"

#include <unordered_set>

#include "document_kind.hpp"
#include "hash.hpp"
#include "text/segmenter/message_lines.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/escapes.hpp"
#include "text/transforms/line_ends.hpp"
#include "text/transforms/ngrep_packets.hpp"

namespace pidflo::tools {

namespace {

/// From the first start line on whose message has a sign; empty if there is none.
std::string_view from_marked_start(std::string_view text, const Prefilter& prefilter) {
  std::string_view candidate;
  for (const std::string_view line : lines_of(text)) {
    const std::size_t start = find_start_line(line);
    if (start != npos) candidate = text.substr(static_cast<std::size_t>(line.data() - text.data()) + start);
    if (starts_with(line, "To:") && !may_start_call(candidate)) continue;  // an answer repeats it
    if (!candidate.empty() && prefilter.find(line.substr(start == npos ? 0 : start)) != npos) return candidate;
  }
  return {};
}

/// The message that `onwards` starts with, without the log's lines after it.
std::string_view message_in(std::string_view onwards, const Limits& limits) {
  const std::vector<std::string_view> lines = lines_of(onwards.substr(0, limits.max_message_bytes + 1));
  MessageLines message({std::string(lines.front()), {}});
  std::size_t size = lines.front().size() + 1;
  for (std::size_t i = 1; i < lines.size() && !message.complete(); ++i) {
    if (find_start_line(lines[i]) == 0 && !message.expects_embedded_message()) break;
    // What closes the string or the cell that the message is in may follow on its last line.
    if (const std::size_t length = message.closing_in(lines[i]); length > 0 && trim_right(lines[i]).size() > length)
      return onwards.substr(0, size + length);
    message.add({std::string(lines[i]), {}});
    size += lines[i].size() + 1;
  }
  Item item;
  std::string bytes;
  message.finish(bytes, item);
  const std::string_view whole = onwards.substr(0, bytes.size());
  constexpr std::string_view end_tag = "presence>";
  const std::size_t end = whole.rfind(end_tag);
  const bool has_tail =
      end != npos && whole.find("\n--", end) == npos && !trim(whole.substr(end + end_tag.size())).empty();
  return has_tail ? whole.substr(0, end + end_tag.size()) : whole;
}

std::string_view document_in(std::string_view text) {
  std::size_t tag = text.rfind('<', find_exchange_namespace(text));
  const std::size_t word = text.find("geopriv10");
  const bool is_exchange =
      find_exchange_namespace(text) != npos && tag < word && Item{kind_of_xml(text.substr(tag))}.is_exchange();
  if (!is_exchange) {
    const std::size_t name = contains(text, "geopriv") ? text.rfind("presence", text.find("geopriv")) : npos;
    tag = name == npos ? npos : text.rfind('<', name);
  }
  if (tag == npos) return {};
  const std::size_t declaration = text.rfind("<?xml", tag);
  const bool is_declared = declaration != npos && !contains(text.substr(declaration, tag - declaration), "xmlns");
  const std::size_t start = is_declared ? declaration : tag;
  return text.substr(start, tag - start + root_length(text.substr(tag)));
}

/// Whether a value or an error may owe something to one of `joins`, which are sorted origins.
bool depends_on_a_join(const Reading& reading, const std::vector<std::uint32_t>& joins, bool has_unsure_length) {
  const std::string_view text = reading.bytes.text;
  // Only a length without any slack can tell whether there was a space at a join. A last line feed may be the log's.
  const bool has_last_line_feed = ends_with(text, "\n") && !ends_with(text, "\r\n");
  const bool has_slack = reading.is_document || has_unsure_length ||
                         (reading.proof.length == Proof::Length::as_it_stands && has_last_line_feed);
  if (reading.proof.is_final() && !has_slack) return false;
  if (has_unsure_length && !joins.empty() && !reading.proof.errors.empty()) return true;
  std::vector<std::string_view> spans = values_in(text);
  for (const Range& error : reading.proof.errors) {
    const std::size_t line_start = text.rfind('\n', error.offset) + 1;
    spans.push_back(text.substr(line_start, text.find('\n', std::max(line_start, error.end())) - line_start));
  }
  return std::any_of(spans.begin(), spans.end(), [&](std::string_view region) {
    const auto next = std::upper_bound(joins.begin(), joins.end(), reading.bytes.origin_of(region));
    return !region.empty() && next != joins.end() && *next <= reading.bytes.origin_of(region.substr(region.size() - 1));
  });
}

/// Whether it keeps a line break of the log although its own, as after its first line, were spelt otherwise.
bool keeps_a_cut(const Traced& reading, std::string_view region) {
  const std::vector<std::string_view> lines = lines_of(reading.text);
  const auto ends_as_in_log = [&](std::string_view line) {
    return region[reading.origin_of(line.substr(line.size()))] == '\n';
  };
  return lines.size() > 1 && !ends_as_in_log(lines.front()) &&
         std::any_of(lines.begin(), lines.end() - 1, ends_as_in_log);
}

/// A line with a value that was set aside as another writer's may be a record that goes on with the document.
bool passes_over_a_value(const Reading& reading, std::string_view region) {
  std::vector<bool> is_kept(region.size());
  for (const std::uint32_t origin : reading.bytes.origins) is_kept[origin] = true;
  const std::vector<std::string_view> lines = lines_of(region.substr(reading.begin(), reading.end() - reading.begin()));
  return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
    const auto first = is_kept.begin() + (line.data() - region.data());
    const auto last = first + static_cast<std::ptrdiff_t>(line.size());
    return std::find(first, last, true) == last && (!values_in(line).empty() || contains(line, "Geolocation:"));
  });
}

/// Whatever joined it, a length with slack does not vouch for such a value, nor any length for a fault in it.
bool has_value_across_lines(const Reading& reading, std::string_view region) {
  if (reading.proof.length >= Proof::Length::with_crlf && reading.proof.errors.empty()) return false;
  const std::vector<std::string_view> values = values_in(reading.bytes.text);
  return std::any_of(values.begin(), values.end(), [&](std::string_view value) {
    const std::size_t first = reading.bytes.origin_of(value);
    const std::size_t last = reading.bytes.origin_of(value.substr(value.size() - 1));
    const auto at = static_cast<std::size_t>(value.data() - reading.bytes.text.data());
    const auto is_in_value = [&](const Range& error) { return error.offset <= at + value.size() && error.end() >= at; };
    return region.find('\n', first) < last &&
           (reading.proof.length < Proof::Length::with_crlf ||
            find_where(reading.proof.errors, is_in_value) != nullptr);
  });
}

/// Goes through framings, then escapes, then line ends, then empty lines, and keeps the best reading.
class Search {
 public:
  using Cut = std::function<std::string_view(std::string_view)>;
  using Prove = std::function<std::optional<Proof>(std::string_view)>;

  /// `find` gives the text from the thing sought on, and `cut` that thing alone.
  Search(Cut find, Cut cut, Prove prove, bool has_checksum)
      : find_(std::move(find)), cut_(std::move(cut)), prove_(std::move(prove)), has_checksum_(has_checksum) {}

  std::optional<Reading> run(std::string_view region, std::size_t start) {
    const Traced raw{std::string(region)};
    budget_ = std::min(most_bytes, most_passes * region.size());
    for (const Step& framing : joined(ngrep_joins_of(region, start), framings_of(region, start)))
      descend(framing, raw, &Search::try_escapes);
    if (!best_proof_) return std::nullopt;
    // A length that fits two different readings proves neither.
    if (contents_.size() > 1 && !is_settled_) best_proof_->length = Proof::Length::wrong;
    Traced text = Traced::of(region);
    std::vector<std::uint32_t> joins;
    bool has_unsure_length = false;
    for (const Step& step : best_steps_) {
      text = step(text);
      append(joins, text.loose_joins);
      has_unsure_length = has_unsure_length || text.has_unsure_length;
    }
    Reading reading{{}, !has_checksum_, *best_proof_};
    reading.bytes.copy(text, cut_(find_(text.text)));
    const bool is_unsure = reading.proof.length < Proof::Length::as_it_stands || !reading.proof.has_place;
    if (depends_on_a_join(reading, joins, has_unsure_length) || (is_unsure && passes_over_a_value(reading, region)) ||
        (has_checksum_ && has_value_across_lines(reading, region)) ||
        (!reading.proof.errors.empty() && keeps_a_cut(reading.bytes, region)))
      reading.proof.has_cut_value = true;
    if (has_unsure_length && reading.proof.has_recoded_letters) reading.proof.has_lost_letters = true;
    return reading;
  }

 private:
  static constexpr std::size_t most_passes = 600;
  static constexpr std::size_t most_bytes = std::size_t{8} << 20U;
  static constexpr std::size_t most_steps = 3;  // a framing, and two layers of escapes

  void descend(const Step& step, const Traced& text, void (Search::*next)(const Traced&)) {
    if (budget_ < text.text.size() || is_settled_) return;
    budget_ -= text.text.size();
    const Traced changed = step(text);
    if (!seen_.insert(hash_of(changed.text)).second) return;
    if (steps_.empty()) has_joins_ = changed.has_joins;
    steps_.push_back(step);
    (this->*next)(changed);
    steps_.pop_back();
  }

  void try_escapes(const Traced& text) {
    try_empty_lines(text);
    for (const EscapeReader read : steps_.size() < most_steps ? escapes_in(text.text) : std::vector<EscapeReader>{})
      descend([read](const Traced& from) { return unescaped(from, read); }, text, &Search::try_escapes);
    for (const Step& step : has_checksum_ ? unflattenings_of(text.text) : std::vector<Step>{})
      descend(step, text, &Search::try_empty_lines);
  }

  void try_empty_lines(const Traced& text) {
    const std::string_view onwards = find_(text.text);
    if (onwards.empty()) return;
    consider(text);
    for (const Step& step : has_checksum_ ? respacings_of(onwards) : std::vector<Step>{})
      descend(step, text, &Search::consider);
  }

  void consider(const Traced& text) {
    const std::string_view onwards = find_(text.text);
    const std::string_view found = onwards.empty() ? onwards : cut_(onwards);
    if (found.empty() || !tried_.insert(hash_of(found)).second) return;
    const std::optional<Proof> proof = prove_(found);
    if (proof && proof->holds() && proof->errors.empty()) contents_.insert(proof->content);
    if (!proof || (best_proof_ && proof->rank() <= best_proof_->rank())) return;
    best_proof_ = proof;
    best_steps_ = steps_;
    // Two spaces lost at cuts weigh as much as a last CRLF, so after joins only that CRLF itself rules out a rival.
    is_settled_ =
        proof->is_final() &&
        (!has_joins_ || !has_checksum_ || (proof->length == Proof::Length::as_it_stands && ends_with(found, "\r\n")));
  }

  Cut find_;
  Cut cut_;
  Prove prove_;
  bool has_checksum_;
  bool has_joins_ = false;
  bool is_settled_ = false;
  std::size_t budget_ = 0;
  std::unordered_set<Hash> seen_;
  std::unordered_set<Hash> tried_;
  std::unordered_set<Hash> contents_;  ///< Of the faultless readings that hold.
  std::vector<Step> steps_;
  std::vector<Step> best_steps_;
  std::optional<Proof> best_proof_;
};

/// Where the method is of the request that the first sign belongs to, or else that sign.
std::size_t likely_start(std::string_view region, const Prefilter& prefilter) {
  const std::size_t sign = std::min(prefilter.find(region), region.size() - 1);
  std::optional<std::size_t> start;
  for (const std::string_view word : {"INVITE", "MESSAGE", "UPDATE", "REGISTER", "NOTIFY", "PUBLISH", "INFO", "OPTIONS",
                                      "BYE", "REFER", "SUBSCRIBE"}) {
    for (const std::string_view scheme : {" sip", " urn:", " tel:", "%20", "+"}) {
      const std::size_t at = region.rfind(concat(word, scheme), sign);
      if (at != npos) start = std::max(start.value_or(0), at);
    }
  }
  return start.value_or(sign);
}

}  // namespace

std::optional<Reading> restore_message(std::string_view region, const Prefilter& prefilter, const Limits& limits) {
  // A few that cannot hold are looked at all the same, for a location to show as unconfirmed.
  constexpr int most_hopeless = 12;
  int hopeless = 0;
  const auto prove = [&](std::string_view message) {
    return has_wrong_length(message, limits) && ++hopeless > most_hopeless
               ? std::nullopt
               : std::optional(prove_message(message, limits));
  };
  Search search([&](std::string_view text) { return from_marked_start(text, prefilter); },
                [&](std::string_view onwards) { return message_in(onwards, limits); }, prove, true);
  return search.run(region, likely_start(region, prefilter));
}

std::optional<Reading> restore_document(std::string_view region, const Limits& limits) {
  Search search(
      document_in, [](std::string_view document) { return document; },
      [&](std::string_view xml) { return prove_document(xml, limits); }, false);
  const std::size_t exchange = find_exchange_namespace(region);
  const std::size_t start = std::min({region.find("<?xml"), region.find("<presence"), region.find("&lt;"),
                                      exchange == npos ? npos : region.rfind('<', exchange), region.size() - 1});
  return search.run(region, start);
}

}  // namespace pidflo::tools

#include "text/reader/search.hpp"

#include <unordered_set>

#include "document_kind.hpp"
#include "text/reader/bounds.hpp"
#include "text/transforms/transforms.hpp"

namespace pidflo::tools {
namespace {

using Layer = Transform::Layer;

/// What is searched for.
struct Target {
  bool is_document;
  /// The text from it on; empty if it is not there.
  std::function<std::string_view(std::string_view text)> find;
  /// It alone.
  std::function<std::string_view(std::string_view onwards)> cut;
  /// Nothing if it is not worth the work.
  std::function<std::optional<Checksum>(std::string_view found)> checksum_of;
};

/// The greater, the better.
auto rank_of(const Checksum& checksum, bool is_accepted) {
  return std::tuple(is_accepted, is_accepted && checksum.errors.empty(), is_accepted && checksum.fit >= Fit::with_crlf,
                    checksum.has_place, SIZE_MAX - checksum.errors.size());
}

/// Depth first, through the layers of the transforms.
class Search {
 public:
  Search(std::string_view logged, Target target)
      : logged_(logged), target_(std::move(target)), budget_(std::min(most_bytes, most_passes * logged.size())) {}

  std::optional<Reading> run(std::size_t start) {
    try_layer(Layer::framing, {std::string(logged_)}, start, &Search::try_escapes);
    return best_ ? std::optional(traced(*best_)) : std::nullopt;
  }

 private:
  struct Best {
    std::vector<Step> steps;
    Checksum checksum;
    bool is_accepted;
  };

  static constexpr std::size_t most_passes = 600;
  static constexpr std::size_t most_bytes = std::size_t{8} << 20U;
  static constexpr std::size_t most_steps = 3;  // a framing, and two layers of escapes

  void try_layer(Layer layer, const Traced& text, std::size_t start, void (Search::*next)(const Traced&)) {
    for (const Transform& transform : transforms()) {
      if (transform.layer != layer || is_over(text)) continue;
      for (const Step& step : transform.steps_for(text.text, start)) try_step(step, text, next);
    }
  }

  [[nodiscard]] bool is_over(const Traced& text) const { return is_settled_ || budget_ < text.text.size(); }

  void try_step(const Step& step, const Traced& text, void (Search::*next)(const Traced&)) {
    if (is_over(text)) return;
    budget_ -= text.text.size();
    const Traced changed = step(text);
    if (!texts_seen_.insert(hash_of(changed.text)).second) return;
    if (steps_.empty()) has_joins_ = changed.has_joins;
    steps_.push_back(step);
    (this->*next)(changed);
    steps_.pop_back();
  }

  void try_escapes(const Traced& text) {
    try_last_layer(text);
    if (steps_.size() < most_steps) try_layer(Layer::escapes, text, 0, &Search::try_escapes);
    if (!target_.is_document) try_layer(Layer::line_ends, text, 0, &Search::try_last_layer);
  }

  void try_last_layer(const Traced& text) {
    const std::string_view onwards = target_.find(text.text);
    if (onwards.empty()) return;
    const std::size_t start = offset_in(text.text, onwards);
    if (target_.is_document) try_layer(Layer::context, text, start, &Search::consider);
    if (!is_settled_) consider(text);
    if (!target_.is_document) try_layer(Layer::empty_lines, text, start, &Search::consider);
  }

  void consider(const Traced& text) {
    const std::string_view onwards = target_.find(text.text);
    const std::string_view found = onwards.empty() ? onwards : target_.cut(onwards);
    if (found.empty() || !readings_seen_.insert(hash_of(found)).second) return;
    std::optional<Checksum> checksum = target_.checksum_of(found);
    if (!checksum) return;
    const Verification result = verify({{std::string(found)}, Reading::Source::restored, *checksum});
    if (result.is_accepted() && checksum->errors.empty()) faultless_contents_.insert(checksum->content);
    if (best_ && rank_of(*checksum, result.is_accepted()) <= rank_of(best_->checksum, best_->is_accepted)) return;
    // Joining wrapped lines can lose two spaces, which Content-Length cannot tell from a missing final CRLF. Stop
    // searching only if that CRLF is present.
    const bool has_final_crlf = checksum->fit == Fit::as_it_stands && ends_with(found, "\r\n");
    is_settled_ = result.is_certain && (!has_joins_ || target_.is_document || has_final_crlf);
    best_ = {steps_, std::move(*checksum), result.is_accepted()};
  }

  /// Takes the same steps again, this time keeping track of where each byte comes from.
  [[nodiscard]] Reading traced(const Best& best) const {
    Reading reading{{}, Reading::Source::restored, best.checksum, logged_, target_.is_document};
    Traced text = Traced::of(logged_);
    for (const Step& step : best.steps) {
      text = step(text);
      append(reading.bytes.loose_joins, text.loose_joins);
      reading.bytes.has_unsure_length = reading.bytes.has_unsure_length || text.has_unsure_length;
    }
    reading.bytes.copy(text, target_.cut(target_.find(text.text)));
    reading.has_rival = faultless_contents_.size() > 1 && !is_settled_;
    return reading;
  }

  std::string_view logged_;
  Target target_;
  std::size_t budget_;  ///< The bytes that steps may yet be given.
  std::vector<Step> steps_;
  bool has_joins_ = false;  ///< In the first of those.
  std::unordered_set<Hash> texts_seen_;
  std::unordered_set<Hash> readings_seen_;
  std::unordered_set<Hash> faultless_contents_;
  std::optional<Best> best_;
  bool is_settled_ = false;
};

}  // namespace

std::optional<Reading> restore_message(std::string_view logged, const Prefilter& prefilter, const Limits& limits) {
  // A few of the wrong length are looked at all the same, for a location to show as unconfirmed.
  constexpr int most_hopeless = 12;
  int hopeless = 0;
  const auto checksum_of = [&](std::string_view message) {
    const bool is_skipped = has_wrong_length(message, limits) && ++hopeless > most_hopeless;
    return is_skipped ? std::nullopt : std::optional(checksum_of_message(message, limits));
  };
  const Target message{false, [&](std::string_view text) { return from_first_message(text, prefilter); },
                       [&](std::string_view onwards) { return message_in(onwards, limits); }, checksum_of};
  return Search(logged, message).run(likely_start(logged, prefilter));
}

std::optional<Reading> restore_document(std::string_view logged, const Limits& limits) {
  const Target document{true, document_in, [](std::string_view found) { return found; },
                        [&](std::string_view xml) { return checksum_of_document(xml, limits); }};
  const std::size_t exchange = find_exchange_namespace(logged);
  const std::size_t start = std::min({logged.find("<?xml"), logged.find("<presence"), logged.find("&lt;"),
                                      exchange == npos ? npos : logged.rfind('<', exchange), logged.size() - 1});
  return Search(logged, document).run(start);
}

}  // namespace pidflo::tools

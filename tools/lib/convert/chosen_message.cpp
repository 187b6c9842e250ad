#include "chosen_message.hpp"

#include <unordered_set>

#include "capture/wire_form.hpp"
#include "examine.hpp"

namespace pidflo::tools {
namespace {

class Chooser {
 public:
  explicit Chooser(std::optional<std::size_t> index) : index_(index) {}

  void offer(std::string_view source, const Item& item) {
    if (item.kind != Item::Kind::sip) return;
    const bool is_reported = examine(source, item, {profiles::rfc(), {}}).is_relevant();
    // A retransmission is the same message.
    const bool counts = is_reported && reported_.insert(stable_hex(item.bytes, 24)).second;
    if (++messages_ == 1 || (counts && reported_.size() == index_.value_or(1))) {
      chosen_ = {std::string(source), item, wire_form(item)};
      chosen_.item.bytes = {};
    }
  }

  ChosenMessage take() {
    const std::size_t choices = messages_ == 1 ? 1 : reported_.size();
    if (messages_ == 0)
      throw Failure("--to sip needs a SIP message, and the input holds none; --to invite makes a new one");
    if (choices == 0)
      throw Failure("none of the input's ", messages_,
                    " messages is an emergency call or has a location; give the one to change by itself");
    if (!index_ && choices > 1)
      throw Failure(
          "the input has ", choices, " messages with a location or of an emergency call; choose one with --index N");
    if (index_ && (*index_ == 0 || *index_ > choices)) throw Failure("--index: give a number from 1 to ", choices);
    return std::move(chosen_);
  }

 private:
  std::optional<std::size_t> index_;
  std::size_t messages_ = 0;
  std::unordered_set<std::string> reported_;
  ChosenMessage chosen_;
};

}  // namespace

ChosenMessage choose_message(const std::vector<InputFile>& files, const ConvertOptions& options,
                             const Remarks& remarks) {
  Chooser chooser(options.index);
  read_recordings(
      files, {},
      {[&](std::string_view source, const Item& item) { chooser.offer(source, item); },
       [&](std::string_view source, std::string_view text) { remarks.say(source, text); },
       [](const std::deque<InputFile>& /*read*/, std::optional<InputKind> /*kind*/) {},
       [](const InputFile& file, const Failure& failure) { throw Failure(placed_in(file.name, failure)); }});
  return chooser.take();
}

}  // namespace pidflo::tools

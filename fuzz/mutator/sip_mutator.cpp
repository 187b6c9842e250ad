// One step of a fuzzer, on the tree of a SIP message.
#include <array>

#include "choices.hpp"
#include "faults.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::mutator {
namespace {

/// The document that the message names, without what a fault has left after it. The usual one if it has none that is
/// whole, or if a fault has put a decoy in its place.
std::string document_of(Message& message) {
  constexpr std::string_view end_tag = "presence>";
  const std::vector<Part*> path = path_to_location(message);
  const std::string content = path.empty() ? "" : decoded_content(*path.back()).value_or("");
  const std::size_t end = content.rfind(end_tag);
  if (end == nowhere || has_prefix(content, document_at(decoy_place).substr(0, end))) return document_at(usual_place);
  return content.substr(0, end + end_tag.size()).append(crlf);
}

/// Tries until one applies, within reason.
void apply_any(const std::vector<Reframing>& choices, Message& message, Random& random) {
  constexpr int most_tries = 8;
  for (int tries = 0; tries < most_tries && !apply(any_item(choices, random), message, random);) ++tries;
}

void rearrange_parts(Message& message, Random& random) {
  static const std::vector<Reframing> of_parts = reframings_of_parts();
  apply_any(of_parts, message, random);
}

/// The same call with a small, legal body, so that faults do not pile up and messages do not grow for ever.
Message framed_anew(Message message, Random& random) {
  const Message plain = plain_call(document_of(message));
  Message framed = message.root.has_empty_line ? with_body_of(message, plain) : plain;
  if (!is_legal(framed)) framed = plain_call(document_at(usual_place));
  if (!one_in(4, random)) rearrange_parts(framed, random);
  return framed;
}

/// Changes or cuts the bytes around a line that starts with two hyphens. Most bytes of a message are far from one.
void mutate_near_delimiter(Part& root, Random& random, const ByteMutator& mutate_bytes) {
  std::string body = body_of(root);
  std::vector<std::size_t> delimiters{0};
  for (std::size_t at = body.find("\n--"); at != nowhere; at = body.find("\n--", at + 1)) delimiters.push_back(at + 1);
  const std::size_t delimiter = any_item(delimiters, random);
  const std::size_t start = delimiter - std::min(delimiter, number_between(0, 4, random));
  const std::size_t size = number_between(1, one_in(2, random) ? 12 : 100, random);
  std::string piece = body.substr(start, size);
  mutate_bytes(piece);
  body.replace(start, one_in(8, random) ? nowhere : size, piece);
  root = {std::move(root.headers), std::move(body), root.has_empty_line};
}

/// For a response, a call without a location or a faulty one, which are worth changing as they are.
void mutate_as_it_is(std::string& bytes, Message message, Random& random, const ByteMutator& mutate_bytes) {
  if (one_in(2, random)) return mutate_bytes(bytes);
  mutate_near_delimiter(message.root, random, mutate_bytes);
  correct_lengths(message.root);
  bytes = text_of(message);
}

class Mutation {
 public:
  Mutation(Message message, Random& random, const ByteMutator& mutate_bytes)
      : message_(std::move(message)), random_(random), mutate_bytes_(mutate_bytes) {}

  /// Takes one of the steps that the mode has, by their weights.
  std::string take_step(Mode mode) {
    struct Step {
      Mode narrowest;  ///< Of the modes that have it.
      std::size_t weight;
      void (Mutation::*take)();
    };
    static constexpr std::array<Step, 9> steps{
        {{Mode::legal, 40, &Mutation::reframe},
         {Mode::legal, 6, &Mutation::simplify},
         {Mode::framing, 18, &Mutation::break_framing},
         {Mode::framing, 10, &Mutation::mutate_framing_header},
         {Mode::framing, 6, &Mutation::mutate_around_delimiter},
         {Mode::everything, 12, &Mutation::mutate_document},
         {Mode::everything, 3, &Mutation::mutate_sip_header},
         {Mode::everything, 3, &Mutation::mutate_body},
         {Mode::everything, 2, &Mutation::mutate_whole}}};
    std::size_t total_weight = 0;
    for (const Step& each : steps) total_weight += each.narrowest >= mode ? each.weight : 0;
    // Left to themselves, changes would add up until no document could be read.
    if (mode == Mode::everything && one_in(5, random_)) renew_all_but_framing();
    constexpr std::size_t large_message = 6000;
    if (text_of(message_).size() > large_message && one_in(2, random_)) simplify();
    if (one_in(3, random_)) rearrange_parts(message_, random_);
    std::size_t choice = random_() % total_weight;
    const Step* step = steps.data();
    for (; choice >= step->weight; ++step) choice -= step->weight;
    (this->*step->take)();
    if (bytes_) return *bytes_;
    correct_lengths(message_.root);
    return text_of(message_);
  }

 private:
  static constexpr int most_tries = 8;

  void renew_all_but_framing() {
    Message renewed = with_body_of(plain_call({}), message_);
    set_content(*path_to_location(renewed).back(), document_at(usual_place));
    if (is_legal(renewed)) message_ = std::move(renewed);
  }

  void reframe() {
    one_in(4, random_) ? rearrange_parts(message_, random_) : apply_any(reframings(), message_, random_);
  }

  void break_framing() {
    correct_lengths(message_.root);
    for (int tries = 0; tries < most_tries && !bytes_; ++tries)
      bytes_ = with_fault(any_item(faults(), random_), message_, random_);
  }

  void simplify() { message_ = framed_anew(message_, random_); }

  template <typename IsWanted>
  void mutate_header(Part& part, IsWanted is_wanted) {
    std::vector<Header*> headers;
    for (Header& header : part.headers) {
      if (is_wanted(header)) headers.push_back(&header);
    }
    if (headers.empty()) return reframe();
    Header& header = *any_item(headers, random_);
    mutate_bytes_(one_in(8, random_) ? header.name : header.value);
  }

  void mutate_framing_header() {
    std::vector<Part*> parts = all_parts(message_.root);
    mutate_header(*any_item(parts, random_), [](const Header& header) {
      return is_about_body(header) && !header.is("content-length");
    });
  }

  void mutate_sip_header() {
    mutate_header(message_.root, [](const Header& header) { return !is_about_body(header); });
  }

  void mutate_around_delimiter() { mutate_near_delimiter(message_.root, random_, mutate_bytes_); }

  void mutate_document() {
    Part& location = *path_to_location(message_).back();
    std::string document = decoded_content(location).value_or("");
    one_in(2, random_) ? mutate_xml(document, random_) : mutate_bytes_(document);
    set_content(location, document);
  }

  void mutate_body() {
    Part body{message_.root.headers, body_of(message_.root)};
    mutate_bytes_(body.content);
    message_.root = std::move(body);
  }

  void mutate_whole() { mutate_bytes_(bytes_.emplace(text_of(message_))); }

  Message message_;
  std::optional<std::string> bytes_;  ///< The result, if a tree cannot hold it.
  Random& random_;
  const ByteMutator& mutate_bytes_;
};

}  // namespace

bool mutate_sip(std::string& message, Random& random, const ByteMutator& mutate_bytes, Mode mode) {
  std::optional<Message> legal = parse_legal_message(message);
  std::optional<Message> tree = legal ? std::nullopt : parse_message(message);
  if (!legal && !tree) return false;
  if (tree && mode == Mode::everything && one_in(3, random)) {
    mutate_as_it_is(message, std::move(*tree), random, mutate_bytes);
    return true;
  }
  message = Mutation(legal ? std::move(*legal) : framed_anew(std::move(tree.value()), random), random, mutate_bytes)
                .take_step(mode);
  return true;
}

}  // namespace pidflo::mutator

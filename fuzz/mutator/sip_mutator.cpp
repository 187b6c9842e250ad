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

class Mutation {
 public:
  Mutation(Message message, Random& random, const ByteMutator& mutate_bytes)
      : message_(std::move(message)), random_(random), mutate_bytes_(mutate_bytes) {}

  /// Takes one of the steps that the mode has, by their weights.
  std::string take_step(Mode mode) {
    struct Step {
      std::size_t weight;
      void (Mutation::*take)();
    };
    static constexpr std::array<Step, 9> steps{
        {{40, &Mutation::reframe},
         {18, &Mutation::break_framing},
         {10, &Mutation::mutate_framing_header},
         {6, &Mutation::mutate_around_delimiter},
         {6, &Mutation::simplify},
         // Those of everything.
         {12, &Mutation::mutate_document},
         {3, &Mutation::mutate_sip_header},
         {3, &Mutation::mutate_body},
         {2, &Mutation::mutate_whole}}};
    constexpr std::size_t weight_of_framing = 80;
    constexpr std::size_t weight_of_all = 100;
    // Left to themselves, changes would add up until no document could be read.
    if (mode == Mode::everything && one_in(5, random_)) renew_all_but_framing();
    std::size_t choice = random_() % (mode == Mode::framing ? weight_of_framing : weight_of_all);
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
    constexpr std::size_t large_message = 6000;
    if (text_of(message_).size() > large_message && !one_in(4, random_)) simplify();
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

  /// The bytes on both sides of the line at which one part gives way to the next.
  void mutate_around_delimiter() {
    std::vector<Part*> parts = all_parts(message_.root);
    Part& part = *any_item(parts, random_);
    const bool is_document = part.type().type == pidf_type;
    std::array<std::string*, 4> places{&part.padding, &part.preamble, &part.epilogue, &part.boundary};
    if (!part.is_multipart()) places.fill(is_document || one_in(2, random_) ? &part.padding : &part.content);
    std::string& place = *any_item(places, random_);
    std::string changed = place;
    mutate_bytes_(changed);
    &place == &part.boundary && !changed.empty() ? set_boundary(part, changed) : void(place = changed);
  }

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
  // Responses, calls without a location and faulty ones are worth changing as they are, too.
  if (tree && mode == Mode::everything && one_in(4, random)) {
    mutate_bytes(message);
    tree = one_in(4, random) ? std::nullopt : parse_message(message);
    if (tree) correct_lengths(tree->root);
    if (tree) message = text_of(*tree);
    return true;
  }
  message = Mutation(legal ? std::move(*legal) : framed_anew(std::move(tree.value()), random), random, mutate_bytes)
                .take_step(mode);
  return true;
}

}  // namespace pidflo::mutator

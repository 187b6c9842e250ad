#include "oracle.hpp"

#include "pidflo/json.hpp"
#include "pidflo/sip.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::oracle {
namespace {

std::string_view without_outer_space(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

bool is_content_of(const mutator::Part& part, std::string_view bytes) {
  bytes = without_outer_space(bytes);
  return bytes == without_outer_space(part.content) ||
         bytes == without_outer_space(mutator::decoded_content(part).value_or(part.content));
}

/// The location in what the stack gave, as it stands or else in the encoding of the right part.
Result<Document> document_in(const std::string& given, mutator::Part part) {
  Result<Document> document = decode(given, {Mode::lenient, false});
  part.content = given;
  return document ? std::move(document) : decode(mutator::decoded_content(part).value_or(""), {Mode::lenient, false});
}

std::string place_in(const Document& document) {
  for (const HeldLocation& held : document.locations()) {
    if (held.location == document.primary_location()) return to_json(held);
  }
  return {};
}

Judgement wrong_reading(const Document& meant, const mutator::Part& part, const std::string& given) {
  const std::string expected = "\n  the message says: " + place_in(meant);
  if (given.empty()) return {Reading::lost, false, "the place was lost: the stack gave no part" + expected};
  const std::string sizes =
      "the stack gave " + std::to_string(given.size()) + " bytes for a part of " + std::to_string(part.content.size());
  const Result<Document> seen = document_in(given, part);
  const Location* place = seen ? seen->primary_location() : nullptr;
  if (place == nullptr)
    return {Reading::lost, true, "the place was lost: " + sizes + ", and they name none" + expected};
  if (place->info == meant.primary_location()->info)
    return {Reading::altered, true, "the part was altered, though its place is the same: " + sizes};
  return {
      Reading::moved, true, "the place was moved: " + sizes + expected + "\n  the stack read:   " + place_in(*seen)};
}

}  // namespace

Judgement judge(std::string_view message, const Stack& stack) {
  const std::string given = stack(message);
  Judgement unjudged{Reading::unjudged, !given.empty()};
  std::optional<mutator::Message> tree = mutator::parse_legal_message(message);
  if (!tree) return unjudged;
  const mutator::Part& part = *mutator::path_to_location(*tree).back();
  if (!given.empty() && is_content_of(part, given)) return {Reading::right, true};

  // The tree's parser and the codec's share no code, and both must find that part.
  const sip::Conveyance strict = sip::locations(message, {Mode::strict, sip::Transport::stream});
  if (strict.locations.empty() || has_errors(strict.findings)) return unjudged;
  const sip::ConveyedLocation& first = strict.locations.front();
  if (!first.part || !first.document || first.document->primary_location() == nullptr ||
      strict.message.parts[*first.part].content != part.content)
    return unjudged;
  // A stack may rightly refuse a message for its Via or its From. Then it reads the same body under sound headers.
  const std::string under_sound_headers = mutator::text_of(mutator::with_body_of(mutator::plain_call({}), *tree));
  if (under_sound_headers != message && is_content_of(part, stack(under_sound_headers))) return unjudged;
  return wrong_reading(*first.document, part, given);
}

}  // namespace pidflo::oracle

// One document or message, decoded and judged.
#pragma once

#include "history/address_book.hpp"
#include "item.hpp"
#include "pidflo/check.hpp"

namespace pidflo::tools {

/// Whether a call got through, as far as the recording shows.
enum class Outcome { answered, refused, unanswered, cancelled, unknown };

std::string_view to_string(Outcome outcome);

constexpr bool is_failure(Outcome outcome) {
  return outcome == Outcome::refused || outcome == Outcome::unanswered;
}

/// A settled call in short.
struct CallLabel {
  std::string key{};      ///< Names it in the output.
  std::string call_id{};  ///< Of its first leg.
  std::string caller{};
  Verdict verdict = Verdict::unchecked;
  Outcome outcome = Outcome::unknown;
  bool is_emergency = false;
  bool is_cut_short = false;
};

/// What a LoST server made of a location.
struct Routing {
  std::string psap{};  ///< Its display name.
  std::vector<std::string> uris{};
  std::vector<std::string> invalid{};  ///< Civic elements.
  std::optional<InputPlace> place{};   ///< For a call: of the answer.
};

/// How a call and its exchanges of HELD and LoST belong together.
struct Story {
  struct Fetch {
    std::string uri;
    std::string where;  ///< Of the answer.
  };

  std::vector<Fetch> fetched{};  ///< Of a call: the references whose answers the input has.
  std::optional<Routing> routing{};
  std::string call_id{};  ///< Of an exchange: the call that it is for.
};

struct Record {
  std::string_view source;
  const Item& item;
  std::optional<sip::Conveyance> conveyed{};
  std::vector<Document> own_documents{};  ///< Those that are not body parts of `conveyed`.
  std::optional<Payload> payload{};       ///< Each of its new addresses is one of `own_documents`.
  std::vector<Finding> findings{};
  std::optional<AddressMatch> provisioned{};
  bool emergency = false;
  bool retransmission = false;
  /// An emergency call, or what may have been one, that the recording does not show whole.
  bool unchecked = false;
  /// Nothing for what is no call, document or address: an answer, a BYE, a provider's endpoint. Of several, the worst.
  std::optional<Verdict> verdict{};
  std::vector<Verdict> address_verdicts{};  ///< One for each of a payload's `own_documents`.
  std::optional<CallLabel> call{};          ///< The call that it belongs to, if any.
  /// The verdict of that call covers it. If not, it came after the call was settled, or is an update within it.
  bool is_told_with_call = false;
  std::string place_text{};  ///< Of location(). Finding the nearest town is slow, so it is done once.
  // Their locations are in `own_documents`.
  std::optional<held::Message> held_message{};
  std::optional<lost::Message> lost_message{};
  Story story{};

  /// In order of priority.
  [[nodiscard]] std::vector<const Document*> documents() const;
  /// Where the call would be located, even if that is no place on Earth; null if nowhere. Of a payload, its worst
  /// address.
  [[nodiscard]] const Location* location() const;
  /// Whether it is reported without --all.
  [[nodiscard]] bool is_relevant() const;
  /// Unfolded; empty if this is not a SIP message or it has no such header.
  [[nodiscard]] std::string header(std::string_view name) const;
  [[nodiscard]] std::size_t count(Severity severity) const;
  /// The gravest finding about the location, or null.
  [[nodiscard]] const Finding* gravest_doubt() const;
  /// Adds what a later step has found, without what the other findings explain.
  void add(const std::vector<Finding>& more);
};

/// Its first shape and address, without what could make them large.
Location essence_of(const Location& location);
/// In order of priority; null if it has none.
const CivicAddress* first_address(const Document& document);

}  // namespace pidflo::tools

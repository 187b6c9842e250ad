// Finds what may be an emergency call or a location, in bytes of any form. Each such candidate must lie in something
// that was read whole, or else be reported as unchecked.
#pragma once

#include "pidflo/check.hpp"
#include "text/syntax/location_words.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

/// What unread bytes turn out to hold, from least to most.
enum class Candidate { none, document, call };

class Prefilter {
 public:
  /// Each takes in those before it.
  enum class Scope {
    besides_to,  ///< For a response, which repeats the To of its call.
    candidates,
    unusual,  ///< Also what the line-by-line reading of a log must see, such as a start line.
  };

  Prefilter() : Prefilter(Context{}) {}
  /// Of the context, the emergency numbers and the regions count.
  explicit Prefilter(Context context);

  /// Where the first candidate is, however it is escaped; npos if there is none. It is fast, and errs towards yes.
  [[nodiscard]] std::size_t find(std::string_view bytes, Scope scope = Scope::candidates) const;
  /// The careful answer, which tells prose and Accept headers from calls.
  [[nodiscard]] Candidate classify(std::string_view bytes) const;
  /// Both in turn.
  [[nodiscard]] bool has_candidate(std::string_view bytes) const {
    return find(bytes) != npos && classify(bytes) != Candidate::none;
  }
  /// Whether a whole SIP message surely has nothing to do with emergencies or locations. It is fast.
  [[nodiscard]] bool is_quiet(std::string_view message) const;
  /// The careful answer, for one that may be damaged. It tells +12025550911 from 911, and presence from a location.
  [[nodiscard]] bool is_ordinary(std::string_view message, const Limits& limits) const;
  /// As the library decides it.
  [[nodiscard]] bool is_emergency_request(std::string_view method, std::string_view uri) const;
  /// Whether an emergency number or service is anywhere in the text, even inside another number.
  [[nodiscard]] bool may_name_emergency(std::string_view text) const;

 private:
  Context context_;
  std::vector<std::string> numbers_;  ///< Those of the context and of its regions.
};

}  // namespace pidflo::tools

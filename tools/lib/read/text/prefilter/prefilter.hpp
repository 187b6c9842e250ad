// The signs of an emergency call or a location in bytes of any form. Each must be accounted for: it lies in something
// that was read whole, or it gives a record that says that it was not.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pidflo/check.hpp"

namespace pidflo::tools {

/// Where "geolocation" or "geopriv" is, in any case, from an offset on; npos if nowhere. Fast enough for all input.
std::size_t find_location_word(std::string_view bytes, std::size_t from = 0);
std::size_t count_location_words(std::string_view bytes);
/// Whether either word is there, or "SIP/". As fast.
bool has_trace_of_sip(std::string_view bytes);

/// Nearly every entry of a log has one, and a line of a program or of its configuration has none.
bool has_time_of_day(std::string_view text);

/// What a region of unread bytes turns out to hold, from least to most.
enum class Candidate { none, document, call };

class Prefilter {
 public:
  Prefilter() : Prefilter(Context{}) {}
  /// Of the context, the emergency numbers and the regions count.
  explicit Prefilter(Context context);

  /// Where the first thing is that might be a sign, however it is escaped; npos if nothing is. It errs towards yes.
  [[nodiscard]] std::size_t find(std::string_view bytes) const;
  /// The slow and careful answer, which tells prose and Accept headers from calls.
  [[nodiscard]] Candidate classify(std::string_view bytes) const;
  /// Whether a whole SIP message surely has nothing to do with emergencies or locations.
  [[nodiscard]] bool is_quiet(std::string_view message) const;
  /// The slow answer, for one that may be damaged. It tells +12025550911 from 911, and presence from a location.
  [[nodiscard]] bool is_ordinary(std::string_view message, const Limits& limits) const;
  [[nodiscard]] bool is_emergency_request(std::string_view method, std::string_view uri) const;

 private:
  [[nodiscard]] bool names_emergency(std::string_view line) const;
  /// Whether a header of an INVITE or a MESSAGE may be what makes it an emergency call.
  [[nodiscard]] bool may_mark_emergency(std::string_view line) const;
  [[nodiscard]] bool has_emergency_request(std::string_view plain) const;
  /// One whose number a proxy has changed, so that only To or Priority tells of the emergency.
  [[nodiscard]] bool has_translated_request(std::string_view squeezed) const;

  Context context_;
  std::vector<std::string> numbers_;  ///< Those of the context and of its regions.
};

}  // namespace pidflo::tools

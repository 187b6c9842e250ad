// What a host changes of a call as it sends it on, or tries again.
#pragma once

#include <map>

#include "calls/call.hpp"
#include "report.hpp"

namespace pidflo::tools {

class HopComparison {
 public:
  /// Adds a finding to each leg that lacks or alters what the one before it had. Call it before anything is added to
  /// the legs' locations.
  HopComparison(const Call& call, const Context& context);

  /// Whether a fault on the way to this leg, or on it, has not been made good by the time it is sent.
  [[nodiscard]] bool is_spoiled(const Leg& leg) const;

 private:
  /// What a leg carries, as far as it is compared.
  struct Contents {
    Places places;
    Places first_places;  ///< Those of the first Geolocation value that is not a router's default location.
    bool has_value = false;
    std::string in_words;
    std::vector<std::string> blocks;  ///< The purpose of each piece of additional data.
  };

  static Contents contents_of(const Record& request);
  /// The leg that this one should have taken its location from; null if there is none.
  [[nodiscard]] const Leg* source_of(const Leg& leg) const;
  [[nodiscard]] std::vector<Finding> changes_between(const Leg& earlier, const Leg& later) const;
  void compare_places(const Leg& earlier, const Leg& later, detail::Report& report) const;
  void compare_blocks(const Leg& earlier, const Leg& later, detail::Report& report) const;
  void compare_numbers(const Leg& earlier, const Leg& later, detail::Report& report) const;

  const Call& call_;
  const Context& context_;
  std::map<const Leg*, Contents> contents_;  ///< Of the legs that were recorded whole.
};

}  // namespace pidflo::tools

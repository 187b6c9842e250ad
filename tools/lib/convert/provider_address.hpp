#pragma once

#include "original.hpp"

namespace pidflo::tools {

/// An address in a provider's terms. It says what it changes, and what was never asked for.
class ProviderAddress {
 public:
  ProviderAddress(const Original& original, const Profile& provider, const Remarks& remarks);

  std::string take(Civic field);
  std::string take_street_line();
  /// Removes a ZIP+4 from the postal code.
  std::string take_plus_four();
  /// For a payload that has no country, where the state says as much.
  void take_implied_country();
  void report_rest() const;

 private:
  void rewrite(Civic field, std::string_view value);

  const Original& original_;
  const Remarks& remarks_;
  CivicAddress address_;
};

}  // namespace pidflo::tools

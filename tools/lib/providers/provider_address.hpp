#pragma once

#include "pidflo/profile.hpp"
#include "site.hpp"

namespace pidflo::tools {

/// An address in a provider's terms. It says what it changes, and what was never asked for.
class ProviderAddress {
 public:
  ProviderAddress(const Site& site, const Profile& provider, const SiteRemarks& say);

  std::string take(Civic field);
  std::string take_street_line();
  /// Removes a ZIP+4 from the postal code.
  std::string take_plus_four();
  /// For a payload that has no country, where the state says as much.
  void take_implied_country();
  void report_rest() const;

 private:
  void rewrite(Civic field, std::string_view value);

  const Site& site_;
  const SiteRemarks& say_;
  CivicAddress address_;
};

}  // namespace pidflo::tools

// The carriers, each of which has a file here. To add one, write that file and list it below and in registry.cpp.
#pragma once

#include "inspection.hpp"

namespace pidflo::detail {

/// A built-in profile, and the checks of the rules in its file. Any of those may be null. They are called under every
/// profile, so that a rule's declaration alone says where it runs.
struct Carrier {
  Profile profile;
  void (*check_location)(const Location&, Inspection&) = nullptr;
  void (*check_provisioned)(const Location&, Inspection&) = nullptr;
  void (*check_message)(const sip::Conveyance&, Inspection&) = nullptr;
  void (*check_emergency_call)(const sip::Conveyance&, Inspection&) = nullptr;
};

Carrier ng911_carrier();
Carrier telnyx_carrier();
Carrier bandwidth_carrier();
Carrier chime_carrier();

const std::vector<Carrier>& carriers();

/// Calls one of the checks of each carrier that has it.
template <typename Checked>
void check_for_carriers(void (*Carrier::*check)(const Checked&, Inspection&), const Checked& checked, Inspection& in) {
  for (const Carrier& carrier : carriers()) {
    if (carrier.*check != nullptr) (carrier.*check)(checked, in);
  }
}

/// As a key of Profile::severities or Profile::impacts.
inline std::string id_of(const Rule& rule) {
  return std::string(rule.id);
}

}  // namespace pidflo::detail

// IANA's registries, as of 2026-08-22.
#pragma once

#include "text.hpp"

namespace pidflo::detail {

constexpr std::string_view method_tokens =
    "A-GNSS A-GPS AOA best-guess Cell DBH DBH2 DBH_HELO Derived Derived-RevGeo DerivedRevGeo-LVF "
    "Device-Assisted_A-GPS Device-Assisted_EOTD Device-Based_A-GPS Device-Based_EOTD DHCP E-CID ELS-BLE ELS-WiFi "
    "GNSS GPS Handset_AFLT Handset_BLE Handset_EFLT Handset_WiFi Hybrid_A-GPS hybridAGPS_AFLT hybridCellSector_AFLT "
    "hybridCellSector_AGPS hybridOTDOA_A-GNSS hybridOTDOA_AGPS hybridRFPatternMatch_AGPS hybridTDOA_A-GNSS "
    "hybridTDOA_AOA hybridTDOA_AGPS hybridTDOA_AGPS_AOA hybridWiFi_AGPS IPDL LLDP-MED Manual Manual-FIXED "
    "Manual-RESD MBS MPL NEAD-BLE NEAD-WiFi networkRFFingerprinting networkTDOA networkTOA NMR OTDOA Proximity RFID "
    "RSSI RSSI-RTT RTT TA TA-NMR Triangulation UTDOA Wiremap 802.11";

constexpr std::string_view location_types =
    "aircraft airport arena automobile bank bar bus bicycle bus-station cafe campground care-facility classroom "
    "club construction convention-center detached-unit fire-station government hospital hotel industrial "
    "landmark-address library motorcycle municipal-garage museum office other outdoors parking phone-box "
    "place-of-worship post-office prison public public-transport residence restaurant school shopping-area stadium "
    "store street theater toll-booth town-hall train train-station truck underway unknown utilitybox warehouse "
    "waste-transfer-facility water water-facility watercraft youth-camp";

/// No RFC says that case matters, and the RFCs' own examples vary it.
inline bool is_registered(std::string_view token, std::string_view registry) {
  while (!registry.empty()) {
    if (iequals(take_word(registry), token)) return true;
  }
  return false;
}

}  // namespace pidflo::detail

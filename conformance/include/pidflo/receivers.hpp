// What particular receivers were measured to lose or misread of a legal call.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

namespace pidflo {

enum class Receiver {
  kamailio,        ///< Its lost module, in version 5.6.3. The others of 5.6 and 5.7 read alike.
  asterisk,        ///< Its res_pjsip_geolocation and res_geolocation, at commit f0c1c1a7b7.
  kamailio_5_8_0,  ///< Up to 5.8.4.
  kamailio_5_8_5,  ///< Up to 6.1.
  pjsip,           ///< How version 2.17 finds the part. It does not read the document.
};

/// "asterisk", "pjsip", "kamailio", or that with a version from 5.6 to 6.1: "kamailio-5.8.4", or "kamailio-5.8" for the
/// last of a series.
PIDFLO_API std::optional<Receiver> find_receiver(std::string_view name);

// Warnings that say what the receiver would see, and how to write the location so that it survives. They are in
// addition to those of check(), and there are none for what cannot be decoded.

[[nodiscard]] PIDFLO_API std::vector<Finding> check_receiver(
    Receiver receiver, const sip::Conveyance& conveyed, const Limits& limits = {});
/// For a PIDF-LO document as text, since receivers depend on its order and its spelling of numbers.
[[nodiscard]] PIDFLO_API std::vector<Finding> check_receiver(
    Receiver receiver, std::string_view xml, const DecodeOptions& options = {});

}  // namespace pidflo

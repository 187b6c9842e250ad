// One fault gives one finding. Checks report what they see, and this says which of their findings only follow from
// another. A Report leaves those out, whichever of the two comes first.
#pragma once

#include <array>
#include <string_view>

namespace pidflo::detail {

/// Where an effect must be for its cause to explain it.
enum class Reach {
  anywhere,    ///< In the same document or message.
  same_place,  ///< In bytes that the cause is about too.
  at_the_cut,  ///< Where the input was cut short: see Report::note_cut().
};

struct Explanation {
  std::string_view cause;
  std::string_view effect;
  Reach reach;
  std::string_view better_help{};  ///< For the cause, which the effect has shown to be beyond recovery.
};

inline constexpr std::array explanations{
    // The codec's.
    Explanation{"srs-name-nested", "attribute-unknown", Reach::same_place},
    Explanation{"multipart-unclosed", "boundary-in-content", Reach::same_place},
    Explanation{"content-length-mismatch", "multipart-unclosed", Reach::at_the_cut},
    Explanation{"content-length-mismatch", "xml-malformed", Reach::at_the_cut,
                "the message stops in the middle of its XML; look for whatever cut it short"},
    Explanation{"content-type-missing", "cid-unresolved", Reach::anywhere},
    Explanation{"cid-unresolved", "location-unnamed", Reach::anywhere},
    Explanation{"content-id-repeated", "location-unnamed", Reach::anywhere},
    Explanation{"geolocation-malformed", "location-unnamed", Reach::anywhere},
    Explanation{"geolocation-not-uri", "location-unnamed", Reach::anywhere},
    Explanation{"location-type-wrong", "location-unnamed", Reach::anywhere},
    // The rules'.
    Explanation{"content-length-mismatch", "additional-data-malformed", Reach::anywhere},
    Explanation{"content-length-mismatch", "additional-data-unresolved", Reach::anywhere},
    Explanation{"limit-exceeded", "additional-data-unresolved", Reach::anywhere},
    Explanation{"position-swapped", "coordinate-out-of-range", Reach::same_place},
    Explanation{"locations-conflict", "location-info-crowded", Reach::same_place},
    Explanation{"geolocation-malformed", "reference-not-fetchable", Reach::same_place},
    Explanation{"angle-many-turns", "arc-band-empty", Reach::same_place},
    Explanation{"address-placeholder", "postal-code-malformed", Reach::same_place},
    Explanation{"address-placeholder", "house-number-not-numeric", Reach::same_place},
    Explanation{"address-placeholder", "subdivision-not-code", Reach::same_place},
    Explanation{"cldxf-field-invalid", "postal-code-malformed", Reach::same_place},
    Explanation{"field-too-long", "postal-code-malformed", Reach::same_place},
    Explanation{"address-is-po-box", "address-too-coarse", Reach::anywhere},
    Explanation{"address-placeholder", "address-too-coarse", Reach::anywhere},
    Explanation{"field-missing", "address-too-coarse", Reach::anywhere},
    Explanation{"field-too-long", "subdivision-not-code", Reach::same_place},
    Explanation{"cldxf-field-invalid", "subdivision-not-code", Reach::same_place},
    Explanation{"content-headers-conflict", "header-repeated", Reach::same_place},
    Explanation{"content-headers-conflict", "parameter-repeated", Reach::same_place},
    Explanation{"routing-invalid", "routing-not-allowed", Reach::anywhere},
    Explanation{"routing-invalid", "routing-required", Reach::anywhere},
    Explanation{"limit-exceeded", "header-missing", Reach::anywhere},
    Explanation{"limit-exceeded", "emergency-without-location", Reach::anywhere},
    Explanation{"position-far-from-zip", "position-far-from-town", Reach::same_place},
    Explanation{"position-swapped", "position-far-from-zip", Reach::same_place},
    Explanation{"position-sign-wrong", "position-far-from-zip", Reach::same_place},
    Explanation{"position-far-from-address", "position-far-from-zip", Reach::same_place},
    Explanation{"position-zero", "position-far-from-zip", Reach::same_place},
    // The linter's.
    Explanation{"payload-field-missing", "address-too-coarse", Reach::anywhere},
    Explanation{"payload-field-unknown", "address-too-coarse", Reach::anywhere},
    Explanation{"payload-value-invalid", "postal-code-malformed", Reach::same_place},
    Explanation{"address-is-po-box", "street-line-doubtful", Reach::same_place},
    Explanation{"address-is-po-box", "payload-field-missing", Reach::same_place},
    Explanation{"additional-data-dropped", "additional-data-unresolved", Reach::anywhere},
    Explanation{"location-stripped", "additional-data-dropped", Reach::anywhere},
    Explanation{"location-stripped", "emergency-without-location", Reach::anywhere},
    Explanation{"routed-by-number", "emergency-without-location", Reach::anywhere},
};

}  // namespace pidflo::detail

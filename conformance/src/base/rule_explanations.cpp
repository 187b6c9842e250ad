#include "rule_explanations.hpp"

#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "runtime.hpp"

namespace pidflo::detail {

const Explanations& conformance_explanations() {
  return made_once([] {
    const Explanations own{
        {rules::content_length_mismatch, rules::additional_data_malformed, Reach::anywhere},
        {rules::content_length_mismatch, rules::additional_data_unresolved, Reach::anywhere},
        {rules::limit_exceeded, rules::additional_data_unresolved, Reach::anywhere},
        {rules::position_swapped, rules::coordinate_out_of_range, Reach::same_place},
        {rules::locations_conflict, rules::location_info_crowded, Reach::same_place},
        {rules::geolocation_malformed, rules::reference_not_fetchable, Reach::same_place},
        {rules::angle_many_turns, rules::arc_band_empty, Reach::same_place},
        {rules::address_placeholder, rules::postal_code_malformed, Reach::same_place},
        {rules::address_placeholder, rules::house_number_not_numeric, Reach::same_place},
        {rules::address_placeholder, rules::subdivision_not_code, Reach::same_place},
        {rules::cldxf_field_invalid, rules::postal_code_malformed, Reach::same_place},
        {rules::field_too_long, rules::postal_code_malformed, Reach::same_place},
        {rules::address_is_po_box, rules::address_too_coarse, Reach::anywhere},
        {rules::address_placeholder, rules::address_too_coarse, Reach::anywhere},
        {rules::field_missing, rules::address_too_coarse, Reach::anywhere},
        {rules::field_too_long, rules::subdivision_not_code, Reach::same_place},
        {rules::cldxf_field_invalid, rules::subdivision_not_code, Reach::same_place},
        {rules::content_headers_conflict, rules::header_repeated, Reach::same_place},
        {rules::content_headers_conflict, rules::parameter_repeated, Reach::same_place},
        {rules::routing_invalid, rules::routing_not_allowed, Reach::anywhere},
        {rules::routing_invalid, rules::routing_required, Reach::anywhere},
        {rules::limit_exceeded, rules::header_missing, Reach::anywhere},
        {rules::limit_exceeded, rules::emergency_without_location, Reach::anywhere},
        {rules::position_far_from_zip, rules::position_far_from_town, Reach::same_place},
        {rules::position_swapped, rules::position_far_from_zip, Reach::same_place},
        {rules::position_sign_wrong, rules::position_far_from_zip, Reach::same_place},
        {rules::position_far_from_address, rules::position_far_from_zip, Reach::same_place},
        {rules::position_zero, rules::position_far_from_zip, Reach::same_place},
    };
    return extended(codec_explanations(), own);
  });
}

}  // namespace pidflo::detail

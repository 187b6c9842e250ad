#include "explanations.hpp"

#include <algorithm>
#include <iterator>
#include "codec_rules.hpp"
#include "runtime.hpp"

namespace pidflo::detail {

const Explanations& codec_explanations() {
  return made_once([] {
    return Explanations{
        {rules::srs_name_nested, rules::attribute_unknown, Reach::same_place},
        {rules::multipart_unclosed, rules::boundary_in_content, Reach::same_place},
        {rules::content_length_mismatch, rules::multipart_unclosed, Reach::at_the_cut},
        {rules::content_length_mismatch, rules::xml_malformed, Reach::at_the_cut,
         "the message stops in the middle of its XML; look for whatever cut it short"},
        {rules::content_type_missing, rules::cid_unresolved, Reach::anywhere},
        {rules::cid_unresolved, rules::location_unnamed, Reach::anywhere},
        {rules::content_id_repeated, rules::location_unnamed, Reach::anywhere},
        {rules::geolocation_malformed, rules::location_unnamed, Reach::anywhere},
        {rules::geolocation_not_uri, rules::location_unnamed, Reach::anywhere},
        {rules::location_type_wrong, rules::location_unnamed, Reach::anywhere},
    };
  });
}

Explanations extended(const Explanations& lower, const Explanations& own) {
  Explanations all = lower;
  std::copy(own.begin(), own.end(), std::back_inserter(all));
  return all;
}

}  // namespace pidflo::detail

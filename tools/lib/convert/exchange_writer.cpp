// The messages of HELD and LoST.
#include "writers.hpp"

namespace pidflo::tools {

Result<std::string> write_held_request(const WriteContext& context) {
  const std::string& time = context.options.response_time;
  return held::encode(
      held::Request{{"geodetic", "civic"}, false, time.empty() ? "emergencyRouting" : time}, context.encoding());
}

Result<std::string> write_held_response(const Original& original, const WriteContext& context) {
  held::Response response{original.documents, {}, original.expires};
  if (original.expires) {
    response.uris.assign(original.references.begin(), original.references.end());
  } else if (!original.references.empty()) {
    context.remarks.say(original.label, "left out, as HELD needs to know when they expire: the location URIs");
  }
  return held::encode(response, context.encoding());
}

Result<std::string> write_lost_query(const Original& original, const Document& document, const WriteContext& context) {
  const std::string& form = context.options.form;
  const std::vector<HeldLocation> all = document.locations();
  const HeldLocation* chosen = find_where(all, [&](const HeldLocation& held) {
    if (form.empty()) return held.location->has_place();
    return form == lost::civic_profile ? held.location->address() != nullptr : held.location->shape() != nullptr;
  });
  const Location& location = *(chosen != nullptr ? chosen : &all.front())->location;
  Result<lost::Query> query = lost::make_query(location, form);
  if (!query) return {std::nullopt, std::vector<Finding>(query.findings())};
  if (!context.options.service.empty()) query->service = context.options.service;
  const Shape* sent = query->locations.front().location.shape();
  if (sent != nullptr && !(*sent == *location.shape()))
    context.remarks.say(original.label, concat("the ", shape_name(*location.shape()), " is sent as a flat ",
                                               shape_name(*sent), ", as geodetic-2d has no height"));
  if (location.shape() != nullptr && location.address() != nullptr && form.empty())
    context.remarks.say(
        original.label, "left out, as a query has either a shape or an address: the address (see --form civic)");
  return lost::encode(*query, context.encoding());
}

}  // namespace pidflo::tools

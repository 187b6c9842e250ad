#include "surviving_form.hpp"

#include <cmath>

#include "model_parts.hpp"
#include "shape_parts.hpp"

namespace pidflo::tools {
namespace {

using Say = std::function<void(std::string_view)>;

bool survives(Receiver receiver, const Document& document) {
  const Result<std::string> xml = encode(document);
  return !xml || check_receiver(receiver, *xml).empty();
}

bool is_whole_address(const LocationInfo& info) {
  const auto* address = std::get_if<CivicAddress>(&info);
  return address != nullptr && detail::names_a_place(*address);
}

/// Kamailio reads a shape that comes first. Asterisk reads that too, but takes it for an address if one follows.
void put_place_first(Receiver receiver, Location& location, const Say& say) {
  std::vector<LocationInfo>& infos = location.info;
  const auto is_place = [](const LocationInfo& info) {
    return std::holds_alternative<Shape>(info) || is_whole_address(info);
  };
  std::stable_partition(infos.begin(), infos.end(), is_place);
  if (receiver != Receiver::asterisk || location.shape() == nullptr || location.address() == nullptr) return;
  if (std::stable_partition(infos.begin(), infos.end(), is_whole_address) != infos.begin())
    return say("the address is put first; Asterisk reads that, and not the position");
  const auto is_address = [](const LocationInfo& info) { return std::holds_alternative<CivicAddress>(info); };
  infos.erase(std::remove_if(infos.begin(), infos.end(), is_address), infos.end());
  say("left out, as Asterisk would take the position for an address: the floor, room or the like");
}

/// By RFC 7459 section 5.2, which keeps the confidence.
void reduce_to_circles(Location& location, const Say& say) {
  for (LocationInfo& info : location.info) {
    auto* shape = std::get_if<Shape>(&info);
    if (shape == nullptr || std::holds_alternative<Point>(*shape) || std::holds_alternative<Circle>(*shape)) continue;
    const std::optional<Estimate> around = estimate(*shape);
    if (!around) continue;
    // A middle that was worked out is rounded, which moves it by at most 0.08 m.
    const Position& given = *detail::positions_of(*shape).first;
    const bool is_given = around->center.latitude == given.latitude && around->center.longitude == given.longitude;
    const auto rounded = [&](double degrees) { return is_given ? degrees : std::round(degrees * 1e6) / 1e6; };
    const Circle circle{{rounded(around->center.latitude), rounded(around->center.longitude)},
                        is_given ? around->radius : std::ceil(around->radius + 0.1)};
    say(concat("the ", shape_name(*shape), " is written as the Circle of ", circle.radius, " m around it",
               given.altitude ? ", without its altitude" : ""));
    *shape = circle;
  }
}

void remove_heights(Location& location, const Say& say) {
  for (LocationInfo& info : location.info) {
    auto* point = std::get_if<Point>(std::get_if<Shape>(&info));
    if (point != nullptr && std::exchange(point->position.altitude, std::nullopt))
      say("the Point is written without its altitude");
  }
}

void keep_only(const Location* kept, Document& document) {
  for (Holder* holder : detail::holders_of(document)) {
    const Location* own = find_where(holder->locations, [&](const Location& each) { return &each == kept; });
    holder->locations = own != nullptr ? std::vector<Location>{*own} : std::vector<Location>{};
    if (own != nullptr) kept = nullptr;
  }
  const auto drop_empty = [](auto& holders) {
    holders.erase(
        std::remove_if(holders.begin(), holders.end(), [](const Holder& each) { return each.locations.empty(); }),
        holders.end());
  };
  drop_empty(document.tuples);
  drop_empty(document.devices);
  drop_empty(document.persons);
}

Location& primary_of(Document& document) {
  const Location* primary = document.primary_location();
  for (Holder* holder : detail::holders_of(document)) {
    for (Location& location : holder->locations) {
      if (&location == primary) return location;
    }
  }
  throw Failure("the document names no place");
}

/// Whether its shape would survive with nothing beside it.
bool survives_alone(Receiver receiver, Document document) {
  keep_only(document.primary_location(), document);
  primary_of(document).info.resize(1);
  return survives(receiver, document);
}

}  // namespace

void fit_to_receiver(Receiver receiver, Document& document, std::string_view label, const Remarks& remarks) {
  const Say say = [&](std::string_view text) { remarks.say(label, text); };
  if (survives(receiver, document)) return;
  put_place_first(receiver, primary_of(document), say);
  if (receiver == Receiver::asterisk || survives(receiver, document)) return;
  // Before 5.8, a Polygon anywhere in location-info keeps Kamailio from an address.
  if (receiver == Receiver::kamailio || !survives_alone(receiver, document))
    reduce_to_circles(primary_of(document), say);
  if (!survives_alone(receiver, document)) remove_heights(primary_of(document), say);
  if (survives(receiver, document)) return;
  if (document.locations().size() > 1) {
    keep_only(document.primary_location(), document);
    say("left out, as Kamailio would stumble over them: all locations but the caller's");
  }
  if (survives(receiver, document)) return;
  std::vector<LocationInfo>& infos = primary_of(document).info;
  const auto is_extension = [](const LocationInfo& info) { return std::holds_alternative<Element>(info); };
  infos.erase(std::remove_if(infos.begin(), infos.end(), is_extension), infos.end());
  say("left out, as Kamailio would stumble over them: the extensions in location-info");
}

}  // namespace pidflo::tools

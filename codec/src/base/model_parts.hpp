// Ways through the model that its own members do not offer.
#pragma once

#include "pidflo/document.hpp"
#include "text.hpp"

namespace pidflo::detail {

/// For a document whose sender names nobody.
constexpr std::string_view anonymous_entity = "pres:anonymous@anonymous.invalid";

/// Tuples, then devices, then persons.
inline std::vector<Holder*> holders_of(Document& document) {
  std::vector<Holder*> holders;
  const auto add = [&](auto& list) {
    for (Holder& holder : list) holders.push_back(&holder);
  };
  add(document.tuples);
  add(document.devices);
  add(document.persons);
  return holders;
}

/// Calls `visit` for each shape, address, Dynamic or Element of a location.
template <typename T, typename Visit>
void for_each_info(const Location& location, Visit visit) {
  for (const LocationInfo& item : location.info) {
    if (const T* value = std::get_if<T>(&item)) visit(*value);
  }
}

/// The first shape as it was written, possible or not; null if there is none.
inline const Shape* written_shape(const Location& location) {
  const auto* found =
      find_where(location.info, [](const LocationInfo& item) { return std::holds_alternative<Shape>(item); });
  return found != nullptr ? &std::get<Shape>(*found) : nullptr;
}

/// Whether it has a value that says more than where in some building.
inline bool names_a_place(const CivicAddress& address) {
  return std::any_of(address.fields.begin(), address.fields.end(), [](const auto& field) {
    constexpr std::array indoor{Civic::flr, Civic::room, Civic::seat, Civic::unit, Civic::loc, Civic::bld, Civic::plc};
    return !field.second.value.empty() && !is_one_of(field.first, indoor);
  });
}

/// Where a field's value is; where the address is, if it has no such field.
inline Range field_range(const CivicAddress& address, Civic field) {
  const auto found = address.fields.find(field);
  return found != address.fields.end() ? found->second.source : address.source;
}

}  // namespace pidflo::detail

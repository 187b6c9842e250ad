#include <algorithm>

#include "runtime.hpp"
#include "shape_parts.hpp"

namespace pidflo {

std::string_view shape_name(const Shape& shape) {
  constexpr std::array<std::string_view, std::variant_size_v<Shape>> names{
      "Point", "Polygon", "Circle", "Ellipse", "ArcBand", "Sphere", "Ellipsoid", "Prism"};
  return names.at(shape.index());
}

std::vector<Position> positions(const Shape& shape) {
  const detail::PositionSpan all = detail::positions_of(shape);
  return {all.begin(), all.end()};
}

namespace detail {

PositionSpan positions_of(const Shape& shape) {
  return std::visit(
      [](const auto& s) -> PositionSpan {
        using S = std::remove_reference_t<decltype(s)>;
        if constexpr (is_shape<S, Polygon, Prism>) {
          return {s.vertices.data(), s.vertices.size()};
        } else if constexpr (is_shape<S, Point>) {
          return {&s.position, 1};
        } else {
          return {&s.center, 1};
        }
      },
      shape);
}

void set_positions(Shape& shape, const std::vector<Position>& given) {
  std::visit(
      [&](auto& s) {
        using S = std::remove_reference_t<decltype(s)>;
        if constexpr (is_shape<S, Polygon, Prism>) {
          s.vertices = given;
        } else if constexpr (is_shape<S, Point>) {
          s.position = given.at(0);
        } else {
          s.center = given.at(0);
        }
      },
      shape);
}

std::optional<Shape> shape_from_name(std::string_view name) {
  using Blanks = std::array<Shape, std::variant_size_v<Shape>>;
  const Blanks& blanks = made_once([] {
    return Blanks{Point{}, Polygon{}, Circle{}, Ellipse{}, ArcBand{}, Sphere{}, Ellipsoid{}, Prism{}};
  });
  for (const Shape& blank : blanks) {
    if (shape_name(blank) == name) return blank;
  }
  return std::nullopt;
}

bool is_on_earth(const Shape& shape) {
  const PositionSpan all = positions_of(shape);
  return all.count > 0 && std::all_of(all.begin(), all.end(), in_range);
}

bool is_possible(const Shape& shape) {
  bool sound = is_on_earth(shape) && (!has_ring(shape) || positions_of(shape).count >= 3);
  for_each_measure(shape, [&](std::string_view /*name*/, Quantity quantity, double value) {
    sound = sound && std::isfinite(value) && (quantity == Quantity::angle || value >= 0);
  });
  const std::size_t dimension = required_dimension(shape);
  sound = sound && (dimension == 0 || (dimension == 3) == positions_of(shape).first->altitude.has_value());
  const auto* band = std::get_if<ArcBand>(&shape);
  return sound && (band == nullptr || (band->inner_radius <= band->outer_radius && band->opening_angle > 0 &&
                                       band->opening_angle <= full_turn_degrees));
}

std::optional<Shape> salvage(const Shape& shape) {
  if (!is_on_earth(shape)) return std::nullopt;
  const Range source = source_of(shape);
  if (has_ring(shape) && positions_of(shape).count < 3) return std::nullopt;
  if (has_ring(shape)) return Polygon{positions(shape), {}, source};
  const Position& center = *positions_of(shape).first;
  bool has_reach = !std::holds_alternative<Point>(shape);
  double reach = 0;
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, double value) {
    if (quantity == Quantity::angle || name == "verticalAxis") return;
    if (name != "innerRadius") has_reach = has_reach && value >= 0 && std::isfinite(value);
    if (std::isfinite(value)) reach = std::max(reach, value);
  });
  if (has_reach) return Circle{{center.latitude, center.longitude, std::nullopt, center.source}, reach, {}, source};
  // The centre of a band is the mast, not the caller, so it says nothing without a radius.
  if (std::holds_alternative<ArcBand>(shape)) return std::nullopt;
  return Point{center, {}, source};
}

std::size_t required_dimension(const Shape& shape) {
  constexpr std::array<std::size_t, std::variant_size_v<Shape>> dimensions{0, 0, 2, 2, 2, 3, 3, 3};
  return dimensions.at(shape.index());
}

}  // namespace detail
}  // namespace pidflo

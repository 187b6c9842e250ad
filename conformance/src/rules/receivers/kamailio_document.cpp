// What Kamailio's lost module takes from a document. It copies an address or a shape that it knows, if that comes
// first. For anything else it falls back on the first pos and the first radius, wherever they are.
#include "conformance_rules.hpp"
#include "lexical.hpp"
#include "model_parts.hpp"
#include "rules/receivers/written_call.hpp"
#include "rules/receivers/written_document.hpp"
#include "shape_parts.hpp"

namespace pidflo::detail {

constexpr Rule rules::kamailio_location_lost =
    RuleWithId("kamailio-location-lost")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver kamailio`")
        .citation("runs of Kamailio, module lost")
        .why(
            "Kamailio needs a pos, or else a shape that it knows or an address that comes first, with nothing deeply "
            "nested "
            "beside it.")
        .bad("an extension before the address; before 5.8, a Polygon with a posList")
        .good("a Point, a Circle or an address, first in its location-info");

constexpr Rule rules::kamailio_location_altered =
    RuleWithId("kamailio-location-altered")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver kamailio`")
        .citation("runs of Kamailio, module lost")
        .why(
            "Unless a shape that it knows comes first, Kamailio keeps only the first position. Up to 5.8.4 it also "
            "drops "
            "the last character of each coordinate. The finding is one of form if that is within 25 m of the shape's "
            "middle.")
        .bad("a Sphere at 41.88 -87.67, which becomes a Circle at 41.8 -87.6")
        .good("a Circle");

constexpr Rule rules::kamailio_takes_other_place =
    RuleWithId("kamailio-takes-other-place")
        .severity(Severity::warning)
        .impact(Impact::location)
        .condition("only with `--receiver kamailio`")
        .citation("runs of Kamailio, module lost")
        .why("Kamailio takes what is first in the text, where RFC 5491 gives a device priority over a tuple.")
        .bad("a tuple in Denver, then a device in Chicago")
        .good("the device alone");

namespace {

constexpr std::string_view surviving_form =
    "send a Point without a height, a Circle or an address first, as pidf-convert does with this --receiver";

struct Descent {
  const Element* copied = nullptr;
  bool is_too_deep = false;
};

bool has_content(const Element& element) {
  return !element.children.empty() || !trim(element.text).empty();
}

bool is_copied(const KamailioRelease& release, const Element& element) {
  const std::string name = to_lower(element.name);
  if (!release.copies_flat_shapes) return is_one_of(name, {"point", "circle", "civicaddress"});
  if (name != "point") return is_one_of(name, {"circle", "polygon", "ellipse", "arcband", "civicaddress"});
  // It takes any second character of white space for a sign of a height.
  const Element* pos = find_descendant(element, "pos");
  const std::string_view text = pos != nullptr ? trim(pos->text) : "";
  return !text.empty() && std::count_if(text.begin(), text.end(), is_space) < 2;
}

/// It follows first children only, and gives up at content on the fourth level.
Descent descend(const KamailioRelease& release, const Element& child_of_location_info) {
  constexpr int deepest = 3;
  const Element* element = &child_of_location_info;
  for (int level = 1; level <= deepest; ++level) {
    if (has_content(*element) && is_copied(release, *element)) return {element};
    if (element->children.empty()) return {};
    element = &element->children.front();
  }
  return {nullptr, has_content(*element)};
}

/// Nothing if what is left of a coordinate is no number.
std::optional<Position> position_in(const KamailioRelease& release, const Element& pos) {
  std::string_view words = pos.text;
  const auto take_coordinate = [&]() -> std::optional<double> {
    std::string_view word = take_word(words);
    if (word.empty()) return std::nullopt;
    if (release.drops_last_digit) word.remove_suffix(1);
    return parse_double(word);
  };
  const std::optional<double> latitude = take_coordinate();
  const std::optional<double> longitude = take_coordinate();
  return latitude && longitude ? std::optional(Position{*latitude, *longitude}) : std::nullopt;
}

std::optional<Shape> fallback_shape(const KamailioRelease& release, const Element& root) {
  const Element* pos = find_descendant(root, "pos");
  const std::optional<Position> position = pos != nullptr ? position_in(release, *pos) : std::nullopt;
  if (!position) return std::nullopt;
  const Element* radius = find_descendant(root, "radius");
  const std::string_view text = radius != nullptr ? trim(radius->text) : "";
  const std::string_view digits = text.substr(starts_with(text, "+") ? 1 : 0);
  const double whole_metres = parse_double(digits.substr(0, span(digits, is_digit))).value_or(0);
  return whole_metres > 0 ? Shape(Circle{*position, whole_metres}) : Shape(Point{*position});
}

std::string shape_in_words(const Shape& shape, const Location& meant) {
  const Position& position = *positions_of(shape).first;
  const auto* circle = std::get_if<Circle>(&shape);
  const std::optional<double> metres = metres_between(&shape, meant.shape());
  return concat(
      "a ", shape_name(shape), circle != nullptr ? concat(" of ", circle->radius, " m") : "", " at ", position.latitude,
      ' ', position.longitude, metres >= 0.05 ? concat(", ", distance_in_words(*metres), " away") : "");
}

bool is_same_shape(const Shape& seen, const Shape& meant) {
  const auto* seen_circle = std::get_if<Circle>(&seen);
  const auto* meant_circle = std::get_if<Circle>(&meant);
  return seen.index() == meant.index() && *positions_of(seen).first == *positions_of(meant).first &&
         (seen_circle == nullptr || meant_circle == nullptr || seen_circle->radius == meant_circle->radius);
}

/// A LoST query in two dimensions cannot have more of a Point or a Sphere than this.
Shape without_height(const Shape& shape) {
  const auto flat = [](const Position& position) { return Position{position.latitude, position.longitude}; };
  if (const auto* sphere = std::get_if<Sphere>(&shape)) return Circle{flat(sphere->center), sphere->radius};
  const auto* point = std::get_if<Point>(&shape);
  return point != nullptr ? Point{flat(point->position)} : shape;
}

void check_fallback(const KamailioRelease& release, const WrittenDocument& document, const Element& first,
                    Report& report) {
  constexpr double slight_metres = 25;
  const std::optional<Shape> seen = fallback_shape(release, document.root);
  const Location& meant = document.primary();
  if (!seen) {
    release
        .add(report, rules::kamailio_location_lost, document.range_of(first),
             concat("find no location: it cannot use this ", first.name,
                    find_descendant(document.root, "pos") == nullptr ? ", and there is no pos"
                                                                     : ", and it cuts the pos to nonsense"))
        .help(surviving_form);
    return;
  }
  if (meant.shape() != nullptr &&
      is_same_shape(*seen, release.copies_flat_shapes ? without_height(*meant.shape()) : *meant.shape()))
    return;
  const std::optional<double> metres = metres_between(&*seen, meant.shape());
  release
      .add(report, rules::kamailio_location_altered, document.range_of(first),
           concat("see only ", shape_in_words(*seen, meant)))
      .impact(metres && *metres < slight_metres ? Impact::form : Impact::location)
      .detail(concat("this ", first.name, " comes first"))
      .help(surviving_form);
}

/// The shape or address that `copied` was decoded to; null if it is part of an extension.
const LocationInfo* meaning_of(const Element& copied, const Location* location) {
  return location == nullptr ? nullptr : find_where(location->info, [&](const LocationInfo& info) {
    if (const auto* shape = std::get_if<Shape>(&info)) return source_of(*shape).offset == copied.source.offset;
    const auto* address = std::get_if<CivicAddress>(&info);
    return address != nullptr && address->source.offset == copied.source.offset;
  });
}

void check_copy(const KamailioRelease& release, const WrittenDocument& document, const Element& copied,
                const Location* holder, Report& report) {
  const Location& meant = document.primary();
  const LocationInfo* seen = meaning_of(copied, holder);
  if (seen == nullptr && holder == &meant && copied.name == "Polygon" && std::get_if<Prism>(meant.shape()) != nullptr) {
    release.add(report, rules::kamailio_location_altered, document.range_of(copied), "see only the base of this Prism")
        .impact(Impact::form)
        .help("send a Polygon");
    return;
  }
  const auto* address = std::get_if<CivicAddress>(seen);
  const bool is_only_indoors = address != nullptr && !names_a_place(*address);
  if (seen != nullptr && !is_only_indoors && is_one_of(*seen, meant.info)) return;
  std::string what = concat("this ", copied.name);
  if (const auto* shape = std::get_if<Shape>(seen); shape != nullptr && positions_of(*shape).count > 0)
    what = shape_in_words(*shape, meant);
  if (is_only_indoors) what = "only this address, which names no place";
  release
      .add(report, rules::kamailio_takes_other_place, document.range_of(copied),
           concat("see ", what, ", in place of the caller's location"))
      .detail("it is first in the text")
      .help(holder == &meant ? surviving_form
                             : "send only the caller's location, as pidf-convert does with this --receiver");
}

}  // namespace

void check_for_kamailio(const KamailioRelease& release, const WrittenDocument& document, Report& report) {
  const Element* first = nullptr;
  const Element* too_deep = nullptr;
  const Location* holder = nullptr;
  for (const Element* location_info : document.location_infos()) {
    for (const Element& child : location_info->children) {
      if (first == nullptr) holder = document.location_of(*location_info);
      if (first == nullptr) first = &child;
      if (too_deep == nullptr && descend(release, child).is_too_deep) too_deep = &child;
    }
  }
  if (first == nullptr) return;
  const Element* copied = descend(release, *first).copied;
  if (copied == nullptr) return check_fallback(release, document, *first, report);
  const bool has_fallback = fallback_shape(release, document.root).has_value();
  if (too_deep == nullptr || (has_fallback && !iequals(copied->name, "civicAddress")))
    return check_copy(release, document, *copied, holder, report);
  release
      .add(report, rules::kamailio_location_lost, document.range_of(*too_deep),
           concat(
               has_fallback ? "send the address to LoST as geodetic-2d, which no server can use," : "find no location",
               " because of this ", too_deep->name))
      .help("leave it out, or send a Point or a Circle first");
}

}  // namespace pidflo::detail

#include "xml/grammar.hpp"

#include "civic_names.hpp"
#include "runtime.hpp"
#include "text.hpp"
#include "xml/grammar_builder.hpp"

namespace pidflo::detail {
namespace {

constexpr Occurs optional = Occurs::optional;
constexpr Occurs required = Occurs::required;
constexpr Occurs many = Occurs::many;
constexpr AttributeUse xml_lang{Ns::xml, "lang", ValueType::language};
constexpr AttributeUse holder_id{Ns::none, "id", ValueType::id, true};

constexpr std::array<Particle, 11> location_elements{{
    {Ns::gml, "Point", Kind::point, many},
    {Ns::ca, "civicAddress", Kind::civic_address, many},
    {Ns::gs, "Circle", Kind::circle, many},
    {Ns::con, "confidence", Kind::confidence, many},
    {Ns::gml, "Polygon", Kind::polygon, many},
    {Ns::gs, "Ellipse", Kind::ellipse, many},
    {Ns::gs, "ArcBand", Kind::arc_band, many},
    {Ns::gs, "Sphere", Kind::sphere, many},
    {Ns::gs, "Ellipsoid", Kind::ellipsoid, many},
    {Ns::gs, "Prism", Kind::prism, many},
    {Ns::dyn, "Dynamic", Kind::dynamic, many},
}};

constexpr std::array<Particle, 14> other_global_elements{{
    {Ns::pidf, "presence", Kind::presence},
    {Ns::dm, "device", Kind::device},
    {Ns::dm, "person", Kind::person},
    {Ns::dm, "deviceID", Kind::device_id},
    {Ns::gp, "geopriv", Kind::geopriv},
    {Ns::cae, "PN", Kind::civic_text},
    {Ns::cae, "MP", Kind::civic_text},
    {Ns::cae, "STP", Kind::civic_text},
    {Ns::cae, "HNP", Kind::civic_text},
    {Ns::gml, "pointProperty", Kind::point_property},
    {Ns::gml, "pos", Kind::pos},
    {Ns::gml, "posList", Kind::pos_list},
    {Ns::gml, "exterior", Kind::exterior},
    {Ns::gml, "LinearRing", Kind::linear_ring},
}};

constexpr std::array<AttributeUse, 6> global_attributes{{
    xml_lang,
    {Ns::xml, "space", ValueType::space},
    {Ns::xml, "base", ValueType::uri},
    {Ns::xml, "id", ValueType::id},
    {Ns::gml, "id", ValueType::id},
    {Ns::pidf, "mustUnderstand", ValueType::boolean},
}};

constexpr Particle proper_geopriv{Ns::gp, "geopriv", Kind::geopriv, many};
constexpr Particle misplaced_geopriv{Ns::gp, "geopriv", Kind::geopriv, many, Standing::misplaced};

class PidfGrammar : GrammarBuilder {
 public:
  using GrammarBuilder::GrammarBuilder;

  void add() {
    presence();
    data_model();
    geopriv();
    civic();
    geometry();
    at(Kind::foreign).other_attributes = OtherAttributes::any;
  }

 private:
  void presence() {
    citation_ = "RFC 3863 section 4.4";
    parent(Kind::document, {then({Ns::pidf, "presence", Kind::presence})});
    parent(Kind::presence,
           {then({Ns::pidf, "tuple", Kind::tuple, many}), then({Ns::pidf, "note", Kind::note, many}),
            extensions_or(
                {{Ns::dm, "device", Kind::device, many}, {Ns::dm, "person", Kind::person, many}, misplaced_geopriv})},
           Ns::pidf)
        .attributes = {{Ns::none, "entity", ValueType::entity, true}};
    parent(Kind::tuple,
           {then({Ns::pidf, "status", Kind::status, required}),
            extensions_or({{Ns::dm, "deviceID", Kind::device_id, many}, misplaced_geopriv}),
            then({Ns::pidf, "contact", Kind::contact}), then({Ns::pidf, "note", Kind::note, many}),
            then({Ns::pidf, "timestamp", Kind::timestamp})},
           Ns::pidf)
        .attributes = {holder_id};
    parent(Kind::status, {then({Ns::pidf, "basic", Kind::basic}), extensions_or({proper_geopriv})}, Ns::pidf);
    leaf(Kind::basic, ValueType::basic);
    leaf(Kind::contact, ValueType::uri, {{Ns::none, "priority", ValueType::qvalue}});
    leaf(Kind::note, ValueType::string, {xml_lang});
    leaf(Kind::timestamp, ValueType::zoned_date_time);
  }

  void data_model() {
    citation_ = "RFC 4479 section 5";
    const Step locations =
        extensions_or({proper_geopriv, {Ns::pidf, "status", Kind::stray_status, many, Standing::misplaced}});
    const Step device_id = then({Ns::dm, "deviceID", Kind::device_id, required});
    const Step notes = then({Ns::dm, "note", Kind::note, many});
    const Step timestamp = then({Ns::dm, "timestamp", Kind::dm_timestamp});
    parent(Kind::person, {locations, notes, timestamp}, Ns::dm).attributes = {holder_id};
    parent(Kind::device, {locations, device_id, notes, timestamp}, Ns::dm).attributes = {holder_id};
    parent(Kind::stray_status, {then(misplaced_geopriv)});
    leaf(Kind::device_id, ValueType::uri);
    leaf(Kind::dm_timestamp, ValueType::date_time);
  }

  void geopriv() {
    citation_ = "RFC 4119 section 2.2.5";
    parent(Kind::geopriv,
           {then({Ns::gp, "location-info", Kind::location_info, required}),
            then({Ns::gp, "usage-rules", Kind::usage_rules, required}), then({Ns::gp, "method", Kind::method}),
            then({Ns::gp, "provided-by", Kind::provided_by}),
            extensions_or({{Ns::con, "confidence", Kind::confidence, many, Standing::misplaced}})},
           Ns::gp);
    Step locations = extensions_or({location_elements.begin(), location_elements.end()});
    parent(Kind::gml_location, {locations}, Ns::gp);
    locations.alternatives.push_back({Ns::gml, "location", Kind::gml_location, many, Standing::legacy});
    parent(Kind::location_info, {locations}, Ns::gp);
    parent(Kind::usage_rules,
           {then({Ns::gbp, "retransmission-allowed", Kind::retransmission}),
            then({Ns::gbp, "retention-expiry", Kind::retention_expiry}),
            then({Ns::gbp, "external-ruleset", Kind::external_ruleset}), then({Ns::gbp, "note-well", Kind::note_well}),
            extensions_or({})},
           Ns::gbp);
    parent(Kind::provided_by, {extensions_or({})}, Ns::gp);
    leaf(Kind::method, ValueType::string, {xml_lang});
    leaf(Kind::retransmission, ValueType::boolean);
    leaf(Kind::retention_expiry, ValueType::date_time);
    leaf(Kind::external_ruleset, ValueType::uri);
    leaf(Kind::note_well, ValueType::string, {xml_lang});

    citation_ = "RFC 7459 section 7";
    leaf(Kind::confidence, ValueType::confidence, {{Ns::none, "pdf", ValueType::pdf}});

    citation_ = "RFC 5962 section 4";
    parent(Kind::dynamic,
           {then({Ns::dyn, "orientation", Kind::direction}), then({Ns::dyn, "speed", Kind::speed}),
            then({Ns::dyn, "heading", Kind::direction}), extensions_or({})},
           Ns::dyn)
        .other_attributes = OtherAttributes::foreign;
    leaf(Kind::direction, ValueType::direction);
    leaf(Kind::speed, ValueType::number);
  }

  void civic() {
    citation_ = "RFC 5139 section 4";
    std::vector<Step> steps;
    Step extensions = extensions_or({});
    for (std::size_t i = 0; i < civic_names.size(); ++i) {
      const auto field = static_cast<Civic>(i);
      const Kind code = field == Civic::country ? Kind::country : Kind::civic_code;
      if (is_civic_extension(field)) {
        extensions.alternatives.push_back({Ns::cae, civic_names[i], Kind::civic_text, many, Standing::proper, field});
      } else {
        steps.push_back(then({Ns::ca, civic_names[i], takes_language(field) ? Kind::civic_text : code, optional,
                              Standing::proper, field}));
      }
    }
    steps.push_back(extensions);
    parent(Kind::civic_address, steps, Ns::ca).other_attributes = OtherAttributes::any;
    leaf(Kind::country, ValueType::country);
    leaf(Kind::civic_text, ValueType::string, {xml_lang});
    leaf(Kind::civic_code, ValueType::string);
  }

  void geometry_element(Kind kind, const std::vector<Step>& steps) {
    parent(kind, steps).attributes = {
        {Ns::none, "srsName", ValueType::uri},      {Ns::gml, "id", ValueType::id},
        {Ns::none, "gid", ValueType::string},       {Ns::none, "srsDimension", ValueType::positive_integer},
        {Ns::none, "axisLabels", ValueType::names}, {Ns::none, "uomLabels", ValueType::names}};
  }

  void centered_shape(Kind kind, std::initializer_list<std::string_view> measures) {
    std::vector<Step> steps{
        one_of({{Ns::gml, "pos", Kind::pos, required}, {Ns::gml, "pointProperty", Kind::point_property, required}})};
    for (const std::string_view name : measures) steps.push_back(then({Ns::gs, name, Kind::measure, required}));
    geometry_element(kind, steps);
  }

  void geometry() {
    citation_ = "RFC 5491 section 5.2";
    geometry_element(Kind::point, {one_of({{Ns::gml, "pos", Kind::pos, required},
                                           {Ns::gml, "coordinates", Kind::coordinates, required, Standing::legacy}})});
    geometry_element(Kind::polygon, {then({Ns::gml, "exterior", Kind::exterior})});
    // The decoder counts a ring's positions itself.
    geometry_element(
        Kind::linear_ring,
        {one_of({{Ns::gml, "pos", Kind::pos, many},
                 {Ns::gml, "pointProperty", Kind::point_property, many},
                 {Ns::gml, "posList", Kind::pos_list},
                 {Ns::gml, "coordinates", Kind::coordinates, optional, Standing::legacy}})});
    geometry_element(
        Kind::prism, {then({Ns::gs, "base", Kind::base, required}), then({Ns::gs, "height", Kind::measure, required})});
    centered_shape(Kind::circle, {"radius"});
    centered_shape(Kind::sphere, {"radius"});
    centered_shape(Kind::ellipse, {"semiMajorAxis", "semiMinorAxis", "orientation"});
    centered_shape(Kind::ellipsoid, {"semiMajorAxis", "semiMinorAxis", "verticalAxis", "orientation"});
    centered_shape(Kind::arc_band, {"innerRadius", "outerRadius", "startAngle", "openingAngle"});
    parent(Kind::point_property, {then({Ns::gml, "Point", Kind::point, required})});
    parent(Kind::exterior, {then({Ns::gml, "LinearRing", Kind::linear_ring, required})});
    parent(Kind::base, {then({Ns::gml, "Polygon", Kind::polygon, required})});
    leaf(Kind::pos, ValueType::numbers);
    leaf(Kind::pos_list, ValueType::numbers, {{Ns::none, "count", ValueType::positive_integer}});
    leaf(Kind::coordinates, ValueType::coordinates);
    leaf(Kind::measure, ValueType::number, {{Ns::none, "uom", ValueType::uri, true}});
  }
};

std::vector<Content> all_contents() {
  std::vector<Content> contents(static_cast<std::size_t>(Kind::unchecked) + 1);
  PidfGrammar(contents).add();
  add_ng911_grammar(contents);
  for (Content& content : contents) {
    for (const Particle& child : content.children) {
      if (child.occurs == required) content.required_slots |= std::uint64_t{1} << child.slot;
    }
    content.requires_attribute =
        find_where(content.attributes, [](const AttributeUse& use) { return use.required; }) != nullptr;
  }
  return contents;
}

}  // namespace

const std::vector<Content>& grammar() {
  return made_once([] { return all_contents(); });
}

Kind global_kind(Ns ns, std::string_view name) {
  const auto matches = [&](const Particle& p) { return p.ns == ns && p.name == name; };
  const Particle* found = find_where(location_elements, matches);
  if (found == nullptr) found = find_where(other_global_elements, matches);
  return found != nullptr ? found->kind : Kind::foreign;
}

const AttributeUse* global_attribute(Ns ns, std::string_view name) {
  return find_where(global_attributes, [&](const AttributeUse& use) { return use.ns == ns && use.name == name; });
}

}  // namespace pidflo::detail

// The part of the structure checker for children that the grammar does not have at their place.
#include "codec_rules.hpp"
#include "text.hpp"
#include "xml/placing.hpp"
#include "xml/structure.hpp"
#include "xml/values.hpp"

namespace pidflo::detail {

static bool holds_text(Kind kind) {
  return grammar()[static_cast<std::size_t>(kind)].value != ValueType::none;
}

/// A vendor may reuse a local name in its own namespace; only these namespaces suggest a slip.
static bool may_be_meant_as(const XmlName& name, Ns meant) {
  if (name.ns != Ns::foreign && (!is_foreign_to_pidf(name.ns) || is_foreign_to_pidf(meant))) return true;
  return contains(name.uri, "geopriv") || contains(name.uri, "opengis") || edit_distance(name.uri, uri_of(meant)) <= 3;
}

static const Particle* find_lookalike(const OpenElement& parent, const XmlName& name) {
  return find_where(parent.content->children, [&](const Particle& p) {
    return p.standing == Standing::proper && iequals(p.name, name.local) && may_be_meant_as(name, p.ns);
  });
}

static const Particle* find_misspelt(const OpenElement& parent, const XmlName& name) {
  // Names from RFC 4119's prose, and from forms that people fill in.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 11> synonyms{
      {{"ruleset-reference", "external-ruleset"},
       {"state", "A1"},
       {"county", "A2"},
       {"city", "A3"},
       {"street", "RD"},
       {"road", "RD"},
       {"zip", "PC"},
       {"postcode", "PC"},
       {"floor", "FLR"},
       {"bldg", "BLD"},
       {"position", "pos"}}};
  const bool is_foreign = is_foreign_to_pidf(name.ns) && name.ns != parent.content->own;
  if (is_foreign || name.ns == Ns::rel || global_kind(name.ns, name.local) != Kind::foreign) return nullptr;
  std::vector<std::string_view> names;
  for (const Particle& particle : parent.content->children) {
    if (particle.standing == Standing::proper) names.push_back(particle.name);
  }
  const auto* synonym = find_where(synonyms, [&](const auto& pair) { return iequals(pair.first, name.local); });
  const std::string_view meant = synonym != nullptr ? synonym->second : closest(name.local, names);
  return find_where(parent.content->children, [&](const Particle& p) { return p.name == meant; });
}

static bool fits_wildcard(const OpenElement& parent, const XmlName& name) {
  return parent.content->wildcard_slot && name.ns != parent.content->own && name.ns != Ns::none;
}

static Reception reception_of(const OpenElement& parent, const XmlName& name, const Particle& meant) {
  if (!fits_wildcard(parent, name) || parent.slot > parent.content->wildcard_slot) return Reception::refused;
  return holds_text(meant.kind) && !parent.unvalidated ? Reception::ignored_value : Reception::ignored_structure;
}

/// Whether a receiver that misses this element misses the place, or a part of it.
static Impact impact_of_missing(const OpenElement& parent, const Particle& meant) {
  const bool is_beside_place = is_one_of(
      meant.name, {"usage-rules", "provided-by", "method", "confidence", "Dynamic", "timestamp", "deviceID", "contact",
                   "basic", "note"});
  return is_beside_place || parent.kind == Kind::usage_rules || parent.kind == Kind::dynamic
             ? Impact::form
             : Impact::location;
}

static std::string_view consequence_of(Reception reception) {
  return reception == Reception::refused ? "" : ", so receivers ignore it";
}

static std::string recovery_of_lookalike(const Particle& particle, Reception reception) {
  if (particle.kind == Kind::external_ruleset && reception == Reception::ignored_value) return {};
  const bool may_permit = particle.kind == Kind::retransmission || particle.kind == Kind::retention_expiry;
  return concat("read as ", customary_name(particle), may_permit ? if_it_restricts : "");
}

void StructureChecker::place_stranger(OpenElement& parent, OpenElement& child) {
  const Particle* lookalike = parent.use == Use::model ? find_lookalike(parent, child.name) : nullptr;
  if (lookalike != nullptr) return place_lookalike(parent, child, *lookalike);
  if (parent.kind == Kind::document) return place_root(parent, child);
  if (is_message_document(parent.kind)) return reject_root(parent, child);
  place_other(parent, child);
}

constexpr Rule rules::root_unexpected =
    RuleWithId("root-unexpected")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5985 section 7")
        .why("The root element is none of those that this protocol has, so a receiver does not read the message.")
        .bad(R"(<locationReply xmlns="urn:ietf:params:xml:ns:geopriv:held">)")
        .good(R"(<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">)");

void StructureChecker::reject_root(const OpenElement& parent, OpenElement& child) {
  const Particle* meant =
      find_where(parent.content->children, [&](const Particle& p) { return iequals(p.name, child.name.local); });
  std::vector<std::string_view> names;
  names.reserve(parent.content->children.size());
  for (const Particle& particle : parent.content->children) names.push_back(particle.name);
  report_
      .add(rules::root_unexpected, child.range,
           concat("the root element is ", child.name.written(), meant != nullptr ? ", in the wrong namespace" : ""))
      .help(meant != nullptr ? concat("write xmlns=\"", uri_of(meant->ns), '"')
                             : concat("write one of ", join(names, ", ")));
  drop(child);
}

constexpr Rule rules::root_not_presence =
    RuleWithId("root-not-presence")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3863 section 4.1.1")
        .why("A receiver looks for a location only inside a presence element.")
        .bad("<ca:civicAddress> as the whole document")
        .good(R"(<presence xmlns="urn:ietf:params:xml:ns:pidf" ...>)");

void StructureChecker::place_root(OpenElement& parent, OpenElement& child) {
  const Kind kind = global_kind(child.name.ns, child.name.local);
  const bool fragment = kind == Kind::geopriv || kind == Kind::civic_address || is_shape_kind(kind);
  report_
      .add(
          rules::root_not_presence, child.range, concat("the root element is ", child.name.written(), ", not presence"))
      .help(concat("a PIDF-LO document starts with <presence xmlns=\"", uri_of(Ns::pidf), R"(" entity="...">)"))
      .recovery(fragment ? "put it in a tuple" : "");
  parent.lack_is_explained = true;
  child.unvalidated = true;
  child.kind = kind;
  if (!fragment) drop(child);
}

void StructureChecker::place_lookalike(OpenElement& parent, OpenElement& child, const Particle& meant) {
  const Reception reception = reception_of(parent, child.name, meant);
  if (reception == Reception::ignored_value) {
    child.particle = &meant;
    child.use = Use::extension;
    child.kind = global_kind(child.name.ns, child.name.local);
    advance(parent, child, parent.content->wildcard_slot.value_or(0));
  } else {
    read_as(child, meant);
    child.adopted = child.unvalidated = true;
    child.repeated = meant.occurs != Occurs::many && parent.has_seen(meant.slot);
    if (child.repeated) report_repeated(parent, child);
    parent.see(meant.slot);
  }
  if (child.name.ns == meant.ns) return report_wrong_case(parent, child, meant, reception);
  if (child.repeated || !is_namespace_reported(parent, child.name))
    report_wrong_namespace(parent, child, meant, reception);
}

bool StructureChecker::is_namespace_reported(const OpenElement& parent, const XmlName& name) const {
  return name.undeclared() || wrong_namespaces_.count(name.uri) > 0 || (parent.adopted && parent.name.uri == name.uri);
}

constexpr Rule rules::element_ignored =
    RuleWithId("element-ignored")
        .severity(Severity::warning)
        .impact(Impact::location)
        .citation("RFC 3863 section 4.2.3")
        .why(
            "With this namespace, spelling or place the element passes as an unknown extension, and receivers drop it "
            "unread.")
        .bad("<gp:retransmission-allowed>true</gp:retransmission-allowed>")
        .good("<gbp:retransmission-allowed>true</gbp:retransmission-allowed>");

constexpr Rule rules::element_unknown =
    RuleWithId("element-unknown")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3863 section 4.2")
        .why(
            "The schema has no such element here. Names are case-sensitive, and extensions need a namespace of their "
            "own.")
        .bad("<ca:ELIN>2025550150</ca:ELIN>")
        .good(R"(<x:ELIN xmlns:x="urn:example:pbx">2025550150</x:ELIN>)");

void StructureChecker::report_wrong_case(const OpenElement& parent, const OpenElement& child, const Particle& meant,
                                         Reception reception) {
  report_
      .add(reception == Reception::ignored_value ? rules::element_ignored : rules::element_unknown, child.range,
           concat(child.name.written(), " is misspelt", consequence_of(reception)))
      .impact(impact_of_missing(parent, meant))
      .help(concat("did you mean ", meant.name, "? Names are case-sensitive"))
      .recovery(recovery_of_lookalike(meant, reception));
}

constexpr Rule rules::element_wrong_namespace =
    RuleWithId("element-wrong-namespace")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3863 section 4.2.3")
        .why(
            "In another namespace it is another element: the document is invalid, or receivers skip the location in "
            "it.")
        .bad("<gml:Circle>")
        .good(R"(<gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0">)");

void StructureChecker::report_wrong_namespace(const OpenElement& parent, const OpenElement& child,
                                              const Particle& meant, Reception reception) {
  const XmlName& name = child.name;
  // A foreign namespace is reported only once, so the place may be in it too.
  const bool is_said_once = is_foreign_to_pidf(name.ns) && reception != Reception::ignored_value;
  if (is_said_once) wrong_namespaces_.insert(name.uri);
  const std::string_view prefix = prefix_of(meant.ns);
  report_
      .add(reception == Reception::ignored_value ? rules::element_ignored : rules::element_wrong_namespace, child.range,
           concat(name.written(), " is in the wrong namespace", consequence_of(reception)))
      .impact(is_said_once ? Impact::location : impact_of_missing(parent, meant))
      .detail(name.uri.empty() ? "this is in no namespace" : concat("this is in ", name.uri))
      .help(concat("write ", customary_name(meant), ", with xmlns", prefix.empty() ? "" : ":", prefix, "=\"",
                   uri_of(meant.ns), "\""))
      .recovery(recovery_of_lookalike(meant, reception))
      .cite(parent.content->citation);
}

constexpr Rule rules::shape_unsupported =
    RuleWithId("shape-unsupported")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5491 section 5")
        .why("Receivers implement eight shapes, and get no location from any other geometry.")
        .bad("<gml:LineString>")
        .good("<gml:Polygon>");

void StructureChecker::place_other(OpenElement& parent, OpenElement& child) {
  const XmlName& name = child.name;
  const bool reading = parent.use == Use::model && parent.kind != Kind::provided_by;
  const Particle* meant = reading ? find_misspelt(parent, name) : nullptr;
  if (parent.kind == Kind::stray_status) return drop(child);
  if (!fits_wildcard(parent, name) || (meant != nullptr && !holds_text(meant->kind)) ||
      (parent.unvalidated && name.uri == parent.name.uri)) {
    return reject(parent, child, meant);
  }
  if (reading && holds_locations(parent) && (successor_of(name.ns) == Ns::gml || name.ns == Ns::gs)) {
    report_.add(rules::shape_unsupported, child.range, concat(name.written(), " is not one of the shapes of PIDF-LO"))
        .help("use Point, Polygon, Circle, Ellipse, ArcBand, Sphere, Ellipsoid or Prism");
    child.unvalidated = true;
    return drop(child);
  }
  if (meant != nullptr) {
    report_
        .add(rules::element_ignored, child.range,
             concat(name.written(), " is not a known element, so receivers ignore it"))
        .impact(Impact::form)
        .help(concat("did you mean ", customary_name(*meant), "?"));
  }
  child.use = Use::extension;
  const bool is_skipped =
      parent.kind == Kind::provided_by || parent.kind == Kind::boundary || parent.kind == Kind::provided_data;
  child.kind = is_skipped ? Kind::unchecked : global_kind(name.ns, name.local);
  advance(parent, child, parent.content->wildcard_slot.value_or(0));
}

void StructureChecker::reject(OpenElement& parent, OpenElement& child, const Particle* meant) {
  drop(child);
  const bool in_text = parent.content->value != ValueType::none;
  if (meant != nullptr) parent.see(meant->slot);
  // In an element with one child, the stranger stands where that child is missing.
  if (parent.content->children.size() == 1 || parent.kind == Kind::point) parent.lack_is_explained = true;
  if (in_text) parent.text_is_broken = true;
  if (child.name.undeclared()) return;
  auto entry = report_.add(
      rules::element_unknown, child.range, concat(child.name.written(), " is not allowed in ", parent.name.written()));
  entry.cite(parent.content->citation).impact(meant != nullptr ? impact_of_missing(parent, *meant) : Impact::form);
  if (meant != nullptr) {
    entry.help(concat("did you mean ", customary_name(*meant), "?"));
  } else if (in_text) {
    entry.help("it holds only text; write a literal < as &lt;");
  } else if (parent.content->wildcard_slot) {
    entry.help("an extension needs a namespace of its own").recovery(holds_locations(parent) ? "" : "dropped it");
  } else {
    entry.help(order_of(parent));
  }
}

}  // namespace pidflo::detail

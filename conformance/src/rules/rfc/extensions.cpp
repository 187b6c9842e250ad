// What hides among the extensions, which a receiver ignores with all their content (RFC 3863 section 4.2.3).
#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "earlier_findings.hpp"
#include "inspection.hpp"
#include "lexical.hpp"
#include "namespaces.hpp"

namespace pidflo::detail {

static bool is_location_element(const Element& element) {
  const Ns ns = namespace_of(element.ns);
  if (ns == Ns::gp || ns == Ns::ca) return element.name == (ns == Ns::gp ? "geopriv" : "civicAddress");
  const std::optional<Shape> shape = shape_from_name(element.name);
  return shape && ns == namespace_of(*shape);
}

static bool demands_understanding(const Element& element) {
  return std::any_of(element.attributes.begin(), element.attributes.end(), [](const Attribute& a) {
    return a.name == "mustUnderstand" && a.ns == uri_of(Ns::pidf);
  });
}

template <typename Test>
static const Element* find_within(const Element& element, Test test) {
  if (test(element)) return &element;
  for (const Element& child : element.children) {
    if (const Element* found = find_within(child, test)) return found;
  }
  return nullptr;
}

constexpr Rule rules::location_missing =
    RuleWithId("location-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 4119 section 2.2.1")
        .why("The document, or one of its geopriv elements, holds no shape and no address.")
        .bad("<gp:location-info/>")
        .good("<gp:location-info><gml:Point ...>");

constexpr Rule rules::must_understand_misplaced =
    RuleWithId("must-understand-misplaced")
        .severity(Severity::warning)
        .citation("RFC 3863 section 4.2.3")
        .why("mustUnderstand is allowed only in extensions inside a status.")
        .bad(R"(<tuple>...</status><x:e pidf:mustUnderstand="1"/>)")
        .good(R"(<status><x:e pidf:mustUnderstand="1"/>)");

constexpr Rule rules::location_hidden =
    RuleWithId("location-hidden")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3863 section 4.2.3")
        .why("The only location is inside an unknown element, or in a place where receivers do not look.")
        .bad("<gp:location-info><x:fix><gml:Point>")
        .good("<gp:location-info><gml:Point>");

namespace {

class ExtensionInspector {
 public:
  ExtensionInspector(const Document& document, Inspection& in) : in_(in), reported_at_(explained_offsets(in.report)) {
    for (const HeldLocation& held : document.locations()) located_ = located_ || held.location->has_place();
  }

  void inspect(const Document& document) {
    inspect(document.extensions, false);
    for (const Tuple& tuple : document.tuples) {
      inspect(tuple.status_extensions, true);
      inspect(tuple, true);
    }
    for (const Holder& device : document.devices) inspect(device, false);
    for (const Holder& person : document.persons) inspect(person, false);
    if (in_.incomplete || found_hidden_) return;
    const std::vector<HeldLocation> all = document.locations();
    if (all.empty())
      in_.add(rules::location_missing, document.source, "the document holds no location")
          .help("add a gp:geopriv to a tuple's status or to a dm:device");
    bool after_place = false;
    for (const HeldLocation& held : all) {
      after_place = after_place || held.location->has_place();
      report_if_empty(*held.location, after_place);
    }
  }

 private:
  void report_if_empty(const Location& location, bool after_place) {
    const CivicAddress* address = location.address();
    const bool is_indoor =
        address != nullptr && std::any_of(address->fields.begin(), address->fields.end(), [](const auto& field) {
          return !field.second.value.empty();
        });
    // RFC 5962 allows Dynamic alone, RFC 7035 a relative location, and RFC 4119 section 2.2.1 any other format.
    const bool has_content = std::any_of(location.info.begin(), location.info.end(), [&](const LocationInfo& item) {
      const auto* element = std::get_if<Element>(&item);
      return element != nullptr ? located_ || element->ns == uri_of(Ns::rel)
                                : !std::holds_alternative<CivicAddress>(item);
    });
    if (has_content || location.has_place() || (is_indoor && located_)) return;
    in_.add(rules::location_missing, location.source,
            is_indoor ? "this geopriv says where in a building, but not where that is"
                      : "this geopriv holds no location")
        .impact(after_place ? Impact::form : Impact::location)
        .help(is_indoor ? "add the street and the town, or a shape"
                        : "put a shape or a civic address in its location-info");
  }

  void inspect(const Holder& holder, bool is_tuple) {
    for (const Element& element : holder.extensions) {
      if (!is_tuple || element.name != "deviceID") inspect(element, false);
    }
    for (const Location& location : holder.locations) {
      inspect(location.extensions, is_tuple);
      inspect(location.usage.extensions, is_tuple);
      for_each_info<Element>(location, [&](const Element& element) { inspect(element, is_tuple); });
      for_each_info<CivicAddress>(
          location, [&](const CivicAddress& address) { inspect(address.extensions, is_tuple); });
    }
  }

  void inspect(const std::vector<Element>& elements, bool in_status) {
    for (const Element& element : elements) inspect(element, in_status);
  }

  void inspect(const Element& element, bool in_status) {
    if (const Element* marked = in_status ? nullptr : find_within(element, demands_understanding)) {
      in_.add(rules::must_understand_misplaced, marked->source, "mustUnderstand is used outside a status");
      if (marked == &element) return;
    }
    const Ns ns = namespace_of(element.ns);
    if (ns == Ns::rel || reported_at_.count(element.source.offset) > 0) return;
    const Element* hidden = find_within(element, is_location_element);
    if (hidden != nullptr) {
      found_hidden_ = found_hidden_ || !located_;
      in_.add(located_ ? rules::element_ignored : rules::location_hidden, hidden->source,
              concat("receivers do not read this ", hidden->name,
                     hidden == &element ? " here" : concat(", as it is inside the unknown element ", element.name)))
          .impact(located_ ? Impact::form : Impact::location)
          .help(hidden->name == "geopriv" ? "put it in a tuple's status, or directly in a dm:device or dm:person"
                                          : "put it directly in gp:location-info");
    } else if (!is_foreign_to_pidf(ns) && ns != Ns::cae) {  // IANA may register more civic extensions
      in_.add(rules::element_ignored, element.source,
              concat(element.name, " has no meaning here, so receivers ignore it"))
          .impact(Impact::form)
          .help(element.name == "Dynamic" || element.name == "confidence"
                    ? "put it in the location-info of its position"
                    : "check its name and its parent");
    }
  }

  Inspection& in_;
  std::set<std::size_t> reported_at_;
  bool located_ = false;
  bool found_hidden_ = false;
};

}  // namespace

void check_extensions(const Document& document, Inspection& in) {
  ExtensionInspector(document, in).inspect(document);
}

}  // namespace pidflo::detail

#include "xml/structure.hpp"

#include "codec_rules.hpp"
#include "text.hpp"
#include "xml/placing.hpp"

namespace pidflo::detail {

static const Particle* find_particle(OpenElement& parent, Ns ns, std::string_view name) {
  const Particle* const first = parent.content->children.data();
  const Particle* const last = first + parent.content->children.size();
  const auto search = [&](const Particle* from, const Particle* to) -> const Particle* {
    for (const Particle* each = from; each != to; ++each) {
      if (each->name.size() == name.size() && each->name[0] == name[0] && each->ns == ns && each->name == name)
        return each;
    }
    return nullptr;
  };
  // Children nearly always come in order, so start after the last match.
  const Particle* found = search(first + parent.next_particle, last);
  if (found == nullptr) found = search(first, first + parent.next_particle);
  if (found != nullptr) parent.next_particle = static_cast<std::size_t>(found - first) + 1;
  return found;
}

void StructureChecker::place(OpenElement& parent, OpenElement& child) {
  child.use = parent.use;
  child.unvalidated = parent.unvalidated;
  ++parent.children;
  if (parent.kind == Kind::unchecked || parent.kind == Kind::foreign) {
    child.kind = parent.kind == Kind::foreign ? global_kind(child.name.ns, child.name.local) : Kind::unchecked;
    return;
  }
  // Inside an extension only the schema matters: nothing there is read, so nothing there is lost.
  const bool reading = parent.use == Use::model;
  const Ns ns = reading && (parent.legacy || holds_locations(parent)) ? successor_of(child.name.ns) : child.name.ns;
  const Particle* particle = find_particle(parent, ns, child.name.local);
  if (particle != nullptr && (reading || particle->standing == Standing::proper)) {
    child.legacy = parent.legacy || ns != child.name.ns;
    place_known(parent, child, *particle);
  } else {
    place_stranger(parent, child);
  }
}

static bool holds_place(Kind kind) {
  return is_shape_kind(kind) || kind == Kind::civic_address || kind == Kind::linear_ring;
}

constexpr Rule rules::element_repeated =
    RuleWithId("element-repeated")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5139 section 4")
        .why("The element may appear only once, and a receiver cannot know which of two values is meant.")
        .bad("<ca:HNO>233</ca:HNO><ca:HNO>235</ca:HNO>")
        .good("<ca:HNO>233</ca:HNO>");

void StructureChecker::report_repeated(const OpenElement& parent, const OpenElement& child) {
  report_
      .add(rules::element_repeated, child.range,
           concat(child.name.written(), " is one too many in ", parent.name.written()))
      .impact(holds_place(parent.kind) ? Impact::location : Impact::form)
      .help("keep only the right one")
      .cite(parent.content->citation);
}

void StructureChecker::place_known(OpenElement& parent, OpenElement& child, const Particle& particle) {
  read_as(child, particle);
  // A posList stands for the whole ring.
  const bool after_list = parent.has_position_list;
  if (parent.kind == Kind::linear_ring && particle.occurs != Occurs::many) parent.has_position_list = true;
  if (after_list || (particle.occurs != Occurs::many && parent.has_seen(particle.slot))) {
    child.repeated = true;
    report_repeated(parent, child);
  } else if (!parent.legacy) {
    advance(parent, child, particle.slot);
  }
  parent.see(particle.slot);
  if (particle.standing != Standing::proper || (child.legacy && !parent.legacy)) report_standing(parent, child);
}

constexpr Rule rules::legacy_civic =
    RuleWithId("legacy-civic")
        .severity(Severity::warning)
        .citation("RFC 5139 section 1")
        .why("RFC 4119's civicLoc format was replaced by civicAddr. Current receivers may not read it.")
        .bad("urn:ietf:params:xml:ns:pidf:geopriv10:civicLoc")
        .good("urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr");

constexpr Rule rules::legacy_gml =
    RuleWithId("legacy-gml")
        .severity(Severity::warning)
        .citation("RFC 5491 section 4")
        .why("RFC 4119's GML 3.0 was replaced. Receivers built to RFC 5491 may not read it.")
        .bad("<gml:coordinates>41:52:41N 87:37:47W</gml:coordinates>")
        .good("<gml:pos>41.878056 -87.629722</gml:pos>");

constexpr Rule rules::legacy_location_wrapper =
    RuleWithId("legacy-location-wrapper")
        .severity(Severity::note)
        .citation("RFC 5491 section 4")
        .why("RFC 5491 advises against the gml:location wrapper, though the examples of RFC 6442 have it.")
        .bad("<gp:location-info><gml:location><gml:Point>")
        .good("<gp:location-info><gml:Point>");

constexpr Rule rules::location_misplaced =
    RuleWithId("location-misplaced")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 4119 section 2.2")
        .why("Receivers look for geopriv in a tuple's status, a dm:device or a dm:person, and nowhere else.")
        .bad("<tuple><status/><gp:geopriv>")
        .good("<tuple><status><gp:geopriv>");

void StructureChecker::report_standing(OpenElement& parent, OpenElement& child) {
  const std::string name = child.name.written();
  if (child.legacy) {
    child.unvalidated = true;
    if (parent.legacy) return;
    const bool civic = child.kind == Kind::civic_address;
    report_
        .add(civic ? rules::legacy_civic : rules::legacy_gml, child.range, concat(name, " is in RFC 4119's older form"))
        .help(concat("use the namespace ", uri_of(civic ? Ns::ca : Ns::gml),
                     civic ? ", with the street in RD" : ", with gml:pos in decimal degrees"))
        .recovery(civic ? "rewritten as civicAddr, with a street in A6 moved to RD" : "rewritten as RFC 5491 GML");
  } else if (child.kind == Kind::gml_location) {
    report_.add(rules::legacy_location_wrapper, child.range, concat(name, " wraps the shape, as in RFC 4119"))
        .help("put the shape directly in location-info")
        .recovery("removed the wrapper");
  } else if (child.kind == Kind::coordinates) {
    report_
        .add(rules::element_unknown, child.range,
             concat(name, " is RFC 4119's older form, and not in today's GML profile"))
        .help("write <gml:pos>latitude longitude</gml:pos>")
        .recovery("rewritten as gml:pos")
        .cite("RFC 5491 section 4");
  } else if (child.kind == Kind::geopriv) {
    parent.lack_is_explained = true;
    report_
        .add(rules::location_misplaced, child.range,
             concat("receivers do not look for ", name, " in ", parent.name.written()))
        .help("put it in a tuple's status, or directly in a dm:device or dm:person")
        .recovery("moved it there");
  } else if (child.kind == Kind::confidence) {
    child.use = Use::extension;
    report_.add(rules::element_ignored, child.range, concat(name, " is outside location-info, so receivers ignore it"))
        .impact(Impact::form)
        .help("move it into location-info, after the shape")
        .recovery("moved it there, if it is valid")
        .cite("RFC 7459 section 4.1");
  }
}

constexpr Rule rules::text_unexpected =
    RuleWithId("text-unexpected")
        .severity(Severity::error)
        .citation("RFC 4119 section 2.2.5")
        .why("This element holds other elements, not text.")
        .bad("<gp:provided-by>Example Telecom</gp:provided-by>")
        .good("<gp:provided-by><dp:nena>...</dp:nena></gp:provided-by>");

void StructureChecker::reject_text(OpenElement& element, std::string_view text) {
  if (std::exchange(element.text_reported, true)) return;
  if (is_geometry_kind(element.kind)) element.lack_is_explained = true;  // the text stands where gml:pos should
  report_
      .add(rules::text_unexpected, element.range,
           concat(element.name.written(), " holds elements only, but has the text ", quote(trim(text))))
      .recovery(element.kind == Kind::provided_by ? "dropped it" : "")
      .cite(element.content->citation);
}

constexpr Rule rules::element_out_of_order =
    RuleWithId("element-out-of-order")
        .severity(Severity::error)
        .trait(Trait::loses_nothing)
        .citation("RFC 5139 section 4")
        .why("The schemas fix the order of children, and a validating receiver refuses any other.")
        .bad("<ca:HNO>233</ca:HNO><ca:RD>Wacker</ca:RD>")
        .good("<ca:RD>Wacker</ca:RD><ca:HNO>233</ca:HNO>");

void StructureChecker::advance(OpenElement& parent, const OpenElement& child, std::uint8_t slot) {
  if (slot >= parent.slot) {
    parent.slot = slot;
    parent.slot_prefix = child.name.prefix;
    parent.slot_name = child.name.local;
  } else if (!parent.order_reported) {
    parent.order_reported = true;
    const XmlName later{Ns::none, {}, parent.slot_prefix, parent.slot_name};
    report_
        .add(rules::element_out_of_order, child.range,
             concat(child.name.written(), " must come before ", later.written()))
        .help(order_of(parent))
        .recovery("put the elements in order")
        .cite(parent.content->citation);
  }
}

constexpr Rule rules::device_id_missing =
    RuleWithId("device-id-missing")
        .severity(Severity::error)
        .trait(Trait::loses_nothing)
        .trait(Trait::mended_in_model)
        .citation("RFC 4479 section 5")
        .why("Every dm:device needs a dm:deviceID. A tuple needs none, if the device has no identifier to give.")
        .bad("</gp:geopriv></dm:device>")
        .good("</gp:geopriv><dm:deviceID>urn:uuid:...</dm:deviceID></dm:device>");

constexpr Rule rules::element_missing =
    RuleWithId("element-missing")
        .severity(Severity::error)
        .citation("RFC 4119 section 2.2.5")
        .why("The schema requires this element, so a validating receiver refuses the document.")
        .bad("<gp:geopriv><gp:location-info>...</gp:location-info></gp:geopriv>")
        .good("...</gp:location-info><gp:usage-rules/></gp:geopriv>");

void StructureChecker::report_missing(const OpenElement& element, const Particle& missing) {
  const std::string parent = element.name.written();
  if (missing.kind == Kind::device_id) {
    report_
        .add(rules::device_id_missing, element.range,
             concat(parent, " needs a dm:deviceID", element.has_seen(Kind::dm_timestamp) ? " before dm:timestamp" : ""))
        .help("after the geopriv, add <dm:deviceID>urn:uuid:...</dm:deviceID> with a lasting id of the device");
    return;
  }
  const bool may_be_empty = missing.kind == Kind::usage_rules || missing.kind == Kind::status;
  report_.add(rules::element_missing, element.range, concat(parent, " has no ", customary_name(missing)))
      .help(missing.kind == Kind::usage_rules ? "add <gp:usage-rules/> after location-info; it may be empty"
                                              : order_of(element))
      .recovery(may_be_empty ? "added it" : "")
      .cite(element.content->citation);
}

void StructureChecker::finish(const OpenElement& element) {
  constexpr std::size_t fewest_ring_positions = 4;
  if (element.lack_is_explained) return;
  std::uint64_t missing = element.content->required_slots & ~element.seen_slots;
  for (auto child = element.content->children.begin(); missing != 0; ++child) {
    const std::uint64_t bit = std::uint64_t{1} << child->slot;
    if ((missing & bit) != 0) report_missing(element, *child);
    missing &= ~bit;
  }
  if (element.kind == Kind::provided_by && element.children == 0 && !element.text_reported) {
    report_.add(rules::element_missing, element.range, concat(element.name.written(), " is empty"))
        .help("leave it out, or name the provider in an element inside it")
        .recovery("dropped it");
  } else if (element.kind == Kind::stray_status) {
    report_.add(rules::element_ignored, element.range, "a device or person has no status, so receivers ignore this one")
        .impact(Impact::form)
        .help("remove it")
        .recovery("dropped it")
        .cite("RFC 4479 section 3.7");
  } else if (element.kind == Kind::linear_ring && element.use != Use::model && !element.has_position_list &&
             element.children < fewest_ring_positions) {
    report_.add(rules::ring_too_short, element.range, "a ring needs at least four positions");
  }
}

}  // namespace pidflo::detail

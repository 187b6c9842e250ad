#include "xml/attributes.hpp"

#include "codec_rules.hpp"
#include "text.hpp"

namespace pidflo::detail {

static const AttributeUse* declared_use(const Content& content, Ns ns, std::string_view name) {
  return find_where(content.attributes, [&](const AttributeUse& use) { return use.ns == ns && use.name == name; });
}

constexpr Rule rules::attribute_unknown =
    RuleWithId("attribute-unknown")
        .severity(Severity::error)
        .citation("RFC 3863 section 4.4")
        .why("The schema does not allow this attribute on this element.")
        .bad(R"(<gml:Point id="p1">)")
        .good(R"(<gml:Point gml:id="p1">)");

/// Returns the attribute that it was probably meant to be, if any.
static std::string_view report_unknown(const OpenElement& element, const XmlAttribute& attribute, Range where,
                                       Report& report) {
  std::vector<std::string_view> names;
  for (const AttributeUse& use : element.content->attributes) names.push_back(use.name);
  const std::string_view meant = closest(attribute.name.local, names);
  auto entry = report.add(rules::attribute_unknown, where,
                          concat(element.name.written(), " cannot have the attribute ", attribute.name.written()));
  entry.cite(element.content->citation).recovery("dropped it");
  if (const auto* use =
          find_where(element.content->attributes, [&](const AttributeUse& u) { return u.name == meant; })) {
    entry.help(concat("did you mean ", XmlName{use->ns, {}, prefix_of(use->ns), use->name}.written(), "?"));
  }
  return meant;
}

constexpr Rule rules::attribute_missing =
    RuleWithId("attribute-missing")
        .severity(Severity::error)
        .trait(Trait::mended_in_model)
        .citation("RFC 3863 section 4.1")
        .why("The schema requires this attribute.")
        .bad("<tuple>")
        .good(R"(<tuple id="t1">)");

static void report_missing(const OpenElement& element, const AttributeUse& use, Report& report) {
  auto entry = report.add(
      rules::attribute_missing, element.range,
      concat(element.name.written(), " has no ", use.ns == Ns::xml ? "xml:" : "", use.name, " attribute"));
  entry.cite(element.content->citation);
  if (use.type == ValueType::entity) entry.help(R"(name whose location it is, as in entity="pres:caller@example.com")");
  if (use.type == ValueType::id) entry.help(R"(add one that is unique in the document, such as id="t1")");
}

bool allows_attribute(const Content& content, const XmlName& name) {
  if (name.ns == Ns::xsi) return name.local == "schemaLocation" || name.local == "noNamespaceSchemaLocation";
  return declared_use(content, name.ns, name.local) != nullptr || content.other_attributes == OtherAttributes::any ||
         (content.other_attributes == OtherAttributes::foreign && name.ns != Ns::none && name.ns != content.own);
}

bool check_attributes(const OpenElement& element, const StartTag& tag, ValueReader& values, Report& report) {
  const Content& content = *element.content;
  bool disputed = false;
  std::string_view misspelt;
  for (const XmlAttribute& attribute : tag.attributes) {
    const XmlName& name = attribute.name;
    if (name.undeclared()) continue;
    const AttributeUse* use =
        declared_use(content, element.legacy && name.ns == Ns::old_gml ? Ns::gml : name.ns, name.local);
    if (use == nullptr && element.kind != Kind::foreign && !allows_attribute(content, name)) {
      misspelt = report_unknown(element, attribute, tag.range_of(attribute), report);
      continue;
    }
    if (use == nullptr) use = global_attribute(name.ns, name.local);
    if (use == nullptr) continue;
    // Finding the attribute in the text is slow, so it waits until there is something to point at.
    const std::size_t before = report.findings().size();
    disputed = values.read(use->type, attribute.value, name, {}, report).disputed || disputed;
    if (report.findings().size() > before) report.entry(before).range(tag.range_of(attribute));
  }
  for (const AttributeUse& use : content.attributes) {
    // The shape reader explains a missing unit better.
    const bool explained = use.name == misspelt || (element.kind == Kind::measure && element.use == Use::model);
    if (use.required && !explained && tag.find(use.name, use.ns) == nullptr) report_missing(element, use, report);
  }
  return disputed;
}

}  // namespace pidflo::detail

#include "ng911/tree.hpp"

#include "runtime.hpp"

namespace pidflo::detail {

std::vector<const Element*> children_named(const Element& parent, std::string_view name) {
  std::vector<const Element*> found;
  for (const Element& child : parent.children) {
    if (child.name == name && child.ns == parent.ns) found.push_back(&child);
  }
  return found;
}

const Element& first_child(const Element& parent, std::string_view name) {
  const std::vector<const Element*> found = children_named(parent, name);
  return found.empty() ? made_once([] { return Element(); }) : *found.front();
}

std::vector<Element> extensions_of(const Element& parent) {
  std::vector<Element> found;
  std::copy_if(parent.children.begin(), parent.children.end(), std::back_inserter(found), [&](const Element& child) {
    return child.ns != parent.ns;
  });
  return found;
}

Text text_in(const Element& element) {
  return {element.text, attribute_in(element, "lang"), element.source};
}

std::vector<Text> texts_in(const Element& parent, std::string_view name) {
  std::vector<Text> texts;
  for (const Element* child : children_named(parent, name)) texts.push_back(text_in(*child));
  return texts;
}

std::string attribute_in(const Element& element, std::string_view name) {
  const std::string_view ns = name == "lang" ? uri_of(Ns::xml) : "";
  const Attribute* found =
      find_where(element.attributes, [&](const Attribute& each) { return each.name == name && each.ns == ns; });
  return found != nullptr ? collapse(found->value) : "";
}

Element& add_child(Element& parent, std::string_view name, const Text& text) {
  Element child{parent.ns, std::string(name), text.value};
  if (!text.lang.empty()) child.attributes.push_back({std::string(uri_of(Ns::xml)), "lang", text.lang});
  return parent.children.emplace_back(std::move(child));
}

void add_attribute(Element& element, std::string_view name, std::string_view value) {
  if (!value.empty()) element.attributes.push_back({{}, std::string(name), std::string(value)});
}

Result<std::string> write_checked(
    Ns default_ns, const EncodeOptions& options, Report& report, const std::function<void(XmlWriter&)>& write,
    const std::function<std::vector<Finding>(std::string_view, const DecodeOptions&)>& read_back) {
  XmlWriter writer(options.indent, report, default_ns);
  if (report.errors() == 0) write(writer);
  if (report.errors() == 0 && writer.restart_if_prefixes_clash()) write(writer);
  if (report.errors() > 0) return {std::nullopt, report.take()};
  std::string xml = writer.finish();
  for (Finding finding : read_back(xml, {Mode::strict, true, {}, options.limits})) {
    finding.range = {};  // it points into text that the caller never sees
    if (finding.severity == Severity::error) report.add({finding});
  }
  if (report.errors() > 0) return {std::nullopt, report.take()};
  return {std::move(xml), {}};
}

}  // namespace pidflo::detail

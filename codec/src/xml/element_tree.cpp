#include "xml/element_tree.hpp"

#include "xml/rules.hpp"

namespace pidflo::detail {
namespace {

class TreeHandler final : public SaxHandler {
 public:
  TreeHandler(const Source& source, std::optional<Element>& root) : source_(source), root_(root) {}
  void start(const StartTag& tag) override { builder_.start(tag, source_); }
  void text(std::string_view piece, bool /*cdata*/) override { builder_.text(piece); }
  void end(std::size_t /*end*/) override { root_ = builder_.end(); }

 private:
  const Source& source_;
  std::optional<Element>& root_;
  ElementBuilder builder_;
};

}  // namespace

Attribute to_attribute(const XmlAttribute& attribute) {
  return {std::string(attribute.name.uri), std::string(attribute.name.local), std::string(attribute.value),
          std::string(attribute.value_uri)};
}

void ElementBuilder::start(const StartTag& tag, const Source& source) {
  Element& element = open_.emplace_back();
  element.ns = tag.name.uri;
  element.name = tag.name.local;
  element.source = source.range(tag.begin, tag.end);
  for (const XmlAttribute& attribute : tag.attributes) element.attributes.push_back(to_attribute(attribute));
}

void ElementBuilder::text(std::string_view piece) {
  Element& element = open_.back();
  (element.children.empty() ? element.text : element.children.back().tail) += piece;
}

std::optional<Element> ElementBuilder::end() {
  Element element = std::move(open_.back());
  open_.pop_back();
  if (open_.empty()) return element;
  open_.back().children.push_back(std::move(element));
  return std::nullopt;
}

Result<Element> parse_element_tree(std::string_view xml, const Limits& limits, std::string_view charset) {
  Report report(limits.max_findings);
  const OffsetMap in_place;
  Source source(xml, in_place);
  std::optional<Element> root;
  TreeHandler handler(source, root);
  if (source.prepare(charset, limits, report)) run_sax(source, handler, false, limits, report);
  // These three come from RFC 3863, not from XML.
  for (const Rule* rule : {&rules::xml_declaration_missing, &rules::encoding_undeclared, &rules::encoding_not_utf8}) {
    report.withdraw(*rule);
  }
  return {std::move(root), report.take()};
}

}  // namespace pidflo::detail

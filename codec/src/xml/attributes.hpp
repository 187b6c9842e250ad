#pragma once

#include "xml/open_element.hpp"
#include "xml/values.hpp"

namespace pidflo::detail {

/// A start tag with what is needed to point into it.
struct TagView {
  const StartTag& tag;
  const Source& source;

  [[nodiscard]] const XmlAttribute* find(std::string_view name, Ns ns = Ns::none) const;
  /// Trimmed; empty if there is no such attribute.
  [[nodiscard]] std::string_view value(std::string_view name, Ns ns = Ns::none) const;
  /// From its name to its closing quote.
  [[nodiscard]] Range range_of(const XmlAttribute& attribute) const;
};

/// Whether the grammar lets an element of this content carry the attribute.
bool allows_attribute(const Content& content, const XmlName& name);

/// Returns whether a value was accepted that libxml2's validator disputes.
bool check_attributes(const OpenElement& element, const TagView& view, ValueReader& values, Report& report);

}  // namespace pidflo::detail

// One pass of libxml2's SAX2 parser, as typed events with byte offsets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "xml/namespaces.hpp"
#include "xml/source.hpp"

namespace pidflo::detail {

/// The views stay valid until the pass ends.
struct XmlName {
  Ns ns = Ns::none;
  std::string_view uri;
  std::string_view prefix;
  std::string_view local;

  /// As written: "gml:pos".
  [[nodiscard]] std::string written() const;
  [[nodiscard]] std::size_t written_size() const { return prefix.size() + (prefix.empty() ? 0 : 1) + local.size(); }
  /// Whether its prefix has no declaration, which the parser has already reported.
  [[nodiscard]] bool undeclared() const { return uri.empty() && !prefix.empty(); }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;      ///< Valid during the event only.
  std::string_view value_uri;  ///< For xsi:type.
};

struct StartTag {
  XmlName name;
  std::vector<XmlAttribute> attributes;
  std::size_t begin = 0;  ///< Offsets in Source::text() of '<' and past '>'.
  std::size_t end = 0;
};

class SaxHandler {
 public:
  virtual ~SaxHandler() = default;
  virtual void start(const StartTag& tag) = 0;
  virtual void text(std::string_view piece, bool cdata) = 0;
  /// `end` is the offset past the element.
  virtual void end(std::size_t end) = 0;
  /// The XSD validator's objection to the event just delivered.
  virtual void schema_error(std::string_view /*message*/) {}
};

/// Reports ill-formed XML and exceeded limits. Returns whether the root element was read to its end.
bool run_sax(const Source& source, SaxHandler& handler, bool xsd, const Limits& limits, Report& report);

}  // namespace pidflo::detail

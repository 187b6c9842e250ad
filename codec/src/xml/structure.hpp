// Decides what each element is, and reports children that are unknown, out of order, repeated or missing.
#pragma once

#include <set>

#include "xml/open_element.hpp"

namespace pidflo::detail {

/// What a conforming receiver makes of an element that has nearly the name of a known one.
enum class Reception {
  refused,            ///< The document is invalid.
  ignored_value,      ///< It passes as an extension, and one value is lost.
  ignored_structure,  ///< It passes as an extension, and all that is inside it is lost.
};

class StructureChecker {
 public:
  explicit StructureChecker(Report& report) : report_(report) {}

  /// Fills in what `child` is, given its name and range.
  void place(OpenElement& parent, OpenElement& child);
  /// For text in an element that holds only elements.
  void reject_text(OpenElement& element, std::string_view text);
  /// Checks, at its end tag, that an element has all it needs.
  void finish(const OpenElement& element);

 private:
  void place_stranger(OpenElement& parent, OpenElement& child);
  void place_root(OpenElement& parent, OpenElement& child);
  void reject_root(const OpenElement& parent, OpenElement& child);
  void place_known(OpenElement& parent, OpenElement& child, const Particle& particle);
  void place_lookalike(OpenElement& parent, OpenElement& child, const Particle& meant);
  [[nodiscard]] bool is_namespace_reported(const OpenElement& parent, const XmlName& name) const;
  void report_repeated(const OpenElement& parent, const OpenElement& child);
  void report_wrong_case(const OpenElement& parent, const OpenElement& child, const Particle& meant,
                         Reception reception);
  void report_wrong_namespace(const OpenElement& parent, const OpenElement& child, const Particle& meant,
                              Reception reception);
  void place_other(OpenElement& parent, OpenElement& child);
  void reject(OpenElement& parent, OpenElement& child, const Particle* meant);
  void report_standing(OpenElement& parent, OpenElement& child);
  void advance(OpenElement& parent, const OpenElement& child, std::uint8_t slot);
  void report_missing(const OpenElement& element, const Particle& missing);

  Report& report_;
  std::set<std::string_view> wrong_namespaces_;  ///< Already reported: one bad declaration is one fault.
};

}  // namespace pidflo::detail

// A document both as it is meant and as it is written, which is what a receiver goes by.
#pragma once

#include "pidflo/receivers.hpp"
#include "report.hpp"
#include "text.hpp"

namespace pidflo::detail {

struct WrittenDocument {
  Document meaning;
  Element root;
  std::size_t offset = 0;  ///< Of its text, in the input.

  /// Nothing unless it is well-formed and names a place.
  static std::optional<WrittenDocument> read(std::string_view xml, DecodeOptions options);

  [[nodiscard]] const Location& primary() const { return *meaning.primary_location(); }
  [[nodiscard]] Range range_of(const Element& element) const {
    return {offset + element.source.offset, element.source.length};
  }
  /// In the order of the text.
  [[nodiscard]] std::vector<const Element*> location_infos() const;
  /// The location that this location-info belongs to, or null.
  [[nodiscard]] const Location* location_of(const Element& location_info) const;
};

/// The first of that name in any case and any namespace, depth first; or null.
const Element* find_descendant(const Element& root, std::string_view name);

/// Releases whose lost module reads alike.
struct KamailioRelease {
  Receiver receiver;
  std::array<std::uint64_t, 3> first;
  std::string_view name;
  std::string_view basis;  ///< What its findings cite.
  /// It copies a Polygon, an Ellipse and an ArcBand too, but no longer a Point with a height.
  bool copies_flat_shapes;
  bool drops_last_digit;  ///< Of each coordinate that it does not copy.

  /// `what` follows "would".
  Report::Entry add(Report& report, const Rule& rule, Range range, std::string_view what) const {
    return report.add(rule, range, concat(name, " would ", what)).cite(basis);
  }
};

void check_for_kamailio(const KamailioRelease& release, const WrittenDocument& document, Report& report);
void check_for_asterisk(const WrittenDocument& document, Report& report);

void check_call_for_kamailio(const KamailioRelease& release, const sip::Conveyance& conveyed, const Limits& limits,
                             Report& report);
void check_call_for_asterisk(const sip::Conveyance& conveyed, const Limits& limits, Report& report);
void check_call_for_pjsip(const sip::Conveyance& conveyed, const Limits& limits, Report& report);

}  // namespace pidflo::detail

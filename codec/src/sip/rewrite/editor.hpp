// One message while it is rewritten: its Geolocation values, its body, and what stands in the way.
#pragma once

#include "pidflo/rewrite.hpp"
#include "report.hpp"
#include "sip/rewrite/entity.hpp"

namespace pidflo::detail {

/// One value of the Geolocation header.
struct LocationValue {
  std::string text;                                ///< With its parameters.
  const sip::ConveyedLocation* as_read = nullptr;  ///< Null if it is new, or could not be read.
  const sip::Part* document = nullptr;             ///< The PIDF-LO part that it stands for.
};

class Editor {
 public:
  /// Mends the framing that has one reading, and refuses any other that is faulty.
  Editor(const sip::Conveyance& conveyed, const Limits& limits);

  std::vector<LocationValue> values;
  Entity body;
  std::optional<bool> added_routing;
  Report refusals;

  Report::Entry refuse(std::string_view slice, std::string_view why);
  [[nodiscard]] bool is_refused() const { return refusals.errors() > 0; }

  /// Makes `xml` the content of a part, which keeps the headers that are still true of it.
  void set_document(const sip::Part& part, std::string_view xml);
  /// Whether no part has this Content-ID.
  [[nodiscard]] bool is_free(std::string_view content_id) const;
  /// One that depends only on the message and `content`.
  [[nodiscard]] std::string derive_content_id(std::string_view content, std::string_view host) const;

  /// Reads the result back first, and refuses it unless its parts are the intended ones.
  Result<sip::Rewrite> finish();

 private:
  void mend_framing();
  void read_values();
  void mend_value(LocationValue& value);
  void name_stray_document();
  void name_document(LocationValue& value, const sip::Part& part);
  [[nodiscard]] std::vector<const sip::Part*> stray_documents() const;
  void note_repair(const Rule& rule, std::string_view slice, std::string_view fault, std::string_view remedy);
  void change_headers(sip::Rewrite& rewrite) const;
  void verify(const sip::Rewrite& rewrite);

  const sip::Conveyance& conveyed_;
  const sip::Message& message_;
  const Limits& limits_;
  std::vector<sip::OutgoingHeader> old_headers_;  ///< Those that an edit can change.
  Report repairs_;
};

}  // namespace pidflo::detail

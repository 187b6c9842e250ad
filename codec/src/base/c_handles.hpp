// What stands behind the opaque handles of pidflo.h.
#pragma once

#include <deque>
#include <memory>

#include "pidflo.h"
#include "pidflo/codec.hpp"
#include "runtime.hpp"
#include "text.hpp"

struct pidflo_location {
  pidflo::HeldLocation held;
  const pidflo::Document* document;
};

struct pidflo_options {
  pidflo::Limits limits;
  std::string charset;
  std::vector<std::string> regions;
  std::optional<pidflo::Time> now;
  std::vector<std::string> emergency_numbers;  ///< Empty for the default.
  std::string profile = "rfc";
};

struct pidflo_builder {
  std::string entity;
  pidflo::Holder holder{"location"};
  pidflo::Location location{};
  std::optional<pidflo::Shape> shape{};
  pidflo::CivicAddress address{};
  std::optional<pidflo::Result<pidflo::Document>> whole{};  ///< Written in place of what the setters have set.
  pidflo::EncodeOptions encoding{};
  std::optional<bool> routing{};
  std::vector<pidflo::additional_data::Block> attached_blocks{};
  std::vector<pidflo::additional_data::Block> provided_blocks{};
};

struct pidflo_result {
  /// An element of HELD, LoST or additional data, with the names and texts of what is in it.
  struct Item {
    std::string name;
    std::vector<std::pair<std::string, std::string>> values{};
  };

  /// Shared by a result and those checked from it.
  struct Input {
    pidflo::Mode mode = pidflo::Mode::strict;
    std::optional<pidflo::Result<pidflo::Document>> decoded;
    std::optional<pidflo::sip::Conveyance> conveyed;
    std::vector<std::string> references;
    std::vector<pidflo_location> locations;
    std::optional<pidflo::Result<pidflo::held::Message>> held;
    std::optional<pidflo::Result<pidflo::lost::Message>> lost;
    std::vector<pidflo::Document> queried;  ///< A document for each location of a LoST query.
    std::vector<Item> items;
    pidflo::Limits limits;
    std::deque<std::string> part_texts;  ///< Copies, since a slice of the message has no NUL after it.
    std::vector<pidflo_part> parts;
  };

  std::shared_ptr<const Input> input;
  std::vector<pidflo::Finding> findings;
  std::vector<pidflo_finding> finding_views;
  pidflo::sip::Attachment output;
  pidflo_verdict verdict = PIDFLO_UNCHECKED;

  // Of a rewrite or a repair, whose added headers and body are in `output`.
  std::vector<std::string> dropped_headers{};
  std::vector<pidflo_sip_header> added_header_views{};
  std::string message{};
  std::vector<pidflo::Finding> repairs{};
  std::vector<pidflo_repair_made> repair_views{};
};

namespace pidflo::detail {

/// `text` must be followed by a NUL, as those of std::string and of literals are.
inline pidflo_string c_string(std::string_view text) {
  return text.empty() ? pidflo_string{"", 0} : pidflo_string{text.data(), text.size()};
}
inline std::string_view from_c(const char* data, std::size_t length) {
  return data != nullptr ? std::string_view(data, length) : std::string_view{};
}

inline std::string_view from_c(pidflo_string text) {
  return from_c(text.data, text.length);
}

/// Turns "RD-lang" into "RD". Returns whether the name had that ending.
inline bool take_language_suffix(std::string_view& name) {
  constexpr std::string_view suffix = "-lang";
  if (!ends_with(name, suffix)) return false;
  name.remove_suffix(suffix.size());
  return true;
}

inline const pidflo_result::Input* input_of(const pidflo_result* result) {
  return result != nullptr ? result->input.get() : nullptr;
}
inline const sip::Conveyance* conveyance_of(const pidflo_result* result) {
  const pidflo_result::Input* input = input_of(result);
  return input != nullptr && input->conveyed ? &*input->conveyed : nullptr;
}

inline DecodeOptions decode_options_of(unsigned flags, const pidflo_options* options) {
  DecodeOptions chosen{(flags & PIDFLO_LENIENT) != 0 ? Mode::lenient : Mode::strict, (flags & PIDFLO_NO_XSD) == 0};
  if (options != nullptr) {
    chosen.charset = options->charset;
    chosen.limits = options->limits;
  }
  return chosen;
}

inline void list_locations(const Document& document, pidflo_result::Input& input) {
  for (const HeldLocation& held : document.locations()) input.locations.push_back({held, &document});
}

Result<Document> built_document(const pidflo_builder& builder);
pidflo_result* make_result(std::shared_ptr<const pidflo_result::Input> input, std::vector<Finding> findings,
                           sip::Attachment output = {});
/// `message` is the one that was rewritten; null for a document, whose XML is the body.
pidflo_result* make_rewrite_result(const sip::Message* message, Result<sip::Rewrite> rewrite);

}  // namespace pidflo::detail

// What the readers of all payloads share: a record of named values, and the checks on it.
#pragma once

#include "address_fields.hpp"
#include "payload.hpp"
#include "phone_numbers.hpp"
#include "pidflo/profile.hpp"
#include "report.hpp"

namespace pidflo::tools {

constexpr std::string_view provider_pages = "the provider's provisioning pages";

/// The children of an XML element or the members of a JSON object.
struct Fields {
  std::string name;
  Range range;
  std::vector<std::pair<std::string, Text>> values{};  ///< Trimmed; empty for one that has children of its own.

  /// Null if it is absent or empty.
  [[nodiscard]] const Text* find(std::string_view key) const;
  [[nodiscard]] std::string text(std::string_view key) const { return find(key) != nullptr ? find(key)->value : ""; }
};

class PayloadReader {
 public:
  PayloadReader(const Profile& provider, const Limits& limits) : provider_(provider), report_(limits.max_findings) {}

  /// Leaves out what only a request can get wrong, if this is a reply.
  detail::Report::Entry add(const Rule& rule, Range range, std::string_view message);
  /// Also reports a key that repeats, unless it is one of `lists`.
  void allow_only(const Fields& fields, const std::vector<std::string_view>& keys,
                  std::initializer_list<std::string_view> lists = {});
  void require(const Fields& fields, std::initializer_list<std::string_view> keys);
  void recommend(const Fields& fields, std::initializer_list<std::string_view> keys);
  /// Does nothing if the field is absent.
  void expect(const Fields& fields, std::string_view key, std::string_view form,
              const std::function<bool(std::string_view)>& valid);
  void limit_length(const Fields& fields, std::string_view key, std::size_t longest,
                    std::size_t comfortable = SIZE_MAX);
  /// `name` is what the user's format calls the field.
  void check_length(Civic field, std::string_view name, const Text& text);
  /// Checks lengths, state and country, and fills in the country where the state settles it.
  CivicAddress read_address(const Fields& fields, const std::vector<FieldName>& names);
  void check_state(const Text& state, std::string_view name);
  void check_street_line(const Text& line);
  /// Adds its parts to the address, and says if it could be read otherwise.
  void read_street_line(const Text& line, CivicAddress& address);
  void doubt_split(const Text& line, std::string_view why);
  /// Both or neither must be there.
  std::optional<Position> read_position(const Fields& fields, std::string_view latitude, std::string_view longitude);
  /// One without a zone is in UTC.
  std::optional<Time> read_time(const Fields& fields, std::string_view key);
  Payload finish();

  Payload payload;

 private:
  const Profile& provider_;
  detail::Report report_;
};

Payload read_telnyx(std::string_view json, const Limits& limits);
Payload read_bandwidth(std::string_view xml, const Limits& limits);
void read_add_location(const Element& root, PayloadReader& reader);
void read_order(const Element& order, PayloadReader& reader);
/// An E911OrderResponse, or the bare E911Order that gives an order's status.
void read_order_reply(const Element& root, PayloadReader& reader);
/// Of an Address element, or the like in a geocode request.
ProvisionedAddress read_bandwidth_address(const Fields& fields, PayloadReader& reader);
Payload read_sheet_row(const SheetRow& row, const Profile& profile, const Limits& limits);

Fields fields_of(const Element& element);
const Element* child_named(const Element& parent, std::string_view name);
// Bandwidth's demands on ids.
void check_location_id(const Text& id, PayloadReader& reader);
void check_identifier(const Text& id, bool uses_pidf, PayloadReader& reader);
/// Appends a ZIP+4 to the postal code.
void add_plus_four(const Fields& fields, std::string_view key, CivicAddress& address, PayloadReader& reader);

}  // namespace pidflo::tools

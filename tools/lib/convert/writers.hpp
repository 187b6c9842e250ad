// Each target of pidf-convert. The converter lints whatever these produce before it is printed.
#pragma once

#include "original.hpp"
#include "phone_numbers.hpp"

namespace pidflo::tools {

struct WriteContext {
  const ConvertOptions& options;
  const Profile& profile;
  Remarks& remarks;

  /// Kamailio drops the last character of most coordinates, which from 41.88 would be 9 km.
  [[nodiscard]] EncodeOptions encoding() const {
    constexpr unsigned safe_decimals = 6;
    const unsigned padded = std::min(safe_decimals, profile.max_decimals.value_or(safe_decimals));
    return {true, std::max(padded, profile.min_decimals.value_or(0))};
  }
};

// These throw Failure if a flag that they need is missing or malformed.

/// A MIME entity: its headers, an empty line and the multipart body.
Result<std::string> write_mime(const Document& document, const WriteContext& context);
/// `document` may be null for the form that carries only ids.
Result<std::string> write_invite(const Original& original, const Document* document, const WriteContext& context);

Result<std::string> write_held_request(const WriteContext& context);
Result<std::string> write_held_response(const Original& original, const WriteContext& context);
Result<std::string> write_lost_query(const Original& original, const Document& document, const WriteContext& context);

std::string write_telnyx_address(const Original& original, const WriteContext& context);
std::string write_telnyx_endpoint(const Original& original, const WriteContext& context);
std::string write_add_location(const Original& original, const WriteContext& context);
std::string write_order(const std::vector<Original>& originals, const WriteContext& context);

std::string write_json(const std::vector<Original>& originals, const WriteContext& context);
std::string write_geojson(const std::vector<Original>& originals, const WriteContext& context);
std::string write_csv(const std::vector<Original>& originals, const WriteContext& context);

/// The original's endpoints as the flags change them; at least one, which may be empty.
std::vector<ProvisionedEndpoint> callers_of(const Original& original, const ConvertOptions& options);
/// Names the ids, numbers and names, of the input or of the flags, for which the target has no place.
void report_details_left_out(const std::vector<Original>& originals, const WriteContext& context);
/// The first address of the original, in order of priority; null if it has none.
const CivicAddress* address_of(const Original& original);

}  // namespace pidflo::tools

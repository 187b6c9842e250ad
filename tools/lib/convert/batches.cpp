#include "batches.hpp"

#include <map>

namespace pidflo::tools {

void give_endpoints_their_addresses(std::vector<Original>& originals) {
  std::map<std::string_view, const Original*> by_id;
  for (const Original& original : originals) {
    if (!original.location_id.empty() && !original.documents.empty()) by_id.emplace(original.location_id, &original);
  }
  for (Original& original : originals) {
    const auto found = original.documents.empty() ? by_id.find(original.location_id) : by_id.end();
    if (found != by_id.end()) original.documents = found->second->documents;
  }
}

std::vector<Original> one_for_each_endpoint(const std::vector<Original>& originals) {
  std::vector<Original> all;
  for (Original original : originals) {
    const std::vector<ProvisionedEndpoint> endpoints = std::exchange(original.endpoints, {});
    if (endpoints.empty()) all.push_back(original);
    for (const ProvisionedEndpoint& endpoint : endpoints) all.emplace_back(original).endpoints = {endpoint};
  }
  return all;
}

void merge_repeated_addresses(std::vector<Original>& originals) {
  std::vector<Original> kept;
  std::map<std::string, std::size_t> by_id;
  for (Original& original : originals) {
    const auto [first, is_new] = by_id.try_emplace(original.location_id, kept.size());
    if (is_new || original.location_id.empty() || original.faulty ||
        original.documents != kept[first->second].documents) {
      kept.push_back(std::move(original));
    } else {
      append(kept[first->second].endpoints, original.endpoints);
    }
  }
  originals = std::move(kept);
}

std::string FileNames::next(const Original& original) {
  constexpr std::size_t longest_name = 64;
  static constexpr AlnumSet safe("-_");
  const bool is_of_caller =
      is_one_of(target_, {"invite", "telnyx-endpoint", "bandwidth-add-location"}) || original.location_id.empty();
  const bool has_caller = is_of_caller && !original.endpoints.empty() && !original.endpoints[0].id.empty();
  std::string stem = (has_caller ? original.endpoints[0].id : original.location_id).substr(0, longest_name);
  std::replace_if(
      stem.begin(), stem.end(), [](char c) { return !safe(c); }, '_');
  stem.erase(0, stem.find_first_not_of("-_"));
  if (stem.empty()) stem = original.row > 0 ? concat("row-", original.row) : concat("location-", taken_.size() + 1);
  while (!taken_.insert(to_lower(stem)).second) stem += concat('-', taken_.size() + 1);
  const std::string_view extension =
      is_one_of(target_, {"json", "geojson", "csv", "mime"}) ? target_
      : target_ == "invite"                                  ? "sip"
      : starts_with(target_, "telnyx")
          ? "json"
          : "xml";
  return concat(stem, '.', extension);
}

}  // namespace pidflo::tools

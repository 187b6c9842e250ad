// Many originals at once, as a sheet gives them.
#pragma once

#include <set>

#include "original.hpp"

namespace pidflo::tools {

/// For those that name an address by its id alone, if another original has that.
void give_endpoints_their_addresses(std::vector<Original>& originals);
/// For outputs that have one caller.
std::vector<Original> one_for_each_endpoint(const std::vector<Original>& originals);
/// For outputs that have none: rows with one location id and one address become the first of them.
void merge_repeated_addresses(std::vector<Original>& originals);

/// By a original's id, or else its row or its place among the others.
class FileNames {
 public:
  explicit FileNames(std::string_view target) : target_(target) {}

  std::string next(const Original& original);

 private:
  std::string_view target_;
  std::set<std::string> taken_;
};

}  // namespace pidflo::tools

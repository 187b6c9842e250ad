// Groups the failures of generated cases by the fewest reframings that give the same failure.
#pragma once

#include <deque>

#include "trial.hpp"

namespace pidflo::tools {

class Causes {
 public:
  using Try = std::function<Trial(const Case&)>;

  explicit Causes(Try try_case) : try_case_(std::move(try_case)) {}

  /// Tries smaller cases. Returns false, having tried none, unless the case is as its recipe makes it.
  bool add(const Trial& failure);
  [[nodiscard]] bool empty() const { return groups_.empty(); }
  /// One for each group.
  [[nodiscard]] std::vector<Case> smallest_cases() const;
  /// The groups that moved the place first, and then by their size. `folder` has the smallest cases.
  [[nodiscard]] std::string describe(const std::filesystem::path& folder) const;

 private:
  struct Group {
    Trial smallest;
    std::vector<std::string> names;
  };

  Trial smallest_like(const Trial& failure);
  Group* group_of(const std::vector<std::string>& reframings, const Trial& failure);

  Try try_case_;
  std::deque<Case> tried_;  ///< Trials point to them.
  std::vector<Group> groups_;
};

}  // namespace pidflo::tools

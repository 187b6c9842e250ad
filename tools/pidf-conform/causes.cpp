#include "causes.hpp"

#include "generator.hpp"

namespace pidflo::tools {
namespace {

using Reframings = std::vector<std::string>;

bool fails_alike(const Trial& a, const Trial& b) {
  return a.outcome == b.outcome && a.harm == b.harm;
}

std::string failure_in_words(const Trial& trial) {
  return std::string(trial.harm != Harm::none ? to_string(trial.harm) : to_string(trial.outcome));
}

std::string name_for(const Reframings& reframings, const Trial& failure) {
  return concat("smallest/", reframings.empty() ? "plain" : join(reframings, "+"), '.',
                replace_all(failure_in_words(failure), " ", "-"));
}

/// All but the whole, each in the order of the whole.
std::vector<Reframings> subsets_of(const Reframings& whole) {
  std::vector<Reframings> subsets(1);
  for (const std::string& reframing : whole) {
    for (Reframings subset : std::vector(subsets)) {
      subset.push_back(reframing);
      subsets.push_back(std::move(subset));
    }
  }
  subsets.pop_back();
  return subsets;
}

}  // namespace

Causes::Group* Causes::group_of(const Reframings& reframings, const Trial& failure) {
  return find_where(
      groups_, [&](const Group& group) { return group.smallest.tried->name == name_for(reframings, failure); });
}

Trial Causes::smallest_like(const Trial& failure) {
  const Recipe& recipe = failure.tried->recipe.value();
  std::vector<Reframings> subsets = subsets_of(recipe.reframings);
  // Of those of one size, a cause that is known already is the likeliest.
  std::stable_sort(subsets.begin(), subsets.end(), [&](const Reframings& a, const Reframings& b) {
    return std::pair(a.size(), group_of(a, failure) == nullptr) < std::pair(b.size(), group_of(b, failure) == nullptr);
  });
  for (const Reframings& subset : subsets) {
    std::optional<Case> smaller = case_from({recipe.seed, subset}, name_for(subset, failure));
    if (!smaller) continue;
    Trial trial = try_case_(tried_.emplace_back(std::move(*smaller)));
    if (fails_alike(trial, failure)) return trial;
  }
  Trial itself = failure;
  itself.tried = &tried_.emplace_back(case_from(recipe, name_for(recipe.reframings, failure)).value());
  return itself;
}

bool Causes::add(const Trial& failure) {
  constexpr std::size_t most_reframings = 8;
  const std::optional<Recipe>& recipe = failure.tried->recipe;
  if (!recipe || recipe->reframings.size() > most_reframings) return false;
  const std::optional<Case> remade = case_from(*recipe, failure.tried->name);
  if (!remade || remade->bytes() != failure.tried->bytes()) return false;
  const Trial smallest = smallest_like(failure);
  Group* known = group_of(smallest.tried->recipe.value().reframings, failure);
  Group& group = known != nullptr ? *known : groups_.emplace_back(Group{smallest, {}});
  if (smallest.tried->bytes().size() < group.smallest.tried->bytes().size()) group.smallest = smallest;
  group.names.push_back(failure.tried->name);
  return true;
}

std::vector<Case> Causes::smallest_cases() const {
  std::vector<Case> cases;
  cases.reserve(groups_.size());
  for (const Group& group : groups_) cases.push_back(*group.smallest.tried);
  return cases;
}

std::string Causes::describe(const std::filesystem::path& folder) const {
  constexpr std::size_t most_named = 4;
  std::vector<Group> groups = groups_;
  std::stable_sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) {
    return std::pair(a.smallest.harm == Harm::moved, a.names.size()) >
           std::pair(b.smallest.harm == Harm::moved, b.names.size());
  });
  std::string out;
  for (Group& group : groups) {
    const Reframings& reframings = group.smallest.tried->recipe.value().reframings;
    const std::size_t count = group.names.size();
    group.names.resize(std::min(count, most_named));
    out += concat(
        '\n', failure_in_words(group.smallest), " by ",
        reframings.empty() ? "no reframing at all" : join(reframings, " + "), ", in ", counted(count, "case"), ": ",
        printable(join(group.names, ", ")), count > most_named ? ", ...\n" : "\n", describe_failure(group.smallest),
        "  kept as:  ", printable((folder / group.smallest.tried->path).string()), '\n');
  }
  return out;
}

}  // namespace pidflo::tools

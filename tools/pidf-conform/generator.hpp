// Makes legal INVITEs, each one call under a few reframings.
#pragma once

#include "corpus.hpp"

namespace pidflo::tools {

/// So that the manifest stays within what is read.
constexpr std::size_t most_generated_cases = 20000;

/// The same on every platform. A larger count gives the same cases first.
std::vector<Case> generate_cases(std::uint64_t seed, std::size_t count);
/// Nothing if one of its reframings is unknown, or does not apply after those before it.
std::optional<Case> case_from(const Recipe& recipe, const std::string& name);
/// Writes the files and their manifest, in place of any that were generated there before. Throws Failure, also if the
/// folder has a suite of another kind.
void save_cases(const std::vector<Case>& cases, const std::filesystem::path& folder);

}  // namespace pidflo::tools

// What the tests that use the tools share.
#pragma once

#include "files.hpp"
#include "input.hpp"
#include "json.hpp"
#include "loading.hpp"
#include "process.hpp"
#include "support.hpp"

namespace pidflo::testing {

using namespace tools;

std::string tool_path(std::string_view name);

struct Linted {
  int status = 0;
  std::string out;
  std::string aside;

  [[nodiscard]] std::vector<Json> records() const;
  /// Of all records, as rules_of().
  [[nodiscard]] std::string rules() const;
  [[nodiscard]] std::string worst_verdict() const;
};

/// Runs the linter in this process; as JSON unless the settings say otherwise.
Linted lint(std::string_view bytes, LintSettings settings = {});

inline LintSettings by_call() {
  LintSettings settings;
  settings.by = "call";
  return settings;
}

/// The ids of the rules that --receiver adds.
std::string predicted_for(const std::string& receiver, std::string_view bytes);

/// Runs a program: one of ours if the name starts with "pidf-".
ProcessResult run(std::vector<std::string> command, std::string_view input = {});
/// What a shell command prints.
std::string output_of(const std::string& command, std::string_view input);
/// Holds pidf-lint to the cases.tsv of a reference folder, whose second column has the flags.
void check_labelled_cases(const std::string& folder);

}  // namespace pidflo::testing

// The TOML files that users write: a carrier's profile, and .pidf-lint.toml.
#pragma once

#include <functional>

#include "catalogue.hpp"
#include "failure.hpp"
#include "pidflo/profile.hpp"
#include "pidflo/timestamp.hpp"

namespace pidflo::tools {

/// Gives the bytes of a file that a setting names, or throws Failure.
using ReadFile = std::function<std::string(const std::string& path)>;

/// A built-in profile by name, or a TOML file that extends one. Throws Failure.
Profile read_profile(const std::string& name_or_path, const ReadFile& read_file);

/// Which calls to report. Each part that is set must hold.
struct CallQuery {
  std::vector<std::string> callers;
  std::vector<std::string> call_ids;
  std::optional<Time> since;
  std::optional<Time> until;

  [[nodiscard]] bool is_empty() const { return callers.empty() && call_ids.empty() && !since && !until; }
};

/// What flags and the configuration file can both set. An empty value is one that is not set.
struct LintSettings {
  std::string profile;
  std::string receiver;
  std::string format;
  std::string fail_on;
  std::string validator;
  std::string schema;
  std::vector<std::string> ignore;
  std::vector<std::string> select;
  std::vector<std::string> regions;
  std::vector<std::string> emergency_numbers;
  std::vector<std::string> provisioned;
  std::vector<std::string> columns;  ///< Each HEADING=FIELD.
  bool verbose = false;
  bool all = false;
  ToolLimits limits;
  std::string by;       ///< "call" or "message".
  CallQuery query;      ///< Only flags set this.
  bool redact = false;  ///< Only a flag sets this.
};

/// Paths in it are relative to its folder. Throws Failure with the line of the fault.
LintSettings read_configuration(const std::string& path, std::string_view bytes);

// Each returns what is wrong with the value, or nothing.
std::string region_fault(std::string_view code);
std::string emergency_number_fault(std::string_view number);
std::string set_limit(ToolLimits& limits, std::string_view name, std::optional<std::uint64_t> value);

}  // namespace pidflo::tools

// The conformance suite: corpus/README.md describes the manifest.
#pragma once

#include <filesystem>
#include <map>

#include "json.hpp"

namespace pidflo::tools {

/// What a generated case is made from.
struct Recipe {
  std::uint32_t seed = 0;
  std::vector<std::string> reframings;
};

struct Case {
  std::string name;
  std::string kind;
  std::string path;
  std::string clause;
  std::string rfc;  ///< "RFC 5491", or "other".
  std::optional<bool> schema_valid;
  std::map<std::string, bool> valid;                          ///< By profile.
  std::map<std::string, std::vector<std::string>> rules;      ///< By profile.
  std::map<std::string, std::vector<std::string>> receivers;  ///< All the rules that each adds.
  std::vector<std::string> near_misses;
  std::vector<std::string> provisioned;  ///< Paths.
  std::string validator;
  std::shared_ptr<const Json> locations;                    ///< Null if the case does not say.
  std::vector<std::shared_ptr<const Json>> other_readings;  ///< Each is as right as `locations`.
  std::optional<int> answer;
  std::string verdict;           ///< The worst of its records, under rfc; empty if the case does not say.
  bool is_refusable = false;     ///< Valid to the linter, but the standards let a receiver refuse it.
  bool is_acceptable = false;    ///< Invalid to the linter, but the standards let a receiver take it.
  bool is_in_any_order = false;  ///< The standards do not settle which of its locations comes first.
  std::optional<Recipe> recipe;
  std::optional<std::string> unsaved;  ///< The bytes of one that has no file.

  [[nodiscard]] std::string bytes() const;
  /// Documents and messages; the other kinds test a linter, not a SIP stack.
  [[nodiscard]] bool is_portable() const { return kind == "pidf" || kind == "sip"; }
};

/// As Case::rfc has it.
std::string rfc_in(const std::string& clause);
/// Throws Failure.
std::vector<Case> load_corpus(const std::filesystem::path& folder);

}  // namespace pidflo::tools

#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>

#include "common/json.hpp"
#include "conform/process.hpp"
#include "fixtures.hpp"
#include "input/input.hpp"
#include "pidflo/check.hpp"
#include "settings/settings.hpp"

namespace pidflo::testing {

using namespace tools;

/// For a case that reads the folder PIDFLO_REFERENCE_DIR.
inline auto needs_reference() {
  return boost::unit_test::label("reference");
}
std::string reference_path(std::string_view relative);
/// The files under a reference folder whose names end so.
std::vector<std::string> reference_files(std::string_view folder, std::string_view ending);
/// The rows of a tab-separated file, without its header.
std::vector<std::vector<std::string>> table_rows(const std::string& path);
std::string source_path(std::string_view relative);
std::string tool_path(std::string_view name);

/// The ids of the errors and warnings, with spaces between.
std::string rules_of(const std::vector<Finding>& findings);
/// `text` with its one `from` replaced.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Fails the test if there is no value.
template <typename T>
T value_of(const std::optional<T>& optional) {
  if (!optional) throw std::logic_error("a value is missing");
  return *optional;
}

struct Linted {
  int status = 0;
  std::string out;
  std::string aside;

  [[nodiscard]] std::vector<Json> records() const;
  /// Of all records, as rules_of().
  [[nodiscard]] std::string rules() const;
};

/// Runs the linter in this process; as JSON unless the settings say otherwise.
Linted lint(std::string_view bytes, LintSettings settings = {});

/// Runs a program: one of ours if the name starts with "pidf-".
ProcessResult run(std::vector<std::string> command, std::string_view input = {});

class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] std::string path(std::string_view name = {}) const { return (folder_ / name).string(); }
  /// Returns its path.
  std::string write(std::string_view name, std::string_view content);

 private:
  std::filesystem::path folder_;
};

}  // namespace pidflo::testing

/// Shows the whole text when the part is not in it.
#define CHECK_CONTAINS(text, part) \
  BOOST_TEST(pidflo::detail::contains(text, part), "no \"" << (part) << "\" in: " << (text))

#define BOOST_TEST_MODULE pidflo
#include "support.hpp"

#include "lint/linter.hpp"

namespace pidflo::testing {

std::string reference_path(std::string_view relative) {
  const char* folder = std::getenv("PIDFLO_REFERENCE_DIR");
  if (folder == nullptr) throw std::logic_error("PIDFLO_REFERENCE_DIR is not set");
  return concat(folder, '/', relative);
}

std::vector<std::string> reference_files(std::string_view folder, std::string_view ending) {
  std::vector<std::string> files = files_under(reference_path(folder));
  files.erase(
      std::remove_if(files.begin(), files.end(), [&](const std::string& file) { return !ends_with(file, ending); }),
      files.end());
  BOOST_TEST_REQUIRE(!files.empty());
  return files;
}

std::vector<std::vector<std::string>> table_rows(const std::string& path) {
  const std::string text = read_file(path);
  std::string_view rest = text;
  std::vector<std::vector<std::string>> rows;
  for (take_line(rest); !rest.empty();) {
    rows.emplace_back();
    for (std::string_view line = take_line(rest); !line.empty();) rows.back().emplace_back(take_until(line, '\t'));
  }
  BOOST_TEST_REQUIRE(!rows.empty());
  return rows;
}

std::string source_path(std::string_view relative) {
  return concat(PIDFLO_SOURCE_DIR "/", relative);
}
std::string tool_path(std::string_view name) {
  return concat(PIDFLO_BIN_DIR "/", name);
}

std::string rules_of(const std::vector<Finding>& findings) {
  std::vector<std::string> ids;
  for (const Finding& finding : findings) {
    if (finding.severity != Severity::note) ids.push_back(finding.rule);
  }
  return join(ids, " ");
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at == npos) throw std::logic_error(concat("the fixture has no ", from));
  return std::string(text).replace(at, from.size(), to);
}

std::vector<Json> Linted::records() const {
  std::vector<Json> all;
  for (std::string_view rest = out; !rest.empty();) all.push_back(Json::parse(take_line(rest)));
  return all;
}

std::string Linted::rules() const {
  std::vector<std::string> ids;
  for (const Json& record : records()) {
    for (const Json& finding : record.at("findings")) {
      if (finding.at("severity") != "note") ids.push_back(finding.at("rule"));
    }
  }
  return join(ids, " ");
}

Linted lint(std::string_view bytes, LintSettings settings) {
  if (settings.format.empty()) settings.format = "json";
  Linted result;
  Linter linter(
      std::move(settings), std::nullopt,
      {[&](std::string_view text) { result.out += text; }, [&](std::string_view text) { result.aside += text; }});
  ByteStream input = ByteStream::of(bytes);
  const bool recognised = linter.lint_stream("input", input);
  const int status = linter.finish();
  result.status = recognised ? status : exit_unusable;
  return result;
}

ProcessResult run(std::vector<std::string> command, std::string_view input) {
  if (starts_with(command.at(0), "pidf-")) command[0] = tool_path(command[0]);
  ProcessResult result = run_process(command, input, std::chrono::minutes(5));
  BOOST_TEST_REQUIRE((result.end == ProcessResult::End::exited), command[0] << " did not exit: " << result.err);
  return result;
}

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "pidflo-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view content) {
  std::filesystem::create_directories((folder_ / name).parent_path());
  write_file((folder_ / name).string(), content);
  return path(name);
}

}  // namespace pidflo::testing

#include "loading.hpp"

#include "files.hpp"
#include "history/provisioned_files.hpp"
#include "randomness.hpp"
#include "threads.hpp"
#include "validators.hpp"

namespace pidflo::tools {

std::string read_settings_file(const std::string& path) {
  constexpr std::size_t largest = std::size_t{1} << 20U;
  return read_file(path, largest);
}

Profile load_profile(const std::string& name_or_path) {
  return read_profile(name_or_path, read_settings_file);
}

std::string find_configuration() {
  return nearest_file(".pidf-lint.toml");
}

LintSettings load_configuration(const std::string& path) {
  return read_configuration(path, read_settings_file(path));
}

Resources load_resources(const LintSettings& settings, std::vector<std::string>& notices) {
  Resources resources;
  resources.other_cores = other_cores();
  if (settings.redact) resources.redactor = std::make_shared<Redactor>(fresh_key(), context_of(settings));
  if (!settings.profile.empty()) resources.profile = load_profile(settings.profile);
  const std::string engine = settings.validator.empty() ? "libxml2" : settings.validator;
  if (engine != "libxml2" || !settings.schema.empty())
    resources.second_opinion = make_second_opinion(engine, settings.schema);
  if (settings.provisioned.empty()) return resources;
  ProvisionedFiles files(settings.limits, settings.columns, notices, resources.redactor.get());
  for (const std::string& path : settings.provisioned) {
    for (const std::string& file : files_under(path)) {
      ByteStream bytes = open_stream(file);
      files.load(file, bytes);
    }
  }
  resources.provisioned = std::move(files).finish();
  return resources;
}

}  // namespace pidflo::tools

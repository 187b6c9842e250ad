#include "settings_flags.hpp"
#include "watch.hpp"

namespace pidflo::tools {
namespace {

constexpr const char* watch_examples = R"(Examples:
  pidf-watch --hep 127.0.0.1:9060 --metrics 127.0.0.1:9464
  pidf-watch --hep 192.0.2.5:9060 --allow 192.0.2.0/24 --password-file hep.txt --keep failed-calls

It writes a line of JSON for each call, and runs until SIGINT or SIGTERM.
Exit status: 0 stopped, 2 bad usage or output that could not be written.)";

int watch_main(int argc, char** argv) {
  constexpr std::uint64_t most_mib = 1000000;
  CLI::App app("Watches the HEP feed of proxies and SBCs for emergency calls that fail, or whose location is wrong.",
               "pidf-watch");
  WatchOptions options;
  SettingsFlags flags;
  add_list(app, "--hep", options.hep, "ADDRESS:PORT", "Where to receive HEP 1 to 3, over UDP and TCP")->required();
  app.add_option("--metrics", options.metrics, "Where Prometheus can get /metrics")->type_name("ADDRESS:PORT");
  add_list(app, "--allow", options.allowed, "NETWORK,...", "Take HEP only from these addresses or networks")
      ->delimiter(',');
  app.add_option("--password-file", options.password_file, "Take only HEP with the password in this file")
      ->type_name("FILE");
  CLI::Option* keep =
      app.add_option("--keep", options.keep, "Save each call here unless it is both located and answered")
          ->type_name("FOLDER");
  app.add_option("--keep-mib", options.keep_mib, "Past this size, 100 by default, the oldest are deleted")
      ->type_name("N")
      ->check(CLI::Range(std::uint64_t{1}, most_mib).description(""))
      ->needs(keep);
  flags.declare(app);
  app.footer(watch_examples);
  if (const auto status = parse_command_line(app, argc, argv)) return *status;
  LintSettings settings = flags.merged();
  settings.all = false;  // a configuration that is shared with pidf-lint may ask for every message
  return watch(options, settings);
}

}  // namespace
}  // namespace pidflo::tools

int main(int argc, char** argv) {
  return pidflo::tools::run_tool("pidf-watch", pidflo::tools::watch_main, argc, argv);
}

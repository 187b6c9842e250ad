#include "command.hpp"

#include "files.hpp"
#include "report/rule_reference.hpp"
#include "run.hpp"
#include "settings_flags.hpp"

namespace pidflo::tools {
namespace {

constexpr const char* lint_examples = R"(Examples:
  pidf-lint call.sip location.xml
  pidf-lint --profile telnyx --region US calls.pcapng.gz
  pidf-lint --caller "(202) 555-0100" --since "2026-01-15 10:30" captures/
  pidf-lint --profile bandwidth sites.xlsx
  pidf-lint --provisioned addresses.csv --format json asterisk.log
  tcpdump -i any -U -w - | pidf-lint --fail-on doubtful -
  pidf-lint --format html --redact --caller 202-555-0100 calls.pcap > report.html
  pidf-lint --explain position-swapped

Exit status: 0 no errors, 1 errors found, 2 bad usage or unreadable input.)";

struct LintArguments {
  SettingsFlags settings;
  QueryFlags calls;
  std::vector<std::string> paths;
  std::string now;
  std::string explain;
  bool list_rules = false;
  bool rule_reference = false;
};

void declare_options(CLI::App& app, LintArguments& arguments) {
  LintSettings& flags = arguments.settings.given;
  app.add_option("PATH", arguments.paths,
                 "Documents, SIP messages, logs, captures, provider payloads, sheets or folders; - is standard input");
  app.add_option("--format", flags.format, "Output format")
      ->check(CLI::IsMember({"text", "json", "gcc", "sarif", "html"}));
  app.add_option(
         "--by", flags.by, "One record for each call, or for each message. Text goes by call, the rest by message")
      ->check(CLI::IsMember({"call", "message"}));
  arguments.calls.declare(app);
  app.add_flag("--redact", flags.redact, "Replace names, numbers, ids and IP addresses. The place stays");
  app.add_flag("--all", flags.all, "Report every SIP message, retransmissions included");
  app.add_flag("-v,--verbose", flags.verbose, "Show notes, every call's legs, and repeated findings in full");
  arguments.settings.declare(app);
  app.add_option("--now", arguments.now, "Judge age at this time, not the capture's or the Date header's")
      ->type_name("TIME");
  app.add_option("--fail-on", flags.fail_on,
                 "The least severity that gives exit status 1; or doubtful, to go by the verdict alone")
      ->check(CLI::IsMember({"error", "warning", "note", "doubtful"}));
  app.add_option("--schema", flags.schema, "Validate against this XSD instead of the bundled ones")->type_name("FILE");
  app.add_option("--validator", flags.validator, "The XSD engine")->check(CLI::IsMember({"libxml2", "xerces", "both"}));
  app.add_flag("--list-rules", arguments.list_rules, "List the rules");
  app.add_option("--explain", arguments.explain, "Explain a rule, with a bad and a good example")->type_name("RULE");
  app.add_flag("--rule-reference", arguments.rule_reference)->group("");
  app.footer(lint_examples);
}

}  // namespace

int lint_main(int argc, char** argv) {
  CLI::App app("Checks the caller's location (PIDF-LO) in emergency calls.", "pidf-lint");
  LintArguments arguments;
  declare_options(app, arguments);
  if (const auto status = parse_command_line(app, argc, argv)) return *status;
  if (arguments.list_rules) print(list_rules(arguments.settings.given.format == "json"));
  if (arguments.rule_reference) print(rule_reference_markdown());
  if (!arguments.explain.empty()) print(explain_rule(arguments.explain));
  if (arguments.list_rules || arguments.rule_reference || !arguments.explain.empty()) return exit_clean;
  if (arguments.paths.empty()) throw Failure("give a file, a folder, or - for standard input (see pidf-lint --help)");
  const std::optional<Time> now = Timestamp{arguments.now}.time();
  if (!arguments.now.empty() && !now)
    throw Failure("--now: ", quote(arguments.now), " is not a time like 2026-01-15T10:30:00Z");
  LintSettings settings = arguments.settings.merged();
  settings.query = arguments.calls.query();
  end_input_on_signals();
  return lint_paths(arguments.paths, settings, now);
}

}  // namespace pidflo::tools

#include "command.hpp"

#include "calls/call_query.hpp"
#include "carriers.hpp"
#include "command_line.hpp"
#include "loading.hpp"
#include "receiver_names.hpp"
#include "report/rule_reference.hpp"
#include "run.hpp"
#include "sheets/columns.hpp"

namespace pidflo::tools {
namespace {

constexpr const char* lint_examples = R"(Examples:
  pidf-lint call.sip location.xml
  pidf-lint --profile telnyx --region US calls.pcapng.gz
  pidf-lint --caller "(202) 555-0100" --since "2026-01-15 10:30" captures/
  pidf-lint --profile bandwidth sites.xlsx
  pidf-lint --provisioned addresses.csv --format json asterisk.log
  tcpdump -i any -U -w - | pidf-lint --fail-on doubtful -
  pidf-lint --format html calls.pcap > report.html
  pidf-lint --explain position-swapped

Exit status: 0 no errors, 1 errors found, 2 bad usage or unreadable input.)";

struct LintArguments {
  LintSettings flags;
  std::vector<std::string> paths;
  std::vector<std::string> limits;
  std::string now;
  std::string since;
  std::string until;
  std::string config;
  std::string explain;
  bool no_config = false;
  bool list_rules = false;
  bool rule_reference = false;
};

void declare_options(CLI::App& app, LintArguments& arguments) {
  LintSettings& flags = arguments.flags;
  const auto list = [&](const char* name, std::vector<std::string>& values, const char* type, const char* help) {
    return app.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
  };
  const auto checked = [](std::string (*fault)(std::string_view)) {
    return CLI::Validator([fault](const std::string& value) { return fault(value); }, "");
  };
  app.add_option("PATH", arguments.paths,
                 "Documents, SIP messages, logs, captures, provider payloads, sheets or folders; - is standard input");
  app.add_option("--profile", flags.profile,
                 concat(join(detail::built_in_profile_names(), ", "), ", or a .toml file; rfc by default"))
      ->type_name("NAME");
  app.add_option(
         "--receiver", flags.receiver,
         "Warn of what this software would lose or misread: kamailio (5.6.3), kamailio-VERSION, asterisk or pjsip")
      ->type_name("NAME")
      ->check(CLI::Validator([](const std::string& name) { return receiver_fault(name); }, ""));
  app.add_option("--format", flags.format, "Output format")
      ->check(CLI::IsMember({"text", "json", "gcc", "sarif", "html"}));
  app.add_option(
         "--by", flags.by, "One record for each call, or for each message. Text goes by call, the rest by message")
      ->check(CLI::IsMember({"call", "message"}));
  list("--caller", flags.query.callers, "NUMBER", "Only the calls from this number, however it is written, or name");
  list("--call-id", flags.query.call_ids, "ID", "Only the call that has a leg with this Call-ID");
  app.add_option("--since", arguments.since, "Only the calls that began then or later, as in \"2026-01-15 10:30\"")
      ->type_name("TIME");
  app.add_option("--until", arguments.until, "Only the calls that began by then")->type_name("TIME");
  app.add_flag("--all", flags.all, "Report every SIP message, retransmissions included");
  app.add_flag("-v,--verbose", flags.verbose, "Show notes, every call's legs, and repeated findings in full");
  list("--region", flags.regions, "CODE,...", "Where callers are expected: US, DE, US-IL")
      ->delimiter(',')
      ->transform(to_upper)
      ->check(checked(region_fault));
  list("--provisioned", flags.provisioned, "FILE", "Match each call against these requests, replies or sheets");
  list("--column", flags.columns, "HEADING=FIELD", "What a column of a sheet holds, as in Site=id or Notes=ignore")
      ->check(checked(column_fault));
  app.add_option("--now", arguments.now, "Judge age at this time, not the capture's or the Date header's")
      ->type_name("TIME");
  list("--emergency-numbers", flags.emergency_numbers, "NUMBER,...", "Instead of 911,933,112,999")
      ->delimiter(',')
      ->transform([](const std::string& number) { return std::string(trim(number)); })
      ->check(checked(emergency_number_fault));
  list("--ignore", flags.ignore, "RULE,...", "Leave out these rules")->delimiter(',')->check(checked(rule_id_fault));
  list("--select", flags.select, "RULE,...", "Report only these rules")->delimiter(',')->check(checked(rule_id_fault));
  app.add_option("--fail-on", flags.fail_on,
                 "The least severity that gives exit status 1; or doubtful, to go by the verdict alone")
      ->check(CLI::IsMember({"error", "warning", "note", "doubtful"}));
  app.add_option("--schema", flags.schema, "Validate against this XSD instead of the bundled ones")->type_name("FILE");
  app.add_option("--validator", flags.validator, "The XSD engine")->check(CLI::IsMember({"libxml2", "xerces", "both"}));
  list("--limit", arguments.limits, "NAME=N", "Change a limit, as in max_parts=200");
  app.add_option("--config", arguments.config, "Instead of the nearest .pidf-lint.toml")->type_name("FILE");
  app.add_flag("--no-config", arguments.no_config, "Read no .pidf-lint.toml");
  app.add_flag("--list-rules", arguments.list_rules, "List the rules");
  app.add_option("--explain", arguments.explain, "Explain a rule, with a bad and a good example")->type_name("RULE");
  app.add_flag("--rule-reference", arguments.rule_reference)->group("");
  app.footer(lint_examples);
}

CallQuery query_of(const LintArguments& arguments) {
  const auto bound = [](std::string_view flag, const std::string& text, bool is_end) {
    const std::optional<Time> time = parse_time_bound(text, is_end);
    if (!text.empty() && !time)
      throw Failure(
          flag, ": ", quote(text), " is not a time like 2026-01-15T10:30:00Z, \"2026-01-15 10:30\" or 2026-01-15");
    return time;
  };
  CallQuery query = arguments.flags.query;
  query.since = bound("--since", arguments.since, false);
  query.until = bound("--until", arguments.until, true);
  if (query.since && query.until && *query.since > *query.until) throw Failure("--since is later than --until");
  return query;
}

/// Flags win over the configuration file, except that both --ignore lists count.
LintSettings merged_settings(const LintArguments& arguments) {
  const std::string path = arguments.config.empty() && !arguments.no_config ? find_configuration() : arguments.config;
  LintSettings settings = path.empty() ? LintSettings{} : load_configuration(path);
  const LintSettings& flags = arguments.flags;
  const auto prefer_flags = [&](auto... members) {
    ((settings.*members = (flags.*members).empty() ? settings.*members : flags.*members), ...);
  };
  prefer_flags(&LintSettings::profile, &LintSettings::receiver, &LintSettings::format, &LintSettings::fail_on,
               &LintSettings::validator, &LintSettings::schema, &LintSettings::select, &LintSettings::regions,
               &LintSettings::emergency_numbers, &LintSettings::provisioned, &LintSettings::columns, &LintSettings::by);
  settings.query = query_of(arguments);
  const auto selected = [&](const std::string& rule) { return is_one_of(rule, flags.select); };
  settings.ignore.erase(
      std::remove_if(settings.ignore.begin(), settings.ignore.end(), selected), settings.ignore.end());
  append(settings.ignore, flags.ignore);
  settings.verbose = settings.verbose || flags.verbose;
  settings.all = settings.all || flags.all;
  for (std::string_view limit : arguments.limits) {
    const std::string_view name = take_until(limit, '=');
    const std::string fault = set_limit(settings.limits, name, parse_unsigned(limit));
    if (!fault.empty()) throw Failure("--limit: ", fault);
  }
  return settings;
}

}  // namespace

int lint_main(int argc, char** argv) {
  CLI::App app("Checks the caller's location (PIDF-LO) in emergency calls.", "pidf-lint");
  LintArguments arguments;
  declare_options(app, arguments);
  if (const auto status = parse_command_line(app, argc, argv)) return *status;
  if (arguments.list_rules) print(list_rules(arguments.flags.format == "json"));
  if (arguments.rule_reference) print(rule_reference_markdown());
  if (!arguments.explain.empty()) print(explain_rule(arguments.explain));
  if (arguments.list_rules || arguments.rule_reference || !arguments.explain.empty()) return exit_clean;
  if (arguments.paths.empty()) throw Failure("give a file, a folder, or - for standard input (see pidf-lint --help)");
  const std::optional<Time> now = Timestamp{arguments.now}.time();
  if (!arguments.now.empty() && !now)
    throw Failure("--now: ", quote(arguments.now), " is not a time like 2026-01-15T10:30:00Z");
  return lint_paths(arguments.paths, merged_settings(arguments), now);
}

}  // namespace pidflo::tools

#include <set>

#include "carriers.hpp"
#include "causes.hpp"
#include "command_line.hpp"
#include "files.hpp"
#include "generator.hpp"
#include "server_trials.hpp"
#include "sipp.hpp"

namespace pidflo::tools {
namespace {

constexpr const char* conform_examples = R"(Examples:
  pidf-conform run -- pidf-convert --to json
  pidf-conform run --kind pidf --rfc 5491 --junit results.xml -- ./my-decoder
  pidf-conform run --encoder -- pidf-convert --to pidf
  pidf-conform run --verdict valid --place-only -- ./my-decoder
  pidf-conform run --verdict valid --sip 127.0.0.1:5060 --lost-port 8080
  pidf-conform export --sipp scenarios
  pidf-conform generate --seed 1 --count 500 framings
  pidf-conform run --corpus framings -- ./my-decoder

A decoder reads a case on standard input and writes location JSON, or exits non-zero to reject it.
An encoder reads location JSON and writes PIDF-LO.

Exit status: 0 all passed, 1 some failed, 2 bad usage.)";

struct ConformArguments {
  std::string corpus;
  std::vector<std::string> kinds;
  std::vector<std::string> rfcs;
  std::string name;
  std::string verdict;
  Adapter adapter;
  double timeout_seconds = 10;
  bool encoder = false;
  bool allow_lenient = false;
  std::string known_failures;
  std::string junit;
  std::string sipp_folder;
  std::vector<std::string> exposes;
  std::string sip;
  std::string transport = "tcp";
  int lost_port = 0;
  double rate = 10;
  bool own_lab = false;
  std::string keep;
  std::uint64_t seed = 1;
  std::size_t count = 500;
};

std::vector<Case> selected_cases(const ConformArguments& arguments, std::vector<Case> cases) {
  const auto left_out = [&](const Case& each) {
    const bool rfc_chosen = std::any_of(arguments.rfcs.begin(), arguments.rfcs.end(), [&](const std::string& rfc) {
      return each.rfc == concat("RFC ", rfc.substr(span(rfc, [](char c) { return !is_digit(c); })));
    });
    return !each.is_portable() || each.valid.count(arguments.adapter.profile) == 0 ||
           !contains(each.name, arguments.name) ||
           (!arguments.verdict.empty() && each.valid.at(arguments.adapter.profile) != (arguments.verdict == "valid")) ||
           (!arguments.kinds.empty() && !is_one_of(each.kind, arguments.kinds)) ||
           (!arguments.rfcs.empty() && !rfc_chosen) ||
           (arguments.encoder && !suits_encoder(each, arguments.adapter.profile));
  };
  cases.erase(std::remove_if(cases.begin(), cases.end(), left_out), cases.end());
  if (cases.empty()) throw Failure("no case matches these filters");
  return cases;
}

/// Lists that were written for an earlier suite may name these.
constexpr std::array<std::string_view, 1> retired_cases{"pidf/valid/shift-jis-declared"};

/// One case name a line; # starts a comment.
std::set<std::string> read_known_failures(const std::string& path, const std::vector<Case>& cases) {
  std::set<std::string> names;
  if (path.empty()) return names;
  ByteStream bytes = open_stream(path);
  bool marked = false;
  ByteStream plain = as_plain_text(bytes, marked);
  std::string_view text = plain.peek(std::size_t{1} << 20U);
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = take_line(text);
    const std::string_view name = trim(take_until(line, '#'));
    if (name.empty()) continue;
    if (is_one_of(name, retired_cases)) {
      print(concat("no longer in the suite, and can leave the known failures: ", name, '\n'));
      continue;
    }
    if (find_where(cases, [&](const Case& each) { return each.name == name; }) == nullptr)
      throw Failure(path, ':', number, ": there is no case ", quote(name));
    names.emplace(name);
  }
  return names;
}

void say_left_out(const Case& each, std::string_view why) {
  print(concat("left out, as ", why, ": ", printable(each.name), '\n'));
}

std::optional<ServerTrials> server_of(const ConformArguments& arguments) {
  if (arguments.sip.empty()) return std::nullopt;
  const SipTarget target{
      Address::of_target(arguments.sip, arguments.own_lab), arguments.transport == "tcp", arguments.adapter.timeout};
  return ServerTrials(target, arguments.lost_port, arguments.rate, arguments.adapter.profile);
}

int run_suite(const ConformArguments& arguments, const std::vector<Case>& all) {
  const std::set<std::string> known = read_known_failures(arguments.known_failures, all);
  const std::vector<Case> cases = selected_cases(arguments, all);
  std::optional<ServerTrials> server = server_of(arguments);
  const auto try_case = [&](const Case& each) {
    if (server) return server->try_case(each);
    return arguments.encoder ? try_encoder(each, arguments.adapter) : try_decoder(each, arguments.adapter);
  };
  Causes causes(try_case);
  std::vector<Trial> trials;
  for (const Case& each : cases) {
    if (const std::string_view obstacle = server ? server->obstacle_to(each) : ""; !obstacle.empty()) {
      say_left_out(each, obstacle);
      continue;
    }
    Trial& trial = trials.emplace_back(try_case(each));
    const bool listed = known.count(each.name) != 0;
    trial.excused = trial.outcome != TrialResult::passed &&
                    (listed || (arguments.allow_lenient && trial.outcome == TrialResult::accepts_invalid));
    if (trial.failed() && !causes.add(trial)) print(describe_failure(trial));
    if (listed && trial.outcome == TrialResult::passed)
      print(concat("now passes, and can leave the known failures: ", printable(each.name), '\n'));
  }
  if (trials.empty()) throw Failure("none of these cases can be sent");
  const std::filesystem::path kept =
      arguments.keep.empty() ? std::filesystem::path(arguments.corpus) / "smallest"
                             : std::filesystem::path(arguments.keep);
  print(causes.describe(kept) + describe_scores(trials));
  if (!arguments.junit.empty()) write_file(arguments.junit, junit_xml(trials));
  if (!causes.empty()) save_cases(causes.smallest_cases(), kept);
  return std::any_of(trials.begin(), trials.end(), [](const Trial& trial) { return trial.failed(); })
             ? exit_faults
             : exit_clean;
}

int export_scenarios(const ConformArguments& arguments, const std::vector<Case>& all) {
  std::filesystem::create_directories(arguments.sipp_folder);
  std::size_t written = 0;
  for (const Case& each : selected_cases(arguments, all)) {
    if (each.kind != "sip") continue;
    const std::string bytes = each.bytes();
    const std::string_view obstacle =
        contains(bytes, {"\0", 1}) ? "SIPp cannot send a NUL" : obstacle_to_sending(each, bytes);
    if (!obstacle.empty()) {
      say_left_out(each, obstacle);
      continue;
    }
    write_file(concat(arguments.sipp_folder, '/', std::filesystem::path(each.path).stem().string(), ".xml"),
               sipp_scenario(each, bytes));
    ++written;
  }
  print(concat(counted(written, "scenario"),
               " written. Run one against your own test system with: sipp -m 1 -sf SCENARIO HOST:PORT\n"));
  return exit_clean;
}

int generate(const ConformArguments& arguments) {
  save_cases(generate_cases(arguments.seed, arguments.count), arguments.corpus);
  print(concat(counted(arguments.count, "INVITE"), " written. Put them to a stack with: pidf-conform run --corpus ",
               printable(arguments.corpus), " -- ADAPTER\n"));
  return exit_clean;
}

void declare_generate_options(CLI::App& command, ConformArguments& arguments) {
  const auto seed_fault = [](const std::string& text) -> std::string {
    return parse_unsigned(text) ? "" : concat(quote(text), " is no whole number from 0 to ", UINT64_MAX);
  };
  command
      .add_option_function<std::string>(
          "--seed", [&](const std::string& text) { arguments.seed = parse_unsigned(text).value_or(0); },
          "The same seed gives the same cases (1)")
      ->type_name("NUMBER")
      ->check(CLI::Validator(seed_fault, ""));
  command.add_option("--count", arguments.count, "How many, up to 20000 (500)")
      ->type_name("NUMBER")
      ->check(CLI::Range(std::size_t{1}, most_generated_cases).description(""));
  command.add_option("folder", arguments.corpus, "For the INVITEs and their manifest.json")
      ->type_name("DIR")
      ->required();
}

void declare_run_options(CLI::App& run, ConformArguments& arguments) {
  CLI::Option* encoder = run.add_flag("--encoder", arguments.encoder, "The command is an encoder");
  run.add_flag("--place-only", arguments.adapter.exposure.is_place_only, "Compare only where the caller is");
  run.add_option("--exposes", arguments.exposes, "Compare only these, beside shapes and addresses")
      ->type_name("KEY,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::Validator([](const std::string& key) { return exposed_key_fault(key); }, ""));
  run.add_flag(
      "--allow-lenient", arguments.allow_lenient, "Excuse accepting invalid input, unless the location is wrong");
  run.add_option("--known-failures", arguments.known_failures, "Excuse the cases named in this file, one a line")
      ->type_name("FILE");
  run.add_option("--timeout", arguments.timeout_seconds, "Seconds for one case (10)")
      ->check(CLI::Range(0.01, 3600.0).description(""));
  run.add_option("--junit", arguments.junit, "Write JUnit XML")->type_name("FILE");
  run.add_option("--keep", arguments.keep, "Where the smallest failing forms of generated cases go (CORPUS/smallest)")
      ->type_name("DIR");
  CLI::Option* sip =
      run.add_option("--sip", arguments.sip, "Call 933 at this SIP server, in place of an adapter")
          ->type_name("HOST:PORT")
          ->excludes(encoder);
  run.add_option("--transport", arguments.transport, "Of the calls (tcp)")
      ->transform(to_lower)
      ->check(CLI::IsMember({"tcp", "udp"}))
      ->needs(sip);
  run.add_option("--lost-port", arguments.lost_port, "Play its LoST server here, to see the place that it understood")
      ->type_name("PORT")
      ->check(CLI::Range(1, UINT16_MAX).description(""))
      ->needs(sip);
  run.add_option("--rate", arguments.rate, "The most calls a second, up to 100 (10)")
      ->take_last()
      ->check(CLI::Range(0.01, 100.0).description(""))
      ->needs(sip);
  run.add_flag("--own-lab", arguments.own_lab, "The server is not on loopback, but is yours and cannot reach a carrier")
      ->needs(sip);
}

int conform_main(int argc, char** argv) {
  CLI::App app("Tests a PIDF-LO implementation against the conformance suite.", "pidf-conform");
  ConformArguments arguments;
  CLI::App* run =
      app.add_subcommand("run", "Put the cases to a SIP server, or to an adapter: run [OPTIONS] -- COMMAND...");
  CLI::App* list = app.add_subcommand("list", "Print the names of the cases");
  CLI::App* write = app.add_subcommand("export", "Write the SIP cases for another tool");
  CLI::App* make = app.add_subcommand("generate", "Write legal INVITEs in many framings, for run --corpus");
  const std::vector<std::string_view> profile_names = detail::built_in_profile_names();
  for (CLI::App* command : {run, list, write}) {
    command->add_option("--corpus", arguments.corpus, "A folder with a manifest.json, instead of the installed suite")
        ->type_name("DIR");
    command->add_option("--kind", arguments.kinds, "Only these kinds")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember({"pidf", "sip"}));
    command->add_option("--rfc", arguments.rfcs, "Only cases of these RFCs")
        ->type_name("NUMBER,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    command->add_option("--name", arguments.name, "Only cases whose name holds this text");
    command->add_option("--profile", arguments.adapter.profile, "Whose verdicts to expect")
        ->check(CLI::IsMember(std::vector<std::string>(profile_names.begin(), profile_names.end())));
    command->add_option("--verdict", arguments.verdict, "Only cases with this verdict")
        ->take_last()
        ->check(CLI::IsMember({"valid", "invalid"}));
  }
  declare_run_options(*run, arguments);
  declare_generate_options(*make, arguments);
  write->add_option("--sipp", arguments.sipp_folder, "SIPp scenarios, into this folder")->type_name("DIR")->required();
  app.require_subcommand(1)->footer(conform_examples);
  app.set_help_flag();
  app.set_help_all_flag("-h,--help", "Print this help message and exit");

  char** const separator = std::find(argv, argv + argc, std::string_view("--"));
  if (const auto status = parse_command_line(app, static_cast<int>(separator - argv), argv)) return *status;
  if (make->parsed()) return generate(arguments);
  if (separator != argv + argc) arguments.adapter.command.assign(separator + 1, argv + argc);
  if (run->parsed() && arguments.adapter.command.empty() == arguments.sip.empty())
    throw Failure(
        "give the adapter after --, as in: pidf-conform run -- pidf-convert --to json; or else --sip HOST:PORT");
  if (!arguments.exposes.empty()) arguments.adapter.exposure.keys = arguments.exposes;
  arguments.adapter.timeout = std::chrono::milliseconds(std::llround(arguments.timeout_seconds * 1000));
  const std::vector<Case> cases = load_corpus(
      arguments.corpus.empty() ? installed_file(PIDFLO_DATA_DIR "/corpus") : std::filesystem::path(arguments.corpus));
  if (run->parsed()) return run_suite(arguments, cases);
  if (write->parsed()) return export_scenarios(arguments, cases);
  for (const Case& each : selected_cases(arguments, cases))
    print(printable(concat(each.name, " (", each.clause, ')')) + '\n');
  return exit_clean;
}

}  // namespace
}  // namespace pidflo::tools

int main(int argc, char** argv) {
  return pidflo::tools::run_tool("pidf-conform", pidflo::tools::conform_main, argc, argv);
}

// The flags that more than one front end has. They are in a header, since each use of CLI11 is slow to compile.
#pragma once

#include "calls/call_query.hpp"
#include "carriers.hpp"
#include "command_line.hpp"
#include "loading.hpp"
#include "receiver_names.hpp"
#include "sheets/columns.hpp"

namespace pidflo::tools {

/// One that may be repeated.
inline CLI::Option* add_list(CLI::App& app, const char* name, std::vector<std::string>& values, const char* type,
                             const char* help) {
  return app.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

/// `fault` says what is wrong with a value, or nothing.
inline CLI::Validator checked_by(std::string (*fault)(std::string_view)) {
  return {[fault](const std::string& value) { return fault(value); }, ""};
}

/// Which calls.
class QueryFlags {
 public:
  void declare(CLI::App& app) {
    add_list(
        app, "--caller", query_.callers, "NUMBER", "Only the calls from this number, however it is written, or name");
    add_list(app, "--call-id", query_.call_ids, "ID", "Only the call that has a leg with this Call-ID");
    app.add_option("--since", since_, "Only the calls that began then or later, as in \"2026-01-15 10:30\"")
        ->type_name("TIME");
    app.add_option("--until", until_, "Only the calls that began by then")->type_name("TIME");
  }

  /// Throws Failure.
  [[nodiscard]] CallQuery query() const {
    const auto bound = [](std::string_view flag, const std::string& text, bool is_end) {
      const std::optional<Time> time = parse_time_bound(text, is_end);
      if (!text.empty() && !time)
        throw Failure(
            flag, ": ", quote(text), " is not a time like 2026-01-15T10:30:00Z, \"2026-01-15 10:30\" or 2026-01-15");
      return time;
    };
    CallQuery query = query_;
    query.since = bound("--since", since_, false);
    query.until = bound("--until", until_, true);
    if (query.since && query.until && *query.since > *query.until) throw Failure("--since is later than --until");
    return query;
  }

 private:
  CallQuery query_;
  std::string since_;
  std::string until_;
};

/// How calls are judged, from flags and the configuration file.
class SettingsFlags {
 public:
  LintSettings given;  ///< A front end's own flags may set its other members.

  void declare(CLI::App& app) {
    app.add_option("--profile", given.profile,
                   concat(join(detail::built_in_profile_names(), ", "), ", or a .toml file; rfc by default"))
        ->type_name("NAME");
    app.add_option(
           "--receiver", given.receiver,
           "Warn of what this software would lose or misread: kamailio (5.6.3), kamailio-VERSION, asterisk or pjsip")
        ->type_name("NAME")
        ->check(checked_by(receiver_fault));
    add_list(app, "--region", given.regions, "CODE,...", "Where callers are expected: US, DE, US-IL")
        ->delimiter(',')
        ->transform(to_upper)
        ->check(checked_by(region_fault));
    add_list(
        app, "--provisioned", given.provisioned, "FILE", "Match each call against these requests, replies or sheets");
    add_list(app, "--column", given.columns, "HEADING=FIELD",
             "What a column of a sheet holds, as in Site=id or Notes=ignore")
        ->check(checked_by(column_fault));
    add_list(app, "--emergency-numbers", given.emergency_numbers, "NUMBER,...", "Instead of 911,933,112,999")
        ->delimiter(',')
        ->transform([](const std::string& number) { return std::string(trim(number)); })
        ->check(checked_by(emergency_number_fault));
    add_list(app, "--ignore", given.ignore, "RULE,...", "Leave out these rules")
        ->delimiter(',')
        ->check(checked_by(rule_id_fault));
    add_list(app, "--select", given.select, "RULE,...", "Report only these rules")
        ->delimiter(',')
        ->check(checked_by(rule_id_fault));
    add_list(app, "--limit", limits_, "NAME=N", "Change a limit, as in max_parts=200");
    app.add_option("--config", config_, "Instead of the nearest .pidf-lint.toml")->type_name("FILE");
    app.add_flag("--no-config", no_config_, "Read no .pidf-lint.toml");
  }

  /// Flags win over the configuration file, except that both --ignore lists count. Throws Failure.
  [[nodiscard]] LintSettings merged() const {
    const std::string path = config_.empty() && !no_config_ ? find_configuration() : config_;
    LintSettings settings = path.empty() ? LintSettings{} : load_configuration(path);
    const auto prefer_flags = [&](auto... members) {
      ((settings.*members = (given.*members).empty() ? settings.*members : given.*members), ...);
    };
    prefer_flags(
        &LintSettings::profile, &LintSettings::receiver, &LintSettings::format, &LintSettings::fail_on,
        &LintSettings::validator, &LintSettings::schema, &LintSettings::select, &LintSettings::regions,
        &LintSettings::emergency_numbers, &LintSettings::provisioned, &LintSettings::columns, &LintSettings::by);
    settings.redact = given.redact;
    const auto selected = [&](const std::string& rule) { return is_one_of(rule, given.select); };
    settings.ignore.erase(
        std::remove_if(settings.ignore.begin(), settings.ignore.end(), selected), settings.ignore.end());
    append(settings.ignore, given.ignore);
    settings.verbose = settings.verbose || given.verbose;
    settings.all = settings.all || given.all;
    for (std::string_view limit : limits_) {
      const std::string_view name = take_until(limit, '=');
      const std::string fault = set_limit(settings.limits, name, parse_unsigned(limit));
      if (!fault.empty()) throw Failure("--limit: ", fault);
    }
    return settings;
  }

 private:
  std::vector<std::string> limits_;
  std::string config_;
  bool no_config_ = false;
};

}  // namespace pidflo::tools

#include "settings/settings.hpp"

#include "carriers.hpp"
#include "civic_names.hpp"
#include "limit_names.hpp"
#include "pidflo/places.hpp"
#include "receiver_names.hpp"
#include "settings/toml_file.hpp"
#include "shape_parts.hpp"
#include "sheets/columns.hpp"
#include "telephone.hpp"

namespace pidflo::tools {
namespace {

bool names_file(std::string_view name_or_path) {
  return contains(name_or_path, ".") || contains(name_or_path, "/");
}

std::string profile_fault(std::string_view name) {
  return names_file(name) ? "" : TomlFile::one_of(detail::built_in_profile_names())(name);
}

std::string civic_name_fault(std::string_view name) {
  return civic_from_name(name)
             ? ""
             : concat(quote(name), " is not a civic element",
                      suggestion(name, {detail::civic_names.begin(), detail::civic_names.end()}));
}

/// A configuration may name a user as well, such as "security". No user's name has a space or a list's punctuation.
std::string emergency_user_fault(std::string_view user) {
  static constexpr AlnumSet is_in_name("-_.");
  return made_of(user, is_in_name) ? "" : emergency_number_fault(user);
}

void read_fields(const TomlFile& file, std::string_view key, std::vector<Civic>& fields) {
  if (file.find(key) == nullptr) return;
  std::vector<std::string> names;
  file.read(key, names, civic_name_fault);
  fields.clear();
  for (const std::string& name : names) fields.push_back(civic_from_name(name).value_or(Civic::country));
}

void read_lengths(const TomlFile& file, std::string_view key, std::map<Civic, std::size_t>& lengths) {
  file.for_each(key, [&](std::string_view name, const toml::node& value) -> std::string {
    const auto field = civic_from_name(name);
    const std::int64_t length = value.value_exact<std::int64_t>().value_or(0);
    if (!field) return civic_name_fault(name);
    if (length < 1) return concat(name, " needs a positive whole number");
    lengths[*field] = static_cast<std::size_t>(length);
    return {};
  });
}

void read_severities(const TomlFile& file, Profile& profile) {
  file.for_each("severities", [&](std::string_view rule, const toml::node& value) {
    const std::string level = file.text(value, rule, TomlFile::one_of({"error", "warning", "note", "off"}));
    std::optional<Severity>& severity = profile.severities[std::string(rule)] = std::nullopt;
    for (const Severity each : {Severity::error, Severity::warning, Severity::note}) {
      if (level == to_string(each)) severity = each;
    }
    return rule_id_fault(rule);
  });
}

Profile read_profile_at_depth(const std::string& name_or_path, const ReadFile& read_file, int depth) {
  if (const Profile* built_in = profiles::find(name_or_path)) return *built_in;
  if (!names_file(name_or_path)) throw Failure("the profile ", profile_fault(name_or_path), " (or give a .toml file)");
  if (depth > 8) throw Failure(name_or_path, ": profiles extend each other in a circle");
  const TomlFile file(
      name_or_path, read_file(name_or_path),
      {"name", "extends", "citation", "methods", "shapes", "crs", "required-fields", "recommended-fields",
       "max-lengths", "recommended-lengths", "abbreviations", "service-area", "min-decimals", "max-decimals",
       "requires-routing", "severities", "impacts"});
  std::string base = "rfc";
  file.read("extends", base, profile_fault);
  Profile profile = read_profile_at_depth(names_file(base) ? file.resolve(base) : base, read_file, depth + 1);
  profile.name = std::filesystem::path(name_or_path).stem().string();
  file.read("name", profile.name);
  profile.citation = concat("profile ", profile.name, profile.citation.empty() ? "" : ", after ", profile.citation);
  file.read("citation", profile.citation);
  file.read("methods", profile.methods);
  file.read("shapes", profile.shapes,
            TomlFile::one_of({"Point", "Polygon", "Circle", "Ellipse", "ArcBand", "Sphere", "Ellipsoid", "Prism"}));
  file.read("crs", profile.crs, TomlFile::one_of({detail::crs_2d, detail::crs_3d}));
  read_fields(file, "required-fields", profile.required_fields);
  read_fields(file, "recommended-fields", profile.recommended_fields);
  read_lengths(file, "max-lengths", profile.max_lengths);
  read_lengths(file, "recommended-lengths", profile.recommended_lengths);
  file.for_each("abbreviations", [&](std::string_view word, const toml::node& value) {
    profile.abbreviations[to_upper(word)] = file.text(value, word);
    return std::string();
  });
  file.read("service-area", profile.service_area, region_fault);
  file.read("min-decimals", profile.min_decimals);
  file.read("max-decimals", profile.max_decimals);
  file.read("requires-routing", profile.requires_routing);
  read_severities(file, profile);
  file.for_each("impacts", [&](std::string_view rule, const toml::node& value) {
    const bool is_form = file.text(value, rule, TomlFile::one_of({"location", "form"})) == "form";
    profile.impacts[std::string(rule)] = is_form ? Impact::form : Impact::location;
    return rule_id_fault(rule);
  });
  return profile;
}

}  // namespace

Profile read_profile(const std::string& name_or_path, const ReadFile& read_file) {
  return read_profile_at_depth(name_or_path, read_file, 0);
}

LintSettings read_configuration(const std::string& path, std::string_view bytes) {
  const TomlFile file(path, bytes,
                      {"profile", "receiver", "format", "fail-on", "validator", "schema", "ignore", "select", "region",
                       "emergency-numbers", "provisioned", "columns", "verbose", "all", "limits", "by"});
  LintSettings settings;
  file.read("profile", settings.profile, profile_fault);
  file.read("receiver", settings.receiver, receiver_fault);
  file.read("format", settings.format, TomlFile::one_of({"text", "json", "gcc", "sarif", "html"}));
  file.read("by", settings.by, TomlFile::one_of({"call", "message"}));
  file.read("fail-on", settings.fail_on, TomlFile::one_of({"error", "warning", "note", "doubtful"}));
  file.read("validator", settings.validator, TomlFile::one_of({"libxml2", "xerces", "both"}));
  file.read("schema", settings.schema);
  file.read("ignore", settings.ignore, rule_id_fault);
  file.read("select", settings.select, rule_id_fault);
  file.read("region", settings.regions, region_fault);
  file.read("emergency-numbers", settings.emergency_numbers, emergency_user_fault);
  file.read("provisioned", settings.provisioned);
  file.read("columns", settings.columns, column_fault);
  file.read("verbose", settings.verbose);
  file.read("all", settings.all);
  file.for_each("limits", [&](std::string_view name, const toml::node& value) {
    return set_limit(settings.limits, name, std::max<std::int64_t>(0, value.value_exact<std::int64_t>().value_or(0)));
  });
  if (names_file(settings.profile)) settings.profile = file.resolve(settings.profile);
  if (!settings.schema.empty()) settings.schema = file.resolve(settings.schema);
  for (std::string& each : settings.provisioned) each = file.resolve(each);
  return settings;
}

std::string region_fault(std::string_view code) {
  return is_region(code) ? "" : concat(quote(code), " is not an ISO 3166 code such as US, DE or US-IL");
}

std::string emergency_number_fault(std::string_view number) {
  // Feature codes, such as *911, start with a star or a hash.
  const std::string_view digits = trim(number).substr(span(trim(number), [](char c) { return c == '*' || c == '#'; }));
  if (detail::is_telephone_number(digits)) return {};
  return concat(quote(number), " is not a number; give several with commas between, as in 911,112");
}

std::string set_limit(ToolLimits& limits, std::string_view name, std::optional<std::uint64_t> value) {
  std::vector<std::pair<std::string_view, std::size_t ToolLimits::*>> members{
      {"max_flows", &ToolLimits::max_flows},
      {"max_reassembly_bytes", &ToolLimits::max_reassembly_bytes},
      {"max_packet_bytes", &ToolLimits::max_packet_bytes},
      {"max_provisioned_bytes", &ToolLimits::max_provisioned_bytes},
      {"max_call_bytes", &ToolLimits::max_call_bytes},
      {"max_window_bytes", &ToolLimits::max_window_bytes},
      {"max_archive_mib", &ToolLimits::max_archive_mib}};
  for (const detail::LimitName& limit : detail::limit_names) members.emplace_back(limit.name, limit.member);
  std::vector<std::string_view> names;
  for (const auto& [known, member] : members) {
    names.push_back(known);
    if (known != name) continue;
    if (!value || *value == 0 || *value > INT32_MAX) return concat(name, " needs a whole number from 1 to ", INT32_MAX);
    limits.*member = as_size(*value);
    return {};
  }
  return concat("there is no limit ", quote(name), suggestion(name, names));
}

}  // namespace pidflo::tools

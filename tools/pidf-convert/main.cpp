#include <unistd.h>

#include "converter.hpp"
#include "files.hpp"
#include "randomness.hpp"
#include "settings_flags.hpp"

namespace pidflo::tools {
namespace {

constexpr const char* convert_examples = R"(Examples:
  pidf-convert --to pidf --lat 41.880691 --lon -87.674176 --radius 25 --method GPS
  pidf-convert --to pidf --lenient flawed.xml
  pidf-convert --to sip --lenient flawed.sip -o repaired.sip
  pidf-convert --to pcap --redact --caller 202-555-0100 calls.pcap -o ticket.pcap
  pidf-convert --to geojson --lenient calls.pcap > calls.geojson
  pidf-convert --to telnyx-address --address "233 S Wacker Dr, Fl 12, Chicago, IL 60606"
  pidf-convert --to bandwidth-order sites.xlsx -o order.xml
  pidf-convert --to pidf sites.xlsx -o locations/
  pidf-convert --to csv calls.pcap replies/*.json -o audit.csv
  pidf-convert --to invite --profile telnyx --form headers --lat 41.880691 --lon -87.674176

Exit status: 0 written, 1 the input or the output has errors, 2 bad usage or unreadable input.)";

struct ConvertArguments {
  ConvertOptions options;
  std::vector<std::string> paths;
  QueryFlags calls;
  bool redacts = false;
  std::string location;
  std::string output;
  std::size_t index = 0;
};

void declare_convert_options(CLI::App& app, ConvertArguments& arguments) {
  ConvertOptions& options = arguments.options;
  app.add_option(
      "FILE", arguments.paths, "Anything pidf-lint reads, location JSON or GeoJSON; standard input by default");
  app.add_option("--to", options.target, "What to write")
      ->required()
      ->check(CLI::IsMember(
          {"pidf", "json", "geojson", "csv", "mime", "invite", "sip", "pcap", "telnyx-address", "telnyx-endpoint",
           "bandwidth-order", "bandwidth-add-location", "held-request", "held-response", "lost-query"}));
  app.add_flag("--lenient", options.lenient, "Repair what is unambiguous, and list each repair on standard error");
  app.add_option("--profile", options.profile, "Refuse output that this profile or .toml file would refuse")
      ->type_name("NAME");
  app.add_option("--receiver", options.receiver,
                 "Write the forms that this software reads: kamailio (5.6.3), kamailio-VERSION, asterisk or pjsip")
      ->type_name("NAME")
      ->check(checked_by(receiver_fault));
  app.add_option("-o,--output", arguments.output, "A file; or a folder, to get a file for each call or row")
      ->type_name("PATH");
  app.add_option("--column", options.columns, "What a column of a sheet holds, as in Site=id or Notes=ignore")
      ->type_name("HEADING=FIELD")
      ->allow_extra_args(false);
  app.add_option("--index", arguments.index, "Of several calls or addresses, take the Nth")->type_name("N");

  app.option_defaults()->group("For --to pcap, which writes the chosen calls as evidence");
  app.add_flag("--redact", arguments.redacts, "Replace names, numbers, ids and IP addresses. The place stays");
  arguments.calls.declare(app);
  add_list(app, "--emergency-numbers", options.calls.emergency_numbers, "NUMBER,...", "Instead of 911,933,112,999")
      ->delimiter(',')
      ->check(checked_by(emergency_number_fault));
  app.option_defaults()->group("Options");

  std::string group = "The location, or changes to the one read";
  const auto text = [&](const char* name, std::string& value, const char* type, const char* help) {
    return app.add_option(name, value, help)->type_name(type)->group(group);
  };
  text("--lat", options.latitude, "DEGREES", "Latitude; south is negative");
  text("--lon", options.longitude, "DEGREES", "Longitude; west is negative");
  text("--position", options.position, "LAT,LON", "Both, as a map shows them");
  text("--address", options.address, "TEXT", "A whole US or Canadian address, with commas");
  text("--alt", options.altitude, "METRES", "Altitude above the WGS 84 ellipsoid");
  text("--radius", options.radius, "METRES", "Makes a Circle, or a Sphere with --alt");
  text("--confidence", options.confidence, "PERCENT", "That the caller is inside the shape");
  app.add_option("--civic", options.civic, "A civic element, as in A3=Chicago or city=Chicago; repeat for more")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false)
      ->group(group);
  text("--method", options.method, "TOKEN", "How the location was found: GPS, Manual, LIS, ...");
  text("--entity", options.entity, "URI", "Whose location it is");
  text("--timestamp", options.timestamp, "TIME", "When it was found, as in 2026-01-15T10:30:00Z");
  text("--device-id", options.device_id, "URN", "The device's lasting id");

  group = "For --to sip, which writes the same message with its location repaired, replaced or removed";
  text("--location", arguments.location, "FILE", "The new location, in any form that is read");
  app.add_flag("--remove-location", options.removes_location, "Take the caller's location out")->group(group);
  text("--loc-src", options.location_source, "HOST", "The name of the proxy that gives the new location (RFC 8787)");
  text("--routing", options.routing, "yes|no", "Geolocation-Routing, if the message had no location")
      ->check(CLI::IsMember({"yes", "no"}).description(""));

  group = "What an address lacks";
  text("--form", options.form, "FORM",
       "Of an INVITE: mime (default), or Telnyx's headers or ids. Of a query: geodetic-2d or civic")
      ->check(CLI::IsMember({"mime", "headers", "ids", "geodetic-2d", "civic"}).description(""));
  text("--caller-name", options.caller_name, "NAME", "Shown to the dispatcher");
  text("--callback-number", options.callback_number, "NUMBER", "The caller's telephone number");
  text("--endpoint-id", options.endpoint_id, "ID", "Bandwidth's Identifier, or Telnyx's sip_from_id");
  text("--location-id", options.location_id, "ID", "Bandwidth's LocationId, or Telnyx's sip_geolocation_id");
  text("--address-id", options.address_id, "UUID", "The id of a Telnyx address, for telnyx-endpoint");
  text("--order-id", options.order_id, "ID", "Bandwidth's CustomerOrderId");
  text("--service", options.service, "URN", "Of a LoST query; urn:service:sos by default");
  text("--response-time", options.response_time, "TIME",
       "Of a HELD request: emergencyRouting (default), emergencyDispatch or milliseconds");
  app.footer(convert_examples);
}

/// Without an extension, a new name is a folder for those outputs that hold one location.
bool names_folder(const std::string& path, std::string_view target) {
  std::error_code error;
  if (path.empty() || path == "-") return false;
  const bool is_new = !std::filesystem::exists(path, error) && !std::filesystem::path(path).has_extension();
  return ends_with(path, "/") || std::filesystem::is_directory(path, error) ||
         (is_new && !is_one_of(target, {"json", "geojson", "csv", "bandwidth-order", "sip", "pcap"}));
}

void write_output(const Conversion& conversion, const ConvertArguments& arguments) {
  const std::filesystem::path output = arguments.output;
  if (output.empty() || output == "-") return print(conversion.output);
  std::vector<OutputFile> files;
  for (const OutputFile& file : conversion.files) files.push_back({(output / file.name).string(), file.content});
  if (!conversion.output.empty()) files.push_back({output.string(), conversion.output});
  std::error_code error;
  for (const OutputFile& file : files) {
    for (const std::string& input : joined(arguments.paths, std::array{arguments.location})) {
      if (std::filesystem::equivalent(input, file.name, error))
        throw Failure(file.name, ": this is an input, and is not overwritten");
    }
  }
  if (!conversion.files.empty() && !std::filesystem::create_directories(output, error) && error)
    throw Failure(arguments.output, ": cannot make the folder: ", error.message());
  for (const OutputFile& file : files) write_file(file.name, file.content);
}

InputFile input_file(const std::string& path) {
  return {path, [path] { return open_stream(path); }, is_regular_file(path)};
}

int convert_main(int argc, char** argv) {
  CLI::App app(
      "Writes and repairs PIDF-LO, and converts it to and from maps, sheets and providers' payloads.", "pidf-convert");
  ConvertArguments arguments;
  declare_convert_options(app, arguments);
  if (const auto status = parse_command_line(app, argc, argv)) return *status;
  ConvertOptions& options = arguments.options;
  if (app.count("--index") > 0) options.index = arguments.index;
  options.calls.query = arguments.calls.query();
  if (arguments.redacts) options.redaction_key = fresh_key();
  if (options.target == "pcap" && is_one_of(arguments.output, {"", "-"}) && isatty(STDOUT_FILENO) != 0)
    throw Failure("a capture is binary; name a file for it with -o");
  if (is_one_of(to_lower(std::filesystem::path(arguments.output).extension().string()), {".xlsx", ".xls", ".ods"}))
    throw Failure(arguments.output, ": workbooks are not written; use --to csv and a name that ends in .csv");
  options.writes_folder = names_folder(arguments.output, options.target);
  if (arguments.paths.empty() && !needs_no_input(options)) {
    if (isatty(STDIN_FILENO) != 0)
      throw Failure("give a file, or a location with --position, --address or --civic (see pidf-convert --help)");
    arguments.paths.emplace_back("-");
  }
  ConvertInput input;
  for (const std::string& path : arguments.paths) input.files.push_back(input_file(path));
  if (!arguments.location.empty()) {
    if (options.target != "sip")
      throw Failure("--location goes with --to sip; any other output takes its location as FILE");
    input.location.push_back(input_file(arguments.location));
  }
  Remarks remarks(print_error, wants_colour(STDERR_FILENO));
  const Conversion conversion = convert(options, read_settings_file, input, remarks);
  write_output(conversion, arguments);
  return conversion.status;
}

}  // namespace
}  // namespace pidflo::tools

int main(int argc, char** argv) {
  return pidflo::tools::run_tool("pidf-convert", pidflo::tools::convert_main, argc, argv);
}

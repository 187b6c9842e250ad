#include "properties.hpp"

#include "allocations.hpp"
#include "capture/packet_file.hpp"
#include "json.hpp"
#include "linter.hpp"
#include "parser_probe.hpp"
#include "shape_parts.hpp"
#include "terminal.hpp"

namespace pidflo::fuzz {
namespace {

/// It also keeps buffers, and writes a report.
constexpr std::size_t passes_of_the_linter = 4;
/// A call that a log has garbled is copied for each of several hundred restorations.
constexpr std::size_t passes_of_restoring = 40;

bool is_printable(std::string_view text) {
  const std::string flat = replace_all(text, "\n", " ");
  return printable(flat) == flat;
}

std::string lint_in_reads_of(std::string_view input, std::size_t read_size, const LintSettings& settings) {
  std::string out;
  Linter linter(settings, {read_profile(settings.profile, {})}, std::nullopt,
                {[&](std::string_view text) { out += text; },
                 [](std::string_view text) { require(is_printable(text), "remarks are printable"); }});
  // The first read is what the input's kind is told from, as on a pipe.
  ByteStream stream([&, first = true](char* buffer, std::size_t size) mutable {
    const std::size_t count =
        input.copy(buffer, std::exchange(first, false) ? std::min<std::size_t>(size, 4096) : std::min(size, read_size));
    input.remove_prefix(count);
    return count;
  });
  try {
    linter.lint("input", stream);
  } catch (const Failure& failure) {
    require(is_printable(failure.what()), "failures are printable");
  }
  linter.finish();
  return out;
}

}  // namespace

void require(bool holds, std::string_view property, std::string_view evidence) {
  if (holds) return;
  print_error(concat("broken property: ", property, '\n', evidence, '\n'));
  std::abort();
}

const Profile& profile_for(std::string_view input) {
  static constexpr std::array<std::string_view, 5> names{"rfc", "ng911", "telnyx", "bandwidth", "chime"};
  return *profiles::find(names.at(input.size() % names.size()));
}

void require_sound(const std::vector<Finding>& findings, std::size_t input_size) {
  for (const Finding& finding : findings) {
    require(finding.range.offset <= input_size && finding.range.end() <= input_size,
            "a finding's range lies in the input", finding.rule);
    require(find_where(all_rules(), [&](const Rule* rule) { return rule->id == finding.rule; }) != nullptr,
            "a finding's rule is in the catalogue", finding.rule);
    const std::string texts = finding.message + finding.detail + finding.help + finding.recovery;
    require(!finding.message.empty() && printable(texts) == texts, "a finding's texts are printable", finding.rule);
  }
}

void require_thrift(std::size_t input_size, std::size_t passes, const std::function<void()>& work) {
  initialize();
  const std::size_t bytes = testing::allocations_of(work).bytes;
  require(bytes <= passes * testing::most_bytes_allocated(input_size),
          "allocation stays within a multiple of the input", concat(bytes, " bytes for ", input_size));
}

void require_no_dtd_read(std::string_view xml) {
  if (!contains(xml, "<!DOCTYPE")) return;
  // The parser keeps every name that it reads, and this one it can meet only as a declaration.
  static std::size_t serial = 0;
  const std::string canary = concat("canary-", stable_hex(xml, 8), '-', ++serial);
  const std::string marked = replace_all(xml, "[", concat("[<!ELEMENT ", canary, " ANY>"));
  static_cast<void>(decode(marked, {Mode::lenient}));
  require(!latest_pass_met(canary), "libxml2 never reads a DTD", marked);
}

void require_possible_shapes(const Document& document) {
  for (const HeldLocation& held : document.locations()) {
    const Shape* shape = held.location->shape();
    if (shape == nullptr) continue;
    const std::optional<Estimate> found = estimate(*shape);
    require(found && in_range(found->center) && std::isfinite(found->radius), "a shape that is handed out can exist",
            to_json(held));
    for_each_measure(*shape, [](std::string_view name, Quantity quantity, double value) {
      require(quantity == Quantity::angle || value >= 0, "no length that is handed out is negative", name);
    });
  }
}

void require_faithful_encoding(const Document& document, const EncodeOptions& options) {
  const Result<std::string> xml = encode(document, options);
  require(static_cast<bool>(xml) != has_errors(xml.findings()), "a refusal to encode says why");
  if (!xml) return;
  const Result<Document> again = decode(*xml);
  require(again.ok() && *again == document, "decode(encode(x)) == x", *xml);
}

void require_sound_message(std::string_view message, sip::Transport transport) {
  sip::Conveyance lenient;
  std::vector<Finding> findings;
  require_thrift(message.size(), 1, [&] {
    lenient = sip::locations(message, {Mode::lenient, transport});
    findings = check(lenient, profile_for(message));
    to_json(lenient);
  });
  if (is_emergency_call(lenient.message, {}) || lenient.primary_location() != nullptr)
    require(!Prefilter().is_quiet(message) && Prefilter().find(message) != npos,
            "the prefilter drops no emergency call and no location", message);
  for (const sip::Part& part : lenient.message.parts) require_no_dtd_read(part.content);
  const sip::Conveyance strict = sip::locations(message, {Mode::strict, transport, false});
  require_sound(strict.findings, message.size());
  require_sound(findings, message.size());
  require(strict.primary_location() == nullptr || !has_errors(sip::parse(message, transport).findings()),
          "strict reading gives no location from broken framing");
  require(strict.primary_location() == nullptr || lenient.primary_location() != nullptr || has_errors(lenient.findings),
          "lenient reading finds what strict reading does");
  require(lenient.message.header("Geolocation") != nullptr || !sip::geolocation_error(lenient),
          "no error code without a Geolocation header");
  std::size_t previous_end = 0;
  for (const sip::Part& part : lenient.message.parts) {
    const Range range = lenient.message.range_of(part.content);
    require(range.offset >= previous_end && range.end() <= message.size(), "parts are slices of the input, in order");
    previous_end = range.end();
  }
  for (const sip::ConveyedLocation& location : strict.locations) {
    if (!location.document) continue;
    const auto attached = sip::attach(*location.document, {"a/b@example.com", std::string(message.substr(0, 40))});
    if (!attached) continue;
    std::string request = "INVITE sip:933@example.com SIP/2.0\r\n";
    for (const sip::OutgoingHeader& header : attached->headers)
      request += concat(header.name, ": ", header.value, "\r\n");
    request += concat("Content-Length: ", attached->body.size(), "\r\n\r\n", attached->body);
    const sip::Conveyance read_back = sip::locations(request, {Mode::strict});
    require(!has_errors(read_back.findings) && read_back.locations.at(0).document == location.document,
            "what is attached is read back", request);
  }
}

void require_sound_lint(std::string_view input) {
  static constexpr std::array<std::string_view, 4> formats{"text", "json", "sarif", "gcc"};
  LintSettings settings;
  settings.profile = profile_for(input).name;
  settings.format = formats.at(input.size() / 5 % formats.size());
  settings.all = settings.verbose = input.size() % 3 == 0;
  settings.by = input.size() % 7 < 3 ? "call" : "message";
  settings.limits.max_flows = 8;
  std::string out;
  const auto lint = [&] { out = lint_in_reads_of(input, 65536, settings); };
  // Compressed input is as large as it inflates to, which is not known here.
  if (contains(input, "\x1F\x8B") || starts_with(input, "(\xB5/\xFD") || starts_with(input, "\x04\"M\x18") ||
      starts_with(input, "PK") || starts_with(input, "\3757zX") || contains(input, "ustar")) {
    lint();
  } else {
    require_thrift(input.size(), is_capture(input) ? passes_of_the_linter : passes_of_restoring, lint);
  }
  require(is_printable(out), "no control character reaches the output", out);
  require(settings.format != "sarif" || Json::accept(out), "SARIF is JSON", out);
  for (std::string_view rest = out; settings.format == "json" && !rest.empty();)
    require(Json::accept(take_line(rest)), "each line is JSON", out);
  require(out == lint_in_reads_of(input, 1 + input.size() % 97, settings), "the size of reads changes nothing", out);
}

}  // namespace pidflo::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pidflo::fuzz::test_one({reinterpret_cast<const char*>(data), size});
  return 0;
}

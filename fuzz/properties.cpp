#include "properties.hpp"

#include <set>

#include "common/json.hpp"
#include "lint/linter.hpp"

namespace pidflo::fuzz {
namespace {

bool is_printable(std::string_view text) {
  const std::string flat = replace_all(text, "\n", " ");
  return printable(flat) == flat;
}

std::string lint_in_reads_of(std::string_view input, std::size_t read_size, const LintSettings& settings) {
  std::string out;
  Linter linter(settings, std::nullopt,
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
    linter.lint_stream("input", stream);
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

bool require_stable_encoding(const Document& document) {
  const Result<std::string> xml = encode(document);
  require(static_cast<bool>(xml) != has_errors(xml.findings()), "a refusal to encode says why");
  if (!xml) return false;
  DecodeOptions roomy;
  roomy.limits.max_findings = roomy.limits.max_elements = xml->size();
  const Result<Document> again = decode(*xml, roomy);
  require(again.ok(), "encoded output is valid", again.ok() ? "" : again.findings().front().message + '\n' + *xml);
  const Result<std::string> second = encode(*again);
  require(second.ok() && decode(*second, roomy).ok() && *decode(*second, roomy) == *again,
          "decode, encode, decode is stable", *xml);
  return true;
}

void require_sound_message(std::string_view message, sip::Transport transport) {
  const sip::Conveyance lenient = sip::locations(message, {Mode::lenient, transport});
  const sip::Conveyance strict = sip::locations(message, {Mode::strict, transport, false});
  require_sound(strict.findings, message.size());
  require_sound(check(lenient, profile_for(message)), message.size());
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
  settings.limits.max_flows = 8;
  const std::string out = lint_in_reads_of(input, 65536, settings);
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

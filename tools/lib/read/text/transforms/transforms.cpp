#include "text/transforms/transforms.hpp"

#include "text/transforms/encodings.hpp"
#include "text/transforms/framings.hpp"
#include "text/transforms/line_ends.hpp"
#include "text/transforms/namespaces.hpp"
#include "text/transforms/ngrep_packets.hpp"

namespace pidflo::tools {
namespace {

using Layer = Transform::Layer;

std::vector<Step> identity(std::string_view /*text*/, std::size_t /*start*/) {
  return {[](const Traced& from) { return from; }};
}

/// It applies to a text that has one of the `traces`.
Transform escape(std::string_view name, EscapeReader read, std::vector<std::string_view> traces) {
  const auto steps_for = [read, traces = std::move(traces)](std::string_view text, std::size_t /*start*/) {
    const auto is_there = [&](std::string_view trace) { return contains(text, trace); };
    if (std::none_of(traces.begin(), traces.end(), is_there)) return std::vector<Step>{};
    return std::vector<Step>{[read](const Traced& from) { return unescaped(from, read); }};
  };
  return {name, Layer::escapes, steps_for, read == read_html};
}

Transform of_whole_text(std::string_view name, Layer layer, std::vector<Step> (*steps_for)(std::string_view text)) {
  return {name, layer, [steps_for](std::string_view text, std::size_t /*start*/) { return steps_for(text); }};
}

}  // namespace

const std::vector<Transform>& transforms() {
  static const std::vector<Transform> table{
      {"plain text", Layer::framing, identity},
      {"ngrep's packets", Layer::framing, ngrep_joins_of},
      {"records with a prefix, a suffix or a greatest width", Layer::framing, framings_of},
      // This comes first, since the padding of base64 looks like quoted-printable.
      of_whole_text("base64, or bytes in another encoding", Layer::escapes, decodings_of),
      escape("quoted-printable text", read_quoted_printable, {"=3D", "=\n", "=\r\n"}),
      escape("an escaped string", read_string_escape, {"\\n", "\\\"", "\\u00", "\\x0"}),
      escape("a syslog record", read_syslog_escape, {"#012"}),
      escape("percent-encoded text", read_percent_escape, {"%0A", "%0a", "%3C", "%3c", "%20"}),
      escape("the data of a web form", read_form_escape, {"+SIP%2F", "+SIP%2f", "+SIP/", "presence+xmlns"}),
      escape("HTML", read_html, {"&lt;", "&#60;", "&#x3C;", "&#x3c;"}),
      escape("text with entities", read_entity, {"&lt;", "&#13;", "&#10;", "&#xD;", "&#xA;", "&quot;", "\xC2\xA0"}),
      escape("a cell of CSV", read_doubled_quote, {"=\"\""}),
      escape("a log viewer's search result", read_highlight, {"</em>", "</mark>", "@/kibana-"}),
      of_whole_text(
          "a message whose line ends have become dots, spaces or other marks", Layer::line_ends, unflattenings_of),
      {"a message whose empty lines were dropped or doubled", Layer::empty_lines, respacings_of},
      {"a document inside other XML", Layer::context, inheritings_of}};
  return table;
}

std::string without_any_escapes(std::string_view text) {
  constexpr int most_layers = 3;
  Traced plain{std::string(text)};
  bool has_changed = true;
  for (int layer = 0; layer < most_layers && has_changed; ++layer) {
    std::vector<Step> steps;
    for (const Transform& each : transforms()) {
      if (each.layer == Layer::escapes && !each.removes_markup) append(steps, each.steps_for(plain.text, 0));
    }
    for (const Step& step : steps) plain = step(plain);
    has_changed = !steps.empty();
  }
  return plain.text;
}

std::string_view form_of(std::string_view text) {
  const Transform* found = find_where(transforms(), [&](const Transform& each) {
    return (each.layer == Layer::escapes || each.layer == Layer::line_ends) && !each.steps_for(text, 0).empty();
  });
  return found != nullptr ? found->name : std::string_view{};
}

}  // namespace pidflo::tools

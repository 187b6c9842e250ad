#include "exchanges/examine_exchange.hpp"

#include "document_kind.hpp"
#include "judge_rules.hpp"
#include "report.hpp"

namespace pidflo::tools {
namespace {

void examine_held(Record& record, const DecodeOptions& reading, const ExamineOptions& options, const Context& context) {
  Result<held::Message> decoded = held::decode(record.item.bytes, reading);
  Assessment assessment = assess(decoded, options.profile, context);
  record.findings = std::move(assessment.findings);
  if (root_name(record.item.bytes) != "locationRequest") record.verdict = assessment.verdict;
  if (!decoded) return;
  if (auto* response = std::get_if<held::Response>(&record.held_message.emplace(std::move(*decoded))))
    record.own_documents = std::exchange(response->documents, {});
}

Routing routing_of(const lost::Response& response) {
  constexpr std::size_t most_kept = 16;
  constexpr std::size_t longest_text = 300;
  Routing routing;
  const auto keep = [&](const std::vector<Text>& texts, std::vector<std::string>& kept) {
    for (std::size_t i = 0; i < texts.size() && kept.size() < most_kept; ++i)
      kept.push_back(detail::shortened(texts[i].value, longest_text));
  };
  for (const lost::Mapping& mapping : response.mappings) {
    if (routing.psap.empty() && !mapping.display_names.empty())
      routing.psap = detail::shortened(collapse(mapping.display_names.front().value), longest_text);
    keep(mapping.uris, routing.uris);
  }
  keep(response.invalid, routing.invalid);
  return routing;
}

void examine_lost(Record& record, const DecodeOptions& reading, const ExamineOptions& options, const Context& context) {
  Result<lost::Message> decoded = lost::decode(record.item.bytes, reading);
  Assessment assessment = assess(decoded, options.profile, context);
  record.findings = std::move(assessment.findings);
  if (root_name(record.item.bytes) == "findService" || assessment.verdict == Verdict::unchecked)
    record.verdict = assessment.verdict;
  if (!decoded) return;
  const lost::Message& message = record.lost_message.emplace(std::move(*decoded));
  if (const auto* response = std::get_if<lost::Response>(&message)) record.story.routing = routing_of(*response);
  const auto* query = std::get_if<lost::Query>(&message);
  if (query == nullptr) return;
  for (const lost::QueryLocation& each : query->locations) {
    const auto place =
        &each.location == query->primary_location() ? record.own_documents.begin() : record.own_documents.end();
    record.own_documents.insert(place, make_document(std::string(anonymous_entity), each.location));
  }
}

}  // namespace

constexpr Rule rules::http_failed =
    RuleWithId("http-failed")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 5985 section 8; RFC 5222 section 14")
        .why(
            "The server answered a request of HELD or LoST with an HTTP error or some other page, so no location or "
            "route came back.")
        .bad("HTTP/1.1 404 Not Found")
        .good("HTTP/1.1 200 OK, with a locationResponse");

static void examine_other_response(Record& record, const HttpFacts& http) {
  // A redirect or a challenge has the client ask again.
  if (http.status / 100 == 3 || http.is_challenge()) return;
  const bool is_held = record.item.kind == Item::Kind::held;
  // A server may close an idle connection just as a request is sent, and the client then asks again.
  const bool is_unanswered = http.status == HttpFacts::no_answer;
  detail::Report report;
  report
      .add(rules::http_failed, {},
           is_unanswered ? "the server closed the connection without an answer"
                         : concat("the server answered with HTTP ", http.status,
                                  http.status / 100 == 2 ? concat(", but not in ", is_held ? "HELD" : "LoST") : ""))
      .severity(is_unanswered ? Severity::warning : Severity::error)
      .detail(http.url.empty() ? "" : concat("the request was for ", quote(http.url)))
      .help(http.status == 404 && is_held ? "the URI is wrong, or has expired" : "ask whoever runs the server");
  record.findings = report.take();
  if (is_held) record.verdict = Verdict::unlocated;
}

void examine_exchange(Record& record, const ExamineOptions& options) {
  const Item& item = record.item;
  if (item.http && item.http->has_other_body) return examine_other_response(record, *item.http);
  const std::string charset = item.utf8 ? "UTF-8" : item.http ? item.http->charset : "";
  const DecodeOptions reading{options.mode, true, charset, options.context.limits};
  Context context = options.context;
  if (!context.now) context.now = item.instant();
  (item.kind == Item::Kind::held ? examine_held : examine_lost)(record, reading, options, context);
  record.unchecked = record.verdict == Verdict::unchecked;
}

}  // namespace pidflo::tools

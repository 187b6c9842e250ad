#include "corpus.hpp"

#include "files.hpp"

namespace pidflo::tools {
namespace {

std::vector<std::string> texts_at(const JsonNode& node, std::string_view key) {
  std::vector<std::string> texts;
  for (const JsonNode& item : node.items(key)) texts.push_back(item.text());
  return texts;
}

bool read_verdict(const JsonNode& node) {
  if (node.text() != "valid" && node.text() != "invalid") node.fail("must be valid or invalid");
  return node.text() == "valid";
}

Case read_case(const JsonNode& node, const std::filesystem::path& folder) {
  node.allow_only({"name",        "kind",           "file",      "clause",    "schema", "verdicts",  "rules",
                   "near-misses", "provisioned",    "validator", "locations", "answer", "verdict",   "refusable",
                   "acceptable",  "other-readings", "any-order", "receivers", "seed",   "reframings"});
  Case each;
  each.name = node.at("name").text();
  each.kind = node.at("kind").text();
  each.path = (folder / node.at("file").text()).string();
  each.clause = node.at("clause").text();
  each.rfc = rfc_in(each.clause);
  if (const auto schema = node.find("schema")) each.schema_valid = read_verdict(*schema);
  const JsonNode verdicts = node.at("verdicts");
  for (const auto& member : verdicts.json().items()) each.valid[member.key()] = read_verdict(verdicts.at(member.key()));
  if (const auto rules = node.find("rules")) {
    for (const auto& member : rules->json().items()) each.rules[member.key()] = texts_at(*rules, member.key());
  }
  if (const auto receivers = node.find("receivers")) {
    for (const auto& member : receivers->json().items())
      each.receivers[member.key()] = texts_at(*receivers, member.key());
  }
  each.near_misses = texts_at(node, "near-misses");
  for (const std::string& file : texts_at(node, "provisioned")) each.provisioned.push_back((folder / file).string());
  each.verdict = node.text("verdict");
  each.validator = node.text("validator");
  if (const auto locations = node.find("locations")) each.locations = std::make_shared<const Json>(locations->json());
  for (const JsonNode& reading : node.items("other-readings"))
    each.other_readings.push_back(std::make_shared<const Json>(reading.json()));
  if (const auto answer = node.find("answer")) each.answer = static_cast<int>(answer->number());
  // Earlier manifests owed 424 for locations that a lenient receiver can read.
  if (each.answer == 424 && each.locations && !each.locations->empty()) each.answer.reset();
  if (const auto refusable = node.find("refusable")) each.is_refusable = refusable->boolean();
  if (const auto acceptable = node.find("acceptable")) each.is_acceptable = acceptable->boolean();
  if (const auto any_order = node.find("any-order")) each.is_in_any_order = any_order->boolean();
  if (const auto seed = node.find("seed")) {
    if (!seed->json().is_number_unsigned() || seed->number() > UINT32_MAX)
      seed->fail("must be a whole number of 32 bits");
    each.recipe = {static_cast<std::uint32_t>(seed->number()), texts_at(node, "reframings")};
  }
  return each;
}

}  // namespace

std::string rfc_in(const std::string& clause) {
  return starts_with(clause, "RFC ") ? clause.substr(0, 4 + span(clause.substr(4), is_digit)) : "other";
}

std::string Case::bytes() const {
  return unsaved ? *unsaved : read_file(path);
}

std::vector<Case> load_corpus(const std::filesystem::path& folder) {
  const std::string path = (folder / "manifest.json").string();
  const std::string text = read_file(path);
  try {
    const JsonDocument manifest(text);
    const JsonNode root(manifest);
    if (root.at("version").number() != 1) root.at("version").fail("is not 1, the only one that this release reads");
    std::vector<Case> cases;
    for (const JsonNode& node : root.at("cases").items()) cases.push_back(read_case(node, folder));
    return cases;
  } catch (const JsonError& error) {
    throw Failure(
        path, ':', 1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(error.range.offset), '\n'),
        ": ", error.what());
  }
}

}  // namespace pidflo::tools

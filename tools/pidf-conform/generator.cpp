#include "generator.hpp"

#include <numeric>
#include <set>

#include "choices.hpp"
#include "files.hpp"
#include "reframings.hpp"
#include "sample_call.hpp"

namespace pidflo::tools {
namespace {

using mutator::Random;

/// Each reframing draws its own numbers, so that leaving one out does not change the others.
Random random_for(std::uint64_t seed, std::string_view purpose) {
  std::vector<std::uint32_t> words{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U)};
  for (const char c : purpose) words.push_back(static_cast<unsigned char>(c));
  std::seed_seq sequence(words.begin(), words.end());
  return Random(sequence);
}

/// On the west side of Chicago, at least 3 km from the decoy.
mutator::Place place_for(std::uint32_t seed) {
  constexpr unsigned spread = 20000;
  Random random = random_for(seed, "place");
  const auto north = static_cast<unsigned>(random() % spread);
  const auto west = static_cast<unsigned>(random() % spread);
  return {mutator::usual_place.north + north, mutator::usual_place.west + west};
}

Json location_at(mutator::Place place) {
  const Json point{{"type", "Point"}, {"lat", Json::parse(place.latitude())}, {"lon", Json::parse(place.longitude())}};
  return {{"info", Json::array({point})}};
}

/// Passes over the reframings that do not apply. The case's recipe has the others.
Case build(const Recipe& wanted, const std::string& name) {
  const mutator::Place place = place_for(wanted.seed);
  mutator::Message message = mutator::plain_call(mutator::document_at(place), concat("generated-", wanted.seed));
  Case each;
  Recipe& recipe = each.recipe.emplace(Recipe{wanted.seed, {}});
  each.clause = "RFC 6442 section 4.1";
  for (const mutator::Reframing& reframing : mutator::reframings()) {
    if (!is_one_of(reframing.name, wanted.reframings)) continue;
    Random random = random_for(wanted.seed, reframing.name);
    if (!mutator::apply(reframing, message, random)) continue;
    if (recipe.reframings.empty()) each.clause = reframing.clause;
    recipe.reframings.emplace_back(reframing.name);
  }
  each.name = name;
  each.kind = "sip";
  each.rfc = rfc_in(each.clause);
  each.path = name.substr(name.find('/') + 1) + ".sip";
  each.valid["rfc"] = true;
  each.answer = 200;
  each.unsaved = mutator::text_of(message);
  Json locations = Json::array({location_at(place)});
  each.locations = std::make_shared<const Json>(locations);
  // A decoder may give the documents of the later Geolocation values too.
  const std::vector<mutator::Part*> parts = mutator::all_parts(message.root);
  const auto is_document = [](const mutator::Part* part) { return part->type().type == mutator::pidf_type; };
  for (auto more = std::count_if(parts.begin(), parts.end(), is_document) - 1; more > 0; --more) {
    locations.push_back(location_at(mutator::decoy_place));
    each.other_readings.push_back(std::make_shared<const Json>(locations));
  }
  return each;
}

Json manifest_entry(const Case& each) {
  const Recipe& recipe = each.recipe.value();
  Json entry{
      {"name", each.name},
      {"kind", each.kind},
      {"file", each.path},
      {"clause", each.clause},
      {"seed", recipe.seed},
      {"reframings", recipe.reframings},
      {"verdicts", {{"rfc", "valid"}}},
      {"locations", *each.locations}};
  for (const auto& reading : each.other_readings) entry["other-readings"].push_back(*reading);
  entry["answer"] = each.answer.value();
  return entry;
}

void remove_generated_cases(const std::filesystem::path& folder) {
  std::error_code error;
  if (!std::filesystem::exists(folder / "manifest.json", error)) return;
  const std::vector<Case> earlier = load_corpus(folder);
  const auto is_generated_here = [&](const Case& each) {
    return each.recipe && folder / std::filesystem::path(each.path).filename() == each.path;
  };
  if (!std::all_of(earlier.begin(), earlier.end(), is_generated_here))
    throw Failure(folder.string(), ": this holds a suite that was not generated; name another folder");
  for (const Case& each : earlier) std::filesystem::remove(each.path, error);
}

}  // namespace

std::vector<Case> generate_cases(std::uint64_t seed, std::size_t count) {
  constexpr std::size_t most_companions = 4;
  constexpr std::size_t name_digits = 5;
  const std::vector<mutator::Reframing>& table = mutator::reframings();
  Random random = random_for(seed, "cases");
  std::vector<std::size_t> order(table.size());
  std::iota(order.begin(), order.end(), 0);
  mutator::mix_up(order, random);
  std::vector<Case> cases;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string number = concat(i + 1);
    const std::string name = concat("generated/", std::string(name_digits - number.size(), '0'), number);
    // Each reframing has its turn, so that a few cases have them all.
    const std::string lead(table[order[i % order.size()]].name);
    Recipe recipe{static_cast<std::uint32_t>(random()), {lead}};
    for (std::size_t more = mutator::number_between(0, most_companions, random); more > 0; --more)
      recipe.reframings.emplace_back(mutator::any_item(table, random).name);
    Case each = build(recipe, name);
    while (!is_one_of(lead, each.recipe.value().reframings)) each = build({++recipe.seed, {lead}}, name);
    cases.push_back(std::move(each));
  }
  return cases;
}

std::optional<Case> case_from(const Recipe& recipe, const std::string& name) {
  Case each = build(recipe, name);
  return each.recipe.value().reframings == recipe.reframings ? std::optional(std::move(each)) : std::nullopt;
}

void save_cases(const std::vector<Case>& cases, const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw Failure(folder.string(), ": cannot make this folder: ", error.message());
  remove_generated_cases(folder);
  std::vector<std::string> entries;
  for (const Case& each : cases) {
    write_file((folder / each.path).string(), each.bytes());
    entries.push_back("  " + dump(manifest_entry(each)));
  }
  write_file(
      (folder / "manifest.json").string(), concat("{\"version\": 1, \"cases\": [\n", join(entries, ",\n"), "\n]}\n"));
}

}  // namespace pidflo::tools

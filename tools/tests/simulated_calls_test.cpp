// The judge against the simulator, which knows the truth about its calls. PIDFLO_SIMULATIONS and PIDFLO_FIRST_SEED
// choose more seeds, or others.
#include <set>

#include "linter.hpp"
#include "simulator/simulator.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

struct Simulation {
  explicit Simulation(std::uint64_t seed, std::size_t count = 150) {
    CallSimulator simulator(seed, 100 * millisecond);
    for (std::size_t i = 0; i < count; ++i) append(calls, simulator.play());
    packets = simulator.take_last_packets();
  }

  std::vector<TrueCall> calls;
  std::vector<TimedPacket> packets;
};

std::uint64_t number_from_environment(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return parse_unsigned(text != nullptr ? text : "").value_or(otherwise);
}

std::string summary_of(const TrueCall& call) {
  return concat(call.verdict, ' ', call.outcome, ", ", call.legs, " legs, at ", call.position);
}

std::map<std::string, TrueCall> calls_in(const Linted& linted) {
  std::map<std::string, TrueCall> calls;
  for (const Json& record : linted.records()) {
    if (record.at("kind") != "call") continue;
    const Json& locations = record.at("locations");
    const Json point = locations.empty() ? Json() : locations[0].at("info").at(0);
    const std::string position =
        point.is_null() ? "" : concat(point.at("lat").get<double>(), ' ', point.at("lon").get<double>());
    const std::string call_id = record.at("call_ids").at(0);
    calls.emplace(
        call_id, TrueCall{call_id, record.at("verdict"), record.at("outcome"), position, record.at("legs").size()});
  }
  return calls;
}

/// A number as JSON has it, without trailing zeros.
std::string canonical(std::string_view position) {
  if (position.empty()) return {};
  const std::string latitude(take_until(position, ' '));
  return concat(std::stod(latitude), ' ', std::stod(std::string(position)));
}

void erase_places_in_files(Json& json) {
  if (json.is_object()) {
    for (const char* key : {"source", "frame", "answered_in", "detail"}) json.erase(key);
  }
  if (!json.is_structured()) return;
  for (Json& child : json) erase_places_in_files(child);
}

/// Without what says where in the files a message is.
std::multiset<std::string> records_of(const std::string& out) {
  std::multiset<std::string> records;
  for (Json& record : Linted{0, out, {}}.records()) {
    erase_places_in_files(record);
    records.insert(record.dump());
  }
  return records;
}

void check_same(const std::multiset<std::string>& expected, const std::string& out, std::string_view how) {
  const std::multiset<std::string> actual = records_of(out);
  std::vector<std::string> differences;
  std::set_symmetric_difference(
      expected.begin(), expected.end(), actual.begin(), actual.end(), std::back_inserter(differences));
  BOOST_TEST(differences.empty(), how << ":\n" << join(differences, "\n"));
}

/// Each packet keeps its time, and is recorded up to a second late.
std::vector<TimedPacket> jittered(const std::vector<TimedPacket>& packets, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::map<std::uint64_t, Microseconds> delay_of_connection;
  std::multimap<Microseconds, TimedPacket> recorded;
  for (const TimedPacket& packet : packets) {
    Microseconds delay = random() % second;
    if (packet.connection != 0) delay = delay_of_connection.emplace(packet.connection, delay).first->second;
    recorded.emplace(packet.time + delay, packet);
  }
  std::vector<TimedPacket> reordered;
  reordered.reserve(recorded.size());
  for (auto& entry : recorded) reordered.push_back(std::move(entry.second));
  return reordered;
}

std::vector<TimedPacket> mirrored(const std::vector<TimedPacket>& packets) {
  std::vector<TimedPacket> doubled;
  for (const TimedPacket& packet : packets) doubled.insert(doubled.end(), 2, packet);
  return doubled;
}

/// As tcpdump -C names them, which puts the tenth before the second.
void write_in_pieces(const std::vector<TimedPacket>& packets, ScratchFolder& folder) {
  constexpr std::size_t pieces = 13;
  for (std::size_t i = 0; i < pieces; ++i) {
    const auto at = [&](std::size_t piece) {
      return packets.begin() + static_cast<std::ptrdiff_t>(packets.size() * piece / pieces);
    };
    folder.write(concat("calls.pcap", i), capture_of({at(i), at(i + 1)}));
  }
}

std::string lint_on_one_core(const std::string& capture, LintSettings settings) {
  settings.format = "json";
  std::string out;
  Linter linter(settings, {}, std::nullopt, {[&](std::string_view text) { out += text; }, [](std::string_view) {}});
  ByteStream input = ByteStream::of(capture);
  linter.lint("input", input);
  linter.finish();
  return out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(simulated_calls)

BOOST_AUTO_TEST_CASE(each_call_gets_its_true_verdict_outcome_legs_and_place) {
  const std::uint64_t first_seed = number_from_environment("PIDFLO_FIRST_SEED", 0);
  std::map<std::string, std::size_t> kinds;
  std::size_t calls = 0;
  for (std::uint64_t seed = 0; seed < number_from_environment("PIDFLO_SIMULATIONS", 4); ++seed) {
    const Simulation simulation(first_seed + seed);
    const Linted linted = lint(capture_of(simulation.packets), by_call());
    std::map<std::string, TrueCall> told = calls_in(linted);
    BOOST_TEST(linted.records().size() == simulation.calls.size(), "seed " << first_seed + seed);
    for (TrueCall truth : simulation.calls) {
      truth.position = canonical(truth.position);
      BOOST_TEST(summary_of(told[truth.call_id]) == summary_of(truth),
                 "seed " << first_seed + seed << ", " << truth.call_id << ": " << summary_of(told[truth.call_id])
                         << " is not " << summary_of(truth));
      ++kinds[concat(truth.verdict, ' ', truth.outcome)];
      ++calls;
    }
  }
  BOOST_TEST_MESSAGE(calls << " calls");
  BOOST_TEST(kinds.size() >= 14U, "nearly every verdict meets every outcome");
}

BOOST_AUTO_TEST_CASE(the_records_do_not_depend_on_how_the_calls_were_recorded) {
  const std::uint64_t first_seed = number_from_environment("PIDFLO_FIRST_SEED", 100);
  for (std::uint64_t seed = first_seed; seed < first_seed + number_from_environment("PIDFLO_SIMULATIONS", 2); ++seed) {
    const Simulation simulation(seed, 80);
    const std::string capture = capture_of(simulation.packets);
    LintSettings settings;
    settings.by = seed % 2 == 0 ? "call" : "message";
    const std::string in_order = lint(capture, settings).out;
    const std::multiset<std::string> expected = records_of(in_order);
    BOOST_TEST(expected.size() >= simulation.calls.size());
    BOOST_TEST((lint_on_one_core(capture, settings) == in_order));
    check_same(expected, lint(capture_of(jittered(simulation.packets, seed)), settings).out, "jittered");
    check_same(expected, lint(capture_of(mirrored(simulation.packets)), settings).out, "mirrored");
    check_same(expected, lint(capture_of(jittered(mirrored(simulation.packets), seed)), settings).out, "both");
    check_same(expected, run({"pidf-lint", "--format=json", "--by", settings.by, "-"}, capture).out, "from a pipe");
    ScratchFolder folder;
    write_in_pieces(simulation.packets, folder);
    check_same(expected, run({"pidf-lint", "--format=json", "--by", settings.by, folder.path()}).out, "cut into files");
  }
}

BOOST_AUTO_TEST_CASE(a_call_that_a_limit_forces_out_is_unchecked) {
  const Simulation simulation(7);
  LintSettings settings = by_call();
  settings.limits.max_call_bytes = 600000;
  const Linted linted = lint(capture_of(simulation.packets), settings);
  std::map<std::string, TrueCall> told = calls_in(linted);
  std::size_t unchecked = 0;
  for (const TrueCall& truth : simulation.calls) {
    const TrueCall& call = told[truth.call_id];
    unchecked += call.verdict == "unchecked" ? 1U : 0U;
    BOOST_TEST((call.verdict == "unchecked" || (call.verdict == truth.verdict && call.outcome == truth.outcome)),
               truth.call_id << ": " << summary_of(call) << " is not " << summary_of(truth));
  }
  BOOST_TEST((unchecked > 10 && unchecked < simulation.calls.size() && linted.status == 1), unchecked);
  CHECK_CONTAINS(linted.out, "limit max_call_bytes");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

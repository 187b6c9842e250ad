// The fuzz target of a harness that defines pidflo_fuzz_location_part().
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

#include "oracle.hpp"
#include "pidflo_fuzz.h"

namespace pidflo::oracle {
namespace {

/// Counts the readings, and prints the counts when the engine ends in good order.
class Tally {
 public:
  Tally() = default;
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally() {
    std::fprintf(stderr, "pidflo: %zu inputs, %zu with a location part", inputs_, with_part_);
    constexpr std::array<const char*, 5> names{"not judged", "right", "lost", "altered", "moved"};
    for (std::size_t i = 0; i < names.size(); ++i) {
      std::fprintf(stderr, "; %zu %s", counts_.at(i), names.at(i));
      if (static_cast<Reading>(i) > Reading::right && counts_.at(i) > 0)
        std::fprintf(stderr, ", first after %.3f s", first_seconds_.at(i));
    }
    std::fputs("\n", stderr);
  }

  void add(const Judgement& judgement) {
    ++inputs_;
    with_part_ += judgement.has_part ? 1U : 0U;
    const auto kind = static_cast<std::size_t>(judgement.reading);
    if (counts_.at(kind)++ == 0) first_seconds_.at(kind) = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  }

 private:
  std::size_t inputs_ = 0;
  std::size_t with_part_ = 0;
  std::array<std::size_t, 5> counts_{};
  std::array<double, 5> first_seconds_{};  ///< Of processor time.
};

/// The readings at which to stop, from PIDFLO_FUZZ_STOP.
std::vector<Reading> fatal_readings() {
  const char* value = std::getenv("PIDFLO_FUZZ_STOP");
  const std::string_view name = value != nullptr ? value : "wrong";
  if (name == "wrong") return {Reading::lost, Reading::altered, Reading::moved};
  if (name == "moved") return {Reading::moved};
  if (name == "never") return {};
  std::fputs("pidflo: PIDFLO_FUZZ_STOP must be wrong, moved or never\n", stderr);
  std::_Exit(2);
}

std::string ask_harness(std::string_view message) {
  // Both have their exact size, so that a sanitizer sees an access past the end.
  const std::vector<char> input(message.begin(), message.end());
  std::vector<char> part(message.size());
  const std::size_t size = message.empty() ? 0 : pidflo_fuzz_location_part(input.data(), input.size(), part.data());
  if (size <= part.size()) return {part.data(), size};
  std::fputs("pidflo: the harness gave a part that is longer than its message\n", stderr);
  std::abort();
}

}  // namespace
}  // namespace pidflo::oracle

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pidflo::oracle;
  static const std::vector<Reading> fatal = fatal_readings();
  static Tally tally;
  const Judgement judgement = judge({reinterpret_cast<const char*>(data), size}, ask_harness);
  tally.add(judgement);
  for (const Reading reading : fatal) {
    if (judgement.reading != reading) continue;
    std::fprintf(stderr, "pidflo: %s\n", judgement.account.c_str());
    std::abort();
  }
  return 0;
}

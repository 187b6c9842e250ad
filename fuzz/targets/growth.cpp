// A log of many copies of the input costs in proportion to their number.
#include <cstdlib>
#include <ctime>

#include "allocations.hpp"
#include "properties.hpp"
#include "text/text_reader.hpp"

namespace pidflo::fuzz {
namespace {

struct Cost {
  std::size_t allocated = 0;
  std::clock_t ticks = 0;
};

/// Each copy names another host, so that none is dropped as a duplicate.
Cost cost_of_log(std::string_view entry, std::size_t copies) {
  constexpr std::size_t first_number = 100000;
  std::string log;
  for (std::size_t i = 0; i < copies; ++i) log += replace_all(entry, "example", concat('e', first_number + i));
  const std::clock_t start = std::clock();
  const testing::Allocations allocations = testing::allocations_of([&] {
    ByteStream text = ByteStream::of(log);
    read_log(text, {}, [](const Item& /*item*/) {});
  });
  return {allocations.bytes, std::clock() - start};
}

}  // namespace

void test_one(std::string_view input) {
  constexpr std::size_t largest_small_log = 32768;
  constexpr std::size_t most_copies = 100;
  constexpr std::size_t factor = 4;
  // Halfway to a square.
  constexpr std::size_t most_growth = 2 * factor;
  constexpr std::size_t idle_bytes = std::size_t{1} << 20U;
  // Only a campaign judges time, which finds what scans again and again without allocating.
  static const bool is_timed = std::getenv("PIDFLO_FUZZ_TIMED") != nullptr;
  const std::string_view entry = input.substr(0, largest_small_log / 8);
  if (entry.empty()) return;
  initialize();
  const std::size_t copies = std::min(most_copies, largest_small_log / entry.size());
  const Cost small = cost_of_log(entry, copies);
  const Cost large = cost_of_log(entry, factor * copies);
  const auto allocates_in_step = [&](const Cost& a, const Cost& b) {
    return b.allocated <= most_growth * a.allocated + idle_bytes;
  };
  // A buffer that is first needed at some size is one steep step. A square is steep at the next one too.
  require(allocates_in_step(small, large) || allocates_in_step(large, cost_of_log(entry, factor * factor * copies)),
          "allocation grows in proportion to a log", concat(small.allocated, " bytes, then ", large.allocated));
  require(!is_timed || large.ticks <= static_cast<std::clock_t>(most_growth) * small.ticks + CLOCKS_PER_SEC,
          "time grows in proportion to a log", concat(small.ticks, " ticks, then ", large.ticks));
}

}  // namespace pidflo::fuzz

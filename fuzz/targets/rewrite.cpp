#include "properties.hpp"
#include "rewrite_checks.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  for (const std::string& broken : testing::try_rewrites(input).broken)
    require(false, "a rewrite keeps its promises", broken);
}

}  // namespace pidflo::fuzz

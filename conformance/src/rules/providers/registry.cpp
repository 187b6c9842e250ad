#include "rules/providers/registry.hpp"

#include "runtime.hpp"

namespace pidflo::detail {

const std::vector<Carrier>& carriers() {
  return made_once([] {
    return std::vector<Carrier>{{Profile()}, ng911_carrier(), telnyx_carrier(), bandwidth_carrier(), chime_carrier()};
  });
}

}  // namespace pidflo::detail

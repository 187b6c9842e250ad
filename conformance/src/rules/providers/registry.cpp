#include "rules/providers/registry.hpp"

#include "runtime.hpp"

namespace pidflo::detail {

Carrier ng911_carrier();
Carrier telnyx_carrier();
Carrier bandwidth_carrier();
Carrier chime_carrier();

const std::vector<Carrier>& carriers() {
  return made_once([] {
    return std::vector<Carrier>{{Profile()}, ng911_carrier(), telnyx_carrier(), bandwidth_carrier(), chime_carrier()};
  });
}

}  // namespace pidflo::detail

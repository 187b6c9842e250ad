#pragma once

#include "explanations.hpp"

namespace pidflo::detail {

const Explanations& conformance_explanations();

}  // namespace pidflo::detail

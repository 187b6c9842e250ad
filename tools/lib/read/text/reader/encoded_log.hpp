// A run of base64 or numbers that holds several messages, as a batch of log records does, is a log in its own right.
#pragma once

#include <functional>

#include "item.hpp"

namespace pidflo::tools {

using LogReading = std::function<void(std::string_view log, const ItemSink& sink)>;

/// Returns false, having read nothing, unless the region has such a run. `sink` is also given each item's offset in
/// it.
bool read_encoded_log(std::string_view region, const LogReading& read,
                      const std::function<void(const Item&, std::size_t)>& sink);

}  // namespace pidflo::tools

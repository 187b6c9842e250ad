// How the tools fail, and where they stop.
#pragma once

#include <stdexcept>
#include <string>

#include "pidflo/limits.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

constexpr int exit_clean = 0;
constexpr int exit_faults = 1;
constexpr int exit_unusable = 2;

/// Bad usage or unreadable input. The message names the cause and the place.
class Failure : public std::runtime_error {
 public:
  template <typename... Pieces>
  explicit Failure(std::string_view first, const Pieces&... rest)
      : std::runtime_error(printable(concat(first, rest...))) {}
};

/// From a reader, which knows the line but not the name of the file.
class FailureAt : public Failure {
 public:
  template <typename... Pieces>
  explicit FailureAt(std::size_t line, const Pieces&... message) : Failure(concat(line, ": "), message...) {}
};

/// The message of a failure, starting with the name of the input that it came from.
inline std::string placed_in(std::string_view source, const Failure& failure) {
  if (dynamic_cast<const FailureAt*>(&failure) != nullptr) return concat(source, ':', failure.what());
  return starts_with(failure.what(), printable(source)) ? failure.what() : concat(source, ": ", failure.what());
}

/// The library's limits, and those of the readers that only the tools have.
struct ToolLimits : Limits {
  std::size_t max_flows = 16384;                              ///< TCP directions, and as many fragmented datagrams.
  std::size_t max_reassembly_bytes = std::size_t{12} << 20U;  ///< Held for TCP, and as much again for IP fragments.
  std::size_t max_packet_bytes = std::size_t{1} << 20U;       ///< One record of a capture file.
  std::size_t max_provisioned_bytes =
      std::size_t{128} << 20U;                           ///< A sheet, packed or not, or a file given to --provisioned.
  std::size_t max_call_bytes = std::size_t{24} << 20U;   ///< Held for the calls that are not settled yet.
  std::size_t max_window_bytes = std::size_t{2} << 30U;  ///< Of Zstandard or xz; taken only as far as the data goes.
  std::size_t max_archive_mib = 16384;                   ///< All that comes out of one archive.
};

}  // namespace pidflo::tools

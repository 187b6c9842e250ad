// One case put to one adapter.
#pragma once

#include <chrono>

#include "comparison.hpp"

namespace pidflo::tools {

enum class TrialResult { passed, wrong_location, accepts_invalid, rejects_valid, invalid_output, crashed, timed_out };

std::string_view to_string(TrialResult outcome);

struct Adapter {
  std::vector<std::string> command;
  std::string profile = "rfc";
  std::chrono::milliseconds timeout{10000};
  Exposure exposure{};
};

struct Trial {
  const Case* tried;
  TrialResult outcome = TrialResult::passed;
  std::string why{};
  std::string expected{};
  std::string actual{};
  Harm harm = Harm::none;  ///< Of a wrong location.
  bool excused = false;    ///< A failure that the user knows of, or allows.

  /// Fails the trial if there is any harm.
  void note(const Comparison& comparison);
  [[nodiscard]] bool failed() const { return outcome != TrialResult::passed && !excused; }
};

Trial try_decoder(const Case& each, const Adapter& adapter);
/// Whether the case gives an encoder something to write.
bool suits_encoder(const Case& each, const std::string& profile);
Trial try_encoder(const Case& each, const Adapter& adapter);

std::string describe_failure(const Trial& trial);
/// The score for each RFC, and the totals.
std::string describe_scores(const std::vector<Trial>& trials);
std::string junit_xml(const std::vector<Trial>& trials);

}  // namespace pidflo::tools

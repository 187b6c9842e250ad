// What must hold for every input. A broken property aborts, which is how a fuzzer hears of it.
#pragma once

#include <string_view>
#include <vector>

#include "pidflo/check.hpp"
#include "settings/settings.hpp"

namespace pidflo::fuzz {

using namespace tools;

/// Each target defines this.
void test_one(std::string_view input);

void require(bool holds, std::string_view property, std::string_view evidence = {});

/// Ranges lie in the input, rules are in the catalogue, and texts are safe to print.
void require_sound(const std::vector<Finding>& findings, std::size_t input_size);
/// If it encodes at all, the output is valid, decodes to an equal model and encodes to the same bytes. Returns whether.
bool require_stable_encoding(const Document& document);
/// Reads a message in both modes and under a profile that the input picks.
void require_sound_message(std::string_view message, sip::Transport transport);
/// Runs the linter: nothing but Failure is thrown, output is printable or JSON, and the size of reads changes nothing.
void require_sound_lint(std::string_view input);

const Profile& profile_for(std::string_view input);

}  // namespace pidflo::fuzz

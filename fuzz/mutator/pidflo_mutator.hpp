// Mutations that know the structure of XML and of a SIP message. Needs nothing but the standard library.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>

namespace pidflo::mutator {

using Random = std::mt19937;
/// Changes bytes without regard to structure, as a fuzzer's own mutator does.
using ByteMutator = std::function<void(std::string&)>;

/// Each is narrower than the one before.
enum class Mode {
  everything,
  framing,  ///< What the document says, and SIP's other headers, are left alone.
  legal,    ///< The same, and the framing has no faults. For a stack that crashes on those.
};

/// From the environment variable PIDFLO_FUZZ_MODE. Ends the process with a message if that names no mode.
Mode mode_from_environment();

/// Removes, repeats, moves, renames or wraps an element, or changes a value or an attribute.
void mutate_xml(std::string& xml, Random& random);

/// Repeats a piece many times, or makes one very long, or both. Works on any text.
void grow(std::string& bytes, std::size_t max_size, Random& random);

/// Frames the message differently, or gives it one fault, or changes a piece of it. Lengths and cids stay in step
/// unless they are the fault. False if this is no SIP message.
bool mutate_sip(std::string& message, Random& random, const ByteMutator& mutate_bytes, Mode mode = Mode::everything);

/// One step of a fuzzer on an input of any kind. The result has at most `max_size` bytes.
void mutate(std::string& input, std::size_t max_size, Random& random, const ByteMutator& mutate_bytes, Mode mode);

}  // namespace pidflo::mutator

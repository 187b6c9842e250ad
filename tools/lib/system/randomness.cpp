#include "randomness.hpp"

#include <unistd.h>

#include <cstring>

#include "failure.hpp"

namespace pidflo::tools {

RedactionKey fresh_key() {
  RedactionKey key{};
  if (getentropy(key.data(), key.size()) != 0) throw Failure("--redact needs random bytes: ", std::strerror(errno));
  return key;
}

}  // namespace pidflo::tools

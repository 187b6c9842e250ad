// A message or a document through --redact.
#include "properties.hpp"
#include "redactor.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  const Item item{starts_with(input, "<") ? Item::Kind::pidf : Item::Kind::sip, input, sip::Transport::datagram};
  Redactor redactor({}, {});
  const std::string redacted(redactor.redact(item).bytes);
  require(redacted.size() == input.size(), "redaction keeps every length", redacted);
  require(redactor.redact(item).bytes == redacted, "the same message is redacted alike each time");
  // It is in the dictionary, so the fuzzer plants it everywhere.
  constexpr std::string_view name = "Zqsurname";
  const std::size_t kept = redacted.find(name);
  require(kept == npos || contains(input.substr(0, kept), "civic") || contains(input.substr(0, kept), "location-info"),
          "a name stays only in an address", redacted);
}

}  // namespace pidflo::fuzz

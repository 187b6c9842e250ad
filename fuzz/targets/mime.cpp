// A multipart body, in an otherwise sound INVITE.
#include "fixtures.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  const std::string message =
      testing::request_with("Geolocation: <cid:loc@example.com>\nContent-Type: multipart/mixed;boundary=b1\n", input);
  require_sound_message(message, sip::Transport::stream);
  const auto parsed = sip::parse(message, sip::Transport::stream);
  require(parsed && parsed->body == input, "no body changes the message's own framing");
  for (const sip::Part& part : parsed->parts) {
    require(part.depth == 0 || has_errors(parsed.findings()) || !contains(part.content, "\r\n--b1\r\n"),
            "no part holds its delimiter");
  }
}

}  // namespace pidflo::fuzz

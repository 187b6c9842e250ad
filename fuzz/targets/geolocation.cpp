// The values of Geolocation, Geolocation-Routing and Geolocation-Error: one line of the input each.
#include "fixtures.hpp"
#include "properties.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  const std::string_view value = take_until(input, '\n');
  const std::string_view routing = take_until(input, '\n');
  const std::string_view error = take_until(input, '\n');
  const auto message_with = [&](std::string_view geolocation) {
    return testing::request_with(
        concat("Geolocation: ", geolocation, "\nGeolocation-Routing: ", routing, "\nGeolocation-Error: ", error, '\n'),
        {});
  };
  const std::string message = message_with(value);
  require_sound_message(message, sip::Transport::unknown);
  const sip::Conveyance conveyed = sip::locations(message);
  require(conveyed.routing.value_or(false) == iequals(trim(routing), "yes"), "only yes allows routing");
  const auto refuses_value = [](const Finding& f) {
    return is_one_of(f.rule, {"geolocation-malformed", "geolocation-not-uri", "limit-exceeded"});
  };
  if (find_where(conveyed.findings, refuses_value) != nullptr) return;

  std::vector<std::string> rewritten;
  for (const sip::ConveyedLocation& location : conveyed.locations) {
    rewritten.push_back(concat('<', location.uri, '>'));
    for (const sip::Parameter& p : location.parameters)
      rewritten.back() += concat(';', p.name, p.value.empty() ? "" : "=", p.value);
  }
  const std::string second = message_with(join(rewritten, "\nGeolocation: "));
  const sip::Conveyance again = sip::locations(second);
  require(!rewritten.empty() && again.locations.size() == rewritten.size(),
          "a list and separate lines give the same values");
  for (std::size_t i = 0; i < rewritten.size(); ++i)
    require(again.locations[i].uri == conveyed.locations[i].uri, "values keep their order");
}

}  // namespace pidflo::fuzz

// Sends a trunk's day as HEP over UDP to 127.0.0.1: bench-hep PORT MESSAGES PER_SECOND
// It prints how many emergency calls it sent. Each is answered.
#include <arpa/inet.h>
#include <sys/socket.h>

#include <chrono>
#include <thread>

#include "packets.hpp"
#include "program.hpp"
#include "trunk_traffic.hpp"

namespace pidflo::bench {
namespace {

int socket_to(std::uint16_t port) {
  const int descriptor = socket(AF_INET, SOCK_DGRAM, 0);
  const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
  if (connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
    throw std::runtime_error("cannot open a socket");
  return descriptor;
}

void send_traffic(int argc, char** argv) {
  if (argc != 4) throw std::runtime_error("usage: bench-hep PORT MESSAGES PER_SECOND");
  const int descriptor = socket_to(static_cast<std::uint16_t>(std::stoul(argv[1])));
  const std::uint64_t total = std::stoull(argv[2]);
  const std::uint64_t per_second = std::stoull(argv[3]);
  const auto start = std::chrono::steady_clock::now();
  std::size_t emergency_calls = 0;
  for (std::uint64_t call = 0, sent = 0; sent < total; ++call) {
    std::vector<std::string> messages = messages_of(call);
    if (contains(messages.front(), "Geolocation")) {
      messages.front() = replace_all(messages.front(), "2025550100", concat(2020000000 + call));
      messages.at(3) = response_to(messages.front(), "200 OK");
      ++emergency_calls;
    }
    const std::uint64_t microseconds = sent * 1000000 / per_second;
    std::this_thread::sleep_until(start + std::chrono::microseconds(microseconds));
    for (const std::string& message : messages) {
      const std::string packet =
          hep(message, starts_with(message, "SIP/") ? Route{}.reversed() : Route{}, microseconds);
      if (send(descriptor, packet.data(), packet.size(), 0) < 0) throw std::runtime_error("nothing listens there");
      ++sent;
    }
  }
  print(concat(emergency_calls, '\n'));
}

}  // namespace
}  // namespace pidflo::bench

int main(int argc, char** argv) {
  return pidflo::bench::run(pidflo::bench::send_traffic, argc, argv);
}

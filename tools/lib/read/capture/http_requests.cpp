#include "capture/http_requests.hpp"

#include "capture/packet.hpp"

namespace pidflo::tools {

std::uint64_t HttpRequests::add(const Origin& origin, OpenRequest request, std::size_t most_connections) {
  constexpr std::size_t most_pipelined = 32;
  constexpr std::size_t most_kept = 2048;
  Connection& connection = connections_.touch(origin.key(), origin.time);
  request.facts.exchange = ++exchanges_;
  if (origin.is_timed) request.facts.asked = origin.time;
  // As when the capture has only one direction.
  if (connection.open.size() == most_pipelined) connection = {{}, false};
  const bool has_had_nothing_since = std::exchange(connection.acknowledged, origin.acknowledged) == origin.acknowledged;
  if (has_had_nothing_since && !connection.open.empty()) connection.is_pipelining = true;
  if (connection.is_in_step) connection.open.push_back(std::move(request));
  connections_.expire([&](const auto& /*stalest*/) {
    return connections_.size() > std::min(most_connections, most_kept);
  });
  return exchanges_;
}

OpenRequest HttpRequests::answered_by(const Origin& origin, bool is_final) {
  Connection* connection = connections_.find(origin.reversed().key());
  if (connection == nullptr || connection->open.empty()) return {};
  OpenRequest request = connection->open.front();
  if (is_final) connection->open.pop_front();
  return request;
}

void HttpRequests::forget(const Origin& origin) {
  if (connections_.size() == 0) return;
  for (const Origin& direction : {origin, origin.reversed()}) {
    Connection* connection = connections_.find(direction.key());
    if (connection == nullptr) continue;
    // Answers to what is forgotten may still come, and would be taken for those of later requests.
    if (connection->is_pipelining) connection->is_in_step = false;
    connection->open.clear();
  }
}

void HttpRequests::start_connection(const Origin& origin) {
  if (connections_.size() == 0) return;
  connections_.erase(origin.key());
  connections_.erase(origin.reversed().key());
}

bool HttpRequests::awaits_exchange(const Origin& origin) {
  const Connection* connection = connections_.size() > 0 ? connections_.find(origin.reversed().key()) : nullptr;
  return connection != nullptr && !connection->open.empty() && connection->open.front().kind &&
         Item{*connection->open.front().kind}.is_exchange();
}

void HttpRequests::distrust(const Origin& origin) {
  for (const Origin& direction : {origin, origin.reversed()}) {
    if (Connection* connection = connections_.find(direction.key())) *connection = {{}, false};
  }
}

}  // namespace pidflo::tools

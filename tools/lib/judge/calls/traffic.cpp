#include "calls/traffic.hpp"

#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

Hash path_between(std::string_view from, std::string_view to) {
  // Where several programs share a host, as on loopback, only the ports tell them apart.
  if (host_of(from) == host_of(to)) return combined(hash_of(from), hash_of(to));
  return combined(hash_of(host_of(from)), hash_of(host_of(to)));
}

Hash path_of_responses_to(std::string_view address) {
  return hash_of(host_of(address));
}

}  // namespace

void Traffic::note(const Item& item) {
  constexpr std::size_t most_paths = 32768;
  coverage_.has_http = coverage_.has_http || item.http;
  if (item.kind != Item::Kind::sip) return;
  const bool is_response = is_status_line(item.bytes);
  coverage_.has_responses = coverage_.has_responses || is_response;
  Hop& latest = latest_hops_.at(is_response ? 1 : 0);
  if (!item.hop || *item.hop == latest) return;
  latest = *item.hop;
  if (paths_.size() > most_paths) {
    paths_.clear();
    latest_hops_ = {};
  }
  paths_.insert(path_between(item.hop->from, item.hop->to));
  if (is_response) paths_.insert(path_of_responses_to(item.hop->to));
}

bool Traffic::has_way_back(const std::optional<Hop>& hop) const {
  if (!hop) return coverage_.has_responses;
  return paths_.count(path_between(hop->to, hop->from)) + paths_.count(path_of_responses_to(hop->from)) > 0;
}

}  // namespace pidflo::tools

#include "exchanges/reference_uri.hpp"

#include "header_syntax.hpp"
#include "item.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

/// Empty if there is none, or if it is one that goes without saying.
std::string_view port_in(std::string_view authority) {
  const std::string_view port = authority.substr(std::min(authority.size(), host_of(authority).size() + 1));
  return is_one_of(port, {"80", "443", "5060", "5061"}) ? "" : port;
}

/// In a fixed order, and without those that only say how to get there.
std::string identifying_parameters(std::string_view uri) {
  std::vector<std::string> kept;
  for (const sip::Parameter& parameter : detail::parameters_of(uri)) {
    const std::string name = to_lower(parameter.name);
    if (!is_one_of(name, {"transport", "lr", "maddr", "ttl", "method", "user"}))
      kept.push_back(concat(';', name, '=', parameter.value));
  }
  std::sort(kept.begin(), kept.end());
  return join(kept, "");
}

}  // namespace

ReferenceUri::ReferenceUri(std::string_view uri) {
  if (istarts_with(uri, "sip:") || istarts_with(uri, "sips:") || istarts_with(uri, "pres:")) {
    take_until(uri, ':');
    const std::string user = contains(uri, "@") ? detail::percent_decode(take_until(uri, '@')) : "";
    uri = uri.substr(0, uri.find('?'));
    const std::string authority = to_lower(uri.substr(0, uri.find(';')));
    resource = hash_of(concat("sip ", user, '@', host_of(authority)));
    qualifier = concat(port_in(authority), identifying_parameters(uri));
    return;
  }
  if (const std::size_t scheme_end = uri.find("://"); scheme_end < uri.find('/')) uri.remove_prefix(scheme_end + 3);
  uri = uri.substr(0, uri.find('#'));
  std::string authority = to_lower(uri.substr(0, uri.find_first_of("/?")));
  const std::string_view path = uri.substr(authority.size());
  authority.erase(0, authority.find('@') + 1);
  resource =
      hash_of(concat("http ", host_of(authority), starts_with(path, "/") ? "" : "/", detail::percent_decode(path)));
  qualifier = port_in(authority);
}

}  // namespace pidflo::tools

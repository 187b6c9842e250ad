#include "calls/parties.hpp"

#include "header_syntax.hpp"
#include "telephone.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t longest_party = 128;
/// A subscriber's number has at least so many digits. A shorter one is an extension.
constexpr std::size_t subscriber_digits = 7;

/// The digits of a number, without the zeros of a trunk prefix or of an international one. Empty for a name.
std::string significant_digits(std::string_view caller) {
  // People write 030/1234567, and +49 (0)30 1234567.
  const std::string compact = replace_all(replace_all(replace_all(caller, "(0)", ""), " ", ""), "/", "");
  if (!detail::is_telephone_number(compact)) return {};
  const std::string digits = detail::digits_of(compact);
  return digits.size() <= subscriber_digits
             ? digits
             : digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

}  // namespace

std::vector<std::string> callers_of(const sip::Message& message) {
  constexpr std::size_t most_callers = 4;
  std::vector<std::string> callers;
  for (const std::string_view name : {"P-Asserted-Identity", "Remote-Party-ID", "P-Preferred-Identity", "From"}) {
    for (const sip::Header& header : message.headers) {
      if (!header.is(name)) continue;
      for (const std::string_view value : detail::split_items(header.value, ',')) {
        std::string user = detail::shortened(detail::uri_user(detail::address_uri(value)), longest_party);
        if (!user.empty() && callers.size() < most_callers && !is_one_of(user, callers))
          callers.push_back(std::move(user));
      }
    }
  }
  return callers;
}

std::string caller_of(const sip::Message& message) {
  std::vector<std::string> callers = callers_of(message);
  return callers.empty() ? "" : std::move(callers.front());
}

std::string dialled_in(std::string_view uri) {
  const bool has_urn_as_user = istarts_with(uri.substr(uri.find(':') + 1), "urn:");
  const std::string user = has_urn_as_user ? "" : detail::uri_user(uri);
  return detail::shortened(user.empty() ? uri : user, longest_party);
}

std::string callback_of(const sip::Message& message) {
  for (std::string& caller : callers_of(message)) {
    if (significant_digits(caller).size() >= subscriber_digits) return std::move(caller);
  }
  return {};
}

bool is_same_caller(std::string_view a, std::string_view b) {
  if (iequals(a, b)) return true;
  std::string shorter = significant_digits(a);
  std::string longer = significant_digits(b);
  if (shorter.size() > longer.size()) shorter.swap(longer);
  return shorter.size() >= subscriber_digits ? ends_with(longer, shorter) : !shorter.empty() && shorter == longer;
}

std::string caller_key(std::string_view caller) {
  const std::string digits = significant_digits(caller);
  return digits.empty() ? to_lower(caller) : digits.substr(digits.size() - std::min(digits.size(), subscriber_digits));
}

}  // namespace pidflo::tools

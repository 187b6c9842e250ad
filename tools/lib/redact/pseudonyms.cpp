// What each piece becomes. pseudonyms_scan.cpp finds the pieces.
#include "pseudonyms.hpp"

#include "known_words.hpp"
#include "telephone.hpp"

namespace pidflo::tools {

template <typename Make>
std::string Pseudonyms::remembered(const std::string& original, Make make) {
  constexpr std::size_t most_remembered = 8192;
  constexpr std::size_t longest_remembered = 64;
  if (original.size() > longest_remembered) return make();
  if (recent_.size() == most_remembered) recent_.clear();
  const auto found = recent_.find(original);
  return found != recent_.end() ? found->second : recent_[original] = make();
}

void Pseudonyms::keep_dialled(std::string_view user) {
  constexpr std::size_t most_dialled = 256;
  const std::string digits = detail::digits_of(user);
  if (dialled_.size() < most_dialled)
    dialled_.insert(std::any_of(user.begin(), user.end(), is_alpha) ? to_lower(user) : digits);
}

bool Pseudonyms::is_dialled(const std::string& user) const {
  return dialled_.count(user) > 0 ||
         (prefilter_.may_name_emergency(user) &&
          prefilter_.is_emergency_request("INVITE", concat("sip:", user, "@example.com")));
}

std::string Pseudonyms::of_word(const std::string& word) {
  return remembered(word, [&] {
    // A pseudonym that meant something would change a finding. Too few short words mean nothing to leave the rest out.
    const auto means_something = [&](const std::string& text) {
      return (text.size() > 2 && is_protocol_word(text)) || is_neutral_word(text) || is_dialled(text) ||
             text.find_first_not_of('0') == npos;
    };
    std::string result = permutations_.word(word);
    while (means_something(result) && result != word) result = permutations_.word(result);
    return result;
  });
}

/// Only the subscriber's digits change, so that the number still matches itself with another prefix.
std::string Pseudonyms::of_digits(const std::string& digits) {
  constexpr std::size_t subscriber_digits = 7;
  if (digits.size() < subscriber_digits) return of_word(digits);
  const std::size_t start = digits.size() - subscriber_digits;
  // No North American exchange starts with 0 or 1.
  const auto is_exchange = [](const std::string& subscriber) { return subscriber[0] > '1'; };
  const std::string original = digits.substr(start);
  std::string result = of_word(original);
  while (is_exchange(result) != is_exchange(original)) result = of_word(result);
  return digits.substr(0, start) + result;
}

std::string Pseudonyms::of_ipv4(const std::array<unsigned, 4>& address) {
  const auto text_of = [](const std::array<unsigned, 4>& octets) {
    return concat(octets[0], '.', octets[1], '.', octets[2], '.', octets[3]);
  };
  // These are the same on every host, and findings depend on them.
  if (address[0] == 0 || address[0] == 127) return text_of(address);
  return remembered(text_of(address), [&] { return text_of(permutations_.ipv4(address)); });
}

std::string Pseudonyms::of_ipv6_group(std::string_view group) const {
  const std::size_t zeros = span(group, [](char c) { return c == '0'; });
  std::string digits(group.substr(zeros));
  if (is_one_of(digits, {"", "fe80", "ffff", "2001"})) return std::string(group);
  // Leading zeros may be left out, so none must come or go.
  do {
    digits = permutations_.word(digits);
  } while (digits[0] == '0');
  return std::string(zeros, '0') + digits;
}

}  // namespace pidflo::tools

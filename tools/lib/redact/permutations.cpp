#include "permutations.hpp"

#include <boost/uuid/name_generator_sha1.hpp>

#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view all_letters = "abcdefghijklmnopqrstuvwxyz";
constexpr std::string_view hex_letters = "abcdef";

/// The digit or letter that many places on.
char shifted(char c, char places, std::string_view letters) {
  const std::string_view alphabet = is_digit(c) ? decimal_digits : letters;
  return alphabet[(alphabet.find(c) + static_cast<unsigned char>(places)) % alphabet.size()];
}

bool is_hexadecimal(std::string_view text) {
  return made_of(text, [](char c) { return hex_value(c) >= 0; });
}

/// An octet is replaced by another of its kind. `first` is that of the address, if this is its second.
unsigned kind_of_octet(unsigned octet, std::size_t index, unsigned first) {
  constexpr unsigned ordinary_kinds = 4;
  constexpr unsigned first_multicast = 224;
  const bool stays =
      (index == 0 && (is_one_of(octet, std::array{0U, 10U, 127U, 169U, 172U, 192U}) || octet >= first_multicast)) ||
      (index == 1 && ((first == 192 && octet == 168) || (first == 169 && octet == 254)));
  if (stays) return ordinary_kinds + octet;
  if (index == 1 && first == 172 && octet / 16 == 1) return 0;
  return static_cast<unsigned>(concat(octet).size());
}

}  // namespace

std::string Permutations::noise(std::string_view text, std::size_t count) const {
  // A name-based UUID is SHA-1 of its namespace, which here is secret, and the name. Its first six bytes are all hash.
  constexpr std::ptrdiff_t plain_bytes = 6;
  boost::uuids::uuid secret{};
  std::copy(key_.begin(), key_.end(), secret.begin());
  boost::uuids::uuid hash = boost::uuids::name_generator_sha1(secret)(text.data(), text.size());
  std::string bytes;
  while (true) {
    bytes.append(hash.begin(), hash.begin() + plain_bytes);
    if (bytes.size() >= count) return bytes;
    hash = boost::uuids::name_generator_sha1(secret)(hash.begin(), boost::uuids::uuid::static_size());
  }
}

/// A Feistel network: each half in turn is shifted by the noise of the other.
void Permutations::shuffle(std::string& text, std::string_view letters) const {
  constexpr std::size_t rounds = 4;
  const std::size_t middle = text.size() / 2;
  for (std::size_t round = 0; round < rounds; ++round) {
    const bool changes_left = round % 2 == 0;
    const std::size_t begin = changes_left ? 0 : middle;
    const std::size_t end = changes_left ? middle : text.size();
    const std::string other = changes_left ? text.substr(middle) : text.substr(0, middle);
    const std::string places = noise(concat(round, ' ', text.size(), ' ', other), end - begin);
    for (std::size_t i = begin; i < end; ++i) text[i] = shifted(text[i], places[i - begin], letters);
  }
}

std::string Permutations::word(std::string_view text) const {
  const bool is_hex = is_hexadecimal(text);
  std::string result(text);
  // Going round again until the result is of the same kind keeps the map one to one.
  do {
    shuffle(result, is_hex ? hex_letters : all_letters);
  } while (is_hexadecimal(result) != is_hex);
  return result;
}

std::string Permutations::keeping_prefixes(std::string_view text) const {
  constexpr std::size_t state_size = 6;
  std::string result(text);
  std::string state = noise("prefix", state_size);
  for (char& c : result) {
    if (!is_alnum(c)) continue;
    const char original = c;
    c = shifted(lower(c), state[0], all_letters);
    if (is_upper(original)) c = detail::upper(c);
    state += lower(original);
    state = noise(state, state_size);
  }
  return result;
}

std::array<unsigned, 4> Permutations::ipv4(const std::array<unsigned, 4>& address) const {
  constexpr unsigned octet_values = 256;
  std::array<unsigned, 4> result{};
  std::string prefix = "ip";
  for (std::size_t index = 0; index < address.size(); ++index) {
    const unsigned octet = address.at(index);
    std::vector<unsigned> alike;
    for (unsigned step = 0; step < octet_values; ++step) {
      const unsigned other = (octet + step) % octet_values;
      if (kind_of_octet(other, index, address[0]) == kind_of_octet(octet, index, address[0])) alike.push_back(other);
    }
    // Never by 0 places, so that every octet changes that can.
    const std::size_t places =
        1 + static_cast<unsigned char>(noise(prefix, 1)[0]) % std::max<std::size_t>(1, alike.size() - 1);
    result.at(index) = alike[places % alike.size()];
    prefix += concat('.', octet);
  }
  return result;
}

}  // namespace pidflo::tools

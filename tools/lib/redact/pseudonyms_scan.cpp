// Cuts a text into addresses, numbers, parameters and words, and says which of them stay.
#include <arpa/inet.h>

#include "escaped_text.hpp"
#include "known_words.hpp"
#include "pseudonyms.hpp"
#include "telephone.hpp"

namespace pidflo::tools {
namespace {

constexpr std::size_t longest_number = 15;

/// Its value is a keyword, a small number, or the place.
bool is_harmless_parameter(std::string_view name) {
  return is_one_of(
      to_lower(name), {"transport", "user", "purpose", "cpc", "rport", "expires", "q", "cause", "reason", "privacy",
                       "screen", "party", "refresher", "algorithm", "qop", "handling", "charset", "crs"});
}

bool is_parameter_of_place(std::string_view name) {
  return is_one_of(to_lower(name), {"u", "cgi-3gpp", "utran-cell-id-3gpp", "ci-3gpp2"});
}

/// A number or a time, or a piece of one: "41", "15T10", "00Z" or "5e3".
bool is_measure(std::string_view word) {
  return is_digit(word[0]) && word.find_first_not_of("0123456789TZtzeE") == npos;
}

/// As much as may be an IPv4 address.
std::string_view dotted_start_of(std::string_view text) {
  constexpr std::size_t longest_address = 15;
  text = text.substr(0, span(text.substr(0, longest_address), [](char c) { return is_digit(c) || c == '.'; }));
  return ends_with(text, ".") ? text.substr(0, text.size() - 1) : text;
}

std::optional<std::array<unsigned, 4>> ipv4_in(std::string_view text) {
  std::array<unsigned char, 4> bytes{};
  if (inet_pton(AF_INET, std::string(text).c_str(), bytes.data()) != 1) return std::nullopt;
  return std::array<unsigned, 4>{bytes[0], bytes[1], bytes[2], bytes[3]};
}

/// Of the digits at its start, with their visual separators. A long run of digits is a number by itself.
std::size_t number_length(std::string_view text) {
  constexpr std::size_t longest_group = 6;
  constexpr std::size_t longest_separator = 2;
  std::size_t length = span(text, is_digit);
  for (std::size_t group = length, digits = length; group <= longest_group && digits < longest_number;
       digits += group) {
    const std::size_t separator = span(text.substr(length, longest_separator), [](char c) {
      return contains("-.() ", {&c, 1});
    });
    const std::string_view next = text.substr(length + separator);
    group = span(next, is_alnum);
    if (separator == 0 || !made_of(next.substr(0, group), is_digit) || ipv4_in(dotted_start_of(next))) break;
    length += separator + group;
  }
  return length;
}

}  // namespace

class Pseudonyms::Scan {
 public:
  Scan(Pseudonyms& pseudonyms, std::string_view text, Keep keep) : pseudonyms_(pseudonyms), text_(text), keep_(keep) {}

  std::string run() {
    while (!rest().empty()) {
      if (take_other_byte() || take_ipv6()) continue;
      if (!is_alnum(rest()[0])) {
        keep(1);
      } else if (!take_literal() && !take_parameter() && !take_ipv4() && !take_number()) {
        take_word();
      }
    }
    return std::move(out_);
  }

 private:
  // As much has been read as has been written. Each take_ function returns whether its piece was there.
  [[nodiscard]] std::string_view rest() const { return text_.substr(out_.size()); }
  [[nodiscard]] std::string_view before() const { return text_.substr(0, out_.size()); }
  [[nodiscard]] bool follows(std::string_view word) const {
    return iequals(before().substr(out_.size() - std::min(out_.size(), word.size())), word);
  }
  void keep(std::size_t length) { out_ += rest().substr(0, length); }
  void replace_next(std::size_t length, Keep keep) { out_ += Scan(pseudonyms_, rest().substr(0, length), keep).run(); }
  void put_in_same_case(std::string_view pseudonym) {
    for (const char c : pseudonym) out_ += is_upper(rest()[0]) ? detail::upper(c) : c;
  }

  /// A character stays one character of as many bytes, and invalid UTF-8 stays invalid.
  bool take_other_byte() {
    constexpr std::array<std::string_view, 4> stand_ins{"\xE9", "\xC3\xA9", "\xE2\x80\xA6", "\xF0\x9D\x91\xA5"};
    const auto byte = static_cast<unsigned char>(rest()[0]);
    if (byte >= 0x80) {
      const CodePoint character = first_code_point(rest());
      out_ += stand_ins.at(character.valid ? character.length - 1 : 0);
      return true;
    }
    const bool is_control = byte < ' ' && byte != 0 && !is_space(rest()[0]);
    if (is_control) out_ += '\x01';
    return is_control;
  }

  bool take_literal() {
    if (istarts_with(rest(), "SIP/2.0") || starts_with(rest(), "z9hG4bK")) {
      keep(std::string_view("SIP/2.0").size());
    } else if (istarts_with(rest(), "geo:")) {
      keep(std::min(rest().size(), rest().find_first_not_of("0123456789.,-", std::string_view("geo:").size())));
    } else {
      return false;
    }
    return true;
  }

  bool take_parameter() {
    static constexpr AlnumSet is_in_name("-");
    static constexpr AlnumSet is_in_value("-.+/\"");
    constexpr std::size_t longest_name = 32;
    const std::string_view name = rest().substr(0, span(rest().substr(0, longest_name), is_in_name));
    const bool has_value = starts_with(rest().substr(name.size()), "=");
    if (follows("-") || !(has_value || follows(";"))) return false;
    replace_next(
        name.size(),
        std::max(
            keep_, is_parameter_of_place(name) || is_protocol_name(name) ? Keep::protocol_words : Keep::structure));
    if (!has_value) return true;
    keep(1);
    if (is_parameter_of_place(name)) keep(span(rest(), [](char c) { return hex_value(c) >= 0 || c == '.'; }));
    if (is_harmless_parameter(name)) replace_next(span(rest(), is_in_value), std::max(keep_, Keep::protocol_words));
    return true;
  }

  static bool is_protocol_name(std::string_view name) { return is_protocol_word(to_lower(take_until(name, '-'))); }

  bool take_ipv4() {
    const std::string_view text = dotted_start_of(rest());
    const auto address =
        keep_ == Keep::measures || span(rest().substr(text.size(), 1), is_alnum) > 0 ? std::nullopt : ipv4_in(text);
    if (address) out_ += pseudonyms_.of_ipv4(*address);
    return address.has_value();
  }

  bool take_ipv6() {
    const std::size_t length =
        span(rest().substr(0, INET6_ADDRSTRLEN), [](char c) { return hex_value(c) >= 0 || c == ':' || c == '.'; });
    const std::string text = to_lower(rest().substr(0, length));
    std::array<unsigned char, 16> bytes{};
    if (keep_ == Keep::measures || !contains(text, ":") || (!out_.empty() && is_alnum(out_.back())) ||
        inet_pton(AF_INET6, text.c_str(), bytes.data()) != 1)
      return false;
    for (std::string_view groups = text; !groups.empty();) {
      const std::size_t group = std::min(groups.size(), groups.find(':'));
      if (!contains(groups.substr(0, group), ".") || !take_ipv4())
        put_in_same_case(
            text == "::1" ? std::string(groups.substr(0, group)) : pseudonyms_.of_ipv6_group(groups.substr(0, group)));
      keep(group < groups.size() ? 1 : 0);
      groups.remove_prefix(std::min(groups.size(), group + 1));
    }
    return true;
  }

  /// After a host that has a dot or brackets, or is in a URL.
  [[nodiscard]] bool is_port(std::string_view number) const {
    static constexpr AlnumSet is_in_label("-");
    constexpr std::size_t longest_port = 5;
    if (!follows(":") || number.size() > longest_port || starts_with(rest().substr(number.size()), "@")) return false;
    std::string_view host = before().substr(0, out_.size() - 1);
    if (ends_with(host, "]") || ends_with(host, "localhost")) return true;
    while (!host.empty() && is_in_label(host.back())) host.remove_suffix(1);
    return ends_with(host, ".") || ends_with(host, "@") || ends_with(host, "//");
  }

  [[nodiscard]] bool is_kept_number(std::string_view number, const std::string& digits) const {
    constexpr std::size_t longest_short_number = 6;
    // The bytes of a MAC address are short numbers too.
    const bool is_among_colons = follows(":") || starts_with(rest().substr(number.size()), ":");
    // A country code, or what a hop has left of an emergency number.
    const bool is_stub =
        (follows("+") && digits.size() <= 3) || (digits.size() <= 2 && (follows("sip:") || follows("tel:")));
    return keep_ == Keep::measures ||
           (keep_ == Keep::protocol_words && digits.size() <= longest_short_number && !is_among_colons) || is_stub ||
           digits.find_first_not_of('0') == npos || pseudonyms_.is_dialled(digits);
  }

  bool take_number() {
    constexpr std::size_t longest_national_number = 12;
    const std::string_view first_group = rest().substr(0, span(rest(), is_alnum));
    if (!made_of(first_group, is_digit)) return false;
    const std::string_view number = is_port(first_group) ? first_group : rest().substr(0, number_length(rest()));
    const std::string digits = detail::digits_of(number);
    if (is_port(first_group) || is_kept_number(number, digits)) {
      keep(number.size());
      return true;
    }
    const bool may_be_phone =
        digits.size() <= (follows("+") || digits[0] == '0' ? longest_number : longest_national_number);
    const std::string pseudonym = may_be_phone ? pseudonyms_.of_digits(digits) : pseudonyms_.of_word(digits);
    auto next = pseudonym.begin();
    for (const char c : number) out_ += is_digit(c) ? *next++ : c;
    return true;
  }

  void take_word() {
    const std::string word = to_lower(rest().substr(0, span(rest(), is_alnum)));
    const bool is_scheme = starts_with(rest().substr(word.size()), ":");
    const bool stays = is_neutral_word(word) || ((keep_ != Keep::structure || is_scheme) && is_protocol_word(word)) ||
                       (keep_ == Keep::measures && is_measure(word)) || pseudonyms_.is_dialled(word);
    put_in_same_case(stays ? word : pseudonyms_.of_word(word));
  }

  Pseudonyms& pseudonyms_;
  std::string_view text_;
  Keep keep_;
  std::string out_;
};

std::string Pseudonyms::replace(std::string_view text, Keep keep) {
  return edit_hex_escaped(text, '%', [&](std::string_view decoded) { return Scan(*this, decoded, keep).run(); });
}

}  // namespace pidflo::tools

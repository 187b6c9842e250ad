#include "credentials.hpp"

#include "header_syntax.hpp"
#include "text/syntax/text_search.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

/// Overwrites slices of one message.
class Mask {
 public:
  explicit Mask(std::string& message) : message_(message) {}

  /// White space and quotes stay, since they give the message its structure.
  void operator()(std::string_view slice) const {
    const auto start = message_.begin() + (slice.data() - message_.data());
    const auto is_secret = [](char c) { return !is_space(c) && c != '"'; };
    std::replace_if(start, start + static_cast<std::ptrdiff_t>(slice.size()), is_secret, 'x');
  }

  /// For a token, which is long and random. Two URIs are then equal only if they were before.
  void hash(std::string_view slice) const {
    constexpr std::size_t digits = 16;
    const std::string digest = stable_hex(slice, digits);
    const auto start = static_cast<std::size_t>(slice.data() - message_.data());
    for (std::size_t i = 0; i < slice.size(); ++i) message_[start + i] = digest[i % digits];
  }

 private:
  std::string& message_;
};

constexpr AlnumSet is_in_name("-_");

/// Words to look for in a name, in any case. Every line of a reported message is searched, so this must be quick.
class WordSearch {
 public:
  WordSearch(std::initializer_list<std::string_view> words) : words_(words) {
    for (const std::string_view word : words) scanner_.add(word, true);
  }

  [[nodiscard]] bool are_in(std::string_view name) const {
    const auto is_there = [&](std::size_t word, std::size_t at) { return istarts_with(name.substr(at), words_[word]); };
    return scanner_.find(name, 0, is_there) != npos;
  }

 private:
  std::vector<std::string_view> words_;
  WordScanner scanner_;
};

/// A digest keeps what helps to find a fault and proves nothing. Of any other scheme only the name stays.
void mask_authorization(std::string_view value, const Mask& mask) {
  std::string_view parameters = value;
  const std::string_view scheme = take_word(parameters);
  if (!iequals(scheme, "Digest")) return mask(is_one_of(to_lower(scheme), {"basic", "bearer"}) ? parameters : value);
  for (std::string_view item : detail::split_items(parameters, ',')) {
    const std::string_view whole = item;
    const std::string name = to_lower(trim(take_until(item, '=')));
    // Without its commas, one item holds the parameters after it too.
    const bool is_harmless = is_one_of(name, {"username", "realm", "uri", "algorithm", "qop", "nc", "stale"}) &&
                             std::count(item.begin(), item.end(), '"') <= 2 && !contains(to_lower(item), "response");
    if (!is_harmless) mask(contains(whole, "=") ? item : whole);
  }
}

/// "sip:alice:secret@example.com" and "https://alice:secret@example.com".
void mask_passwords_in_uris(std::string_view line, const Mask& mask) {
  static constexpr AlnumSet is_in_user_info("-_.!~*'()&=+$,%");
  for (std::size_t at = line.find('@'); at != npos; at = line.find('@', at + 1)) {
    const auto start_before = [&](std::size_t end) {
      while (end > 0 && is_in_user_info(line[end - 1])) --end;
      return end;
    };
    const std::size_t password = start_before(at);
    if (password == 0 || line[password - 1] != ':') continue;
    const std::size_t user = start_before(password - 1);
    const std::string scheme = to_lower(line.substr(0, user).substr(user - std::min<std::size_t>(user, 5)));
    if (ends_with(scheme, "sip:") || ends_with(scheme, "sips:") || ends_with(scheme, "://"))
      mask(line.substr(password, at - password));
  }
}

/// "?access_token=secret" and ";pn-prid=secret".
void mask_tokens_in_uris(std::string_view line, const Mask& mask) {
  static constexpr AlnumSet is_in_token("-_.~%+/=:");
  static const WordSearch of_passwords{"passw", "pwd", "secret"};
  static const WordSearch of_tokens{"token", "key", "auth", "signature", "pn-prid"};
  for (std::size_t at = line.find('='); at != npos; at = line.find('=', at + 1)) {
    std::size_t start = at;
    while (start > 0 && is_in_name(line[start - 1])) --start;
    if (start == 0 || !is_one_of(line[start - 1], std::array{'?', '&', ';'})) continue;
    const std::string_view name = line.substr(start, at - start);
    const std::string_view value = line.substr(at + 1, span(line.substr(at + 1), is_in_token));
    if (of_passwords.are_in(name)) mask(value);
    if (of_tokens.are_in(name)) mask.hash(value);
    at += value.size();
  }
}

void mask_uris(std::string_view text, const Mask& mask) {
  mask_passwords_in_uris(text, mask);
  mask_tokens_in_uris(text, mask);
}

/// Of a digest that was wrapped without an indent, as in a pasted trace.
void mask_stray_response(std::string_view line, const Mask& mask) {
  constexpr std::string_view name = "response=\"";
  const std::size_t at = line.find(name);
  if (at == npos || starts_with(line, "<")) return;
  const std::string_view rest = line.substr(at + name.size());
  mask(rest.substr(0, rest.find('"')));
}

/// "inline:KEY|2^20|1:4" keeps its lifetime and its index (RFC 4568 section 6.1).
void mask_inline_keys(std::string_view line, const Mask& mask) {
  constexpr std::string_view method = "inline:";
  const std::string lower_case = to_lower(line);
  for (std::size_t at = lower_case.find(method); at != npos; at = lower_case.find(method, at + 1)) {
    const std::string_view rest = trim_left(line.substr(at + method.size()));
    mask(rest.substr(0, rest.find_first_of("|; ")));
  }
}

/// `line` has its folds, and starts after any indentation.
void mask_line(std::string_view line, const Mask& mask) {
  if (starts_with(line, "a=crypto") || starts_with(line, "a=acap")) return mask_inline_keys(line, mask);
  for (const std::string_view key : {"k=", "a=key-mgmt:", "a=ice-pwd:"}) {
    if (starts_with(line, key)) return mask(line.substr(key.size()));
  }
  const std::string_view name = line.substr(0, span(line, is_in_name));
  std::string_view value = trim_left(line.substr(name.size()));
  const bool is_header = starts_with(value, ":");
  if (is_header) value.remove_prefix(1);
  static const WordSearch of_authorization{"authorization", "authenticat"};
  static const WordSearch of_secrets{"auth", "token", "secret", "passw", "pwd", "key", "cookie", "credential", "-pin"};
  if (of_secrets.are_in(name)) {
    if (of_authorization.are_in(name)) return mask_authorization(value, mask);
    if (is_header) return mask(value);
  }
  mask_stray_response(line, mask);
  mask_uris(line, mask);
}

/// In base64 or quoted-printable its keys cannot be told from the rest.
void mask_encoded_descriptions(std::string_view message, const Mask& mask) {
  const Result<sip::Message> parsed = sip::parse(message, sip::Transport::text);
  if (!parsed) return;
  for (const sip::Part& part : parsed->parts) {
    const sip::Header* encoding = sip::find_header(part.headers, "Content-Transfer-Encoding");
    if (encoding != nullptr && has_any(to_lower(encoding->value), {"base64", "quoted"}) &&
        detail::is_media_type(part.type, "application/sdp"))
      mask(part.content);
  }
}

}  // namespace

void mask_credentials_in_uris(std::string& text) {
  mask_uris(text, Mask(text));
}

void mask_credentials(std::string& message) {
  const Mask mask(message);
  bool has_transfer_encoding = false;
  for (std::string_view rest = message; !rest.empty();) {
    std::string_view line = take_line(rest);
    // Where a whole body is indented, each line stands for itself.
    const bool may_be_folded = !line.empty() && is_alpha(line[0]) && !starts_with(line.substr(1), "=");
    while (may_be_folded && !rest.empty() && is_blank(rest[0])) line = detail::spanning(line, take_line(rest));
    has_transfer_encoding = has_transfer_encoding || istarts_with(line, "Content-Transfer");
    mask_line(trim_left(line), mask);
  }
  if (has_transfer_encoding) mask_encoded_descriptions(message, mask);
}

}  // namespace pidflo::tools

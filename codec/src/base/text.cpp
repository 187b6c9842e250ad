#include "text.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "utf8.hpp"

namespace pidflo::detail {

std::string to_lower(std::string_view text) {
  std::string out(text);
  std::transform(out.begin(), out.end(), out.begin(), lower);
  return out;
}

std::string to_upper(std::string_view text) {
  std::string out(text);
  std::transform(out.begin(), out.end(), out.begin(), upper);
  return out;
}

std::string collapse(std::string_view text) {
  if (is_collapsed(text)) return std::string(text);
  std::string out(take_word(text));
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    out += ' ';
    out += word;
  }
  return out;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string out;
  for (auto at = text.find(from); at != npos; at = text.find(from)) {
    out.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return out.append(text);
}

std::string ended_with_crlf(std::string_view text) {
  std::string out;
  while (!text.empty()) out.append(take_line(text)).append("\r\n");
  return out;
}

std::string percent_decode(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size() && hex_value(text[i + 1]) >= 0 && hex_value(text[i + 2]) >= 0) {
      out += static_cast<char>(hex_value(text[i + 1]) * 16 + hex_value(text[i + 2]));
      i += 2;
    } else {
      out += text[i];
    }
  }
  return out;
}

std::string percent_encode(std::string_view text, const AlnumSet& plain) {
  std::string out;
  for (const char c : text) {
    if (plain(c)) {
      out += c;
    } else {
      out += '%' + hex_byte(c);
    }
  }
  return out;
}

std::string stable_hex(std::string_view text, std::size_t digits) {
  std::string out;
  for (std::uint64_t hash = 14695981039346656037U; out.size() < digits; ++hash) {  // FNV-1a
    for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211U;
    for (unsigned shift = 16; shift < 64; shift += 8) out += hex_byte(static_cast<char>(hash >> shift));
  }
  return to_lower(out.substr(0, digits));
}

std::string shortened(std::string_view text, std::size_t longest) {
  std::size_t kept = std::min(text.size(), longest);
  while (kept < text.size() && kept + 3 > longest && kept > 0 && is_continuation(text[kept])) --kept;
  return concat(text.substr(0, kept), kept < text.size() ? "..." : "");
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 80;
  return concat('"', printable(shortened(text, longest)), '"');
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  constexpr std::size_t longest = 96;
  if (a.size() >= longest || b.size() >= longest) return longest;
  std::array<std::array<std::size_t, longest>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && lower(a[i - 1]) == lower(b[j - 2]) && lower(a[i - 2]) == lower(b[j - 1])) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

std::string_view closest(std::string_view name, const std::vector<std::string_view>& candidates) {
  std::string_view best;
  std::size_t best_distance = std::min<std::size_t>(3, name.size() / 3) + 1;
  for (const std::string_view candidate : candidates) {
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates) {
  const std::string_view meant = closest(name, candidates);
  return meant.empty() ? "" : concat("; did you mean ", meant, "?");
}

}  // namespace pidflo::detail

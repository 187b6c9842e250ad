// The few string helpers that the mutator needs. It shares no code with the parser that it is meant to test.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace pidflo::mutator {

constexpr std::size_t nowhere = std::string::npos;
constexpr std::string_view crlf = "\r\n";
constexpr std::string_view letters_and_digits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

inline bool has_prefix(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

/// Removes `prefix` if it is there, and returns whether it was.
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool is_there = has_prefix(text, prefix);
  if (is_there) text.remove_prefix(prefix.size());
  return is_there;
}

/// Removes and returns the leading letters, digits and `others`.
inline std::string_view take_word_with(std::string_view& text, std::string_view others) {
  const auto* const end = std::find_if(text.begin(), text.end(), [&](char c) {
    const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    return !is_letter && (c < '0' || c > '9') && others.find(c) == nowhere;
  });
  const std::string_view word = text.substr(0, static_cast<std::size_t>(end - text.begin()));
  text.remove_prefix(word.size());
  return word;
}

/// Removes and returns the leading spaces and tabs.
inline std::string_view take_blanks(std::string_view& text) {
  const std::string_view blanks = text.substr(0, text.find_first_not_of(" \t"));
  text.remove_prefix(blanks.size());
  return blanks;
}

constexpr char lower_letter(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// `prefix` is in lower case.
inline bool has_prefix_in_any_case(std::string_view text, std::string_view prefix) {
  return text.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), text.begin(), [](char lower, char c) {
           return lower == lower_letter(c);
         });
}

inline std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = lower_letter(c);
  return lower;
}

inline std::string in_upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

inline void replace_each(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != nowhere; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
}

}  // namespace pidflo::mutator

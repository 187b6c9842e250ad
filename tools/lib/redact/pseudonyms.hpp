// Replaces the names, numbers and addresses in a text, and leaves its length and its punctuation as they are. What a
// piece becomes depends on nothing but that piece, so it is the same in every field of every message.
#pragma once

#include <set>
#include <unordered_map>

#include "permutations.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

/// What stays of a text. Each keeps what those before it do.
enum class Keep {
  structure,       ///< Emergency numbers, ports, the schemes and parameter names of URIs, and neutral words.
  protocol_words,  ///< Also those, and short numbers.
  measures,        ///< Also every number and time.
};

class Pseudonyms {
 public:
  /// No pseudonym is what `prefilter` takes for an emergency number.
  Pseudonyms(const RedactionKey& key, Prefilter prefilter) : permutations_(key), prefilter_(std::move(prefilter)) {}

  std::string replace(std::string_view text, Keep keep = Keep::structure);
  [[nodiscard]] std::string replace_boundary(std::string_view text) const {
    return permutations_.keeping_prefixes(text);
  }
  /// From now on, keeps this user part of a URI, which a call has shown to be an emergency number.
  void keep_dialled(std::string_view user);

 private:
  class Scan;

  [[nodiscard]] bool is_dialled(const std::string& user) const;
  /// These take and give lower case.
  std::string of_word(const std::string& word);
  std::string of_digits(const std::string& digits);
  std::string of_ipv4(const std::array<unsigned, 4>& address);
  [[nodiscard]] std::string of_ipv6_group(std::string_view group) const;
  template <typename Make>
  std::string remembered(const std::string& original, Make make);

  Permutations permutations_;
  Prefilter prefilter_;
  std::set<std::string> dialled_;
  std::unordered_map<std::string, std::string> recent_;
};

}  // namespace pidflo::tools

// How the library reports faults: findings, and results that carry them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "pidflo/export.h"

namespace pidflo {

enum class Severity { note, warning, error };

PIDFLO_API std::string_view to_string(Severity severity);

/// What a fault puts at risk.
enum class Impact {
  form,      ///< Only conformance: the caller is found all the same.
  location,  ///< Whether the caller is found.
};

PIDFLO_API std::string_view to_string(Impact impact);

/// Bytes of the input that was handed to the library. Empty for a value that was built in code.
struct Range {
  std::size_t offset = 0;
  std::size_t length = 0;

  [[nodiscard]] constexpr std::size_t end() const { return offset + length; }
  /// Its end counts too, since that is where a missing piece is reported.
  [[nodiscard]] constexpr bool holds(std::size_t at) const { return at >= offset && at <= end(); }
};

/// One entry of the rule catalogue.
struct Rule {
  std::string_view id;
  Severity severity;  ///< Before a profile moves it.
  std::string_view citation;
  std::string_view why;
  std::string_view bad;
  std::string_view good;
  Impact impact = Impact::form;  ///< Before a profile moves it.
  std::string_view profiles{};   ///< The built-in profiles that run it, with spaces between; empty for all.
  std::string_view condition{};  ///< In words, what else turns it on, or what it needs besides. May be empty.
  unsigned traits = 0;           ///< For pidflo's own decisions. The bits change between releases.
};

/// One fault. Input quoted in its texts is valid UTF-8 without control characters, so they are safe to log.
struct Finding {
  std::string rule;  ///< A stable id, such as "cid-unresolved".
  Severity severity = Severity::error;
  Range range{};
  std::string message{};
  std::string detail{};    ///< What is at `range`. May be empty, like the texts below.
  std::string help{};      ///< What to write instead.
  std::string recovery{};  ///< What lenient reading does about it; empty if there is no safe way on.
  std::string citation{};
  Impact impact = Impact::location;
  /// For a position that is swapped or has a wrong sign: the likely "latitude longitude". To show, never to route on.
  std::string meant{};
  unsigned traits = 0;  ///< Those of its rule, and any of its own.
};

PIDFLO_API bool has_errors(const std::vector<Finding>& findings);

/// A value, if one could be produced, and every finding either way.
template <typename T>
class [[nodiscard]] Result {
 public:
  Result(std::optional<T>&& value, std::vector<Finding>&& findings)
      : value_(std::move(value)), findings_(std::move(findings)) {}

  /// True if there is a value. After lenient decoding there may be errors beside it: see ok().
  explicit operator bool() const { return value_.has_value(); }
  /// True if there is a value and no finding is an error.
  [[nodiscard]] bool ok() const { return value_.has_value() && !has_errors(findings_); }
  [[nodiscard]] const std::vector<Finding>& findings() const& { return findings_; }
  /// A temporary gives a copy, which a range-based for keeps alive.
  [[nodiscard]] std::vector<Finding> findings() const&& { return findings_; }

  /// These throw std::bad_optional_access if there is no value.
  const T& operator*() const& { return value_.value(); }
  T& operator*() & { return value_.value(); }
  T operator*() && { return std::move(value_).value(); }
  T operator*() const&& { return value_.value(); }
  /// Of a temporary, valid only to the end of the expression: loop over `(*decode(xml)).tuples`, not
  /// `decode(xml)->tuples`.
  const T* operator->() const PIDFLO_BORROWS { return &value_.value(); }
  T* operator->() PIDFLO_BORROWS { return &value_.value(); }

 private:
  std::optional<T> value_;
  std::vector<Finding> findings_;
};

}  // namespace pidflo

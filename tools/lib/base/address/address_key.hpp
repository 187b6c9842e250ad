// One spelling for each place, however its address is written.
#pragma once

#include <array>
#include <string>

#include "pidflo/civic.hpp"

namespace pidflo::tools {

struct AddressKey {
  explicit AddressKey(const CivicAddress& written);

  std::string number;
  std::string leading_direction;
  std::string name;
  std::string type;
  std::string trailing_direction;
  /// Its parts in one order, with # for each of Suite, Apartment and Unit.
  std::string line_two;
  /// Which of those each # was: a letter, or # again if the address does not say.
  std::string unit_types;
  std::string urbanisation;
  std::string city;
  std::string state;
  std::string postal_code;  ///< Without a ZIP+4.

  [[nodiscard]] std::string street() const;
  /// Equal for any two that are the same place.
  [[nodiscard]] std::string text() const;
  /// "#200" may be Suite 200 or Apartment 200, but those two differ.
  [[nodiscard]] bool has_same_line_two(const AddressKey& other) const;
  [[nodiscard]] bool is_same_place(const AddressKey& other) const {
    return text() == other.text() && has_same_line_two(other);
  }
  [[nodiscard]] bool has_two_floors() const;
  /// Whether the two differ only by a slip: a letter too many in a name, the name of the town within one postal code,
  /// or a type, direction or postal code that one of them leaves out.
  [[nodiscard]] bool is_plainly(const AddressKey& other) const;
};

}  // namespace pidflo::tools

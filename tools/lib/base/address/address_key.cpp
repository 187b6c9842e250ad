#include "address/address_key.hpp"

#include <set>

#include "address/postal_words.hpp"
#include "address/street.hpp"
#include "address/street_line.hpp"
#include "address/usual_elements.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

using Words = std::vector<std::string>;

/// A hyphen parts words unless it is between digits. Their case is kept, which tells 5e from 5E.
Words words_of(std::string_view text) {
  Words words(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool is_in_number = i > 0 && is_digit(text[i - 1]) && i + 1 < text.size() && is_digit(text[i + 1]);
    const bool is_minus = c == '-' && words.back().empty() && i + 1 < text.size() && is_digit(text[i + 1]);
    const bool parts = is_space(c) || c == ',' || c == ';' || c == '#' || c == ':' || c == '(' || c == ')' ||
                       ((c == '-' || c == '.') && !is_in_number && !is_minus);
    if (parts && !words.back().empty()) words.emplace_back();
    if (c == '#') words.insert(words.end() - 1, "#");
    if (!parts) words.back() += c;
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

/// Takes "Fifth", "5th", "Forty Second" or "One Hundred Tenth" from the words at `at`; 0 if there is no ordinal.
unsigned take_ordinal(const Words& words, std::size_t& at) {
  constexpr unsigned ten = 10;
  const unsigned tens = cardinal_value(words[at]);
  if (tens > 0 && tens < ten && at + 2 < words.size() && iequals(words[at + 1], "Hundred")) {
    std::size_t last = at + (at + 3 < words.size() && iequals(words[at + 2], "and") ? 3 : 2);
    const unsigned rest = take_ordinal(words, last);
    if (rest > 0) at = last;
    return rest > 0 ? tens * ten * ten + rest : 0;
  }
  const unsigned ones = at + 1 < words.size() && !is_digit(words[at + 1][0]) ? ordinal_value(words[at + 1]) : 0;
  if (tens <= ten || tens % ten != 0 || ones == 0 || ones >= ten) return ordinal_value(words[at]);
  ++at;
  return tens + ones;
}

/// Spaces go, since La Salle is LaSalle.
std::string name_key_of(const Words& words) {
  std::string key;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const unsigned ordinal = take_ordinal(words, i);
    // North Street is not N Street.
    std::string_view shorter = words.size() > 1 ? short_direction(words[i]) : "";
    if (shorter.empty()) shorter = short_name_word(words[i]);
    const std::string word = ordinal > 0 ? concat(ordinal) : shorter.empty() ? folded(words[i]) : std::string(shorter);
    if (!key.empty() && is_digit(key.back()) && !word.empty() && is_digit(word[0])) key += ' ';
    key += word;
  }
  return key;
}

std::string direction_key(std::string_view text, std::string_view state) {
  std::string key;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) key += direction_in(state, word);
  return replace_all(key, "O", "W");
}

std::string number_key(const StreetLine& line) {
  if (const unsigned value = cardinal_value(line.number)) return concat(value, folded(line.number_suffix));
  const Words words = words_of(replace_all(concat(line.number, ' ', line.number_suffix), "\u00BD", " 1/2"));
  std::string key;
  for (const std::string& word : words) key += concat(!key.empty() && is_digit(word[0]) ? " " : "", folded(word));
  return key;
}

/// Reads line 2 as units, each a type and an id, and the other words between them.
class LineTwo {
 public:
  explicit LineTwo(std::string_view text) {
    for (const std::string& word : words_of(text)) {
      // "FL12".
      const std::size_t letters = span(word, is_alpha);
      const bool is_joined =
          letters < word.size() && is_digit(word[letters]) && !short_unit_type(word.substr(0, letters)).empty();
      if (is_joined) words_.push_back(word.substr(0, letters));
      words_.push_back(word.substr(is_joined ? letters : 0));
    }
    while (at_ < words_.size()) read_piece();
    if (!other_words_.empty()) pieces_.emplace(name_key_of(other_words_), ' ');
  }

  void add_to(AddressKey& key) const {
    for (const auto& [piece, type] : pieces_) {
      key.line_two += piece + ';';
      if (type != ' ') key.unit_types += type;
    }
    if (key.urbanisation.empty()) key.urbanisation = name_key_of(urbanisation_);
  }

 private:
  [[nodiscard]] std::string_view type_at(std::size_t index) const {
    if (index >= words_.size()) return {};
    if (iequals(words_[index], "Level") || iequals(words_[index], "Lvl")) return "FL";
    return words_[index] == "#" ? "#" : short_unit_type(words_[index]);
  }

  [[nodiscard]] bool is_id(std::size_t index) const {
    return index < words_.size() &&
           (words_[index].size() == 1 ? is_alnum(words_[index][0])
                                      : std::any_of(words_[index].begin(), words_[index].end(), is_digit));
  }

  /// "12 B" is "12B", but in "Suite 5 2nd Floor" the 2nd is the floor's.
  std::string take_id() {
    std::string id = folded(words_[at_++]);
    const auto is_letter = [](std::string_view word) { return word.size() == 1 && is_alpha(word[0]); };
    if (is_id(at_) && !id.empty() && ordinal_value(words_[at_]) == 0 && is_letter(id) != is_letter(words_[at_]))
      id += folded(words_[at_++]);
    return id;
  }

  void add_unit(std::string_view type, std::string id) {
    if (type == "FL") {
      if (const auto number = parse_unsigned(id)) id = concat(*number);
      if (const unsigned number = std::max(ordinal_value(id), cardinal_value(id))) id = concat(number);
    }
    const bool is_door = is_one_of(type, {"#", "STE", "APT", "UNIT"});
    pieces_.emplace(concat(is_door ? "#" : type, ' ', id), is_door ? type[0] : ' ');
  }

  bool read_floor_with_number_first() {
    std::size_t last = at_;
    const unsigned ordinal = take_ordinal(words_, last);
    const bool names_floor = is_id(at_) || is_one_of(folded(words_[at_]), {"GROUND", "MAIN"});
    if (type_at(last + 1) != "FL" || (ordinal == 0 && (!names_floor || is_id(last + 2)))) return false;
    add_unit("FL", ordinal > 0 ? concat(ordinal) : folded(words_[at_]));
    at_ = last + 2;
    return true;
  }

  void read_piece() {
    if (read_floor_with_number_first()) return;
    const std::string_view type = type_at(at_);
    if (is_urbanisation_word(words_[at_])) {
      for (++at_; at_ < words_.size() && type_at(at_).empty(); ++at_) urbanisation_.push_back(words_[at_]);
    } else if (type.empty() && is_id(at_) && other_words_.empty()) {
      add_unit("#", take_id());
    } else if (type.empty()) {
      other_words_.push_back(words_[at_++]);
    } else {
      ++at_;
      if (type_at(at_) == "#" || (is_id(at_ + 1) && iequals(words_[at_], "No"))) ++at_;
      const bool has_id = at_ < words_.size() && (is_id(at_) || !stands_alone(type));
      add_unit(type, !has_id ? "" : type_at(at_).empty() ? take_id() : std::string(type_at(at_++)));
    }
  }

  Words words_;
  std::size_t at_ = 0;
  std::set<std::pair<std::string, char>> pieces_;
  Words other_words_;
  Words urbanisation_;
};

std::string street_line_to_split(const CivicAddress& address) {
  // Joined to its number, the E of 12 E cannot be taken for a direction.
  const std::string_view suffix = address.get(Civic::hns);
  return concat(address.get(Civic::hnp), address.get(Civic::hno), made_of(suffix, is_alpha) ? "" : " ", suffix, ' ',
                street_of(address));
}

/// A letter too many inside a long name. One letter for another, or one more at the end, makes Hubert of Aubert and
/// VIII of VII.
bool is_slip_of(std::string_view a, std::string_view b) {
  constexpr std::size_t shortest_long_name = 6;
  if (a.size() > b.size()) std::swap(a, b);
  return a.size() >= shortest_long_name && a.size() + 1 == b.size() && made_of(b, is_alpha) && a[0] == b[0] &&
         !starts_with(b, a) && edit_distance(a, b) == 1;
}

}  // namespace

AddressKey::AddressKey(const CivicAddress& written) {
  const CivicAddress address = in_usual_elements(written);
  state = state_code_for(address.get(Civic::a1));
  // Senders differ in which element holds what, so the street is put together and taken apart again.
  const bool has_hyphen = contains(address.get(Civic::hno), "-") || contains(address.get(Civic::rd), "-");
  const StreetLine line = split_street_line(street_line_to_split(address), has_hyphen ? country_of_state(state) : "");
  if (state.empty()) state = folded(address.get(Civic::a1));
  number = number_key(line);
  leading_direction = direction_key(line.leading_direction, state);
  trailing_direction = direction_key(line.trailing_direction, state);
  type = line.type.empty() || folded(line.type) == "RUE" ? short_leading_type(line.type) : short_street_type(line.type);

  Words words = words_of(replace_all(line.name, "C/", "C/ "));
  // French and Spanish put the type first. "Avenue E" is not E Avenue elsewhere.
  if (type.empty() && words.size() > 1 && is_one_of(state, {"QC", "NB", "ON", "PR"})) {
    const bool is_first = !short_leading_type(words.front()).empty();
    type = short_leading_type(is_first ? words.front() : words.back());
    if (!type.empty()) words.erase(is_first ? words.begin() : words.end() - 1);
  }
  if (type.empty() && !line.type.empty()) type = folded(line.type);
  name = name_key_of(words);
  city = name_key_of(words_of(address.get(Civic::a3)));

  Words district = words_of(line.urbanisation.empty() && state == "PR" ? address.get(Civic::a4) : line.urbanisation);
  if (!district.empty() && is_urbanisation_word(district.front())) district.erase(district.begin());
  urbanisation = name_key_of(district);
  LineTwo(concat(line.unit, ' ', spelled_line_two_of(address, "# "))).add_to(*this);

  constexpr std::size_t zip_digits = 5;
  postal_code = join(words_of(to_upper(address.get(Civic::pc))), "");
  const std::size_t digits = span(postal_code, is_digit);
  if (digits == zip_digits || digits == zip_digits + 4) postal_code.resize(zip_digits);
}

std::string AddressKey::street() const {
  // Pine Valley is Pine Vly.
  return concat(leading_direction, '|', name, type, '|', trailing_direction);
}

std::string AddressKey::text() const {
  return concat(number, '\n', street(), '\n', line_two, '\n', urbanisation, '\n', city, '\n', state, '\n', postal_code);
}

bool AddressKey::has_same_line_two(const AddressKey& other) const {
  const auto may_be_same = [](char a, char b) { return a == b || a == '#' || b == '#'; };
  return line_two == other.line_two &&
         std::equal(
             unit_types.begin(), unit_types.end(), other.unit_types.begin(), other.unit_types.end(), may_be_same);
}

bool AddressKey::has_two_floors() const {
  const std::string pieces = ';' + line_two;
  return pieces.find(";FL ") != pieces.rfind(";FL ");
}

bool AddressKey::is_plainly(const AddressKey& other) const {
  const auto agree = [](const std::string& a, const std::string& b) { return a == b || a.empty() || b.empty(); };
  if (number != other.number || !has_same_line_two(other) || urbanisation != other.urbanisation ||
      !agree(state, other.state))
    return false;
  if (street() == other.street() && city == other.city) return agree(postal_code, other.postal_code);
  if (postal_code.empty() || postal_code != other.postal_code) return false;
  const auto directions = [](const AddressKey& key) {
    return (key.leading_direction + key.trailing_direction).empty()
               ? ""
               : concat(key.leading_direction, '|', key.trailing_direction);
  };
  return (name == other.name || is_slip_of(name, other.name)) && agree(type, other.type) &&
         agree(directions(*this), directions(other));
}

}  // namespace pidflo::tools

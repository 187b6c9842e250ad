#include "xml/values.hpp"

#include "codec_rules.hpp"
#include "lexical.hpp"
#include "text.hpp"

namespace pidflo::detail {

static bool are_names(std::string_view text) {
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    if (!is_ncname(word)) return false;
  }
  return true;
}

static bool is_positive_integer(std::string_view text) {
  return parse_unsigned(text.substr(starts_with(text, "+") ? 1 : 0)).value_or(0) > 0;
}

const Value& ValueReader::read(ValueType type, std::string_view raw, const XmlName& name, Range range, Report& report) {
  name_ = &name;
  report_ = &report;
  value_.raw = raw;
  value_.text = trim(raw);
  value_.range = range;
  value_.repaired = value_.disputed = false;
  value_.numbers.clear();
  value_.usable = type == ValueType::string || read_trimmed(type);
  return value_;
}

bool ValueReader::read_trimmed(ValueType type) {
  const std::string_view text = value_.text;
  switch (type) {
    case ValueType::none:
    case ValueType::string:
      return true;
    case ValueType::uri:
    case ValueType::entity:
      value_.disputed = contains(text, "[");
      return expect(is_any_uri(text) && (type == ValueType::uri || !text.empty()), "a URI", "");
    case ValueType::id:
      return read_id();
    case ValueType::names:
      return expect(are_names(text), "a list of XML names", "");
    case ValueType::boolean:
      return read_boolean();
    case ValueType::date_time:
    case ValueType::zoned_date_time:
      return read_date_time(type == ValueType::zoned_date_time);
    case ValueType::number:
      return read_numbers(1, 1);
    case ValueType::direction:
      return read_numbers(1, 2);
    case ValueType::numbers:
      return read_numbers(0, SIZE_MAX);
    case ValueType::coordinates:
      return read_coordinates();
    case ValueType::confidence:
      return read_confidence();
    case ValueType::pdf:
      return expect(is_one_of(text, {"unknown", "normal", "rectangular"}), "unknown, normal or rectangular");
    case ValueType::basic:
      return read_basic();
    case ValueType::qvalue:
      return expect(is_qvalue(text), "a number from 0 to 1 with at most three decimals");
    case ValueType::country:
      return read_country();
    case ValueType::language:
      return expect(value_.raw.empty() || is_language(text), "a language tag such as en-US");
    case ValueType::space:
      return expect(text == "default" || text == "preserve", "default or preserve", "");
    case ValueType::positive_integer:
      return expect(is_positive_integer(text), "a positive whole number");
    default:
      return read_protocol_value(type);
  }
}

constexpr Rule rules::value_invalid =
    RuleWithId("value-invalid")
        .severity(Severity::error)
        .citation("RFC 3863 section 4.4")
        .why("The value is not of the type that the schema gives it.")
        .bad("<basic>online</basic>")
        .good("<basic>open</basic>");

Report::Entry ValueReader::complain(const Rule& rule, std::string_view expected) {
  const std::string found =
      value_.raw.empty() ? "empty" : quote(&rule == &rules::value_invalid ? value_.raw : value_.text);
  return report_->add(rule, value_.range, concat(name_->written(), " is ", found, ", which is not ", expected));
}

bool ValueReader::expect(bool valid, std::string_view expected, std::string_view recovery) {
  if (!valid) complain(rules::value_invalid, expected).recovery(recovery);
  return valid;
}

void ValueReader::replace_text(std::string text) {
  repaired_ = std::move(text);
  value_.text = repaired_;
}

constexpr Rule rules::id_invalid =
    RuleWithId("id-invalid")
        .severity(Severity::error)
        .trait(Trait::loses_nothing)
        .trait(Trait::mended_in_model)
        .citation("RFC 3863 section 4.4")
        .why("An id is an XML name: it cannot start with a digit, nor hold a colon or a space.")
        .bad(R"(<tuple id="0">)")
        .good(R"(<tuple id="t0">)");

constexpr Rule rules::id_repeated =
    RuleWithId("id-repeated")
        .severity(Severity::error)
        .trait(Trait::loses_nothing)
        .trait(Trait::mended_in_model)
        .citation("RFC 4479 section 3.5")
        .why("Ids are unique across all tuples, devices, persons and shapes of a document.")
        .bad(R"(<tuple id="a"> ... <dm:person id="a">)")
        .good(R"(<tuple id="a"> ... <dm:person id="b">)");

bool ValueReader::read_id() {
  if (!is_ncname(value_.text)) {
    complain(rules::id_invalid, "an XML name")
        .help("start it with a letter, and use only letters, digits, '-', '_' and '.'");
  } else if (first_id_.empty()) {
    first_id_ = value_.text;
  } else if (value_.text == first_id_ || !later_ids_.emplace(value_.text).second) {
    report_->add(rules::id_repeated, value_.range, concat("the id ", quote(value_.text), " is already in use"))
        .help("give each tuple, device, person and shape its own");
  }
  return true;
}

constexpr Rule rules::boolean_invalid =
    RuleWithId("boolean-invalid")
        .severity(Severity::error)
        .trait(Trait::loses_nothing)
        .citation("RFC 4119 section 2.2.5, erratum 1535")
        .why("The schema takes true, false, 1 or 0. The RFC's prose says yes and no, which validators refuse.")
        .bad("<gbp:retransmission-allowed>no</gbp:retransmission-allowed>")
        .good("<gbp:retransmission-allowed>false</gbp:retransmission-allowed>");

bool ValueReader::read_boolean() {
  if (parse_boolean(value_.text)) return true;
  const std::string word = to_lower(value_.text);
  auto entry = complain(rules::boolean_invalid, "true or false");
  if (is_one_of(word, {"yes", "true"})) entry.help("write true");
  if (is_one_of(word, {"no", "false"})) entry.help("write false");
  entry.recovery(is_one_of(word, {"no", "false"}) ? "read as false"
                                                  : "read as false, the default, since a repair grants no permission");
  return false;
}

constexpr Rule rules::confidence_invalid =
    RuleWithId("confidence-invalid")
        .severity(Severity::error)
        .citation("RFC 7459 section 7")
        .why("Confidence is a percentage strictly between 0 and 100, or the word unknown.")
        .bad("<con:confidence>100</con:confidence>")
        .good("<con:confidence>95</con:confidence>");

bool ValueReader::read_confidence() {
  if (value_.text == "unknown") return true;
  if (const auto percent = parse_percentage(value_.text)) {
    value_.numbers.push_back({*percent, value_.text});
    value_.disputed = value_.text.size() > 24;
    return true;
  }
  complain(rules::confidence_invalid, "a percentage between 0 and 100, both excluded")
      .help("write a number such as 95, or unknown")
      .recovery("read as unknown");
  return true;
}

constexpr Rule rules::country_invalid =
    RuleWithId("country-invalid")
        .severity(Severity::error)
        .citation("RFC 5139 section 3.3")
        .why("The country is a two-letter ISO 3166-1 code in capitals.")
        .bad("<ca:country>USA</ca:country>")
        .good("<ca:country>US</ca:country>");

bool ValueReader::read_country() {
  if (is_country_code(value_.text)) return true;
  auto entry = complain(rules::country_invalid, "a two-letter code in capitals");
  entry.help("write the ISO 3166-1 code, such as US");
  if (value_.text.empty()) {
    entry.help("write the ISO 3166-1 code, such as US, or leave the element out").recovery("dropped it");
    return false;
  }
  if (is_country_code(to_upper(value_.text))) {
    replace_text(to_upper(value_.text));
    entry.recovery(concat("read as ", value_.text));
  }
  return true;
}

bool ValueReader::read_basic() {
  if (value_.raw == "open" || value_.raw == "closed") return true;
  replace_text(to_lower(value_.text));
  const bool repaired = value_.text == "open" || value_.text == "closed";
  expect(false, "exactly open or closed", repaired ? concat("read as ", value_.text) : "dropped it");
  return repaired;
}

}  // namespace pidflo::detail

#include "rules/receivers/written_call.hpp"

#include <cmath>

#include "header_syntax.hpp"
#include "pidflo/places.hpp"

namespace pidflo::detail {

/// Some loggers pad every line, or write a space in place of each CR.
static bool has_padded_lines(const sip::Message& message) {
  std::string_view text = message.bytes.substr(message.range_of(message.start_line).offset);
  const std::string_view first_line = take_line(text);
  return message.transport == sip::Transport::text && trim_right(first_line) != first_line;
}

/// The first occurrence of the delimiter before the closing one for which `is_wanted(starts_line, rest_of_line)`.
template <typename IsWanted>
static std::string_view find_delimiter(const Enclosure& enclosure, IsWanted is_wanted) {
  const std::string_view body = enclosure.multipart.content;
  const std::string& delimiter = enclosure.delimiter;
  for (std::size_t at = body.find(delimiter); at != npos; at = body.find(delimiter, at + delimiter.size())) {
    const bool starts_line = at == 0 || body[at - 1] == '\n';
    const std::string_view rest = body.substr(at + delimiter.size());
    if (starts_line && starts_with(rest, "--")) break;
    if (is_wanted(starts_line, rest)) return body.substr(at, delimiter.size());
  }
  return {};
}

std::string_view Enclosure::delimiter_in_line() const {
  return find_delimiter(*this, [](bool starts_line, std::string_view /*rest*/) { return !starts_line; });
}

std::string_view Enclosure::padded_delimiter(const sip::Message& message) const {
  if (has_padded_lines(message)) return {};
  return find_delimiter(
      *this, [](bool starts_line, std::string_view rest) { return starts_line && made_of(take_line(rest), is_blank); });
}

const sip::ConveyedLocation* primary_value(const sip::Conveyance& conveyed) {
  const sip::ConveyedLocation* value = find_where(conveyed.locations, [](const sip::ConveyedLocation& each) {
    return each.document && each.document->primary_location() != nullptr;
  });
  return value != nullptr && value->part && value->kind == sip::ConveyedLocation::Kind::by_value ? value : nullptr;
}

std::vector<Enclosure> enclosures_of(const sip::Message& message, const sip::Part& part) {
  std::vector<Enclosure> enclosures;
  for (const sip::Part& multipart : message.multiparts) {
    const sip::Header* type = sip::find_header(multipart.headers, "Content-Type");
    if (type == nullptr || !message.range_of(multipart.content).holds(message.range_of(part.content).offset)) continue;
    const std::string_view written = mime_parameter(type->value, "boundary").value_or("");
    if (!written.empty()) enclosures.push_back({multipart, type->value, written, "--" + unquote(written)});
  }
  return enclosures;
}

std::string_view transfer_encoding_of(const sip::Part& part) {
  const sip::Header* header = sip::find_header(part.headers, "Content-Transfer-Encoding");
  const bool is_encoded =
      header != nullptr && is_one_of(to_lower(without_comments(header->value)), {"base64", "quoted-printable"});
  return is_encoded ? header->value : std::string_view{};
}

std::string_view after_content_id(const sip::Message& message, const sip::Part& part) {
  std::string_view rest = message.bytes.substr(message.range_of(part.content_id).end());
  const std::string_view line = has_padded_lines(message) ? trim_right(take_line(rest)) : take_line(rest);
  return part.depth > 0 && line.size() > 1 && line[0] == '>' ? line : std::string_view{};
}

std::string other_place_in(std::string_view xml, const Location& meant, const Limits& limits) {
  const Result<Document> document = decode(xml, {Mode::lenient, false, "", limits});
  const Location* seen = document ? document->primary_location() : nullptr;
  if (seen == nullptr || seen->info == meant.info) return {};
  const std::optional<double> metres = metres_between(seen->shape(), meant.shape());
  return metres ? concat("another place, ", distance_in_words(*metres), " away") : "another place";
}

std::string distance_in_words(double metres) {
  return metres < 1000 ? concat(std::round(metres * 10) / 10, " m") : concat(std::round(metres / 100) / 10, " km");
}

std::optional<double> metres_between(const Shape* a, const Shape* b) {
  const auto first = a != nullptr ? estimate(*a) : std::nullopt;
  const auto second = b != nullptr ? estimate(*b) : std::nullopt;
  return first && second ? std::optional(distance_km(first->center, second->center) * 1000) : std::nullopt;
}

}  // namespace pidflo::detail

#include "text/reader/duplicates.hpp"

#include "pidflo/sip.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {

std::string message_name(std::string_view message, const Limits& limits) {
  const Result<sip::Message> parsed = sip::parse(message, sip::Transport::text, limits);
  if (!parsed) return std::string(message);
  return concat(parsed->start_line, parsed->value("Via"), parsed->value("Call-ID"), parsed->value("CSeq"));
}

void Duplicates::start_region(std::size_t first_line, std::string_view next_start_line) {
  next_start_line_ = without_spaces(next_start_line);
  dumped_calls_.clear();
  dumped_names_.clear();
  if (first_line != line_of_those_) read_early_.clear();
}

void Duplicates::note_read(std::string_view message) {
  last_read_ = without_spaces(message);
}

void Duplicates::note_read_early(std::string_view message, std::size_t line) {
  if (std::exchange(line_of_those_, line) != line) read_early_.clear();
  read_early_.insert(hash_of(without_spaces(message)));
}

void Duplicates::note_dumped_call(std::string_view message) {
  dumped_calls_ += without_spaces(message);
}

bool Duplicates::is_last_read(std::string_view message) const {
  return without_spaces(message) == last_read_;
}

bool Duplicates::is_in_last_read(std::string_view document) const {
  return contains(last_read_, without_spaces(document));
}

bool Duplicates::take_read_early(std::string_view message) {
  return !read_early_.empty() && read_early_.erase(hash_of(without_spaces(message))) > 0;
}

bool Duplicates::is_echo(std::string_view logged) const {
  const std::string plain = without_spaces(logged);
  const auto repeats = [&](std::string_view from, std::string_view through) {
    const std::size_t start = plain.find(from);
    const std::size_t stop = plain.find(through, start);
    if (stop == npos) return false;
    const std::string_view quoted = std::string_view(plain).substr(start, stop - start);
    return contains(last_read_, quoted) || contains(next_start_line_, quoted) || contains(dumped_calls_, quoted);
  };
  // A tool's text beside its dump of the same message.
  constexpr std::size_t through_the_id = 24;
  const std::size_t call_id = plain.find("Call-ID:");
  if (call_id != npos &&
      contains(dumped_calls_, plain.substr(call_id, std::min(through_the_id, plain.find('\\', call_id) - call_id))))
    return true;
  if (has_any(plain, {"geopriv", ":lost1"})) return false;
  // One header, as a dial plan prints it, or the first line alone.
  if (contains(plain, "Geolocation:")) return repeats("Geolocation:", ">") && !contains(plain, "SIP/2.0");
  return repeats("INVITE", "SIP/2.0") && !has_any(plain, {"Via:", "SIP/2.0/"});
}

}  // namespace pidflo::tools

#include "sip/mime_writing.hpp"

#include "codec_rules.hpp"
#include "text.hpp"

namespace pidflo::detail {

bool is_content_id(std::string_view id) {
  static constexpr AlnumSet atom("!#$%&'*+-/=?^_`{|}~.");
  const std::string_view left = take_until(id, '@');
  return made_of(left, atom) && made_of(id, atom);
}

void check_content_id_option(std::string_view id, Report& report) {
  if (is_content_id(id)) return;
  report.add(rules::value_invalid, {}, concat(quote(id), " is not a Content-ID"))
      .help("use the form name@host, without angle brackets")
      .cite("RFC 2392 section 2");
}

std::string cid_value(std::string_view content_id) {
  static constexpr AlnumSet url_safe("-._~+@");
  return concat("<cid:", percent_encode(content_id, url_safe), ">");
}

std::string choose_boundary(std::string content) {
  while (true) {
    std::string boundary = "pidflo-" + stable_hex(content, 12);
    if (!contains(content, boundary)) return boundary;
    content += boundary;
  }
}

}  // namespace pidflo::detail

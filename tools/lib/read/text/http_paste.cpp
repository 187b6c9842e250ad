#include "text/http_paste.hpp"

#include <charconv>

#include "capture/http_parser.hpp"
#include "item.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

PastedHeads skip_http_heads(std::string_view text) {
  const auto starts_head = [](std::string_view rest) {
    return starts_with(rest, "POST ") || starts_with(rest, "GET ") || starts_with(rest, "HTTP/") ||
           starts_with(rest, "Status: ");
  };
  PastedHeads heads{text};
  // A request without a body, or 100 Continue, has the next head right after it.
  while (starts_head(trim_left(heads.rest))) {
    heads = {trim_left(heads.rest)};
    std::string_view line = take_line(heads.rest);
    if (starts_with(take_word(line), "HTTP/")) {
      const std::string_view code = take_word(line);
      std::from_chars(code.data(), code.data() + code.size(), heads.status);
    }
    for (line = take_line(heads.rest); !trim(line).empty(); line = take_line(heads.rest))
      heads.is_chunked = heads.is_chunked || iequals(trim(line), "Transfer-Encoding: chunked");
    heads.rest = trim_left(heads.rest);
  }
  return heads;
}

std::optional<Unchunked> unchunked(std::string_view text) {
  const std::unique_ptr<HttpParser> parser = make_http_parser(false);
  std::string body;
  const HttpParser::BodySink collect = [&](std::string_view piece) { body += piece; };
  std::string_view head = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
  parser->put(head, collect);
  std::string_view rest = text;
  if (parser->put(rest, collect) != HttpParser::Progress::done) return std::nullopt;
  return Unchunked{std::move(body), text.size() - rest.size()};
}

}  // namespace pidflo::tools

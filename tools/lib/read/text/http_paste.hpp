// Providers' pages, curl -i and Wireshark's Follow Stream show a body under its HTTP head.
#pragma once

#include <optional>
#include <string>

namespace pidflo::tools {

struct PastedHeads {
  std::string_view rest;  ///< What follows them; all of the text if there are none.
  int status = 0;         ///< Of the last one, if that is a response's.
  bool is_chunked = false;
};

PastedHeads skip_http_heads(std::string_view text);

struct Unchunked {
  std::string body;
  std::size_t length;  ///< Of its chunks, with their framing.
};

/// Nothing unless `text` starts with whole chunks. curl has undone them, though it shows the header.
std::optional<Unchunked> unchunked(std::string_view text);

}  // namespace pidflo::tools

// SIP and MIME framing. Nothing is copied: every string_view is a slice of the input, which must outlive it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "pidflo/finding.hpp"
#include "pidflo/limits.hpp"

namespace pidflo::sip {

/// Where the bytes come from, which decides how line ends and Content-Length are judged.
enum class Transport {
  unknown,   ///< The wire, by any transport.
  datagram,  ///< UDP.
  stream,    ///< TCP or TLS: Content-Length is required.
  text,      ///< A file or log, whose line ends an editor or a logger may have changed.
  split,     ///< A stack that has framed the message itself, and gives only some of its headers.
};

struct PIDFLO_API Header {
  std::string_view name;
  std::string_view value;  ///< Without outer white space; folds are still in it.

  /// Compares without case, and knows the compact forms.
  [[nodiscard]] bool is(std::string_view full_name) const {
    return (name.size() == full_name.size() || name.size() == 1) && matches(full_name);
  }

 private:
  [[nodiscard]] bool matches(std::string_view full_name) const;
};

/// The first header of that name, or null.
PIDFLO_API const Header* find_header(const std::vector<Header>& headers, std::string_view full_name);

/// A body, or a part of one.
struct Part {
  std::vector<Header> headers;  ///< For a body that is not multipart, the message's Content-* headers.
  std::string_view type;        ///< "application/sdp", as written, without parameters. Empty if not given.
  std::string_view content_id;  ///< Without its angle brackets.
  std::string_view content;     ///< Still in its transfer encoding.
  std::size_t depth = 0;        ///< How many multiparts enclose it.
  bool alternative = false;     ///< Whether the nearest of them is multipart/alternative.
};

struct Message {
  std::string_view bytes;
  Transport transport = Transport::unknown;
  std::string_view start_line;
  std::string_view method;  ///< Empty in a response.
  std::string_view uri;
  int status = 0;  ///< 0 in a request.
  std::vector<Header> headers;
  std::string_view body;
  std::vector<Part> parts;                       ///< In order, nested multiparts flattened.
  std::shared_ptr<const std::string> storage{};  ///< Holds `bytes`, if the caller does not.
  std::vector<Part> multiparts{};                ///< What was split to give `parts`, each before those inside it.

  [[nodiscard]] const Header* header(std::string_view full_name) const { return find_header(headers, full_name); }
  /// The value of the first header of that name; empty if there is none.
  [[nodiscard]] std::string_view value(std::string_view full_name) const {
    const Header* found = header(full_name);
    return found != nullptr ? found->value : std::string_view{};
  }
  /// Where a slice of `bytes` lies.
  [[nodiscard]] Range range_of(std::string_view slice) const {
    return slice.data() == nullptr ? Range{}
                                   : Range{static_cast<std::size_t>(slice.data() - bytes.data()), slice.size()};
  }
};

/// Splits one message into headers and body parts, reading on past faults. No value only if the first line is not
/// SIP or the message is too large.
PIDFLO_API Result<Message> parse(std::string_view bytes PIDFLO_BORROWS, Transport transport = Transport::unknown,
                                 const Limits& limits = {});

/// A temporary string would be gone before its slices are used, so the message takes it over.
template <typename String, typename = std::enable_if_t<std::is_same_v<std::remove_const_t<String>, std::string>>>
Result<Message> parse(String&& bytes, Transport transport = Transport::unknown, const Limits& limits = {}) {
  auto storage = std::make_shared<const std::string>(std::forward<String>(bytes));
  Result<Message> message = parse(std::string_view(*storage), transport, limits);
  if (message) message->storage = std::move(storage);
  return message;
}

/// The index of the part whose Content-ID a cid: URI names (RFC 2392 section 2); of alternatives, the PIDF one.
PIDFLO_API std::optional<std::size_t> find_part(const Message& message, std::string_view uri);

struct Frame {
  enum class Status { complete, need_more, bad };

  Status status = Status::need_more;
  std::size_t length = 0;  ///< Of the message, with any keep-alives before it. 0 until its headers are in.
};

/// Finds the end of the first message in a byte stream by its Content-Length (RFC 3261 section 18.3).
PIDFLO_API Frame frame(std::string_view stream, const Limits& limits = {});

}  // namespace pidflo::sip

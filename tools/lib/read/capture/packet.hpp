// The vocabulary of the capture reader.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "capture/http_requests.hpp"
#include "failure.hpp"
#include "item.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

/// Captured bytes that may stop short of what was on the wire. Reads past the end give 0, and never fault.
struct Bytes {
  std::string_view data{};
  std::size_t missing = 0;

  [[nodiscard]] std::size_t size() const { return data.size(); }
  [[nodiscard]] std::uint32_t u8(std::size_t at) const {
    return at < data.size() ? static_cast<unsigned char>(data[at]) : 0;
  }
  [[nodiscard]] std::uint32_t u16(std::size_t at) const { return u8(at) * 256 + u8(at + 1); }
  [[nodiscard]] std::uint32_t u32(std::size_t at) const { return u16(at) * 65536 + u16(at + 2); }
  [[nodiscard]] std::string_view slice(std::size_t at, std::size_t count) const {
    at = std::min(at, data.size());
    return {data.data() + at, std::min(count, data.size() - at)};
  }
  [[nodiscard]] Bytes from(std::size_t at) const {
    return {slice(at, npos), missing - std::min(missing, at - std::min(at, data.size()))};
  }
  /// As a length field says: without the padding after, and with what is missing of it.
  [[nodiscard]] Bytes sized(std::size_t length) const {
    return {slice(0, length), length - std::min(length, data.size())};
  }
};

struct Endpoint {
  std::array<char, 16> address{};
  std::uint16_t address_size = 0;
  std::uint16_t port = 0;

  void set_address(std::string_view bytes) {
    address_size = static_cast<std::uint16_t>(bytes.copy(address.data(), address.size()));
  }
  [[nodiscard]] std::string text() const;
};

/// The text of the last few endpoints, since a trunk's packets have the same ones over and over.
class EndpointNames {
 public:
  /// Valid until it is asked again.
  const std::string& of(const Endpoint& endpoint);

 private:
  std::array<std::pair<Endpoint, std::string>, 4> latest_;
  std::size_t oldest_ = 0;
};

/// Which packet, and between whom.
struct Origin {
  std::uint64_t frame = 0;
  Time time{};
  Endpoint from{};
  Endpoint to{};
  bool is_timed = true;            ///< If not, `time` serves only to let state expire.
  std::uint32_t acknowledged = 0;  ///< Of a TCP segment.
  bool is_fragmented = false;
  std::optional<Time> agent_time{};  ///< When a HEP agent saw the message.

  /// Identifies the direction of a flow.
  [[nodiscard]] std::string key() const;
  [[nodiscard]] Origin reversed() const { return {frame, time, to, from, is_timed}; }
};

/// Why bytes are missing.
enum class Loss { none, snap_length, fragment, segment, late_start, cut_off, unsupported, flow_limit, memory_limit };

/// Where messages, whole or not, leave the capture reader.
class MessageSink {
 public:
  MessageSink(const ReadOptions& options, const ItemSink& sink) : options_(options), sink_(sink) {}
  /// One of the same capture, that hands on to another sink.
  MessageSink(const MessageSink& other, const ItemSink& sink)
      : options_(other.options_), sink_(sink), requests_(other.requests_) {}

  void message(std::string_view bytes, const Origin& origin, sip::Transport transport, Loss loss = Loss::none) const;
  /// For what should be one SIP message. If it is none, it goes through the prefilter, and is reported if need be.
  void payload(std::string_view bytes, const Origin& origin, sip::Transport transport, Loss loss = Loss::none) const;
  /// A call in bytes that are no whole message, such as the end of one whose start was not captured.
  void headless_location(const Origin& origin, Loss loss) const;
  /// A body of HELD or LoST, or a response that has none.
  void exchange(Item::Kind kind, std::string_view body, const Origin& origin, HttpFacts facts, std::string_view charset,
                bool is_quiet) const;
  void unread_exchange(const Origin& origin, Loss loss) const;
  void gap(const Rule& rule, const Origin& origin, std::string_view text, std::string_view help,
           std::optional<Severity> severity = {}) const;
  void forward(const Item& item) const { sink_(item); }
  [[nodiscard]] const ToolLimits& limits() const { return options_.limits; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] HttpRequests& requests() const { return *requests_; }
  [[nodiscard]] const Prefilter& prefilter() const { return options_.prefilter; }

 private:
  [[nodiscard]] Item captured_item(Item::Kind kind, const Origin& origin) const;
  [[nodiscard]] std::vector<Finding> explain(Loss loss, std::string_view what) const;

  const ReadOptions& options_;
  const ItemSink& sink_;
  std::shared_ptr<HttpRequests> requests_ = std::make_shared<HttpRequests>();
  mutable EndpointNames names_;
};

/// Where a whole IPv4 or IPv6 packet starts, behind a header that is not known. With `may_be_cut`, one that claims to
/// be longer than these bytes counts too.
std::optional<std::size_t> find_ip_header(Bytes bytes, bool may_be_cut = false);

}  // namespace pidflo::tools

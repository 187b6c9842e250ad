// An item that is kept after its reader has moved on.
#pragma once

#include <memory>

#include "credentials.hpp"
#include "record.hpp"

namespace pidflo::tools {

/// When a message came, by the judge's clock. That never runs backwards, and also runs in input that has no times.
struct Arrival {
  Time clock{};
  std::uint64_t serial = 0;

  bool operator<(const Arrival& other) const { return std::pair(clock, serial) < std::pair(other.clock, other.serial); }
};

struct Stamp {
  Arrival arrival{};
  Time time{};  ///< The message's own, or else the best that the input has.
};

/// A record with its own copy of the bytes and the item that it refers to. All that is reported is made of these, so
/// this is where a message loses its credentials.
struct OwnedRecord {
  /// `source_name` must outlive it.
  OwnedRecord(std::string_view source_name, const Item& original, Stamp when = {})
      : source(source_name), bytes(original.bytes), item(original), stamp(when) {
    item.kind == Item::Kind::sip ? mask_credentials(bytes) : mask_credentials_in_uris(bytes);
    if (item.http) mask_credentials_in_uris(item.http->url);
    item.bytes = bytes;
  }
  OwnedRecord(const OwnedRecord&) = delete;
  OwnedRecord& operator=(const OwnedRecord&) = delete;

  [[nodiscard]] InputPlace place() const { return place_of(source, item); }
  /// About how much memory it takes.
  [[nodiscard]] std::size_t weight() const {
    constexpr std::size_t decoded_per_byte = 2;
    constexpr std::size_t per_fault = 2048;
    return sizeof(OwnedRecord) + bytes.size() + item.faults.size() * per_fault + item.lines.size() * sizeof(TextPlace) +
           (record ? sizeof(Record) + decoded_per_byte * bytes.size() : 0);
  }

  std::string_view source;
  std::string bytes;
  Item item;
  Stamp stamp;
  std::unique_ptr<Record> record{};  ///< Null if it has not been examined.
  bool is_retransmission = false;
  bool is_examined_elsewhere = false;
};

using SharedRecord = std::shared_ptr<OwnedRecord>;

}  // namespace pidflo::tools

// What the readers hand on: one document or message, with where it came from.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pidflo/sip_message.hpp"
#include "pidflo/timestamp.hpp"

namespace pidflo::tools {

/// The writer of a log, which does not give its own address.
constexpr std::string_view this_host = "this host";

/// "192.0.2.1:5060" or "[2001:db8::1]:5060". A log may give only `this_host`, "previous hop" or "next hop".
struct Hop {
  std::string from;
  std::string to;

  bool operator==(const Hop& other) const { return from == other.from && to == other.to; }
  bool operator!=(const Hop& other) const { return !(*this == other); }
};

/// How much of a time its log gives. The rest is made up, and the zone is taken to be UTC.
enum class TimeGiven { whole, without_zone, without_year, without_date };

std::string_view host_of(std::string_view address);

/// A place in the user's file, counted from 1 in lines and characters.
struct TextPlace {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// What is known of the HTTP message that a document came in.
struct HttpFacts {
  static constexpr int no_answer = -1;  ///< The server closed the connection in place of a response.

  int status = 0;  ///< 0 for a request.
  // Of the request, or of the one that this answers. Empty or 0 if that is not certain.
  std::string method{};
  std::string url{};           ///< From its host on, since a capture does not show the scheme.
  std::uint64_t exchange = 0;  ///< The same for a request and its response.
  /// Its body is not HELD or LoST, as that of an error page is not, and is left out.
  bool has_other_body = false;
  std::string charset{};
  std::optional<Time> asked{};  ///< When the request was sent.

  [[nodiscard]] bool is_challenge() const { return status == 401 || status == 407; }
};

struct SheetRow;

struct Item {
  enum class Kind {
    sip,
    pidf,  ///< Any XML that is of no other kind.
    held,
    lost,
    additional_data,
    bandwidth_payload,
    telnyx_payload,
    sheet_row,
    other_json,  ///< Location JSON or GeoJSON, which only the converter reads, or something else altogether.
    gap,         ///< `faults` says what could not be seen. Any `bytes` are a document that may have been in it.
  };

  [[nodiscard]] bool is_payload() const {
    return kind == Kind::bandwidth_payload || kind == Kind::telnyx_payload || kind == Kind::sheet_row;
  }

  [[nodiscard]] bool is_exchange() const { return kind == Kind::held || kind == Kind::lost; }

  /// Whether it comes from a capture or a log.
  [[nodiscard]] bool is_recorded() const { return frame || hop || is_logged; }
  /// Its time, if the input gives the date too.
  [[nodiscard]] std::optional<Time> dated_time() const {
    return time_given <= TimeGiven::without_zone ? time : std::nullopt;
  }
  /// Its time, if that can be compared with the times in a document.
  [[nodiscard]] std::optional<Time> instant() const { return time_given == TimeGiven::whole ? time : std::nullopt; }

  Kind kind = Kind::sip;
  std::string_view bytes{};
  sip::Transport transport = sip::Transport::text;
  bool utf8 = false;  ///< The file's own bytes settled its encoding, whatever an XML declaration says.
  /// Where each line of `bytes` starts. Lines past the last entry follow it in column 1.
  std::vector<TextPlace> lines{};
  std::optional<std::uint64_t> frame{};
  std::optional<Time> time{};
  std::optional<Hop> hop{};
  /// Faults of the capture or log, not of the sender. A message that has one is not whole.
  std::vector<Finding> faults{};
  bool is_on_one_line = false;     ///< All of it counts as being where it starts, as for a hex dump.
  bool is_quiet = false;           ///< Prefilter::is_quiet() has said so already; or it is just any HTTP response.
  std::vector<Finding> remarks{};  ///< What reading noticed of a message that is whole.
  std::shared_ptr<const SheetRow> row{};
  std::optional<HttpFacts> http{};
  TimeGiven time_given = TimeGiven::whole;
  std::optional<Time> capture_time{};  ///< Of its packet, where `time` is that of a HEP agent.
  bool is_logged = false;              ///< It stands in a log, and not in a file of bare messages.
  bool is_fragmented = false;          ///< It came in IP fragments.
  std::size_t reassembly_bytes = 0;    ///< About how much memory the reader holds just now, if that is much.
};

/// What the rules about `faults` cite. Each is a warning, and an error when an emergency call may have been lost.
constexpr std::string_view of_the_recording = "the recording, not the sender";

using ItemSink = std::function<void(const Item&)>;
using SourcedItemSink = std::function<void(std::string_view source, const Item&)>;

/// Where an item is in the user's files.
struct InputPlace {
  std::string_view source{};
  std::optional<std::uint64_t> frame{};
  std::size_t line = 1;

  /// "frame 12" or "line 40", with the name of its file if that is another.
  [[nodiscard]] std::string seen_from(std::string_view other_source) const;
};

InputPlace place_of(std::string_view source, const Item& item);

/// Turns byte offsets of an item into places. Cheapest when asked in ascending order.
class Locator {
 public:
  struct Spot {
    TextPlace place;
    std::string_view line;  ///< Without its line end.
    std::size_t offset_in_line;
  };

  explicit Locator(const Item& item) : item_(item) {}
  Spot locate(std::size_t offset);

 private:
  void enter_line(std::size_t start, std::size_t index);

  const Item& item_;
  std::size_t line_start_ = 0;
  std::size_t line_end_ = std::string_view::npos;
  std::size_t line_index_ = 0;
  std::size_t counted_bytes_ = 0;  ///< Of the line.
  std::size_t counted_characters_ = 0;
};

}  // namespace pidflo::tools

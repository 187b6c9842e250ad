// The steps of sip::parse(), which share the message being filled in.
#pragma once

#include "pidflo/sip.hpp"
#include "report.hpp"

namespace pidflo::detail {

struct Framing {
  sip::Message& message;
  const Limits& limits;
  Report& report;
  bool incomplete = false;  ///< A limit has kept some headers or parts from being read.
  bool bare_line_end_reported = false;

  Report::Entry add(const Rule& rule, std::string_view slice, std::string_view text) {
    return report.add(rule, message.range_of(slice), text);
  }
  /// Checks the line end that follows `line`, a slice of the message.
  void check_line_end(std::string_view line);
  /// The same, and that the line holds none.
  void check_header_line(std::string_view line);
  void report_bare(Range where, std::string_view fault, std::string_view recovery);
};

/// Reads headers from the start of `text`, and returns the content after them.
std::string_view read_headers(std::string_view text, std::vector<sip::Header>& headers, Framing& framing);
/// Fills Message::parts from Message::body.
void read_parts(Framing& framing);
/// Cuts Message::body to what a receiver would take, where that loses nothing of it. Before read_parts().
void trim_body(Framing& framing);
/// After read_parts().
void check_content_length(Framing& framing);
/// False if the bytes are not a SIP message.
bool read_message(std::string_view bytes, Framing& framing);
/// The same for a request that is already split, into a copy that the message owns. False if it is past a limit.
bool assemble_message(const sip::SplitRequest& request, Framing& framing);

}  // namespace pidflo::detail

// HEP packets in; lines, captures and metrics out. It touches no socket, file or clock.
#pragma once

#include "capture/hep.hpp"
#include "judge.hpp"
#include "metrics.hpp"
#include "report/reporter.hpp"

namespace pidflo::tools {

class Monitor {
 public:
  struct Output {
    std::function<void(std::string)> line;
    /// May be empty. The name is safe in any folder, and sorts by time.
    std::function<void(std::string name, std::string pcap)> capture;
  };

  /// Without a password, packets need none.
  Monitor(const LintSettings& settings, Resources resources, std::optional<std::string> password, Metrics& metrics,
          Output output);

  /// `sender` is the address that it came from. Returns why it was dropped, if it was.
  std::optional<Drop> receive(std::string_view packet, const std::string& sender, Time now);
  /// Reports the calls that are due by now.
  void advance_to(Time now) { judge_.advance_to(now); }
  /// Reports those that are still open.
  void finish() { judge_.end_recording(); }

 private:
  [[nodiscard]] bool has_password(const HepPacket& packet) const;
  void report(const Call& call);
  void report(const Record& record);

  std::optional<std::string> password_;
  Metrics& metrics_;
  Output output_;
  std::unique_ptr<Reporter> reporter_;
  Judge judge_;
  ReadOptions reading_;
  ItemSink to_judge_;
  ItemSink to_unpack_;
  MessageSink messages_;
  std::uint64_t packets_ = 0;
  Time now_{};
};

/// Of the first packet in a stream: 0 if more must come to tell, and nothing if this is not HEP.
std::optional<std::size_t> hep_packet_size(std::string_view stream);

}  // namespace pidflo::tools

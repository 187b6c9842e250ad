// The messages of chosen calls as a capture of their own, which gives those calls the same verdicts and outcomes.
#pragma once

#include "calls/call.hpp"
#include "redactor.hpp"

namespace pidflo::tools {

class Evidence {
 public:
  /// The call must have its transcript.
  void add(const Call& call);
  /// For a message that is in no call's transcript. Returns false if a capture has no place for it.
  bool add(const Record& record);
  [[nodiscard]] bool empty() const { return messages_.empty(); }

  /// `redactor` may be null.
  [[nodiscard]] std::string pcap(Redactor* redactor) const;

 private:
  struct Message {
    Item item;  ///< It has a hop, and no bytes.
    std::string bytes;
    Time time;
  };

  void add(const Item& item, Time time);
  void mark_silence_after(const Call& call, Time last_message);

  std::vector<Message> messages_;
  /// When, and for which host, it must show that the recording went on.
  std::vector<std::pair<Time, std::string>> silences_;
};

}  // namespace pidflo::tools

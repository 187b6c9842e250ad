// Gathers the messages of one recording into calls, and says when each is complete.
//
// A message joins the call with its Call-ID as it comes. All that takes judgement is put off until the clock has passed
// it by `timers::disorder`, and is then done in order of time: pairing legs across Call-IDs, giving exchanges to their
// calls, and settling. So the result does not depend on the order in which nearby messages were recorded.
#pragma once

#include "calls/clock.hpp"
#include "calls/open_calls.hpp"
#include "calls/ordinary_messages.hpp"
#include "calls/settled_calls.hpp"
#include "calls/traffic.hpp"
#include "examine.hpp"

namespace pidflo::tools {

class CallAssembler {
 public:
  struct Output {
    /// It is arranged, and has its endings. If it is to be reported as a call, this must give it its label.
    std::function<void(const std::shared_ptr<Call>&)> call;
    /// A record that is part of no open call.
    std::function<void(const SharedRecord&)> record;
  };

  struct Demands {
    std::size_t max_call_bytes;
    bool reports_all;  ///< Messages that have nothing to do with location are handed on too.
    bool keeps_transcripts;
  };

  CallAssembler(const ExamineOptions& options, Demands demands, Output output)
      : options_(options), demands_(demands), output_(std::move(output)) {}

  /// An item that has been examined.
  void add(const SharedRecord& owned);
  /// One that need not be, unless it turns out to be part of a call.
  void add_ordinary(std::string_view source, const Item& item);
  /// Half a second has passed on the wall.
  void tick();
  /// Nothing more has come by this time of the recording.
  void advance_to(Time time);
  /// The recording is over.
  void finish();
  /// Whatever is handed on from now on will have come at this point or later.
  [[nodiscard]] Arrival earliest_open() const;

 private:
  /// A leg that may follow from one with another Call-ID, or a message of an exchange.
  struct Unpaired {
    SharedRecord message;
    Leg* leg = nullptr;
  };

  Stamp advance_to(const Item& item);
  void run_until(Time horizon);
  void keep_within_limit(const Item& item);

  void add_examined_message(const SharedRecord& owned);
  void add_ordinary(std::string_view source, const Item& item, const Stamp& stamp);
  void add_message(const SharedRecord& owned);
  void add_request(const SharedRecord& owned, const sip::Message& message);
  void add_leg(std::unique_ptr<Leg> leg, Call& call);
  void add_response(const SharedRecord& owned, const sip::Message& message);
  Call& open_call(bool is_dialled, Hash call_id, const Arrival& first);
  void adopt_ordinary_messages(Hash call_id);
  void note_failure(Call& call);
  void transcribe(const SharedRecord& message, Call& call);
  void transcribe_rest_of_dialog(std::string_view source, const Item& item, const Stamp& stamp);

  void pair_later(const SharedRecord& message, Leg* leg = nullptr);
  void pair_next();
  void pair_leg(Leg& leg);
  void pair_dereference(const SharedRecord& message);
  void pair_lost(const SharedRecord& message);
  void give_to_call(const SharedRecord& message, const Leg& leg);

  void settle_if_due(Call& call, Time deadline);
  void settle(const Call& open, Duration silence);

  const ExamineOptions& options_;
  Demands demands_;
  Output output_;
  CallClock clock_;
  Traffic traffic_;
  OrdinaryMessages ordinary_;
  OpenCalls open_;
  SettledCalls settled_;
  std::map<Arrival, Unpaired> unpaired_;
  std::size_t unpaired_weight_ = 0;
  /// The LoST queries of open calls that wait for their answers, by the number of their HTTP exchange.
  std::unordered_map<std::uint64_t, std::pair<std::shared_ptr<Lookup>, Leg*>> unanswered_lookups_;
};

}  // namespace pidflo::tools

#include "simulator/simulator.hpp"

#include "fixtures.hpp"
#include "packets.hpp"
#include "text.hpp"

namespace pidflo::testing {
namespace {

using detail::concat;

constexpr Host location_server = 220;
constexpr Host lost_server = 230;
constexpr std::array<Host, 2> carriers{200, 201};

enum class Sent { value, swapped_value, reference, nothing };
enum class Change { none, strips, moves, adds };
enum class Fetching { none, works, fails, works_at_second_try };
enum class Looking { none, mapped, not_found };
/// What the carriers do.
enum class Finish {
  answers,
  fails_over,
  times_out_and_fails_over,
  forks,
  refuses,
  stays_silent,
  is_cancelled,
  rings_on
};

struct Intermediary {
  Host host;
  bool is_back_to_back;
  Change change;
};

/// All that is decided about a call before it is played.
struct Plan {
  std::string call_id;
  Host phone;
  std::string caller;
  std::string position;
  std::string path;  ///< At the location server.
  Sent sent;
  std::vector<Intermediary> intermediaries;
  bool is_challenged;
  bool retry_drops_location;
  Fetching fetching;  ///< By the first intermediary, which also looks the call up.
  Looking looking;
  Finish finish;
  int refusal;
};

class Dice {
 public:
  explicit Dice(std::mt19937_64& random) : random_(random) {}

  std::uint64_t below(std::uint64_t limit) { return random_() % limit; }
  bool one_in(std::uint64_t count) { return below(count) == 0; }
  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::mt19937_64& random_;
};

/// In Chicago, and another for each number below 90,000.
std::string position_number(std::uint64_t number) {
  return concat("41.", 800111 + number % 300 * 313, " -87.", 650111 + number / 300 % 300 * 311);
}

std::string swapped(std::string_view position) {
  const std::string_view latitude = detail::take_until(position, ' ');
  return concat(position, ' ', latitude);
}

std::string moved(std::string_view position, Host by) {
  return concat("41.", 900000 + by * 37, position.substr(position.find(' ')));
}

void plan_route(Plan& plan, Dice& dice) {
  const auto count = dice.pick<std::uint64_t>({1, 1, 2, 2, 3});
  for (Host i = 0; i < count; ++i) {
    const bool is_back_to_back = dice.one_in(3);
    const Change fault = plan.sent == Sent::nothing ? Change::adds : dice.pick({Change::strips, Change::moves});
    const bool may_change =
        plan.sent != Sent::swapped_value && (plan.sent != Sent::reference || fault == Change::strips);
    plan.intermediaries.push_back(
        {100 + 10 * i + (is_back_to_back ? 1 : 0), is_back_to_back,
         may_change && dice.one_in(plan.sent == Sent::nothing ? 2 : 8) ? fault : Change::none});
  }
  plan.is_challenged = dice.one_in(4);
  plan.retry_drops_location = plan.is_challenged && plan.sent == Sent::value && dice.one_in(5);
  plan.fetching =
      plan.sent != Sent::reference
          ? Fetching::none
          : dice.pick(
                {Fetching::none, Fetching::works, Fetching::works, Fetching::fails, Fetching::works_at_second_try});
  const bool knows_place = (plan.sent == Sent::value && !plan.retry_drops_location) || plan.fetching == Fetching::works;
  plan.looking =
      knows_place && dice.one_in(3) ? dice.pick({Looking::mapped, Looking::mapped, Looking::not_found}) : Looking::none;
  plan.finish = dice.pick({Finish::answers, Finish::answers, Finish::answers, Finish::answers, Finish::fails_over,
                           Finish::times_out_and_fails_over, Finish::forks, Finish::refuses, Finish::refuses,
                           Finish::stays_silent, Finish::is_cancelled, Finish::rings_on});
  plan.refusal = dice.pick({503, 503, 403, 415, 513, 486});
}

/// Sends the messages of one call, and keeps track of the truth about it.
class Performance {
 public:
  Performance(const Plan& plan, Microseconds start, Network& network, Dice& dice)
      : plan_(plan), network_(network), dice_(dice), time_(start), truth_{plan.call_id, {}, {}, {}} {}

  TrueCall play() {
    Invite invite = dial();
    for (const Intermediary& intermediary : plan_.intermediaries) {
      upstream_.push_back(invite);
      network_.respond(invite, 100, time_ + millisecond);
      if (upstream_.size() == 1) consult_servers(intermediary.host);
      invite = passed_on(invite, intermediary);
      if (upstream_.size() == plan_.intermediaries.size()) break;
      invite = start_leg(invite, plan_.intermediaries[upstream_.size()].host);
    }
    reach_carriers(invite);
    judge(invite.location);
    return truth_;
  }

  [[nodiscard]] Microseconds end() const { return time_; }

 private:
  void pause(Microseconds longest) { time_ += 2 * millisecond + dice_.below(longest); }

  Invite start_leg(Invite invite, Host to) {
    pause(20 * millisecond);
    invite.to = to;
    // A back-to-back agent has dropped the Vias, and makes each try a dialog of its own.
    if (invite.vias.empty() && !upstream_.empty()) invite.call_id = concat("leg", truth_.legs, '-', plan_.call_id);
    network_.add_via(invite);
    network_.send(invite, time_);
    ++truth_.legs;
    return invite;
  }

  Invite dial() {
    Invite invite{plan_.phone, 0, plan_.call_id, plan_.caller, "933"};
    if (plan_.sent == Sent::value) invite.location.position = plan_.position;
    if (plan_.sent == Sent::swapped_value) invite.location.position = swapped(plan_.position);
    if (plan_.sent == Sent::reference) invite.location.reference = "http://lis.example.com" + plan_.path;
    is_spoiled_ = plan_.sent == Sent::swapped_value;
    const Host first = plan_.intermediaries.front().host;
    if (plan_.is_challenged) {
      const Invite challenged = start_leg(invite, first);
      network_.respond(challenged, 407, time_ += millisecond);
      ++invite.sequence;
      if (plan_.retry_drops_location) invite.location = {};
    }
    return start_leg(invite, first);
  }

  void consult_servers(Host host) {
    const std::string request = R"(<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>)";
    const auto post =
        [&](Host server, const std::string& path, const std::string& body, int status, const std::string& answer) {
          network_.post(host, server, path, body, status, answer, time_ + 2 * millisecond);
          time_ += 15 * millisecond;
        };
    if (plan_.fetching == Fetching::fails || plan_.fetching == Fetching::works_at_second_try)
      post(location_server, plan_.path, request, 503, "");
    if (plan_.fetching == Fetching::works || plan_.fetching == Fetching::works_at_second_try)
      post(location_server, plan_.path, request, 200, held_response_with(document_with(point_at(plan_.position))));
    if (plan_.looking == Looking::none) return;
    post(lost_server, "/lost", lost_query_with(point_at(plan_.position)), 200,
         plan_.looking == Looking::mapped
             ? lost_response_with()
             : R"(<errors xmlns="urn:ietf:params:xml:ns:lost1" source="lost.example.com"><notFound/></errors>)");
    is_spoiled_ = is_spoiled_ || plan_.looking == Looking::not_found;
  }

  Invite passed_on(Invite invite, const Intermediary& intermediary) {
    invite.from = intermediary.host;
    CarriedLocation& location = invite.location;
    if (intermediary.is_back_to_back) {
      invite.vias.clear();
      invite.sequence = 1;
      if (detail::starts_with(invite.caller, "+1")) invite.caller.erase(0, 2);
    }
    if (intermediary.change == Change::strips) location = {};
    if (intermediary.change == Change::adds && location.position.empty()) location.position = plan_.position;
    if (intermediary.change == Change::moves && !location.position.empty()) {
      location.position = moved(location.position, intermediary.host);
      is_spoiled_ = true;
    }
    return invite;
  }

  /// The response of a carrier, and the same from each intermediary back to the phone.
  void respond_to_caller(const Invite* to_carrier, int status) {
    if (to_carrier != nullptr) network_.respond(*to_carrier, status, time_);
    for (auto invite = upstream_.rbegin(); invite != upstream_.rend(); ++invite)
      network_.respond(*invite, status, time_ += millisecond);
  }

  Invite ring(const Invite& invite, Host carrier) {
    Invite leg = start_leg(invite, carrier);
    pause(100 * millisecond);
    respond_to_caller(&leg, 180);
    return leg;
  }

  void answer(const Invite& leg) {
    pause(4 * second);
    respond_to_caller(&leg, 200);
    truth_.outcome = "answered";
  }

  void refuse(const Invite& invite, Host carrier, int status) {
    const Invite leg = start_leg(invite, carrier);
    pause(100 * millisecond);
    network_.respond(leg, status, time_);
  }

  void time_out(const Invite& invite, Host carrier, Microseconds patience) {
    const Invite leg = start_leg(invite, carrier);
    for (Microseconds interval = second / 2, since = interval; since < patience; since += (interval *= 2))
      network_.send(leg, time_ + since);
    time_ += patience;
  }

  void cancel(const Invite& leg) {
    network_.cancel(leg, time_ += millisecond);
    network_.respond(leg, 487, time_ + millisecond);
  }

  void fork(const Invite& invite) {
    const Invite loser = start_leg(invite, carriers[0]);
    network_.respond(loser, 180, time_ + 30 * millisecond);
    answer(ring(invite, carriers[1]));
    cancel(loser);
  }

  void hang_up(const Invite& invite) {
    const Invite leg = ring(invite, carriers[0]);
    pause(3 * second);
    for (const Invite& each : upstream_) cancel(each);
    cancel(leg);
    truth_.outcome = "cancelled";
  }

  void reach_carriers(const Invite& invite) {
    const bool has_location = !(invite.location.position + invite.location.reference).empty();
    switch (plan_.finish) {
      case Finish::answers:
        return answer(ring(invite, carriers[0]));
      case Finish::fails_over:
        refuse(invite, carriers[0], has_location && dice_.one_in(3) ? 424 : plan_.refusal);
        return answer(ring(invite, carriers[1]));
      case Finish::times_out_and_fails_over:
        time_out(invite, carriers[0], dice_.pick({3 * second, 32 * second}));
        return answer(ring(invite, carriers[1]));
      case Finish::forks:
        return fork(invite);
      case Finish::refuses:
        for (const Host carrier : carriers) refuse(invite, carrier, plan_.refusal);
        truth_.outcome = "refused";
        return respond_to_caller(nullptr, plan_.refusal);
      case Finish::stays_silent:
        time_out(invite, carriers[0], 32 * second);
        truth_.outcome = "unanswered";
        return respond_to_caller(nullptr, 408);
      case Finish::is_cancelled:
        return hang_up(invite);
      case Finish::rings_on:
        ring(invite, carriers[0]);
        truth_.outcome = "unknown";
    }
  }

  /// By the definitions in docs/calls.md, from what was done to the call and not from its messages.
  void judge(const CarriedLocation& delivered) {
    const bool is_fetched = plan_.fetching == Fetching::works || plan_.fetching == Fetching::works_at_second_try;
    truth_.position = !delivered.reference.empty() && is_fetched ? plan_.position : delivered.position;
    const bool has_usable_reference = !delivered.reference.empty() && plan_.fetching == Fetching::none;
    if (truth_.position.empty() && !has_usable_reference) {
      truth_.verdict = "unlocated";
    } else if (is_spoiled_ || truth_.outcome == "refused" || truth_.outcome == "unanswered") {
      truth_.verdict = "doubtful";
    } else {
      truth_.verdict = truth_.position.empty() ? "referenced" : "located";
    }
  }

  const Plan& plan_;
  Network& network_;
  Dice& dice_;
  Microseconds time_;
  TrueCall truth_;
  std::vector<Invite> upstream_;  ///< The legs that brought the call to the last intermediary.
  bool is_spoiled_ = false;       ///< Its location is wrong, was altered, or has no answering point.
};

}  // namespace

std::vector<TrueCall> CallSimulator::play() {
  // Two calls from one site closer than this, with one place or none, could not be told apart by anyone.
  constexpr Microseconds site_spacing = 1500 * millisecond;
  Dice dice(random_);
  now_ += dice.below(2 * spacing_ + 1);
  const std::uint64_t number = ++calls_;
  Plan plan{};
  plan.call_id = concat("call", number, "@example.com");
  plan.phone = static_cast<Host>(1 + dice.below(40));
  plan.caller = concat("+1", 201 + number / 100 % 700, "55501", number % 100 / 10, number % 10);
  plan.position = position_number(site_free_at_.size() + number);
  plan.path = concat("/device", number);
  plan.sent = dice.pick({Sent::value, Sent::value, Sent::value, Sent::value, Sent::value, Sent::swapped_value,
                         Sent::reference, Sent::reference, Sent::nothing});
  const std::size_t site = dice.below(2 * site_free_at_.size());
  const bool is_at_site = site < site_free_at_.size() && site_free_at_.at(site) <= now_;
  if (is_at_site) {
    site_free_at_.at(site) = now_ + site_spacing;
    plan.caller = concat("+1989555010", site);
    plan.path = concat("/site", site);
    if (plan.sent == Sent::reference) plan.position = position_number(site);
  }
  plan_route(plan, dice);
  Performance first(plan, now_, network_, dice);
  std::vector<TrueCall> calls{first.play()};
  if (is_at_site || calls.front().outcome == "answered" || calls.front().outcome == "unknown" || dice.one_in(2))
    return calls;
  plan.call_id = "redial-" + plan.call_id;
  plan.finish = Finish::answers;
  calls.push_back(Performance(plan, first.end() + 2 * second + dice.below(5 * second), network_, dice).play());
  return calls;
}

std::string capture_of(const std::vector<TimedPacket>& packets) {
  constexpr unsigned raw_ip_link = 101;
  std::string file = pcap_header(raw_ip_link);
  for (const TimedPacket& packet : packets) file += pcap_record(packet.bytes, packet.time);
  return file;
}

}  // namespace pidflo::testing

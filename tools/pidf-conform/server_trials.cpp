#include "server_trials.hpp"

#include "files.hpp"
#include "location_json.hpp"
#include "pidflo/lost.hpp"
#include "place_comparison.hpp"
#include "terminal.hpp"

namespace pidflo::tools {
namespace {

constexpr int bad_request = 400;
constexpr int bad_location_information = 424;

/// What a LoST server could use of a query, as a list of locations.
Json locations_in_query(std::string_view xml) {
  const Result<lost::Message> decoded = lost::decode(xml, {Mode::lenient});
  const auto* query = decoded ? std::get_if<lost::Query>(&*decoded) : nullptr;
  if (query == nullptr) return Json::array();
  for (const lost::QueryLocation& each : query->locations) {
    const bool is_mislabelled =
        each.profile == lost::civic_profile
            ? each.location.address() == nullptr
            : each.profile == lost::geodetic_profile && each.location.shape() == nullptr;
    if (is_mislabelled || !each.location.has_place()) continue;
    const Document document = make_document("", each.location);
    return Json::array({{{"info", locations_json({&document}).at(0).at("info")}}});
  }
  return Json::array();
}

bool takes_call(const SipAnswer& answer) {
  return answer.status != 0 && answer.status < bad_request;
}

bool faults_location(const SipAnswer& answer) {
  return answer.status == bad_location_information || !answer.location_error.empty();
}

bool has_place_of(const Case& each, std::string_view query) {
  return each.locations && compare(each, locations_in_query(query), {true, true}).harm == Harm::none;
}

/// For a case whose location the server has not shown.
void judge_answer(const SipAnswer& answer, bool is_owed_location, bool is_lost_played, Trial& trial) {
  const Case& each = *trial.tried;
  if (is_owed_location && faults_location(answer)) return trial.note({Harm::lost, "lost"});
  if ((is_owed_location || each.answer == 200) && !takes_call(answer)) {
    trial.outcome = TrialResult::rejects_valid;
  } else if (is_owed_location && is_lost_played) {
    trial.note({Harm::lost, "lost: no LoST query has it"});
  } else if (each.answer == bad_location_information && answer.status != bad_request && !faults_location(answer)) {
    trial.outcome = TrialResult::accepts_invalid;
    trial.why = "the call has no usable location, and the answer has no Geolocation-Error";
  }
}

}  // namespace

ServerTrials::ServerTrials(const SipTarget& target, int lost_port, double calls_per_second, std::string profile)
    : target_(target),
      interval_(std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(1 / calls_per_second))),
      profile_(std::move(profile)) {
  if (lost_port == 0) return;
  // It listens only on the address that the server is reached from.
  const std::optional<Socket> route = Socket::connected_to(target.address, false, Clock::now() + target.timeout);
  if (!route) throw Failure("there is no route to ", target.address.text());
  lost_.emplace(route->own_address().with_port(lost_port));
}

std::string_view ServerTrials::obstacle_to(const Case& each) const {
  constexpr std::size_t largest_over_udp = 64000;
  const std::string bytes = each.bytes();
  if (!target_.is_stream && bytes.size() > largest_over_udp) return "it is too large for UDP";
  const bool has_expectation = each.answer || (each.locations && has_place(*each.locations));
  const std::string_view obstacle = obstacle_to_sending(each, bytes);
  return !obstacle.empty() || has_expectation ? obstacle : "it has neither a place to read nor an answer that is owed";
}

void ServerTrials::pause_until(Clock::time_point time, bool or_until_query) {
  while (Clock::now() < time && !(or_until_query && lost_ && lost_->has_query())) {
    Socket::wait_for_any(lost_ ? lost_->sockets() : std::vector<const Socket*>{}, time);
    if (lost_) lost_->serve();
  }
}

std::optional<std::string> ServerTrials::query_for(const Case& each, bool is_awaited) {
  constexpr std::chrono::milliseconds late_query(2000);
  if (!lost_) return std::nullopt;
  const Clock::time_point deadline =
      Clock::now() + (is_awaited ? std::min(late_query, target_.timeout) : late_query * 0);
  do {
    pause_until(deadline, true);
    for (std::string& query : lost_->take_queries()) {
      const auto owner = std::find_if(
          overdue_.begin(), overdue_.end(), [&](const Case* earlier) { return has_place_of(*earlier, query); });
      if (owner == overdue_.end() || has_place_of(each, query)) return std::move(query);
      overdue_.erase(owner);
    }
  } while (Clock::now() < deadline);
  return std::nullopt;
}

void ServerTrials::judge_silence(const SipAnswer& answer, bool is_owed_answer, Trial& trial) {
  constexpr int most_silences = 3;
  // A server may drop a faulty message, or wait for the rest of it.
  if (!is_owed_answer && is_answering(target_)) return;
  if (answer.is_cut_off && is_answering(target_)) {
    trial.outcome = TrialResult::rejects_valid;
    trial.why = "it closed the connection without a final response, but is still up";
    return;
  }
  if (answer.is_refused && !has_answered_)
    throw Failure("nothing listens on ", target_.address.text(), " over ", target_.is_stream ? "TCP" : "UDP");
  if (++silences_ > most_silences)
    throw Failure(target_.address.text(), has_answered_ ? " has stopped answering" : " does not answer");
  trial.outcome = answer.is_refused || answer.is_cut_off ? TrialResult::crashed : TrialResult::timed_out;
  trial.why = answer.is_cut_off ? "it closed the connection without a final response" : "no final response";
  if (answer.is_refused) trial.why = "nothing listens there any more";
}

static std::string expectation_of(const Case& each) {
  if (each.locations && has_place(*each.locations)) return dump(*each.locations);
  return each.answer == 200 ? "that the call is taken" : "Geolocation-Error";
}

/// `seen` are the places in the server's LoST query.
static std::string observation_of(const SipAnswer& answer, const Json& seen, bool has_query) {
  if (!seen.empty()) return dump(seen).substr(0, 600);
  return concat(answer.start_line.substr(0, 200), answer.location_error.empty() ? "" : ", Geolocation-Error: ",
                answer.location_error.substr(0, 200), has_query ? ", after a LoST query without a usable place" : "");
}

Trial ServerTrials::try_case(const Case& each) {
  pause_until(next_call_, false);
  next_call_ = Clock::now() + interval_;
  if (lost_) lost_->take_queries();
  CallContent content = content_of(each, each.bytes());
  bring_up_to_date(content, std::chrono::time_point_cast<Time::duration>(std::chrono::system_clock::now()));
  const SipAnswer answer = place_call(target_, content, lost_ ? &*lost_ : nullptr);
  if (is_one_of(answer.status, std::array{401, 407}))
    throw Failure(target_.address.text(), " asks for credentials; have it take calls to 933 from this address");

  const bool names_place = each.locations && has_place(*each.locations);
  const bool is_owed_location =
      names_place && each.valid.at(profile_) && !each.is_refusable && (each.kind != "sip" || each.answer == 200);
  // A server may answer first and ask then.
  const bool is_query_awaited = is_owed_location && takes_call(answer) && !faults_location(answer);
  const std::optional<std::string> query = query_for(each, is_query_awaited);
  if (lost_ && !query && (is_query_awaited || answer.status == 0)) overdue_.push_back(&each);
  if (answer.may_be_up)
    print_error(
        concat("pidf-conform: the server has not confirmed the end of the call for ", printable(each.name), '\n'));
  const Json seen = query ? locations_in_query(*query) : Json::array();

  Trial trial{&each};
  trial.expected = expectation_of(each);
  trial.actual = observation_of(answer, seen, query.has_value());
  if (answer.status != 0 || query) {
    has_answered_ = true;
    silences_ = 0;
  }
  if (answer.status == 0) {
    judge_silence(answer, is_owed_location || each.answer, trial);
  } else if (names_place && !seen.empty()) {
    // Any other refusal may be that of a proxy, which cannot reach the answering point that it was given.
    if (is_owed_location && faults_location(answer)) {
      trial.outcome = TrialResult::rejects_valid;
      trial.why = "it asked LoST about the location, and then faulted it";
    }
    trial.note(compare(each, seen, {true, true}));
  } else if (seen.empty() || each.answer != 200) {
    judge_answer(answer, is_owed_location, lost_.has_value(), trial);
  }
  return trial;
}

}  // namespace pidflo::tools

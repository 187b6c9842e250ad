#include "calls/exchange_pairing.hpp"

#include "exchanges/query_difference.hpp"
#include "exchanges/reference_uri.hpp"
#include "judge_rules.hpp"
#include "report.hpp"

namespace pidflo::tools {
namespace {

using By = LegIndex::By;

/// A call that an exchange may be for.
struct Claim {
  Leg* leg;
  bool is_at_host;
  const Exchange* served;  ///< That host's last exchange for this call; null if the call still waits for one.
};

bool is_received_by(const Leg& leg, std::string_view host) {
  return leg.hop() && host_of(leg.hop()->to) == host;
}

bool has_been_at(const Leg& leg, std::string_view host) {
  return leg.hop() && (host_of(leg.hop()->to) == host || host_of(leg.hop()->from) == host);
}

/// One for each call, by the leg that first brought it to the host. `served_at` gives a Claim's `served`.
template <typename ServedAt>
std::vector<Claim> claims_of(const std::vector<Leg*>& legs, std::string_view host, ServedAt served_at) {
  const auto rank_of = [&](const Leg* leg) {
    return std::tuple(!is_received_by(*leg, host), !has_been_at(*leg, host), leg->time());
  };
  std::vector<Claim> claims;
  for (Leg* leg : legs) {
    Claim* known = find_where(claims, [&](const Claim& claim) { return claim.leg->call == leg->call; });
    if (known == nullptr) {
      claims.push_back({leg, has_been_at(*leg, host), served_at(*leg->call)});
    } else if (rank_of(leg) < rank_of(known->leg)) {
      *known = {leg, has_been_at(*leg, host), known->served};
    }
  }
  return claims;
}

/// A host asks as soon as a call reaches it, so the exchange is for the latest call that is still waiting, for a first
/// exchange or for a second try. Of calls that came together, it is for the first that has had none.
const Claim& likeliest_of(const std::vector<Claim>& claims, Time asked) {
  const auto standing_of = [&](const Claim& claim) {
    const Exchange* last = claim.served;
    const bool is_waiting = last == nullptr || (!last->fault.empty() && asked - last->asked <= timers::relay);
    return std::tuple(claim.is_at_host, is_waiting, claim.leg->time() <= asked);
  };
  const Claim* latest = &claims.front();
  for (const Claim& claim : claims) {
    if (std::pair(standing_of(claim), claim.leg->time()) > std::pair(standing_of(*latest), latest->leg->time()))
      latest = &claim;
  }
  const Claim* first = latest;
  for (const Claim& claim : claims) {
    const bool came_together = latest->leg->time() - claim.leg->time() < timers::skew;
    if (claim.served != nullptr || standing_of(claim) != standing_of(*latest) || !came_together) continue;
    if (first->served != nullptr || claim.leg->time() < first->leg->time()) first = &claim;
  }
  return *first;
}

/// The calls that waited at the same time as the owner get to know of the exchange, lest a fault in it miss its call.
void tell_rivals(const std::vector<Claim>& claims, const Claim& owner,
                 const std::shared_ptr<const Exchange>& exchange) {
  constexpr std::size_t most_rivals = 16;
  for (const Claim& claim : claims) {
    const Time arrived = claim.leg->time();
    const bool is_rival =
        &claim != &owner && claim.is_at_host == owner.is_at_host && arrived <= exchange->asked &&
        std::chrono::abs(arrived - owner.leg->time()) < timers::skew &&
        (claim.served == nullptr || claim.served->asked > owner.leg->time());
    if (is_rival && claim.leg->call->rival_exchanges.size() < most_rivals)
      claim.leg->call->rival_exchanges.push_back(exchange);
  }
}

const std::string* find_reference(const Leg& leg, const ReferenceUri& wanted) {
  return find_where(leg.references, [&](const std::string& uri) { return ReferenceUri(uri) == wanted; });
}

/// The URI that calls gave for what was fetched. A fetch without a qualifier fits any, if the calls agree on theirs.
std::optional<ReferenceUri> intended_by(const ReferenceUri& fetched, const std::vector<Leg*>& legs) {
  std::vector<ReferenceUri> given;
  for (const Leg* leg : legs) {
    for (const std::string& text : leg->references) {
      const ReferenceUri uri(text);
      if (uri.resource == fetched.resource && !is_one_of(uri, given)) given.push_back(uri);
    }
  }
  if (is_one_of(fetched, given)) return fetched;
  return given.size() == 1 && fetched.qualifier.empty() ? std::optional(given.front()) : std::nullopt;
}

std::vector<const Document*> documents_of(const Fetch& fetch) {
  std::vector<const Document*> documents;
  documents.reserve(fetch.documents.size());
  for (const Document& document : fetch.documents) documents.push_back(&document);
  return documents;
}

/// Each place that the call's legs carry, or that was fetched for it.
std::vector<Location> locations_of(const Call& call, const ExamineOptions& options) {
  constexpr std::size_t most_locations = 8;
  std::vector<Location> locations;
  const auto add = [&](const std::vector<const Document*>& documents) {
    for (const Document* document : documents) {
      for (const HeldLocation& held : document->locations()) {
        if (held.location->has_place() && locations.size() < most_locations)
          locations.push_back(essence_of(*held.location));
      }
    }
  };
  Places seen;
  for (const auto& leg : call.legs) {
    if (keeps(seen, leg->places)) continue;
    append(seen, leg->places);
    const OwnedRecord& request = *leg->request;
    request.record ? add(request.record->documents()) : add(examine(request.source, request.item, options).documents());
  }
  for (const auto& fetch : call.fetches) add(documents_of(*fetch));
  return locations;
}

bool has_unseen_location(const Call& call) {
  const auto has_reference = [](const auto& leg) { return !leg->references.empty(); };
  const auto has_failed = [](const auto& fetch) { return fetch->has_failed(); };
  return std::any_of(call.legs.begin(), call.legs.end(), has_reference) &&
         std::all_of(call.fetches.begin(), call.fetches.end(), has_failed);
}

const Exchange* last_lookup_by(std::string_view host, const Call& call) {
  const Exchange* last = nullptr;
  for (const auto& lookup : call.lookups) {
    if (!lookup->change && lookup->host == host) last = lookup.get();
  }
  return last;
}

}  // namespace

Leg* pair_fetch(const OwnedRecord& message, std::string_view uri, LegIndex& index) {
  constexpr std::size_t most_fetches = 16;
  const std::optional<Fetch> result = fetch_of(message);
  const std::string host = fetcher_of(message.item);
  const Time asked = result ? result->asked : message.stamp.time;
  const ReferenceUri fetched(uri);
  std::vector<Leg*> legs;
  index.find(By::reference, fetched.resource, Time::min(), asked + timers::skew, legs);
  const std::optional<ReferenceUri> intended = intended_by(fetched, legs);
  if (!intended) return nullptr;
  const auto lacks_it = [&](const Leg* leg) { return find_reference(*leg, *intended) == nullptr; };
  legs.erase(std::remove_if(legs.begin(), legs.end(), lacks_it), legs.end());
  const std::vector<Claim> claims = claims_of(legs, host, [&](const Call& call) {
    const Exchange* served = nullptr;
    for (const auto& earlier : call.fetches) {
      if (earlier->host == host && !earlier->is_challenge && ReferenceUri(earlier->uri) == *intended)
        served = earlier.get();
    }
    return served;
  });
  const Claim& owner = likeliest_of(claims, asked);
  if (!result) return owner.leg;
  const auto fetch = std::make_shared<Fetch>(*result);
  fetch->uri = *find_reference(*owner.leg, *intended);
  if (!fetch->is_challenge) tell_rivals(claims, owner, fetch);
  // A tracked device is fetched again and again, so only the first answers and the latest are kept.
  auto& fetches = owner.leg->call->fetches;
  if (fetches.size() >= most_fetches) fetches.pop_back();
  fetches.push_back(fetch);
  for (const Hash place : rough_places_of(documents_of(*fetch))) index.add(By::rough_place, place, *owner.leg);
  return owner.leg;
}

constexpr Rule rules::lost_location_changed =
    RuleWithId("lost-location-changed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::of_whole_call)
        .citation("RFC 6881 section 8")
        .why(
            "The router asked LoST about a place that is not the caller's, so the call may go to the wrong answering "
            "point.")
        .bad("41.880691 in the call, 4.880691 in the query")
        .good("the same values in both");

static void note_change(const QueryDifference& difference, const Leg& leg, Lookup& lookup) {
  const OwnedRecord& query = *lookup.messages.front();
  detail::Report report;
  report
      .add(rules::lost_location_changed, difference.where,
           concat("the query is not for the call's location: ", difference.text))
      .severity(difference.is_slight ? Severity::warning : Severity::error)
      .impact(difference.is_slight ? Impact::form : Impact::location)
      .detail(concat("the call is in ", leg.request->place().seen_from(query.source)))
      .help(concat("have ", lookup.host, " pass the location on unchanged"));
  lookup.change = report.take().at(0);
  if (difference.is_slight) return;
  lookup.fault = lookup.change->message;
  lookup.fault_place = query.place();
}

Leg* pair_lookup(const std::shared_ptr<Lookup>& lookup, const LegIndex& index, const ExamineOptions& options) {
  const Record& query = *lookup->messages.front()->record;
  const Location* queried = query.location();
  if (queried == nullptr) return nullptr;
  const auto claims_among = [&](const std::vector<Leg*>& legs) {
    return claims_of(legs, lookup->host, [&](const Call& call) { return last_lookup_by(lookup->host, call); });
  };
  const auto difference_from = [&](const Claim& claim) {
    return difference_of(*queried, locations_of(*claim.leg->call, options));
  };
  const auto those_at_the_place = [&](std::vector<Claim> claims) {
    const auto is_elsewhere = [&](const Claim& claim) {
      const std::optional<QueryDifference> difference = difference_from(claim);
      return !difference || !difference->text.empty();
    };
    claims.erase(std::remove_if(claims.begin(), claims.end(), is_elsewhere), claims.end());
    return claims;
  };
  // A router asks at once. A query with the call's very location may come later, as from the answering point.
  const Time until = lookup->asked + timers::skew;
  std::vector<Leg*> nearby;
  for (const Hash place : rough_places_of(query.documents()))
    index.find(By::rough_place, place, lookup->asked - timers::transaction, until, nearby);
  std::vector<Leg*> passing;
  for (const By end : {By::receiver, By::sender})
    index.find(end, hash_of(lookup->host), lookup->asked - timers::relay, until, passing);
  std::vector<Claim> waiting = claims_among(passing);
  waiting.erase(
      std::remove_if(waiting.begin(), waiting.end(), [](const Claim& claim) { return claim.served != nullptr; }),
      waiting.end());
  std::vector<Claim> at_place = those_at_the_place(claims_among(nearby));
  if (at_place.empty()) at_place = those_at_the_place(claims_among(passing));
  const auto came_before = [&](const Claim& claim) { return claim.leg->time() <= lookup->asked; };
  const auto count_waiting = std::count_if(waiting.begin(), waiting.end(), came_before);
  if (!at_place.empty()) {
    const Claim& owner = likeliest_of(at_place, lookup->asked);
    // That call has had its query, so this one may be the wrong query for a call that has not.
    if (owner.served != nullptr && count_waiting > 0) return nullptr;
    tell_rivals(at_place, owner, lookup);
    owner.leg->call->lookups.push_back(lookup);
    return owner.leg;
  }
  const Claim* only = count_waiting == 1 ? find_where(waiting, came_before) : nullptr;
  const auto difference =
      only != nullptr && !has_unseen_location(*only->leg->call) ? difference_from(*only) : std::nullopt;
  if (!difference) return nullptr;
  note_change(*difference, *only->leg, *lookup);
  only->leg->call->lookups.push_back(lookup);
  return only->leg;
}

std::shared_ptr<Lookup> lookup_of(const SharedRecord& query) {
  constexpr std::size_t longest_service = 64;
  const Record& record = *query->record;
  auto lookup = std::make_shared<Lookup>();
  lookup->host = query->item.hop ? host_of(query->item.hop->from) : "";
  lookup->asked = query->stamp.time;
  if (const auto* message = record.lost_message ? std::get_if<lost::Query>(&*record.lost_message) : nullptr)
    lookup->service = message->service.substr(0, longest_service);
  lookup->messages = {query};
  take_fault(record, *lookup);
  return lookup;
}

void add_answer(const SharedRecord& answer, Lookup& lookup) {
  lookup.messages.push_back(answer);
  lookup.is_answered = true;
  lookup.routing = answer->record->story.routing;
  if (lookup.routing) lookup.routing->place = answer->place();
  take_fault(*answer->record, lookup);
}

bool is_own_lookup(const Call& call, const Lookup& lookup) {
  return !lookup.change || last_lookup_by(lookup.host, call) == nullptr;
}

}  // namespace pidflo::tools

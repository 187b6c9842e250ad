// The one place that decides whether a request is an emergency call.
#include "header_syntax.hpp"
#include "pidflo/check.hpp"
#include "telephone.hpp"

namespace pidflo {
namespace detail {
namespace {

struct NationalNumbers {
  std::string_view country;
  std::string_view calling_code;
  std::string_view numbers;  ///< With spaces between.
};

#include "emergency/national_numbers.inc"

/// `region` is a country, or one of its subdivisions. Null if its numbers are not known.
const NationalNumbers* find_national_numbers(std::string_view region) {
  const std::string_view country = take_until(region, '-');
  return find_where(national_numbers, [&](const NationalNumbers& row) { return iequals(row.country, country); });
}

/// RFC 5031, the tree that NENA i3 has routers support, and the one of i3's earlier versions.
constexpr std::array<std::string_view, 4> emergency_services{
    "urn:service:sos", "urn:service:test.sos", "urn:emergency:service:sos", "urn:nena:service:sos"};

bool is_emergency_service(std::string_view uri) {
  // A router that takes only SIP URIs gets the URN as the user part.
  const bool is_sip = istarts_with(uri, "sip:") || istarts_with(uri, "sips:");
  if (is_sip) take_until(uri, ':');
  if (!istarts_with(uri, "urn") && !starts_with(uri, "%")) return false;
  const std::string urn = percent_decode(uri.substr(0, uri.find_first_of("@;?")));
  return std::any_of(emergency_services.begin(), emergency_services.end(), [&](std::string_view service) {
    return istarts_with(urn, service) && (urn.size() == service.size() || urn[service.size()] == '.');
  });
}

/// Whether `dialled` is `number`, with nothing before it but what a caller or a PBX commonly puts there.
bool is_way_to_dial(std::string_view dialled, std::string_view number, std::string_view calling_code) {
  if (number.empty() || !ends_with(dialled, number)) return false;
  const std::string_view prefix = dialled.substr(0, dialled.size() - number.size());
  // A PBX that normalises every number writes +911, or +1911.
  if (is_one_of(prefix, {"", "+", calling_code})) return true;
  // With a prefix, a number of two digits looks like any extension.
  if (number.size() < 3) return false;
  const bool is_outside_line = is_one_of(prefix, {"9", "0"});
  // Before other numbers these would give common extensions, such as 1112.
  const bool is_north_american_habit = is_one_of(number, {"911", "933"}) && is_one_of(prefix, {"1", "91", "8"});
  return is_outside_line || is_north_american_habit;
}

/// The numbers that count for one call.
class DialPlan {
 public:
  explicit DialPlan(const Context& context) : numbers_(context.emergency_numbers) {
    for (const std::string& region : context.regions) add_region(region);
  }

  void add_region(std::string_view region) {
    const NationalNumbers* found = find_national_numbers(region);
    if (found != nullptr && !is_one_of(found, countries_)) countries_.push_back(found);
  }

  [[nodiscard]] bool is_emergency_uri(std::string_view uri) const {
    if (is_emergency_service(uri)) return true;
    const std::string dialled = without_separators(uri_user(uri));
    for (const std::string& number : numbers_) {
      const bool is_plain = made_of(number, is_digit);
      if (is_plain ? is_way_to_dial(dialled, number, "+1") : is_way_to_dial(dialled, without_separators(number), "+1"))
        return true;
    }
    for (const NationalNumbers* country : countries_) {
      for (std::string_view rest = country->numbers; !rest.empty();) {
        if (is_way_to_dial(dialled, take_word(rest), country->calling_code)) return true;
      }
    }
    return false;
  }

 private:
  const std::vector<std::string>& numbers_;
  std::vector<const NationalNumbers*> countries_;
};

/// RFC 7135. The answering point's call back has that priority too, and needs no location (RFC 7090).
bool has_esnet_priority(const sip::Message& message) {
  if (iequals(message.value("Priority"), "psap-callback")) return false;
  for (const sip::Header& header : message.headers) {
    if (!header.is("Resource-Priority")) continue;
    for (std::string_view value : split_items(header.value, ',')) {
      if (iequals(take_until(value, '.'), "esnet")) return true;
    }
  }
  return false;
}

/// The calling party's category, which a gateway copies from ISUP.
bool has_emergency_category(std::string_view uri) {
  for (std::size_t at = uri.find(';'); at != npos; at = uri.find(';', at + 1)) {
    const std::string_view rest = uri.substr(at + 1);
    if (iequals(rest.substr(0, rest.find_first_of(";@?")), "cpc=emergency")) return true;
  }
  return false;
}

/// These are all that marks the call once a proxy has translated its number.
bool is_marked_as_emergency(const sip::Message& message) {
  // RFC 3261 section 20.26.
  if (iequals(message.value("Priority"), "emergency") || has_esnet_priority(message)) return true;
  for (const sip::Header& header : message.headers) {
    if (!header.is("From") && !header.is("P-Asserted-Identity")) continue;
    for (const std::string_view value : split_items(header.value, ',')) {
      if (has_emergency_category(address_uri(value))) return true;
    }
  }
  return has_emergency_category(message.uri);
}

bool is_emergency_call_under(const sip::Message& message, const DialPlan& plan) {
  const std::string_view to = message.value("To");
  if ((message.method != "INVITE" && message.method != "MESSAGE") || find_parameter(to, "tag")) return false;
  return plan.is_emergency_uri(message.uri) || (!to.empty() && plan.is_emergency_uri(address_uri(to))) ||
         is_marked_as_emergency(message);
}

}  // namespace
}  // namespace detail

bool is_emergency_call(const sip::Message& message, const Context& context) {
  return detail::is_emergency_call_under(message, detail::DialPlan(context));
}

bool is_emergency_call(const sip::Conveyance& conveyed, const Context& context) {
  detail::DialPlan plan(context);
  for (const sip::ConveyedLocation& value : conveyed.locations) {
    if (!value.document) continue;
    for (const HeldLocation& held : value.document->locations()) {
      if (const CivicAddress* address = held.location->address()) plan.add_region(address->get(Civic::country));
    }
  }
  return detail::is_emergency_call_under(conveyed.message, plan);
}

std::vector<std::string> emergency_numbers_in(std::string_view region) {
  const detail::NationalNumbers* found = detail::find_national_numbers(region);
  std::vector<std::string> numbers;
  for (std::string_view rest = found != nullptr ? found->numbers : ""; !rest.empty();)
    numbers.emplace_back(detail::take_word(rest));
  return numbers;
}

}  // namespace pidflo

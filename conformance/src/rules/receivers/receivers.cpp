#include "rules/receivers/written_document.hpp"

namespace pidflo {
namespace detail {
namespace {

constexpr std::array<KamailioRelease, 3> kamailio_releases{{
    {Receiver::kamailio, {5, 6, 0}, "Kamailio 5.6.3", "runs of Kamailio 5.6.3 and 5.7.7, module lost", false, true},
    {Receiver::kamailio_5_8_0,
     {5, 8, 0},
     "Kamailio 5.8.0 to 5.8.4",
     "a run of Kamailio 5.8.4, module lost",
     true,
     true},
    {Receiver::kamailio_5_8_5,
     {5, 8, 5},
     "Kamailio 5.8.5 to 6.1",
     "runs of Kamailio 5.8.5, 6.0.7 and 6.1.4, module lost",
     true,
     false},
}};

const KamailioRelease* kamailio_release_of(Receiver receiver) {
  return find_where(kamailio_releases, [&](const KamailioRelease& each) { return each.receiver == receiver; });
}

/// `version` is "5.8.4", or "5.8" for the last of that series.
std::optional<Receiver> find_kamailio(std::string_view version) {
  constexpr std::array<std::string_view, 5> series{"5.6", "5.7", "5.8", "6.0", "6.1"};
  constexpr std::size_t series_size = 3;
  if (!is_one_of(version.substr(0, series_size), series)) return std::nullopt;
  const std::string_view rest = version.substr(series_size);
  const std::optional<std::uint64_t> patch = starts_with(rest, ".") ? parse_unsigned(rest.substr(1)) : std::nullopt;
  if (!rest.empty() && !patch) return std::nullopt;
  const auto digit = [&](std::size_t at) { return static_cast<std::uint64_t>(version[at] - '0'); };
  const std::array<std::uint64_t, 3> wanted{digit(0), digit(2), patch.value_or(UINT64_MAX)};
  const auto has_begun = [&](const KamailioRelease& each) { return each.first <= wanted; };
  return std::find_if(kamailio_releases.rbegin(), kamailio_releases.rend(), has_begun)->receiver;
}

}  // namespace
}  // namespace detail

std::optional<Receiver> find_receiver(std::string_view name) {
  constexpr std::string_view with_version = "kamailio-";
  if (name == "kamailio") return Receiver::kamailio;
  if (name == "asterisk") return Receiver::asterisk;
  if (name == "pjsip") return Receiver::pjsip;
  return detail::starts_with(name, with_version)
             ? detail::find_kamailio(name.substr(with_version.size()))
             : std::nullopt;
}

std::vector<Finding> check_receiver(Receiver receiver, std::string_view xml, const DecodeOptions& options) {
  using namespace detail;
  // PJSIP does not read the document.
  const std::optional<WrittenDocument> document =
      receiver != Receiver::pjsip ? WrittenDocument::read(xml, options) : std::nullopt;
  if (!document) return {};
  Report report;
  const KamailioRelease* kamailio = kamailio_release_of(receiver);
  kamailio != nullptr ? check_for_kamailio(*kamailio, *document, report) : check_for_asterisk(*document, report);
  return report.take();
}

std::vector<Finding> check_receiver(Receiver receiver, const sip::Conveyance& conveyed, const Limits& limits) {
  using namespace detail;
  Report report;
  if (const KamailioRelease* kamailio = kamailio_release_of(receiver)) {
    check_call_for_kamailio(*kamailio, conveyed, limits, report);
  } else {
    (receiver == Receiver::pjsip ? check_call_for_pjsip : check_call_for_asterisk)(conveyed, limits, report);
  }
  return report.take();
}

}  // namespace pidflo

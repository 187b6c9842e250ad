#include "capture/evidence.hpp"

#include "capture/pcap_file.hpp"
#include "capture/wire_form.hpp"
#include "sip_date.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

/// That nothing came is evidence only in a recording that would have shown it.
constexpr std::string_view silence_marker =
    "SIP/2.0 200 Added by pidflo: the recording went on until now, and has responses to this host\r\n"
    "Via: SIP/2.0/UDP marker.invalid;branch=z9hG4bK0\r\nFrom: <sip:marker.invalid>;tag=0\r\nTo: "
    "<sip:marker.invalid>\r\n"
    "Call-ID: marker\r\nCSeq: 0 OPTIONS\r\nContent-Length: 0\r\n\r\n";

bool rests_on_silence(const Call& call) {
  const Response* response = call.ending.response;
  const std::vector<const Leg*> first = call.first_legs();
  return is_failure(call.ending.outcome) &&
         (response == nullptr || response->asks_again() || response->is_redirect() ||
          std::any_of(first.begin(), first.end(), [](const Leg* leg) { return leg->final_response() == nullptr; }));
}

/// For input without a date: the time that its age was judged by, or else one at which its location was fresh.
Time plausible_time_of(const Record& record) {
  if (const std::optional<Time> date = detail::parse_sip_date(record.header("Date"))) return *date;
  for (const Document* document : record.documents()) {
    for (const HeldLocation& held : document->locations()) {
      const std::optional<Timestamp>& timestamp = held.holder->timestamp;
      if (const std::optional<Time> time = timestamp ? timestamp->time() : std::nullopt) return *time;
    }
  }
  return {};
}

void write_message(const Item& item, const Hop& hop, Time time, PcapFile& file) {
  const Result<sip::Message> message = sip::parse(item.bytes);
  std::string_view via = message ? message->value("Via") : "";
  const bool is_udp = item.transport == sip::Transport::datagram ||
                      (item.transport != sip::Transport::stream && ends_with(to_upper(take_word(via)), "/UDP"));
  if (is_udp || !item.faults.empty()) return file.add_udp(item.bytes, hop, time, !item.faults.empty());
  // On TCP a wrong Content-Length would cut the message elsewhere. SCTP frames it by itself.
  const bool frames_itself =
      item.transport == sip::Transport::stream ||
      (sip::frame(item.bytes).length == item.bytes.size() && message && message->header("Content-Length") != nullptr);
  frames_itself ? file.add_tcp(item.bytes, hop, time) : file.add_sctp(item.bytes, hop, time);
}

/// Of HTTP only the method, the URL, the status and the body were kept, and that is all that is written.
void write_exchange(const Item& item, const HttpFacts& http, const Hop& hop, Time time, bool is_request_written,
                    PcapFile& file) {
  const auto entity = [&](std::string_view body) {
    const std::string_view type = item.kind == Item::Kind::held ? "held" : "lost";
    return concat(body.empty() ? ""
                               : concat("Content-Type: application/", type, "+xml",
                                        http.charset.empty() ? "" : ";charset=", http.charset, "\r\n"),
                  "Content-Length: ", body.size(), "\r\n\r\n", body);
  };
  const std::size_t path = std::min(http.url.size(), http.url.find('/'));
  const std::string head = concat(
      http.method, ' ', path < http.url.size() ? http.url.substr(path) : "/",
      " HTTP/1.1\r\nHost: ", http.url.substr(0, path), "\r\nAccept: application/",
      item.kind == Item::Kind::held ? "held" : "lost", "+xml\r\n");
  if (http.status == 0) return file.add_tcp(head + entity(item.bytes), hop, time);
  if (!is_request_written && !http.method.empty())
    file.add_tcp(head + entity({}), {hop.to, hop.from}, http.asked.value_or(time));
  if (http.status == HttpFacts::no_answer) return file.add_tcp({}, hop, time, true);
  file.add_tcp(concat("HTTP/1.1 ", http.status, " \r\n", entity(item.bytes)), hop, time);
}

}  // namespace

void Evidence::add(const Item& item, Time time) {
  Message& message = messages_.emplace_back(
      Message{item, item.kind == Item::Kind::sip ? wire_form(item) : std::string(item.bytes), time});
  message.item.bytes = {};
  if (item.transport == sip::Transport::text) message.item.transport = sip::Transport::unknown;
  const bool is_response = is_status_line(trim_left(item.bytes));
  if (!item.hop) message.item.hop = is_response ? Hop{"next hop", "previous hop"} : Hop{"previous hop", "next hop"};
}

void Evidence::mark_silence_after(const Call& call, Time last_message) {
  for (const auto& leg : call.legs) {
    const std::pair<Time, std::string> silence(
        last_message + call.silence, leg->hop().value_or(Hop{"previous hop", {}}).from);
    if (leg->is_way_back_recorded && !is_one_of(silence, silences_)) silences_.push_back(silence);
  }
}

void Evidence::add(const Call& call) {
  const Leg& first = *call.legs.front();
  const Duration shift =
      first.request->item.dated_time() ? Duration{} : plausible_time_of(first.record()) - first.time();
  Time last_message = Time::min();
  for (const SharedRecord& message : call.transcript) {
    if (message->item.kind != Item::Kind::sip && !message->item.http) continue;
    add(message->item, message->stamp.time + shift);
    last_message = std::max(last_message, messages_.back().time);
  }
  if (rests_on_silence(call)) mark_silence_after(call, last_message);
}

bool Evidence::add(const Record& record) {
  const bool has_place = record.item.kind == Item::Kind::sip || record.item.http;
  if (has_place) add(record.item, record.item.dated_time().value_or(plausible_time_of(record)));
  return has_place;
}

std::string Evidence::pcap(Redactor* redactor) const {
  std::vector<Message> in_order = messages_;
  for (const auto& [time, host] : silences_) {
    Message& marker = in_order.emplace_back(Message{{}, {}, time});
    marker.item.hop = Hop{std::string(this_host), host};
  }
  std::stable_sort(
      in_order.begin(), in_order.end(), [](const Message& a, const Message& b) { return a.time < b.time; });
  PcapFile file;
  std::set<std::uint64_t> requests_written;
  for (Message& message : in_order) {
    message.item.bytes = message.bytes;
    const Item item = redactor != nullptr ? redactor->redact(message.item) : message.item;
    const Hop hop = item.hop.value_or(Hop{});
    if (item.http) {
      write_exchange(item, *item.http, hop, message.time, !requests_written.insert(item.http->exchange).second, file);
    } else if (item.bytes.empty()) {
      file.add_udp(silence_marker, {"marker", hop.to}, message.time);
    } else {
      write_message(item, hop, message.time, file);
    }
  }
  return file.take();
}

}  // namespace pidflo::tools

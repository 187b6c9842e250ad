#include "monitor.hpp"

#include "capture/evidence.hpp"
#include "compressed_body.hpp"
#include "text/syntax/start_line.hpp"

namespace pidflo::tools {
namespace {

Resources for_monitor(Resources resources, bool keeps_calls) {
  resources.keeps_transcripts = keeps_calls;
  // Calls are few, and waking another core for each would cost more than it saves.
  resources.other_cores = {};
  return resources;
}

/// "20260115T103001Z-3f1d2c9e8b7a.pcap"
std::string file_name_of(const Call& call, Time now) {
  const std::string time = Timestamp::from_time(std::chrono::floor<std::chrono::seconds>(now)).text;
  return concat(replace_all(replace_all(time, "-", ""), ":", ""), '-', call.label.key, ".pcap");
}

}  // namespace

Monitor::Monitor(const LintSettings& settings, Resources resources, std::optional<std::string> password,
                 Metrics& metrics, Output output)
    : password_(std::move(password)),
      metrics_(metrics),
      output_(std::move(output)),
      reporter_(make_json_reporter({false, false, true})),
      judge_(settings, for_monitor(std::move(resources), output_.capture != nullptr), std::nullopt,
             {[this](const Call& call) { report(call); }, [this](const Record& record) { report(record); }}),
      reading_{settings.limits, judge_.prefilter()},
      to_judge_([this](const Item& item) { judge_.judge("hep", item); }),
      to_unpack_([this](const Item& item) { hand_on_unpacked(item, reading_.limits, to_judge_); }),
      messages_(reading_, to_unpack_) {}

/// It takes as long wherever the two differ.
bool Monitor::has_password(const HepPacket& packet) const {
  if (!password_) return true;
  const std::string_view given = packet.password.value_or("");
  unsigned difference = given.size() != password_->size() ? 1 : 0;
  for (std::size_t i = 0; i < given.size(); ++i)
    difference |= static_cast<unsigned char>(given[i] ^ (*password_)[i % password_->size()]);
  return difference == 0;
}

std::optional<Drop> Monitor::receive(std::string_view packet, const std::string& sender, Time now) {
  now_ = now;
  const Origin origin{++packets_, now};
  const std::optional<HepPacket> hep =
      starts_with(packet, hep_magic) ? decode_hep({packet}, origin) : decode_old_hep({packet}, origin);
  if (!hep) return Drop::malformed;
  if (!has_password(*hep)) return hep->is_well_formed ? Drop::wrong_password : Drop::malformed;
  // What can be read of a broken packet is still looked at, since it may be an emergency call.
  hand_on_hep(*hep, Loss::snap_length, messages_);
  const bool is_sip = hep->is_compressed ? hep->is_sip : is_sip_datagram(hep->payload.data);
  if (is_sip) metrics_.count_message(hep->agent_id ? concat(sender, '/', *hep->agent_id) : sender, now);
  // An agent also mirrors RTCP, logs and keep-alives.
  const bool is_garbage = hep->is_sip && !is_sip && trim(hep->payload.data).size() > 4;
  return hep->is_well_formed && !is_garbage ? std::nullopt : std::optional(Drop::malformed);
}

void Monitor::report(const Call& call) {
  metrics_.count_call(call);
  output_.line(reporter_->call(call));
  const bool is_healthy = call.label.verdict == Verdict::located && call.label.outcome == Outcome::answered;
  if (is_healthy || !output_.capture) return;
  Evidence evidence;
  evidence.add(call);
  output_.capture(file_name_of(call, now_), evidence.pcap(nullptr));
}

void Monitor::report(const Record& record) {
  if (record.is_told_with_call) return;
  metrics_.count_record(record);
  output_.line(reporter_->record(record));
}

std::optional<std::size_t> hep_packet_size(std::string_view stream) {
  constexpr std::size_t shortest_packet = 6;
  constexpr std::size_t longest_packet = 65535;
  if (stream.size() < shortest_packet) return 0;
  if (starts_with(stream, hep_magic)) {
    const std::size_t size = Bytes{stream}.u16(hep_magic.size());
    if (size < shortest_packet) return std::nullopt;
    return size <= stream.size() ? size : 0;
  }
  // Versions 1 and 2 state no length, so the message's Content-Length must serve.
  const std::optional<std::size_t> header = old_hep_header_size({stream});
  if (!header) return std::nullopt;
  Limits limits;
  limits.max_message_bytes = longest_packet;
  const sip::Frame message = sip::frame(stream.substr(std::min(stream.size(), *header)), limits);
  if (message.status == sip::Frame::Status::bad) return std::nullopt;
  return message.status == sip::Frame::Status::complete ? *header + message.length : 0;
}

}  // namespace pidflo::tools

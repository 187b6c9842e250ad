// The codec against the mutator's tree, which has a parser of its own.
#include "pidflo/receivers.hpp"
#include "properties.hpp"
#include "sample_call.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::fuzz {

void test_one(std::string_view input) {
  require_sound_message(input, sip::Transport::stream);
  for (const char* name : {"kamailio", "kamailio-6.1", "asterisk", "pjsip"})
    require_sound(check_receiver(find_receiver(name).value(), sip::locations(input)), input.size());
  std::optional<mutator::Message> tree = mutator::parse_legal_message(input);
  if (!tree) return;
  const mutator::Part& location = *mutator::path_to_location(*tree).back();
  // Faults of SIP's other headers are not at issue.
  const std::string bytes = mutator::text_of(mutator::with_body_of(mutator::plain_call({}), *tree));
  const sip::Conveyance read = sip::locations(bytes, {Mode::lenient, sip::Transport::stream});
  require(sip::parse(bytes, sip::Transport::stream).ok(), "a legal framing has no error", bytes);
  require(!read.locations.empty() && read.locations[0].part &&
              read.message.parts[read.locations[0].part.value_or(0)].content == location.content,
          "a legal framing leads to its location", bytes);
  const Result<Document> alone = decode(mutator::decoded_content(location).value_or(""), {Mode::lenient});
  require(!alone.ok() || !location.type().parameter("charset").empty() || read.locations[0].document == *alone,
          "a document means the same in any framing", bytes);
}

}  // namespace pidflo::fuzz

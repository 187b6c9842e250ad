#include "faults.hpp"
#include "pidflo/sip.hpp"
#include "sample_call.hpp"
#include "tool_support.hpp"

namespace pidflo::testing {
namespace {

using mutator::Random;

/// As the codec sees it.
std::string tree_of_parts(const sip::Message& message) {
  std::string tree;
  for (const sip::Part& part : message.parts) tree += concat(part.depth, to_lower(part.type), ' ');
  return tree;
}

struct Walk {
  std::size_t with_other_tree_and_place = 0;
  std::size_t with_error = 0;
  std::size_t with_another_place = 0;
};

/// Each step changes the result of the one before, up to `depth` steps from the seed.
Walk walk(std::size_t steps, mutator::Mode mode, std::size_t depth = SIZE_MAX) {
  const std::string seed = mutator::text_of(mutator::plain_call(mutator::document_at(mutator::usual_place)));
  std::string input = seed;
  const std::string first_tree = tree_of_parts(*sip::parse(std::string_view(input)));
  const Position first_position = std::get<Point>(*sip::locations(input).primary_location()->shape()).position;
  Random random(1);
  const auto flip_a_byte = [&](std::string& bytes) {
    if (!bytes.empty()) {
      char& changed = bytes[random() % bytes.size()];
      changed = static_cast<char>(static_cast<unsigned char>(changed) ^ (1 + random() % 127));
    }
  };
  Walk seen;
  for (std::size_t step = 0; step < steps; ++step) {
    if (step % depth == 0) input = seed;
    mutator::mutate(input, 16384, random, flip_a_byte, mode);
    const sip::Conveyance strict = sip::locations(input, {Mode::strict, sip::Transport::stream, false});
    seen.with_error += has_errors(strict.findings) ? 1U : 0U;
    if (strict.primary_location() == nullptr) continue;
    seen.with_other_tree_and_place += tree_of_parts(strict.message) != first_tree ? 1U : 0U;
    const auto* point = std::get_if<Point>(strict.primary_location()->shape());
    const bool is_same_place = point != nullptr && point->position == first_position;
    seen.with_another_place += is_same_place ? 0U : 1U;
  }
  BOOST_TEST_MESSAGE(seen.with_other_tree_and_place << " of " << steps << " have another tree and a place");
  return seen;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(mutator_of_framing)

BOOST_AUTO_TEST_CASE(a_quarter_of_its_inputs_have_another_tree_and_a_readable_place) {
  constexpr std::size_t steps = 2000;
  for (const std::size_t depth : {std::size_t{1}, steps}) {
    const Walk seen = walk(steps, mutator::Mode::everything, depth);
    BOOST_TEST(seen.with_other_tree_and_place >= steps / 4);
    BOOST_TEST(seen.with_error >= steps / 10);
  }
}

BOOST_AUTO_TEST_CASE(framing_alone_leaves_the_place_alone) {
  constexpr std::size_t steps = 1000;
  const Walk seen = walk(steps, mutator::Mode::framing);
  BOOST_TEST(seen.with_other_tree_and_place >= steps / 4);
  // A fault in the first Geolocation value may leave a decoy in the second to be read.
  BOOST_TEST(seen.with_another_place <= steps / 100);
}

BOOST_AUTO_TEST_CASE(legal_framings_have_no_error) {
  const Walk seen = walk(1000, mutator::Mode::legal);
  BOOST_TEST((seen.with_error == 0 && seen.with_another_place == 0 && seen.with_other_tree_and_place >= 500));
}

BOOST_AUTO_TEST_CASE(each_fault_applies_and_is_gone_after_the_next_step) {
  const mutator::Message plain = mutator::plain_call(mutator::document_at(mutator::usual_place));
  const auto leave_alone = [](std::string& /*bytes*/) {};
  for (const mutator::Fault& fault : mutator::faults()) {
    std::size_t applied = 0;
    std::size_t mended = 0;
    for (unsigned seed = 0; seed < 20; ++seed) {
      Random random(seed);
      std::optional<std::string> bytes = mutator::with_fault(fault, plain, random);
      if (!bytes) continue;
      ++applied;
      mutator::mutate_sip(*bytes, random, leave_alone, mutator::Mode::framing);
      mended += sip::locations(*bytes, {Mode::strict}).primary_location() != nullptr ? 1U : 0U;
    }
    // The next step may be a fault too.
    BOOST_TEST((applied >= 5 && mended >= applied / 2), fault.name << ": " << mended << " of " << applied);
  }
}

BOOST_AUTO_TEST_CASE(the_tree_takes_no_faulty_framing_for_legal) {
  for (const std::string& file : files_in(source_path("corpus/sip/invalid"))) {
    const std::string bytes = read_file(file);
    const std::optional<mutator::Message> tree = mutator::parse_legal_message(bytes);
    BOOST_TEST(
        (!tree || sip::parse(mutator::text_of(mutator::with_body_of(mutator::plain_call({}), *tree))).ok()), file);
  }
}

BOOST_AUTO_TEST_CASE(the_tree_keeps_every_byte_of_other_senders_framings, *needs_reference()) {
  for (const std::string& file : reference_files("cases/mime", ".sip"))
    BOOST_TEST(mutator::parse_legal_message(read_file(file)).has_value(), file);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

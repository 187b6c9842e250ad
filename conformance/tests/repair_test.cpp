#include "pidflo/repair.hpp"

#include "c_support.hpp"

namespace pidflo::testing {
namespace {

Result<RepairedDocument> repaired(std::string_view xml) {
  return repair(decode(xml, {Mode::lenient}));
}

std::string flawed_document() {
  return replaced(typical_document(), ">false<", ">no<");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(repairing)

BOOST_AUTO_TEST_CASE(each_repair_is_listed_and_the_place_stays) {
  const Result<RepairedDocument> result = repaired(replaced(document_with(), "41.880691 -87", "41.880000,-87"));
  BOOST_TEST(rules_of(result->repairs) == "number-invalid");
  CHECK_CONTAINS(result->xml, ">41.880000 -87.674176<");
  BOOST_TEST(rules_of(check(decode(result->xml))) == "");
}

BOOST_AUTO_TEST_CASE(what_takes_a_guess_is_refused_with_its_finding) {
  BOOST_TEST(
      rules_of(repaired(replaced(flawed_document(), "41.880691 -87.674176", "-87.674176 41.880691")).findings()) ==
      "position-swapped");
  CHECK_CONTAINS(
      rules_of(repaired(replaced(typical_document(), "</ca:HNO>", "</ca:HNO><ca:hno>7</ca:hno>")).findings()),
      "element-repeated");
  BOOST_TEST(rules_of(repaired(replaced(flawed_document(), "</presence>", "")).findings()) == "xml-malformed");
  BOOST_TEST(rules_of(repair(decode(flawed_document())).findings()) == "rewrite-refused");
}

BOOST_AUTO_TEST_CASE(no_document_of_the_suite_loses_a_doubt_that_lenient_decoding_cannot_settle) {
  std::size_t lifted_by_encoding = 0;
  for (const std::string& path : files_in(source_path("corpus/pidf"))) {
    const Result<Document> decoded = decode(content_of(path), {Mode::lenient});
    const auto is_unsettled_doubt = [](const Finding& f) { return f.impact == Impact::location && f.recovery.empty(); };
    const std::vector<Finding> findings = check(decoded);
    if (!decoded || find_where(findings, is_unsettled_doubt) == nullptr) continue;
    const auto is_located = [](const std::string& xml) {
      return assess(decode(xml, {Mode::lenient})).verdict == Verdict::located;
    };
    if (const Result<std::string> copy = encode(*decoded); copy && is_located(*copy)) ++lifted_by_encoding;
    const Result<RepairedDocument> result = repair(decoded);
    BOOST_TEST((result ? !is_located(result->xml) : has_errors(result.findings())), path);
  }
  BOOST_TEST(lifted_by_encoding > 0U);
}

BOOST_AUTO_TEST_CASE(a_message_has_its_framing_and_its_document_repaired) {
  const std::string sound = invite_with(flawed_document());
  const std::string message = replaced(sound, "Content-ID:", "X-Dropped: ");
  const sip::Conveyance read = sip::locations(message);
  const Result<sip::Rewrite> rewrite = repair(read);
  BOOST_TEST(rules_of(rewrite->repairs) == "cid-unresolved boolean-invalid");
  const std::string result = sip::rewritten(read.message, *rewrite);
  BOOST_TEST(rules_of(check(sip::locations(result, {Mode::strict}))) == "");
  BOOST_TEST(sip::parse(result)->parts.at(0).content == read.message.parts.at(0).content);
}

BOOST_AUTO_TEST_CASE(a_sound_message_stays_byte_for_byte) {
  const std::string message = invite_with(typical_document());
  const sip::Conveyance read = sip::locations(message);
  const sip::Rewrite rewrite = *repair(read);
  BOOST_TEST(rewrite.drop.size() + rewrite.add.size() + rewrite.repairs.size() == 0U);
  BOOST_TEST(sip::rewritten(read.message, rewrite) == message);
}

BOOST_AUTO_TEST_CASE(c_repairs_a_document_or_a_message) {
  const std::string xml = flawed_document();
  const std::string message = invite_with(xml);
  const ResultOwner of_document(
      pidflo_repair(ResultOwner(pidflo_decode(xml.data(), xml.size(), PIDFLO_LENIENT)).get(), nullptr));
  const ResultOwner of_message(
      pidflo_repair(ResultOwner(pidflo_decode_message(message.data(), message.size(), PIDFLO_LENIENT)).get(), nullptr));
  for (const ResultOwner* result : {&of_document, &of_message}) {
    BOOST_TEST(pidflo_ok(result->get()) == 1);
    BOOST_TEST(text(pidflo_repair_at(result->get(), 0)->rule) == "boolean-invalid");
    BOOST_TEST(pidflo_repair_at(result->get(), 1) == nullptr);
    CHECK_CONTAINS(text(pidflo_text(result->get())), ">false<");
  }
  BOOST_TEST(xml.substr(pidflo_repair_at(of_document.get(), 0)->offset, 2) == "no");
  BOOST_TEST(starts_with(text(pidflo_rewritten_message(of_message.get())), "INVITE "));
  BOOST_TEST(pidflo_repair(nullptr, nullptr) == nullptr);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pidflo::testing

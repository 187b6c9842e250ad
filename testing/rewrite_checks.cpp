#include "rewrite_checks.hpp"

#include <functional>

#include "gmime_parts.hpp"
#include "header_syntax.hpp"
#include "pidflo/repair.hpp"
#include "rule.hpp"

namespace pidflo::testing {
namespace {

using namespace detail;
using sip::Conveyance;
using Operation = std::function<Result<sip::Rewrite>(const Conveyance&)>;
using Texts = std::vector<std::string>;

Texts contents_of(const sip::Message& message) {
  Texts contents;
  for (const sip::Part& part : message.parts) contents.emplace_back(part.content);
  return contents;
}

/// Each part but the location at `skipped`. Those that are no location come with their type and id.
Texts other_parts(const Conveyance& read, std::optional<std::size_t> skipped) {
  Texts parts;
  for (std::size_t index = 0; index < read.message.parts.size(); ++index) {
    const sip::Part& part = read.message.parts[index];
    const auto is_in_it = [&](const sip::ConveyedLocation& each) { return each.part == index && each.document; };
    if (skipped && read.locations.at(*skipped).part == index) continue;
    parts.push_back(find_where(read.locations, is_in_it) != nullptr
                        ? std::string(part.content)
                        : concat(part.type, '|', part.content_id, '|', part.content));
  }
  return parts;
}

/// All that are not about the body or the location.
Texts other_headers(const sip::Message& message) {
  Texts headers;
  for (const sip::Header& header : message.headers) {
    if (!describes_body(header) && !header.is("Content-Length") && !header.is("Geolocation"))
      headers.push_back(concat(header.name, ':', collapse(header.value)));
  }
  return headers;
}

std::optional<std::size_t> primary_index(const Conveyance& read) {
  for (std::size_t index = 0; index < read.locations.size(); ++index) {
    const std::optional<Document>& document = read.locations[index].document;
    if (document && document->primary_location() == read.primary_location() && read.primary_location() != nullptr)
      return index;
  }
  return std::nullopt;
}

Conveyance split_form_of(const sip::Message& message) {
  return sip::locations_in({message.headers, message.body, message.uri, message.method});
}

class Trial {
 public:
  explicit Trial(std::string_view message) : before_(sip::locations(message)) {}

  RewriteTrial run() {
    add();
    replace();
    remove();
    repair_all();
    return std::move(outcome_);
  }

 private:
  void expect(bool holds, std::string_view promise) {
    if (!holds) outcome_.broken.push_back(concat(promise, ":\n", output_));
  }

  /// The result as the next hop reads it, once what holds for every operation is checked.
  std::optional<Conveyance> perform(const Operation& operation) {
    const Result<sip::Rewrite> rewrite = operation(before_);
    output_ = rewrite ? sip::rewritten(before_.message, *rewrite) : "";
    expect(static_cast<bool>(rewrite) != has_errors(rewrite.findings()), "only a refusal has an error");
    if (!rewrite) {
      outcome_.refusals.push_back(rewrite.findings().at(0).message);
      return std::nullopt;
    }
    was_mended_ = !rewrite->repairs.empty();
    Conveyance after = sip::locations(output_, {Mode::lenient, sip::Transport::stream});
    expect(sip::parse(output_, sip::Transport::stream).ok(), "its framing has no error");
    expect(other_headers(after.message) == other_headers(before_.message), "every other header is kept");
    if (gmime_parts(before_.message) == contents_of(before_.message) && !was_mended_)
      expect(gmime_parts(after.message) == contents_of(after.message), "GMime finds the same parts");
    if (!was_mended_ && before_.message.status == 0) {
      const Result<sip::Rewrite> split = operation(split_form_of(before_.message));
      expect(split && split->body == rewrite->body && split->drop == rewrite->drop &&
                 split->add.size() == rewrite->add.size(),
             "a split request gets the same");
    }
    return after;
  }

  void add() {
    const auto after =
        perform([&](const Conveyance& read) { return sip::add_location(read, denver_, {"proxy.example.com"}); });
    if (!after) return;
    const auto is_named = [](const auto& each) { return each.kind != sip::ConveyedLocation::Kind::unnamed; };
    const auto last =
        static_cast<std::size_t>(std::count_if(after->locations.begin(), after->locations.end(), is_named)) - 1;
    expect(after->locations.at(last).document == denver_, "the new location is the last");
    if (was_mended_) return;
    expect(after->locations.size() == before_.locations.size() + 1, "the other locations are kept");
    expect(other_parts(*after, last) == other_parts(before_, {}), "adding changes no other part");
    sip::RewriteOptions undo;
    undo.which = last;
    const Result<sip::Rewrite> undone = sip::remove_location(*after, undo);
    const bool was_sole = before_.message.multiparts.empty() && before_.message.parts.size() == 1 &&
                          before_.message.header("Content-Transfer-Encoding") == nullptr;
    const bool is_hidden = find_finding(after->findings, Trait::not_checked) != nullptr;
    expect(is_hidden || (undone && (!was_sole || undone->body == before_.message.body)), "a sole body comes back");
  }

  void replace() {
    const auto after = perform([&](const Conveyance& read) { return sip::replace_location(read, denver_); });
    if (!after) return;
    const std::optional<std::size_t> index = primary_index(before_);
    expect(find_where(after->locations, [&](const auto& each) { return each.document == denver_; }) != nullptr,
           "the new location is there");
    if (!index || was_mended_) return;
    expect(primary_index(*after) == index && after->locations.size() == before_.locations.size() &&
               after->locations[*index].document == denver_,
           "the new location has the old one's place");
    expect(other_parts(*after, index) == other_parts(before_, index), "replacing changes no other part");
  }

  void remove() {
    const auto after = perform([](const Conveyance& read) { return sip::remove_location(read); });
    const std::optional<std::size_t> index = primary_index(before_);
    if (!after || !index || was_mended_) return;
    expect(after->locations.size() < before_.locations.size(), "the location is gone");
    expect(other_parts(*after, {}) == other_parts(before_, index), "removing changes no other part");
  }

  void repair_all() {
    const auto after = perform([](const Conveyance& read) { return repair(read); });
    if (!after) return;
    const Location* old = before_.primary_location();
    const Location* now = after->primary_location();
    if (old != nullptr && before_.locations.size() == 1)
      expect(now != nullptr && old->info == now->info, "a repair keeps the place");
    expect(was_mended_ || after->message.body == before_.message.body, "a change is listed");
    const Verdict was = assess(before_).verdict;
    expect(
        was != Verdict::unchecked || assess(*after).verdict != Verdict::located, "what was unchecked is not located");
    const Result<sip::Rewrite> again = repair(*after);
    expect(again && again->repairs.empty() && again->body == after->message.body, "nothing is left to repair");
  }

  Conveyance before_;
  Document denver_ = make_document("pres:caller@example.com", {{Point{{39.739236, -104.990251}}}});
  std::string output_;
  bool was_mended_ = false;
  RewriteTrial outcome_;
};

}  // namespace

RewriteTrial try_rewrites(std::string_view message) {
  return Trial(message).run();
}

}  // namespace pidflo::testing

#include "pidflo/repair.hpp"

#include "codec_rules.hpp"
#include "mending.hpp"
#include "model_parts.hpp"
#include "repair_steps.hpp"
#include "report.hpp"
#include "shape_parts.hpp"

namespace pidflo {
namespace detail {
namespace {

/// The fewest that any coordinate was written with. More would hide that a position is coarse, and with none 41.880000
/// would become 41.88, which looks coarse.
unsigned decimals_written(const Document& document) {
  constexpr unsigned most = 20;
  unsigned fewest = most;
  for (const HeldLocation& held : document.locations()) {
    for_each_info<Shape>(*held.location, [&](const Shape& shape) {
      for (const Position& position : positions_of(shape)) {
        for (const unsigned count : position.source.decimals) fewest = std::min(fewest, count);
      }
    });
  }
  return fewest;
}

/// One repair, from the findings on its input to those on its result.
class Repair {
 public:
  Repair(std::vector<Finding> faults, const Limits& limits) : faults_(std::move(faults)), limits_(limits) {}

  std::vector<Finding> repairs;

  [[nodiscard]] bool is_refused() const { return !refusals_.empty(); }
  void refuse(const std::vector<Finding>& why) { append(refusals_, why); }

  [[nodiscard]] bool has_repairable_fault(Range document) const {
    return std::any_of(
        faults_.begin(), faults_.end(), [&](const Finding& f) { return is_in(f, document) && is_repairable(f); });
  }

  /// `where` is the text that it was read from.
  std::string mended(Document document, Range where) {
    for (const Finding& fault : faults_) {
      if (!is_in(fault, where)) continue;
      if (!fault.recovery.empty()) repairs.push_back(fault);
      if (fault.severity == Severity::error && !is_repairable(fault)) refusals_.push_back(fault);
    }
    if (is_refused()) return {};
    append(repairs, mend_model(document));
    Result<std::string> xml = encode(document, {true, decimals_written(document), limits_});
    if (!xml) refuse(xml.findings());
    return xml ? std::move(*xml) : "";
  }

  /// Refuses a result that is still faulty, or that no longer shows a doubt which was not mended.
  template <typename Test>
  void judge_result(const std::vector<Finding>& after, Test bars_the_way) {
    for (const Finding& remaining : after) {
      if (!bars_the_way(remaining)) continue;
      const Finding* same = find_where(faults_, [&](const Finding& fault) { return fault.rule == remaining.rule; });
      refusals_.push_back(same != nullptr ? *same : remaining);
      if (same == nullptr) refusals_.back().range = {};
    }
    Report hidden;
    for (const Finding& fault : faults_) {
      const auto is_like = [&](const Finding& other) {
        return other.rule == fault.rule && other.impact == fault.impact;
      };
      if (was_mended(fault)) continue;
      if (find_where(after, is_like) != nullptr) {
        remaining_.push_back(fault);
        remaining_.back().severity = std::min(fault.severity, Severity::warning);
      } else if (fault.impact == Impact::location) {
        hidden.add(rules::rewrite_refused, fault.range, concat("a repair would hide this doubt: ", fault.message));
      }
    }
    if (!is_refused()) refuse(hidden.take());
  }

  template <typename T>
  Result<T> conclude(T value) {
    if (is_refused()) return {std::nullopt, std::move(refusals_)};
    std::stable_sort(repairs.begin(), repairs.end(), [](const Finding& a, const Finding& b) {
      return a.range.offset < b.range.offset;
    });
    value.repairs = std::move(repairs);
    return {std::move(value), std::move(remaining_)};
  }

 private:
  static bool is_in(const Finding& fault, Range document) {
    return document.holds(fault.range.offset) && !has(fault, Trait::of_framing);
  }

  [[nodiscard]] bool was_mended(const Finding& fault) const {
    const auto mends_it = [&](const Finding& repair) {
      return repair.rule == fault.rule && (repair.range.offset == fault.range.offset || !has(fault, Trait::of_framing));
    };
    return is_repairable(fault) && find_where(repairs, mends_it) != nullptr;
  }

  std::vector<Finding> faults_;
  const Limits& limits_;
  std::vector<Finding> refusals_;
  std::vector<Finding> remaining_;
};

bool is_error(const Finding& finding) {
  return finding.severity == Severity::error;
}

/// Why there is no document to repair.
std::vector<Finding> undecoded(const std::vector<Finding>& findings) {
  std::vector<Finding> errors;
  std::copy_if(findings.begin(), findings.end(), std::back_inserter(errors), [&](const Finding& finding) {
    return is_error(finding) && !is_repairable(finding);
  });
  if (!errors.empty()) return errors;
  Report report;
  report.add(rules::rewrite_refused, {}, "no document was decoded").help("decode in lenient mode");
  return report.take();
}

}  // namespace

bool is_repairable(const Finding& finding) {
  return !finding.recovery.empty() || has(finding, Trait::mended_in_model);
}

bool is_error_of_location(const Finding& finding, const sip::Conveyance& conveyed) {
  const auto holds_it = [&](const sip::ConveyedLocation& location) {
    return location.part &&
           conveyed.message.range_of(conveyed.message.parts.at(*location.part).content).holds(finding.range.offset);
  };
  return is_error(finding) &&
         (finding.impact == Impact::location || find_where(conveyed.locations, holds_it) != nullptr);
}

}  // namespace detail

Result<RepairedDocument> repair(const Result<Document>& decoded, const Context& context) {
  using namespace detail;
  constexpr Range everywhere{0, npos};
  if (!decoded) return {std::nullopt, undecoded(decoded.findings())};
  Repair work(check(decoded, profiles::rfc(), context), context.limits);
  RepairedDocument result{work.mended(*decoded, everywhere), {}};
  if (!work.is_refused()) {
    const DecodeOptions reading{Mode::lenient, true, {}, context.limits};
    work.judge_result(check(decode(result.xml, reading), profiles::rfc(), context), is_error);
  }
  return work.conclude(std::move(result));
}

Result<sip::Rewrite> repair(const sip::Conveyance& conveyed, const Context& context) {
  using namespace detail;
  const sip::Message& message = conveyed.message;
  Repair work(check(conveyed, profiles::rfc(), context), context.limits);
  std::map<std::size_t, std::string> documents;
  for (const sip::ConveyedLocation& location : conveyed.locations) {
    if (!location.part || !location.document) continue;
    const Range where = message.range_of(message.parts.at(*location.part).content);
    if (work.has_repairable_fault(where)) documents[*location.part] = work.mended(*location.document, where);
  }
  if (work.is_refused()) return work.conclude(sip::Rewrite{});
  Result<sip::Rewrite> rewrite = mend_message(conveyed, documents, context.limits);
  if (!rewrite) return rewrite;
  append(work.repairs, rewrite->repairs);
  const sip::Conveyance result = read_back(message, *rewrite, context.limits);
  work.judge_result(check(result, profiles::rfc(), context), [&](const Finding& finding) {
    return is_error_of_location(finding, result);
  });
  return work.conclude(std::move(*rewrite));
}

}  // namespace pidflo

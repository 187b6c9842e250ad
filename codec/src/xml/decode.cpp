#include "xml/decode.hpp"

#include <set>

#include "codec_rules.hpp"
#include "runtime.hpp"
#include "text.hpp"
#include "xml/element_tree.hpp"
#include "xml/model_builder.hpp"
#include "xml/structure.hpp"

namespace pidflo {
namespace detail {

constexpr Rule rules::schema_invalid =
    RuleWithId("schema-invalid")
        .severity(Severity::error)
        .citation("RFC 3863 section 4.1")
        .why("The XSD validator rejects something that no more specific rule explains.")
        .bad("<rel:relative-location> without rel:offset")
        .good("<rel:reference>...</rel:reference><rel:offset>...</rel:offset>");

namespace {

/// The XSD validator's messages, held back until it is known which elements the decoder has explained itself.
/// Elements are known by the offset of their start tag.
class SchemaMessages {
 public:
  struct Place {
    Range element;
    std::size_t parent = 0;
    bool muted = false;
  };

  void add(const Place& place, std::string_view message, std::size_t limit) {
    if (!place.muted && messages_.size() <= limit) messages_.emplace_back(place, collapse(message));
  }

  void explain(const Place& place) {
    // The element is still open, so any later one is inside it.
    while (!messages_.empty() && messages_.back().first.element.offset > place.element.offset) messages_.pop_back();
    explained_.insert(place.element.offset);
    explained_.insert(place.parent);
  }

  void report_rest(Report& report) const {
    for (const auto& [place, message] : messages_) {
      if (explained_.count(place.element.offset) + explained_.count(place.parent) > 0) continue;
      report.add(rules::schema_invalid, place.element, message);
    }
  }

 private:
  std::vector<std::pair<Place, std::string>> messages_;
  std::set<std::size_t> explained_;
};

/// What decoding would otherwise have to allocate.
struct DecoderBuffers {
  std::vector<OpenElement> open;
  std::string text;
  Value value;
  std::vector<Position> positions;
};

class Decoder final : public InnerDecoder {
 public:
  Decoder(const SaxInput& input, Mode mode, Document& document, Report& report)
      : source_(input.source),
        limits_(input.limits),
        xsd_(input.xsd),
        mode_(mode),
        report_(report),
        structure_(report),
        values_(limits_, buffers_->value),
        shapes_(limits_, buffers_->positions, report),
        model_(document, shapes_, input.expansion, report) {
    open_.clear();
    open_.emplace_back().content = contents_;
    open_.back().range.offset = npos;
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() override {
    constexpr std::size_t largest_to_keep_buffers_of = 16384;
    if (source_.text().size() > largest_to_keep_buffers_of) *buffers_ = {};
  }

  void read_as_location_info(const OpenElement& holder) {
    OpenElement& outermost = open_.front();
    outermost.name = holder.name;
    outermost.kind = Kind::location_info;
    outermost.content = contents_ + static_cast<std::size_t>(Kind::location_info);
    xsd_ = false;
  }

  void start(const StartTag& tag) override {
    const Mark mark = this->mark();
    OpenElement& element = open_.emplace_back(tag);
    structure_.place(parent_of(element), element);
    element.recovered =
        parent_of(element).recovered || element.unvalidated || element.repeated || element.name.padded ||
        (element.particle != nullptr && element.particle->standing == Standing::misplaced);
    element.content = contents_ + static_cast<std::size_t>(element.kind);
    if (element.content->value != ValueType::none) text_.clear();
    const bool has_attributes = !tag.attributes.empty() || element.content->requires_attribute;
    const bool disputed =
        has_attributes && element.kind != Kind::unchecked && check_attributes(element, tag, values_, report_);
    if (element.use == Use::model) model_.open(element, tag);
    if (element.use == Use::extension) extension_.start(tag);
    settle(mark, disputed);
    enter(element);
  }

  void text(std::string_view piece) override {
    OpenElement& element = open_.back();
    if (element.use == Use::extension) extension_.text(piece);
    if (element.content->value != ValueType::none) {
      text_ += piece;
    } else if (element.kind < Kind::foreign && !is_indent(piece)) {
      const Mark mark = this->mark();
      structure_.reject_text(element, piece);
      return settle(mark, false);
    }
    expect_validator(element, false);
  }

  void end(std::size_t end) override {
    const Mark mark = this->mark();
    const OpenElement& element = open_.back();
    const Value* value = nullptr;
    if (element.content->value == ValueType::none) {
      structure_.finish(element);
    } else if (!element.text_is_broken) {
      value = &values_.read(element.content->value, text_, element.name, value_range(source_, element, end), report_);
    }
    const bool disputed = value != nullptr && value->disputed;
    if (element.use == Use::model) model_.close(element, value);
    settle(mark, disputed);
    if (element.use == Use::extension) close_extension(value_range(source_, element, end));
    open_.pop_back();
    enter(open_.back());
  }

  void schema_error(std::string_view message) override { schema_messages_.add(last_, message, limits_.max_findings); }

  void finish() override { schema_messages_.report_rest(report_); }

 private:
  struct Mark {
    std::size_t errors;
    std::size_t findings;
  };

  static OpenElement& parent_of(OpenElement& open) { return *(&open - 1); }
  Mark mark() { return {report_.errors(), report_.findings().size()}; }

  void enter(const OpenElement& element) {
    skips_indents = element.content->value == ValueType::none && element.use != Use::extension;
  }

  /// Notes where the validator's next message belongs.
  void expect_validator(OpenElement& element, bool disputed) {
    if (xsd_) last_ = {element.range, parent_of(element).range.offset, disputed || element.unvalidated};
  }

  /// After an event: notes whether we have spoken before the validator.
  void settle(const Mark& before, bool disputed) {
    OpenElement& element = open_.back();
    expect_validator(element, disputed);
    if (report_.errors() != before.errors) settle_errors(before, element);
  }

  void settle_errors(const Mark& before, OpenElement& element) {
    if (xsd_) schema_messages_.explain(last_);
    if (element.use != Use::extension || element.kind == Kind::confidence) return;
    // Extensions are kept as they are, faults and all.
    for (std::size_t i = before.findings; i < report_.findings().size(); ++i) {
      const Finding& finding = report_.findings()[i];
      if (parent_of(element).use == Use::extension || !is_of(finding, rules::element_out_of_order))
        report_.entry(i).recovery({});
    }
  }

  void close_extension(Range text_range) {
    std::optional<Element> whole = extension_.end();
    if (!whole) return;
    const OpenElement& parent = parent_of(open_.back());
    const Particle* meant = open_.back().particle;
    if (meant != nullptr && mode_ == Mode::lenient &&
        (meant->occurs == Occurs::many || !parent.has_seen(meant->slot))) {
      Report unheard;  // the schema does not constrain this text, so its faults are no findings
      const ValueType type = contents_[static_cast<std::size_t>(meant->kind)].value;
      if (model_.adopt(*meant, *whole, values_.read(type, whole->text, open_.back().name, text_range, unheard))) return;
    }
    model_.add_extension(parent.kind, std::move(*whole));
  }

  const Source& source_;
  const Limits& limits_;
  bool xsd_;
  Mode mode_;
  Report& report_;
  const Content* contents_ = grammar().data();
  Borrowed<DecoderBuffers> buffers_;
  std::vector<OpenElement>& open_ = buffers_->open;
  std::string& text_ = buffers_->text;
  StructureChecker structure_;
  ValueReader values_;
  ShapeReader shapes_;
  ModelBuilder model_;
  ElementBuilder extension_;
  SchemaMessages schema_messages_;
  SchemaMessages::Place last_;
};

}  // namespace

std::unique_ptr<InnerDecoder> make_inner_decoder(const SaxInput& input, Mode mode, Document& document, Report& report,
                                                 const OpenElement* holder) {
  auto decoder = std::make_unique<Decoder>(input, mode, document, report);
  if (holder != nullptr) decoder->read_as_location_info(*holder);
  return decoder;
}

Range value_range(const Source& source, const OpenElement& element, std::size_t end) {
  const std::string_view rest =
      source.text().substr(element.content_begin, std::max(end, element.content_begin) - element.content_begin);
  const std::size_t end_tag_at_most = rest.size() - std::min(rest.size(), element.name.written_size() + 3);
  const std::string_view text = trim(rest.substr(0, rest.rfind('<', end_tag_at_most)));
  return text.empty() ? element.range : source.range(text);
}

Result<Document> decode_placed(std::string_view xml, const DecodeOptions& options, const OffsetMap& placement) {
  Report report(options.limits.max_findings);
  Source source(xml, placement);
  std::optional<Document> document;
  if (source.prepare(options.charset, options.limits, report)) {
    ExpansionBudget expansion(xml.size(), options.limits, report);
    const SaxInput input{source, options.limits, expansion, options.xsd};
    Decoder decoder(input, options.mode, document.emplace(), report);
    if (run_sax(input, decoder, report) != SaxEnd::before_end_of_root) decoder.finish();
    const bool nothing_read = document->source.length == 0 && document->tuples.empty();
    if (nothing_read || (options.mode == Mode::strict && report.errors() > 0)) document.reset();
  }
  return {std::move(document), report.take()};
}

}  // namespace detail

Result<Document> decode(std::string_view xml, const DecodeOptions& options) {
  return detail::decode_placed(xml, options, {});
}

}  // namespace pidflo

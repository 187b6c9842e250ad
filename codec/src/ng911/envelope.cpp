#include "ng911/envelope.hpp"

#include "codec_rules.hpp"
#include "xml/attributes.hpp"
#include "xml/decode.hpp"
#include "xml/element_tree.hpp"
#include "xml/structure.hpp"

namespace pidflo::detail {
namespace {

std::string_view schema_clause_of(Kind document) {
  if (document == Kind::held_document) return "RFC 5985 section 7";
  return document == Kind::lost_document ? "RFC 5222 section 15" : "RFC 7852 section 8";
}

/// Whether a receiver that misses such an element misses the location.
bool leads_to_location(Kind kind) {
  return is_one_of(
      kind, std::array{Kind::location_response, Kind::location_uri_set, Kind::find_service, Kind::query_location});
}

/// The examples of RFC 5222 give a shape an `id` without a prefix, and write EPSG:4326 with one colon.
void excuse_examples(std::size_t first, const StartTag& tag, Report& report) {
  const XmlAttribute* id = tag.find("id", Ns::none);
  for (std::size_t i = first; i < report.findings().size(); ++i) {
    const Finding& finding = report.findings()[i];
    if (is_of(finding, rules::attribute_unknown) && id != nullptr && finding.range.offset == tag.range_of(*id).offset)
      report.entry(i).severity(Severity::note);
    if (is_of(finding, rules::srs_name_invalid) && tag.value("srsName") == "urn:ogc:def:crs:EPSG:4326")
      report.entry(i).severity(Severity::warning);
  }
}

/// Checks the envelope itself and builds its tree. Each location in it goes to the decoder of PIDF-LO.
class EnvelopeReader final : public SaxHandler {
 public:
  /// `input` is null if the events are those of a tree, which then holds no locations.
  EnvelopeReader(const SaxInput* input, Kind document, const DecodeOptions& options, Report& report)
      : input_(input),
        mode_(options.mode),
        report_(report),
        structure_(report),
        values_(options.limits, value_),
        clause_(schema_clause_of(document)) {
    OpenElement& outermost = open_.emplace_back();
    outermost.name.local = "provided-by";
    outermost.kind = document;
    outermost.content = &content_of(document);
    tree_.emplace_back();
  }

  void start(const StartTag& tag) override {
    if (inner_depth_ == 0 && !is_in_location()) {
      end_inner();
      if (!is_presence(tag)) return start_own(tag);
      open_.back().slot = open_.back().content->wildcard_slot.value_or(0);
      begin_inner(nullptr);
    }
    ++inner_depth_;
    const std::size_t first = report_.findings().size();
    inner_->start(tag);
    if (!is_in_location()) return;
    excuse_examples(first, tag, report_);
    // To the inner decoder that is an extension like any.
    if (inner_depth_ == 1 && tag.name.ns == Ns::lost && report_.findings().size() == first)
      report_.add(rules::element_unknown, tag.range, concat(tag.name.written(), " is not allowed in a location"))
          .help("a shape or an address needs its own namespace")
          .cite(clause_);
  }

  void text(std::string_view piece) override {
    if (inner_depth_ > 0) return inner_->text(piece);
    OpenElement& element = open_.back();
    const std::size_t first = report_.findings().size();
    if (element.use == Use::extension || element.kind >= Kind::foreign || element.content->value != ValueType::none) {
      Element& node = tree_.back();
      (node.children.empty() ? node.text : node.children.back().tail) += piece;
    } else if (!is_indent(piece)) {
      structure_.reject_text(element, piece);
    }
    settle(first, element);
  }

  void end(std::size_t end) override {
    if (inner_depth_ > 0) {
      --inner_depth_;
      return inner_->end(end);
    }
    end_inner();
    const OpenElement& element = open_.back();
    const std::size_t first = report_.findings().size();
    Element node = std::move(tree_.back());
    tree_.pop_back();
    bool is_kept = element.use != Use::dropped;
    if (element.content->value == ValueType::none) {
      structure_.finish(element);
    } else {
      is_kept = !element.text_is_broken && read_value(element, node, end) && is_kept;
    }
    settle(first, element);
    if (is_kept) tree_.back().children.push_back(std::move(node));
    open_.pop_back();
  }

  void schema_error(std::string_view message) override {
    if (inner_ && !is_in_location()) return inner_->schema_error(message);
    if (!objection_ && !is_validator_muted_) objection_ = Text(collapse(message), {}, last_range_);
  }

  /// Takes the tree. What a halted parse left open is closed first, so that its locations are not lost.
  Element finish(bool is_whole) {
    if (is_whole) end_inner();
    if (is_whole && objection_ && !has_errors(report_.findings()))
      report_.add(rules::schema_invalid, objection_->source, objection_->value).cite(clause_);
    for (; tree_.size() > 1; tree_.pop_back(), open_.pop_back()) {
      const bool is_cut_value = open_.back().content->value != ValueType::none;
      if (open_.back().use != Use::dropped && !is_cut_value)
        tree_[tree_.size() - 2].children.push_back(std::move(tree_.back()));
    }
    return std::move(tree_.front());
  }

  void add_attributes(const std::vector<Attribute>& attributes) { tree_.back().attributes = attributes; }

  std::deque<Document> documents;

 private:
  static const Content& content_of(Kind kind) { return grammar()[static_cast<std::size_t>(kind)]; }

  [[nodiscard]] bool is_in_location() const { return inner_ && open_.back().kind == Kind::query_location; }

  /// In whatever namespace, since the inner decoder explains a wrong one.
  [[nodiscard]] bool is_presence(const StartTag& tag) const {
    const Kind parent = open_.back().kind;
    return (parent == Kind::location_response || parent == Kind::held_document) &&
           iequals(tag.name.local, "presence") && (tag.name.ns != Ns::foreign || contains(tag.name.uri, "pidf"));
  }

  void begin_inner(const OpenElement* holder) {
    inner_ = make_inner_decoder(*input_, mode_, documents.emplace_back(), report_, holder);
  }

  void end_inner() {
    if (inner_) inner_->finish();
    inner_.reset();
  }

  void start_own(const StartTag& tag) {
    const std::size_t first = report_.findings().size();
    OpenElement& element = open_.emplace_back(tag);
    structure_.place(open_[open_.size() - 2], element);
    element.content = &content_of(element.kind);
    const bool is_disputed = element.kind != Kind::unchecked && check_attributes(element, tag, values_, report_);
    settle(first, element);
    is_validator_muted_ = is_validator_muted_ || is_disputed;
    Element& node = tree_.emplace_back(Element{std::string(tag.name.uri), std::string(tag.name.local)});
    if (element.adopted) node = {std::string(uri_of(element.particle->ns)), std::string(element.particle->name)};
    node.source = tag.range;
    for (const XmlAttribute& attribute : tag.attributes) {
      if (input_ != nullptr) node.attributes.push_back(to_attribute(attribute, tag));
    }
    if (element.kind == Kind::query_location && open_[1].kind == Kind::find_service) begin_inner(&element);
  }

  /// Returns whether it is one to keep.
  bool read_value(const OpenElement& element, Element& node, std::size_t end) {
    const Range range = input_ != nullptr ? value_range(input_->source, element, end) : element.range;
    const Value& value = values_.read(element.content->value, node.text, element.name, range, report_);
    is_value_disputed_ = value.disputed;
    if (element.use == Use::extension) return true;
    node.text = std::string(value.text);
    node.source = range;
    return value.usable;
  }

  /// The checks were written for PIDF-LO, where nearly everything is about the location.
  void settle(std::size_t first, const OpenElement& element) {
    last_range_ = element.range;
    is_validator_muted_ = element.unvalidated || std::exchange(is_value_disputed_, false);
    const bool is_in_uri_set = open_.size() > 2 && open_[2].kind == Kind::location_uri_set;
    for (std::size_t i = first; i < report_.findings().size(); ++i) {
      if (element.use != Use::extension) report_.entry(i).cite(clause_);
      if (!leads_to_location(element.kind) && !is_in_uri_set && !is_of(report_.findings()[i], rules::root_unexpected))
        report_.entry(i).impact(Impact::form);
    }
  }

  const SaxInput* input_;
  Mode mode_;
  Report& report_;
  StructureChecker structure_;
  Value value_;
  ValueReader values_;
  std::string_view clause_;
  std::vector<OpenElement> open_;
  std::vector<Element> tree_;  ///< One for each of open_.
  /// It lasts until our own next element, since the validator objects to an event after we have had it.
  std::unique_ptr<InnerDecoder> inner_;
  std::size_t inner_depth_ = 0;
  std::optional<Text> objection_;  ///< The validator's first.
  Range last_range_;
  bool is_validator_muted_ = false;
  bool is_value_disputed_ = false;
};

XmlName name_in_tree(std::string_view uri, std::string_view local) {
  const Ns ns = namespace_of(uri);
  return {ns, uri, ns == Ns::xml ? prefix_of(ns) : "", local};
}

void replay(const Element& element, std::size_t levels_left, EnvelopeReader& reader) {
  StartTag tag;
  tag.name = name_in_tree(element.ns, element.name);
  tag.range = element.source;
  for (const Attribute& attribute : element.attributes)
    tag.attributes.push_back({name_in_tree(attribute.ns, attribute.name), attribute.value});
  reader.start(tag);
  reader.add_attributes(element.attributes);
  reader.text(element.text);
  for (const Element& child : element.children) {
    if (levels_left > 0 && !child.name.empty()) replay(child, levels_left - 1, reader);
    reader.text(child.tail);
  }
  reader.end(0);
}

}  // namespace

Envelope read_envelope(std::string_view xml, Kind document, const DecodeOptions& options, Report& report,
                       const OffsetMap& placement) {
  Source source(xml, placement, Source::Dialect::any_xml);
  if (!source.prepare(options.charset, options.limits, report)) return {};
  ExpansionBudget expansion(xml.size(), options.limits, report);
  const SaxInput input{source, options.limits, expansion, options.xsd, Schemas::ng911};
  EnvelopeReader reader(&input, document, options, report);
  Element tree = reader.finish(run_sax(input, reader, report) != SaxEnd::before_end_of_root);
  if (options.mode == Mode::strict && has_errors(report.findings())) return {};
  Envelope envelope{std::nullopt, std::move(reader.documents)};
  if (!tree.children.empty()) envelope.root = std::move(tree.children.front());
  return envelope;
}

Element check_provided_by(const std::vector<Element>& children, const Limits& limits, Report& report) {
  const DecodeOptions options{Mode::lenient, false, {}, limits};
  EnvelopeReader reader(nullptr, Kind::provided_data, options, report);
  for (const Element& child : children) {
    if (!child.name.empty()) replay(child, limits.max_xml_depth, reader);
  }
  return reader.finish(true);
}

}  // namespace pidflo::detail

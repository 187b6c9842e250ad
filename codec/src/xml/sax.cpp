#include "xml/sax.hpp"

#include "codec_rules.hpp"
#include "parser_probe.hpp"
#include "runtime.hpp"
#include "text.hpp"
#include "xml/name_resolver.hpp"
#include "xml/schema_validator.hpp"

namespace pidflo::detail {

namespace {

/// What a pass would otherwise have to allocate.
struct SaxWorkspace {
  Parser parser;
  SchemaValidator validator;
  NameTables names;
  StartTag tag;
};

}  // namespace

static std::string_view advice_for(int code) {
  switch (code) {
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
      return "in text, write & as &amp; and < as &lt;";
    case XML_ERR_UNDECLARED_ENTITY:
      return "XML knows only &amp; &lt; &gt; &quot; and &apos;; write other characters as they are";
    case XML_ERR_TAG_NOT_FINISHED:
      return "the document ends early; look for whatever cut it short";
    default:
      return {};
  }
}

/// libxml2 counts lines from the start of the document, which in a SIP message is not where the user counts from.
static std::string without_line_number(std::string message) {
  const std::size_t at = message.find(" line ");
  const std::size_t digits = at == npos ? 0 : span(std::string_view(message).substr(at + 6), is_digit);
  return digits > 0 ? message.erase(at, 6 + digits) : message;
}

constexpr Rule rules::xml_malformed =
    RuleWithId("xml-malformed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::stops_reading)
        .citation("RFC 3863 section 4.1")
        .why("A receiver's XML parser stops at the first fault and gives it nothing.")
        .bad("<ca:NAM>Smith & Sons</ca:NAM>")
        .good("<ca:NAM>Smith &amp; Sons</ca:NAM>");

constexpr Rule rules::doctype_forbidden =
    RuleWithId("doctype-forbidden")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::stops_reading)
        .citation("pidflo threat model")
        .why("PIDF has no DTD. Entities can read files and exhaust memory, so a document with a DOCTYPE is not read.")
        .bad("<!DOCTYPE presence [...]><presence ...>")
        .good("<presence ...>");

namespace {

class SaxPass {
 public:
  SaxPass(const SaxInput& input, SaxHandler& handler, Report& report, SaxWorkspace& workspace)
      : source_(input.source),
        limits_(input.limits),
        expansion_(input.expansion),
        handler_(handler),
        report_(report),
        parser_(workspace.parser),
        validator_(input.xsd ? &workspace.validator : nullptr),
        tag_(workspace.tag),
        names_(workspace.names, tag_, expansion_, report) {
    tag_.scope = &names_;
  }
  SaxPass(const SaxPass&) = delete;
  SaxPass& operator=(const SaxPass&) = delete;
  ~SaxPass() {
    if (validator_ != nullptr) validator_->finish();
  }

  SaxEnd run() {
    const xmlSAXHandler& events = made_once([] { return callbacks(); });
    const ErrorScope errors(this, on_error);
    parser_.parse(source_.text(), events, this, [this](std::size_t attributes, std::size_t in_scope) {
      deliver(this, [&](SaxPass& pass) { pass.watch_open_tag(attributes, in_scope); });
    });
    if (out_of_memory_) out_of_memory();
    // libxml2 takes a NUL byte for the end of its input.
    const std::size_t end = std::min(source_.text().find('\0'), source_.text().size());
    if (!stopped_ && (!root_closed_ || end < source_.text().size())) malformed(end, "unexpected content", {});
    if (!stopped_) return SaxEnd::document;
    return root_closed_ ? SaxEnd::end_of_root : SaxEnd::before_end_of_root;
  }

 private:
  static xmlSAXHandler callbacks() {
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    sax.internalSubset = on_doctype;
    sax.startElementNs = on_start;
    sax.endElementNs = on_end;
    sax.characters = sax.ignorableWhitespace = sax.cdataBlock = on_text;
    return sax;
  }

  static void on_doctype(void* self, const xmlChar* /*name*/, const xmlChar* /*id*/, const xmlChar* /*system*/) {
    deliver(self, [](SaxPass& pass) { pass.refuse_doctype(); });
  }
  static void on_start(void* self, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri, int declared,
                       const xmlChar** declarations, int count, int /*defaulted*/, const xmlChar** attributes) {
    deliver(self, [&](SaxPass& pass) { pass.start({local, prefix, uri, declared, declarations, count, attributes}); });
  }
  static void on_end(void* self, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    deliver(self, [&](SaxPass& pass) { pass.end(local, prefix, uri); });
  }
  static void on_text(void* self, const xmlChar* text, int length) {
    const std::string_view piece = view(text, length);
    if (static_cast<SaxPass*>(self)->handler_.skips_indents && is_indent(piece)) return;
    deliver(self, [&](SaxPass& pass) {
      pass.handler_.text(piece);
      if (pass.validator_ != nullptr) pass.validator_->text(piece);
    });
  }
  static void on_error(void* self, XmlErrorPointer error) {
    deliver(self, [&](SaxPass& pass) { pass.error(*error); });
  }

  /// Every call from libxml2 comes through here, so that no exception unwinds through it and every stop halts it.
  template <typename Event>
  static void deliver(void* self, Event event) noexcept {
    auto& pass = *static_cast<SaxPass*>(self);
    if (pass.stopped_) return;
    const bool delivered = without_exceptions([&] {
      event(pass);
      return true;
    });
    if (!delivered) pass.out_of_memory_ = pass.stopped_ = true;
    if (pass.report_.full() || pass.expansion_.exhausted()) pass.stopped_ = true;
    if (pass.stopped_) pass.parser_.halt();
  }

  [[nodiscard]] std::size_t offset() const { return std::min(source_.text().size(), parser_.offset()); }

  void malformed(std::size_t at, std::string_view why, std::string_view advice) {
    report_.add(rules::xml_malformed, source_.range(at, at + 1), concat("the XML is not well-formed: ", why))
        .help(advice);
    stopped_ = true;
  }

  /// libxml2 calls this after the name of the document type, before it reads or fetches any declaration.
  void refuse_doctype() {
    constexpr std::string_view keyword = "<!DOCTYPE";
    const std::size_t at = std::min(source_.text().rfind(keyword, offset()), offset());
    report_
        .add(rules::doctype_forbidden, source_.range(at, at + keyword.size()), "a document with a DOCTYPE is not read")
        .help("remove it, and write out any entities");
    stopped_ = true;
  }

  void error(const xmlError& error) {
    if (error.code == XML_ERR_NO_MEMORY) out_of_memory();
    // The name resolver judges namespace names and undeclared prefixes.
    if (error.level < XML_ERR_ERROR || error.code == XML_WAR_NS_URI || error.code == XML_NS_ERR_UNDEFINED_NAMESPACE)
      return;
    constexpr std::size_t longest_message = 400;
    const std::string_view message =
        std::string_view(error.message != nullptr ? error.message : "").substr(0, longest_message);
    if (error.domain == XML_FROM_SCHEMASV) return handler_.schema_error(message);
    malformed(offset(), without_line_number(collapse(message)), advice_for(error.code));
  }

  bool within(std::size_t count, std::size_t limit, std::string_view name, std::string_view what) {
    if (count > limit) exceed(limit, name, what);
    return count <= limit;
  }

  void exceed(std::size_t limit, std::string_view name, std::string_view what) {
    const std::size_t tag = std::min(source_.text().rfind('<', offset()), offset());
    report_.exceeded(name, limit, what, source_.range(tag, tag + 1));
    stopped_ = true;
  }

  bool within_attributes(std::size_t count) {
    return within(count, limits_.max_attributes, "max_attributes", "attributes on one element");
  }

  void watch_open_tag(std::size_t attributes, std::size_t in_scope) {
    within_attributes(std::max(attributes, in_scope - std::min(in_scope, names_.declarations_in_scope())));
  }

  void start(const RawStartTag& raw) {
    const auto declarations = static_cast<std::size_t>(raw.declaration_count);
    const auto attributes = static_cast<std::size_t>(raw.attribute_count);
    if (!within(++depth_, limits_.max_xml_depth, "max_xml_depth", "levels of nested elements") ||
        !within(++elements_, limits_.max_elements, "max_elements", "elements") ||
        !within_attributes(declarations + attributes) ||
        !within(declarations_ += declarations, limits_.max_namespaces, "max_namespaces", "namespace declarations")) {
      return;
    }
    if (validator_ != nullptr) validator_->flush_text();
    if (!find_tag(declarations + attributes == 0)) return;
    for (std::size_t i = 0; i < declarations; ++i)
      names_.declare(raw.declarations[2 * i], raw.declarations[2 * i + 1], depth_);
    names_.read_name(tag_.name, raw.local, raw.prefix, raw.uri);
    for (const xmlChar** at = raw.attributes; at != raw.attributes + 5 * attributes; at += 5) {
      XmlAttribute& attribute = tag_.attributes.emplace_back();
      names_.read_name(attribute.name, at[0], at[1], at[2]);
      attribute.value = names_.unescaped(view(at[3], at[4] - at[3]));
    }
    if (stopped_ || expansion_.exhausted()) return;
    handler_.start(tag_);
    if (validator_ != nullptr) validator_->start(raw);
  }

  /// The parser waits at the tag's ">" or "/>". False if it is at neither, for then its error comes next.
  bool find_tag(bool is_bare) {
    const std::string_view text = source_.text();
    const std::size_t close = offset();
    if (close == text.size() || (text[close] != '>' && text[close] != '/')) return false;
    // No attribute can hold a '<', so the tag starts at the last one. A bare tag is too short to be worth a search.
    const std::size_t from = std::exchange(markup_end_, close);
    std::size_t begin = close;
    if (is_bare) {
      while (begin > from && text[begin] != '<') --begin;
    } else {
      for (std::size_t at = text.find('<', from); at < close; at = text.find('<', at + 1)) begin = at;
    }
    tag_.end = std::min(text.size(), close + (text[close] == '/' ? 2 : 1));
    tag_.move_to(text.substr(begin, tag_.end - begin), source_);
    return true;
  }

  void end(const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    if (validator_ != nullptr) validator_->flush_text();
    names_.leave(depth_);
    root_closed_ = --depth_ == 0;
    markup_end_ = offset();
    handler_.end(markup_end_);
    if (validator_ != nullptr) validator_->end(local, prefix, uri);
  }

  const Source& source_;
  const Limits& limits_;
  ExpansionBudget& expansion_;
  SaxHandler& handler_;
  Report& report_;
  Parser& parser_;
  SchemaValidator* validator_;
  StartTag& tag_;
  NameResolver names_;
  std::size_t markup_end_ = 0;  ///< No tag that is still to come starts before this.
  std::size_t depth_ = 0;
  std::size_t elements_ = 0;
  std::size_t declarations_ = 0;
  bool stopped_ = false;
  bool out_of_memory_ = false;
  bool root_closed_ = false;
};

}  // namespace

SaxEnd run_sax(const SaxInput& input, SaxHandler& handler, Report& report) {
  const LibxmlState state = libxml_state(input.xsd ? input.schemas : Schemas::none);
  const Borrowed<SaxWorkspace> workspace;
  if (workspace->parser.prepare(input.source.text().size(), state)) workspace->names.learn(workspace->parser);
  workspace->validator.follow_allocator(state);
  if (input.xsd) workspace->validator.prepare(state);
  return SaxPass(input, handler, report, *workspace).run();
}

bool latest_pass_met(std::string_view name) {
  return Borrowed<SaxWorkspace>()->parser.has_interned(name);
}

}  // namespace pidflo::detail

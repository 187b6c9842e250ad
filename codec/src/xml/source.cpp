#include "xml/source.hpp"

#include "codec_rules.hpp"
#include "text.hpp"
#include "utf8.hpp"

namespace pidflo::detail {

Range Source::mapped_range(std::size_t begin, std::size_t end) const {
  const auto place = [&](std::size_t offset) {
    return placement_(recoded_(skipped_ + std::min(offset, text_.size())));
  };
  return {place(begin), std::max(place(begin), place(end)) - place(begin)};
}

void Source::skip(std::size_t count) {
  text_.remove_prefix(count);
  skipped_ += count;
}

void Source::adopt(std::string utf8, std::vector<std::uint32_t> origins) {
  origins.push_back(static_cast<std::uint32_t>(text_.size()));
  recoded_.table = std::move(origins);
  storage_ = std::move(utf8);
  text_ = storage_;
  is_mapped_ = true;
}

constexpr Rule rules::encoding_invalid =
    RuleWithId("encoding-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("XML 1.0 section 4.3.3")
        .why(
            "The bytes are not in the encoding that the document claims, or that is none of UTF-8, UTF-16, US-ASCII, "
            "ISO-8859-1, ISO-8859-15 and windows-1252.")
        .bad(R"(encoding="UTF-8" with the Latin-1 byte E9)")
        .good(R"(encoding="UTF-8" with the bytes C3 A9)");

constexpr Rule rules::encoding_not_utf8 =
    RuleWithId("encoding-not-utf8")
        .severity(Severity::note)
        .citation("RFC 3863 section 7")
        .why("UTF-8 is the only encoding that every receiver has to accept.")
        .bad(R"(encoding="ISO-8859-1")")
        .good(R"(encoding="UTF-8")");

bool Source::recode(Encoding encoding, std::string_view name, Report& report) {
  Recoded recoded = recode_to_utf8(text_, encoding);
  if (recoded.consumed < text_.size()) {
    report.add(rules::encoding_invalid, range(recoded.consumed, recoded.consumed + 1),
               concat("these bytes are not valid ", name));
    return false;
  }
  adopt(std::move(recoded.utf8), std::move(recoded.origins));
  if (dialect_ != Dialect::pidf) return true;
  report.add(rules::encoding_not_utf8, range(0, 1), concat("the document is in ", name))
      .help("use UTF-8, which every receiver accepts")
      .recovery("converted to UTF-8");
  return true;
}

void Source::repair_utf8(Report& report) {
  const std::size_t bad = find_invalid_utf8(text_);
  if (bad == npos) return;
  report
      .add(rules::encoding_invalid, range(bad, bad + 1),
           concat("the byte 0x", hex_byte(text_[bad]), " is not valid UTF-8"))
      .help("convert the text to UTF-8, or name its real encoding in the XML declaration");
  std::string utf8;
  std::vector<std::uint32_t> origins;
  for (std::size_t at = 0; at < text_.size();) {
    const CodePoint next = first_code_point(text_.substr(at));
    append_utf8(utf8, next.value);
    origins.resize(utf8.size(), static_cast<std::uint32_t>(at));
    at += next.length;
  }
  adopt(std::move(utf8), std::move(origins));
}

bool Source::settle_encoding(std::string_view charset, Report& report) {
  const std::string_view sniffed = sniffed_encoding(text_);
  std::string_view name = sniffed.empty() ? charset : sniffed;
  if (name.empty()) name = declared_encoding(trim_left(text_));
  const std::optional<Encoding> encoding = name.empty() || name == "UTF-8" ? Encoding::utf8 : encoding_named(name);
  if (!encoding) {
    report.add(rules::encoding_invalid, range(0, 1), concat("the encoding ", quote(name), " is not read"))
        .detail(concat("only ", readable_encodings, " are"))
        .help("write the document in UTF-8, and say so");
    return false;
  }
  if (sniffed.empty() && is_utf16(*encoding)) {
    report
        .add(
            rules::encoding_invalid, range(0, text_.find('>') + 1), "the document claims UTF-16, but its bytes are not")
        .help(R"(write encoding="UTF-8")")
        .recovery("read as UTF-8");
  } else if (encoding != Encoding::utf8) {
    return recode(*encoding, name, report);
  }
  repair_utf8(report);
  return true;
}

constexpr Rule rules::xml_declaration_missing =
    RuleWithId("xml-declaration-missing")
        .severity(Severity::warning)
        .citation("RFC 3863 section 4.1")
        .why("A PIDF document must start with an XML declaration, although many of the RFCs' own examples do not.")
        .bad("<presence ...>")
        .good(R"(<?xml version="1.0" encoding="UTF-8"?><presence ...>)");

constexpr Rule rules::xml_declaration_misplaced =
    RuleWithId("xml-declaration-misplaced")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::loses_nothing)
        .citation("XML 1.0 section 2.8")
        .why("Even white space before the XML declaration makes the document ill-formed.")
        .bad("(empty line) <?xml ...?>")
        .good("<?xml ...?>");

constexpr Rule rules::encoding_undeclared =
    RuleWithId("encoding-undeclared")
        .severity(Severity::note)
        .citation("RFC 3863 section 4.1")
        .why("The declaration should name the encoding. Many libraries leave it out, and readers then take UTF-8.")
        .bad(R"(<?xml version="1.0"?>)")
        .good(R"(<?xml version="1.0" encoding="UTF-8"?>)");

bool Source::check_prolog(bool has_charset, Report& report) {
  if (starts_with(text_, utf8_bom)) skip(utf8_bom.size());
  const std::string_view start = trim_left(text_);
  if (!starts_with(start, "<") || text_.substr(0, 4).find('\0') != npos) {
    report.add(rules::xml_malformed, range(start.substr(0, 1)),
               start.empty() ? "the document is empty" : "the document does not start with an XML tag");
    return false;
  }
  if (starts_with(start, usual_declaration) && start.size() == text_.size()) return true;
  const Range first_tag = range(start.substr(0, start.find_first_of(" \r\n>")));
  if (!starts_with_declaration(start)) {
    if (dialect_ != Dialect::pidf) return true;
    report.add(rules::xml_declaration_missing, first_tag, "the document has no XML declaration")
        .help(R"(start it with <?xml version="1.0" encoding="UTF-8"?>)")
        .recovery("added");
  } else if (start.size() < text_.size()) {
    report.add(rules::xml_declaration_misplaced, first_tag, "white space comes before the XML declaration")
        .help("make <?xml the very first bytes of the document")
        .recovery("removed the white space");
    skip(text_.size() - start.size());
  } else if (dialect_ == Dialect::pidf && !has_charset && declared_encoding(start).empty()) {
    report.add(rules::encoding_undeclared, first_tag, "the XML declaration names no encoding")
        .help(R"(add encoding="UTF-8")");
  }
  return true;
}

bool Source::prepare(std::string_view charset, const Limits& limits, Report& report) {
  // libxml2 takes an int, and recoding can triple the size.
  const std::size_t largest = std::min<std::size_t>(limits.max_document_bytes, INT32_MAX / 4);
  if (text_.size() > largest) {
    report.exceeded("max_document_bytes", largest, "bytes in one document", range(0, 1));
    return false;
  }
  return settle_encoding(charset, report) && check_prolog(!charset.empty(), report);
}

}  // namespace pidflo::detail

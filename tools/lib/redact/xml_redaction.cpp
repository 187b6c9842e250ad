#include "xml_redaction.hpp"

#include "civic_names.hpp"
#include "encodings.hpp"
#include "escaped_text.hpp"

namespace pidflo::tools {
namespace {

constexpr std::string_view name_ends = " \t\r\n<>/=\"'?";

std::string local_name(std::string_view name) {
  return to_lower(name.substr(name.rfind(':') + 1));
}

/// NAM is who lives or works there. The others are those that CLDXF adds.
bool is_element_of_address(std::string_view name) {
  const auto is_it = [&](std::string_view civic) { return iequals(civic, name); };
  return (name != "nam" && find_where(detail::civic_names, is_it) != nullptr) ||
         is_one_of(
             name, {"stps", "lmkp", "pce", "site", "subsite", "wing", "section", "row", "unit_pretype", "unit_value"});
}

Keep kept_of_text_in(std::string_view element) {
  if (is_one_of(element, {"pos", "poslist", "coordinates", "radius", "semimajoraxis", "semiminoraxis", "verticalaxis",
                          "orientation", "innerradius", "outerradius", "startangle", "openingangle", "height", "speed",
                          "heading", "confidence", "timestamp", "retention-expiry"}))
    return Keep::measures;
  const bool is_keyword = is_one_of(
      element, {"method", "basic", "retransmission-allowed", "service", "servicenumber", "valid", "invalid",
                "unchecked", "locationtype", "typeofprovider", "subcontractorpriority", "serviceenvironment",
                "servicetype", "servicemobility", "deviceclassification", "type"});
  return is_keyword ? Keep::protocol_words : Keep::structure;
}

/// In any notation, such as 41:52:44N.
bool is_position(std::string_view element, std::string_view text) {
  return is_one_of(element, {"pos", "poslist", "coordinates"}) && made_of(text, [](char c) {
           return !is_alpha(c) || contains("NSEWe", {&c, 1});
         });
}

Keep kept_of_attribute(std::string_view name) {
  const std::string local = local_name(name);
  if (starts_with(name, "xmlns") || is_one_of(local, {"srsname", "uom", "expires", "lastupdated"}))
    return Keep::measures;
  const bool is_keyword = is_one_of(
      local, {"version", "encoding", "standalone", "srsdimension", "count", "pdf", "priority", "mustunderstand",
              "exact", "responsetime", "code", "profile", "purpose", "serviceboundary", "typeofdeviceid",
              "privacyrequested", "type", "schemalocation"});
  return is_keyword ? Keep::protocol_words : Keep::structure;
}

/// "&#233;" is a letter of a name as much as any other. One that stands for white space or punctuation stays.
std::string redacted_character_reference(std::string_view reference) {
  const bool is_hex = starts_with(reference, "&#x");
  const std::size_t start = is_hex ? 3 : 2;
  const std::size_t digits = reference.size() - start - 1;
  if (std::strtoul(std::string(reference.substr(start)).c_str(), nullptr, is_hex ? 16 : 10) < '0' || digits < 2)
    return digits < 4 ? std::string(reference) : concat(reference.substr(0, start), std::string(digits, '0'), ';');
  return concat(reference.substr(0, start), std::string(digits - 2, '0'), is_hex ? "58" : "88", ';');
}

class XmlRedaction {
 public:
  XmlRedaction(std::string_view xml, Pseudonyms& pseudonyms) : xml_(xml), pseudonyms_(pseudonyms) {}

  std::string run() {
    if (starts_with(xml_, utf8_bom)) keep(utf8_bom.size());
    while (!rest().empty()) {
      if (starts_with(rest(), "<!--")) {
        out_ += pseudonyms_.replace(up_to("-->"));
        keep(std::string_view("-->").size());
      } else if (starts_with(rest(), "<![CDATA[")) {
        keep(std::string_view("<![CDATA[").size());
        take_text(up_to("]]>"));
        keep(std::string_view("]]>").size());
      } else if (starts_with(rest(), "<")) {
        take_tag();
      } else {
        take_text(up_to("<"));
      }
    }
    return std::move(out_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return xml_.substr(out_.size()); }
  [[nodiscard]] std::string_view up_to(std::string_view end) const { return rest().substr(0, rest().find(end)); }
  void keep(std::size_t length) { out_ += rest().substr(0, length); }

  void put_escaped(std::string_view text, Keep keep) {
    static constexpr AlnumSet is_in_reference("#");
    while (!text.empty()) {
      const std::size_t length = 1 + span(text.substr(1), is_in_reference);
      const bool is_reference = text[0] == '&' && starts_with(text.substr(length), ";");
      const std::string_view piece = is_reference ? text.substr(0, length + 1) : text.substr(0, text.find('&', 1));
      if (is_one_of(piece, {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"})) {
        out_ += piece;
      } else {
        out_ += is_reference && starts_with(piece, "&#")
                    ? redacted_character_reference(piece)
                    : pseudonyms_.replace(piece, keep);
      }
      text.remove_prefix(piece.size());
    }
  }

  void take_text(std::string_view text) {
    if (open_.empty()) {
      out_ += trim(text).empty() ? std::string(text) : blanked(text);
    } else if ((is_in_address() && is_element_of_address(open_.back())) || is_position(open_.back(), text)) {
      keep(text.size());
    } else {
      put_escaped(text, kept_of_text_in(open_.back()));
    }
  }

  /// Whether the parent of the open element is an address, or holds one where it should not.
  [[nodiscard]] bool is_in_address() const {
    return open_.size() > 1 &&
           (starts_with(open_[open_.size() - 2], "civic") || open_[open_.size() - 2] == "location-info");
  }

  /// Whatever an element of the place is called, even by mistake, that is evidence.
  std::string_view take_name(bool is_of_place = false) {
    const std::string_view name = rest().substr(0, rest().find_first_of(name_ends));
    const bool stays = is_of_place || is_element_of_address(local_name(name));
    const std::size_t replaced = stays ? name.rfind(':') + 1 : name.size();
    out_ += pseudonyms_.replace(name.substr(0, replaced), Keep::protocol_words);
    keep(name.size() - replaced);
    return name;
  }

  void take_value(std::string_view attribute) {
    constexpr std::size_t longest_language = 5;
    const char quote = rest()[0];
    keep(1);
    const std::string_view value = rest().substr(0, rest().find_first_of(std::string{quote, '<'}));
    if (local_name(attribute) == "lang" && value.size() <= longest_language && concat(value, '-').find('-') == 2) {
      keep(value.size());
    } else {
      put_escaped(value, kept_of_attribute(attribute));
    }
    if (starts_with(rest(), {&quote, 1})) keep(1);
  }

  void take_tag() {
    const bool is_end = starts_with(rest(), "</");
    const bool is_start = !is_end && !starts_with(rest(), "<?") && !starts_with(rest(), "<!");
    keep(is_start ? 1 : 2);
    const std::string element = local_name(take_name((is_start || is_end) && is_one_of("location-info", open_)));
    std::string_view attribute;
    while (!rest().empty() && rest()[0] != '>' && rest()[0] != '<') {
      if (rest()[0] == '"' || rest()[0] == '\'') {
        take_value(attribute);
      } else if (contains(name_ends, rest().substr(0, 1))) {
        keep(1);
      } else {
        attribute = take_name();
      }
    }
    if (is_start && out_.back() != '/') open_.push_back(element);
    if (is_end && !open_.empty()) open_.pop_back();
    if (starts_with(rest(), ">")) keep(1);
  }

  std::string_view xml_;
  Pseudonyms& pseudonyms_;
  std::vector<std::string> open_;  ///< Local names, in lower case.
  std::string out_;
};

}  // namespace

std::string blanked(std::string_view bytes) {
  std::string result(bytes);
  std::replace_if(
      result.begin(), result.end(), [](char c) { return c != '\r' && c != '\n'; }, 'x');
  if (const std::size_t zero = bytes.find('\0'); zero != npos) result[zero] = '\0';
  return result;
}

std::string redact_xml(std::string_view xml, Pseudonyms& pseudonyms) {
  const Edit edit = [&](std::string_view text) { return XmlRedaction(text, pseudonyms).run(); };
  if (!starts_with(detail::sniffed_encoding(xml), "UTF-16")) return edit(xml);
  return edit_utf16(xml, xml[0] == '\0' || xml[0] == '\xFE', edit);
}

}  // namespace pidflo::tools

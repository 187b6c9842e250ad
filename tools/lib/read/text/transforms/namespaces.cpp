#include "text/transforms/namespaces.hpp"

#include <map>

#include "document_kind.hpp"

namespace pidflo::tools {
namespace {

/// Each declaration in the text, such as xmlns:gp="...", by its name. The last one of a name counts.
std::map<std::string_view, std::string_view> declarations_in(std::string_view xml) {
  std::map<std::string_view, std::string_view> found;
  for (std::size_t at = xml.find("xmlns:"); at != npos; at = xml.find("xmlns:", at + 1)) {
    constexpr std::size_t longest_declaration = 256;
    const std::string_view rest = xml.substr(at, longest_declaration);
    const std::size_t equals = rest.find('=');
    const std::string_view quote = equals != npos ? rest.substr(equals + 1, 1) : "";
    const std::size_t end = is_one_of(quote, {"\"", "'"}) ? rest.find(quote, equals + 2) : npos;
    if (end != npos) found[rest.substr(0, equals)] = rest.substr(0, end + 1);
  }
  return found;
}

/// Without the elements that have ended, whose declarations no longer hold.
std::string open_tags_in(std::string_view xml) {
  std::vector<std::string_view> open;
  for (take_until(xml, '<'); !xml.empty(); take_until(xml, '<')) {
    const std::string_view tag = take_until(xml, '>');
    if (starts_with(tag, "/") && !open.empty()) open.pop_back();
    if (!tag.empty() && is_alpha(tag[0]) && !ends_with(tag, "/")) open.push_back(tag);
  }
  return join(open, " ");
}

}  // namespace

std::vector<Step> inheritings_of(std::string_view text, std::size_t start) {
  const std::string_view document = text.substr(start, root_length(text.substr(start)));
  const std::string_view root = root_tag(document);
  if (root.empty()) return {};
  const auto own = declarations_in(document.substr(0, document.find('>', offset_in(document, root))));
  const std::string outer = open_tags_in(text.substr(0, start));
  if (!contains(outer, "xmlns") || starts_with(document, "<?xml")) return {};
  std::string inherited;
  for (const auto& [name, declaration] : declarations_in(outer)) {
    const std::string use = concat('<', name.substr(std::string_view("xmlns:").size()), ':');
    if (own.count(name) == 0 && contains(document, use)) inherited += concat(' ', declaration);
  }
  return {[inherited, start, at = offset_in(text, root) + root.size()](const Traced& from) {
    const std::string_view all = from.text;
    Traced out;
    out.copy(from, all.substr(0, start));
    out.put(from, all.substr(start), "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.copy(from, all.substr(start, at - start));
    out.put(from, all.substr(at), inherited);
    out.copy(from, all.substr(at));
    return out;
  }};
}

}  // namespace pidflo::tools

#include "capture/http_body.hpp"

#include "document_kind.hpp"
#include "inflate.hpp"

namespace pidflo::tools {

/// Enough for a prolog and a start tag with its namespaces.
constexpr std::size_t through_the_root = 4096;
constexpr std::size_t searched_at_once = 32768;

static std::optional<Item::Kind> kind_of_content(std::string_view text) {
  if (starts_with(text, utf8_bom)) text.remove_prefix(utf8_bom.size());
  text = trim_left(text).substr(0, through_the_root);
  if (!starts_with(text, "<")) return std::nullopt;
  const Item::Kind kind = kind_of_xml(text);
  const bool is_pidf = root_name(text) == "presence" && contains(text, "geopriv");
  return is_pidf || Item{kind}.is_exchange() ? std::optional(kind) : std::nullopt;
}

HttpBody::HttpBody(const HttpHead& head) : encoding_(head.content_encoding == "identity" ? "" : head.content_encoding) {
  const std::string_view type = head.content_type;
  const auto has = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return contains(type, word); });
  };
  if (has({"held+xml"})) declared_ = Item::Kind::held;
  if (has({"lost+xml"})) declared_ = Item::Kind::lost;
  if (has({"pidf+xml"}) && head.status != 0) declared_ = Item::Kind::pidf;
  const bool is_media = has({"image/", "video/", "audio/", "font/"});
  // Servers get the type wrong, and curl calls whatever it posts a form.
  const bool may_be_xml = type.empty() || has({"xml", "text/plain", "text/html", "octet-stream", "urlencoded"});
  if (is_media || (!encoding_.empty() && has({"html"}))) return;
  handling_ = may_be_xml ? Handling::keep : encoding_.empty() ? Handling::search : Handling::skip;
}

void HttpBody::add(std::string_view piece, const ReadOptions& options) {
  if (handling_ == Handling::skip) return;
  // One byte over the limit is enough for the decoder to refuse it.
  const std::size_t room =
      options.limits.max_document_bytes + 1 - std::min(kept_.size(), options.limits.max_document_bytes + 1);
  kept_ += handling_ == Handling::keep ? piece.substr(0, room) : piece;
  if (handling_ == Handling::keep && encoding_.empty() && kept_.size() >= through_the_root &&
      !std::exchange(is_root_known_, true) && !kind())
    handling_ = Handling::search;
  if (handling_ == Handling::search && kept_.size() >= searched_at_once) {
    classify_kept(options.prefilter);
    kept_.erase(0, kept_.size() - through_the_root);
  }
}

void HttpBody::classify_kept(const Prefilter& prefilter) {
  const bool may_have_sign = has_trace_of_sip(kept_) || contains(kept_, "INVITE");
  if (candidate_ == Candidate::call || !may_have_sign || prefilter.find(kept_) == npos) return;
  // A page on the subject has Geolocation headers too. Only a request line makes it a call.
  candidate_ =
      std::max(candidate_,
               std::min(prefilter.classify(kept_), contains(kept_, "INVITE") ? Candidate::call : Candidate::document));
}

void HttpBody::unpack(std::size_t limit) {
  if (!is_one_of(encoding_, {"gzip", "x-gzip", "deflate"})) return;
  const auto plain = [&](std::size_t most) {
    std::optional<std::string> text = inflated(kept_, most);
    // Some servers leave out zlib's wrapper.
    return text || encoding_ != "deflate" ? text : inflated_further(kept_, {}, most);
  };
  std::optional<std::string> text = plain(through_the_root);
  if (text && text->size() > through_the_root && (declared_ || kind_of_content(*text))) text = plain(limit);
  if (!text) return;
  kept_ = std::move(*text);
  encoding_.clear();
}

void HttpBody::finish(const ReadOptions& options) {
  if (kept_.empty()) return encoding_.clear();
  unpack(options.limits.max_document_bytes);
  if (!kind()) classify_kept(options.prefilter);
}

std::optional<Item::Kind> HttpBody::kind() const {
  if (handling_ != Handling::keep || kept_.empty()) return std::nullopt;
  const std::optional<Item::Kind> found = encoding_.empty() ? kind_of_content(kept_) : std::nullopt;
  return found ? found : declared_;
}

}  // namespace pidflo::tools

#include "gmime_parts.hpp"

#include <gmime/gmime.h>

#include "libxml.hpp"
#include "text.hpp"

namespace pidflo::testing {
namespace {

template <typename T>
using GObjectOwner = detail::Owned<T, g_object_unref>;

void collect_leaves(GMimeObject* object, std::vector<std::string>& contents) {
  if (g_type_is_a(G_OBJECT_TYPE(object), g_mime_multipart_get_type()) != 0) {
    auto* multipart = reinterpret_cast<GMimeMultipart*>(object);
    for (int i = 0; i < g_mime_multipart_get_count(multipart); ++i)
      collect_leaves(g_mime_multipart_get_part(multipart, i), contents);
    return;
  }
  std::string& content = contents.emplace_back();
  if (g_type_is_a(G_OBJECT_TYPE(object), g_mime_part_get_type()) == 0) return;
  GMimeDataWrapper* wrapper = g_mime_part_get_content(reinterpret_cast<GMimePart*>(object));
  if (wrapper == nullptr) return;
  GMimeStream* stream = g_mime_data_wrapper_get_stream(wrapper);
  content.resize(static_cast<std::size_t>(g_mime_stream_length(stream)));
  g_mime_stream_reset(stream);
  g_mime_stream_read(stream, content.data(), content.size());
}

}  // namespace

std::vector<std::string> gmime_parts(const sip::Message& message) {
  [[maybe_unused]] static const bool started = (g_mime_init(), true);
  if (detail::trim(message.body).empty()) return {};
  const std::string entity = detail::concat(
      "Content-Type: ", message.value("Content-Type"), "\r\n\r\n", message.body,
      message.multiparts.empty() ? "" : "\r\n");
  const GObjectOwner<GMimeStream> stream(g_mime_stream_mem_new_with_buffer(entity.data(), entity.size()));
  const GObjectOwner<GMimeParser> parser(g_mime_parser_new_with_stream(stream.get()));
  const GObjectOwner<GMimeObject> root(g_mime_parser_construct_part(parser.get(), nullptr));
  std::vector<std::string> contents;
  if (root) collect_leaves(root.get(), contents);
  return contents;
}

}  // namespace pidflo::testing

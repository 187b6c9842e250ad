#include "header_syntax.hpp"
#include "pidflo/sip.hpp"
#include "report.hpp"
#include "sip/mime_writing.hpp"

namespace pidflo::sip {

Result<Attachment> attach(const Document& document, const AttachOptions& options) {
  using detail::concat;
  const Result<std::string> xml = encode(document, options.encode);
  detail::Report report;
  report.add(xml.findings());
  detail::check_content_id_option(options.content_id, report);
  std::vector<std::string> blocks;
  for (const additional_data::Block& block : options.blocks) {
    const Result<std::string> text = additional_data::encode(block, options.encode);
    report.add(text.findings());
    if (text) blocks.push_back(*text);
  }
  if (report.errors() > 0) return {std::nullopt, report.take()};

  const std::string boundary = detail::choose_boundary(options.sdp + *xml + detail::join(blocks, ""));
  Attachment attachment;
  attachment.headers = {
      {"Geolocation", detail::cid_value(options.content_id)},
      {"Geolocation-Routing", options.routing ? "yes" : "no"},
      {"Content-Type", concat("multipart/mixed;boundary=", boundary)}};
  if (!options.sdp.empty()) {
    attachment.body = concat(
        "--", boundary, "\r\nContent-Type: application/sdp\r\n\r\n", detail::ended_with_crlf(options.sdp), "\r\n");
  }
  attachment.body += concat("--", boundary, "\r\nContent-Type: ", detail::pidf_media_type, "\r\nContent-ID: <",
                            options.content_id, ">\r\n\r\n", detail::ended_with_crlf(*xml), "\r\n");
  std::vector<std::string> call_info;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const std::string id = concat("data", i + 1, '.', options.content_id);
    const std::string_view purpose = additional_data::purpose_of(options.blocks[i]);
    call_info.push_back(concat(detail::cid_value(id), ";purpose=", purpose));
    attachment.body += concat(
        "--", boundary, "\r\nContent-Type: application/", purpose, "+xml\r\nContent-ID: <", id,
        ">\r\nContent-Disposition: by-reference;handling=optional\r\n\r\n", detail::ended_with_crlf(blocks[i]), "\r\n");
  }
  if (!call_info.empty()) attachment.headers.push_back({"Call-Info", detail::join(call_info, ", ")});
  attachment.body += concat("--", boundary, "--\r\n");
  return {std::move(attachment), {}};
}

}  // namespace pidflo::sip

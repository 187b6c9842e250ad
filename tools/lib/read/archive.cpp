#include "archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>

#include "failure.hpp"

namespace pidflo::tools {
namespace {

/// libarchive converts names to the charset of the thread's locale, and has no name for what does not fit.
class Utf8Locale {
 public:
  Utf8Locale() : before_(uselocale(utf8())) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

 private:
  static locale_t utf8() {
    static auto* const locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t before_;
};

bool is_office_document(std::string_view start_of_zip) {
  ByteStream start = ByteStream::of(start_of_zip);
  try {
    Archive zip(start);
    while (const std::optional<std::string> path = zip.next_file()) {
      const std::string_view top = std::string_view(*path).substr(0, path->find('/'));
      if (is_one_of(top, {"[Content_Types].xml", "_rels", "docProps", "xl", "mimetype"})) return true;
    }
  } catch (const Failure&) {
    return false;  // only its start is here
  }
  return false;
}

}  // namespace

bool starts_as_archive(ByteStream& input) {
  constexpr std::size_t start_of_zip = 65536;
  if (starts_with(input.peek(4), "PK\x03\x04"))
    return !is_office_document(input.peek(start_of_zip).substr(0, start_of_zip));
  // Asking for the whole header would make a pipe of short messages wait. A tar file's first name is padded with NULs.
  constexpr std::string_view tar_magic = "ustar";
  constexpr std::size_t magic_at = 257;
  if (input.peek(64).find('\0') == npos) return false;
  const std::string_view header = input.peek(magic_at + tar_magic.size());
  return header.size() > magic_at && starts_with(header.substr(magic_at), tar_magic);
}

Archive::Archive(ByteStream& input) : input_(input), reader_(archive_read_new(), archive_read_free) {
  if (!reader_) throw std::bad_alloc();
  archive_read_support_format_zip_streamable(reader_.get());
  archive_read_support_format_tar(reader_.get());
  const auto read = [](archive* /*reader*/, void* client, const void** buffer) -> la_ssize_t {
    auto& self = *static_cast<Archive*>(client);
    try {
      const std::string_view bytes = self.input_.peek(1);
      self.input_.skip(bytes.size());
      *buffer = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      self.input_failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  if (archive_read_open(reader_.get(), this, nullptr, read, nullptr) != ARCHIVE_OK)
    throw Failure("the archive is damaged: ", error());
}

std::string Archive::error() const {
  if (input_failure_) std::rethrow_exception(input_failure_);
  const char* text = archive_error_string(reader_.get());
  return std::string(trim(text != nullptr ? text : "it ends early"));
}

std::optional<std::string> Archive::next_file() {
  const Utf8Locale for_names;
  while (true) {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) throw Failure("the archive is damaged or cut short: ", error());
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) continue;
    const char* path = archive_entry_pathname(entry);
    return path != nullptr ? path : "(a name that is not UTF-8)";
  }
}

ByteStream Archive::content(std::string& fault) {
  return ByteStream([this, &fault](char* buffer, std::size_t size) -> std::size_t {
    const la_ssize_t count = archive_read_data(reader_.get(), buffer, size);
    if (count >= 0) return static_cast<std::size_t>(count);
    fault = archive_read_has_encrypted_entries(reader_.get()) > 0
                ? "it is encrypted; unpack the archive with its password"
                : concat("it cannot be unpacked: ", error());
    return 0;
  });
}

}  // namespace pidflo::tools

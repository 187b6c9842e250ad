#include "capture_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>

#include "failure.hpp"

namespace pidflo::tools {

/// What a file takes on disk, so that many small ones cannot fill that either.
static std::uint64_t in_whole_blocks(std::uint64_t bytes) {
  constexpr std::uint64_t block = 4096;
  return (bytes + block - 1) / block * block;
}

/// "20260115T103001Z-3f1d2c9e8b7a.pcap"
static bool is_name_of_capture(std::string_view name) {
  const std::string_view date = take_until(name, 'T');
  const std::string_view time = take_until(name, 'Z');
  return date.size() == 8 && time.size() == 6 && made_of(concat(date, time), is_digit) &&
         name.size() == std::string_view("-3f1d2c9e8b7a.pcap").size() && starts_with(name, "-") &&
         ends_with(name, ".pcap");
}

CaptureFolder::CaptureFolder(std::filesystem::path path, std::uint64_t most_bytes)
    : path_(std::move(path)), most_bytes_(most_bytes) {
  if ((::mkdir(path_.c_str(), S_IRWXU) != 0 && errno != EEXIST) || ::access((path_ / ".").c_str(), W_OK | X_OK) != 0)
    throw Failure("--keep: ", path_.string(), ": ", std::strerror(errno));
  for (const std::filesystem::directory_entry& file : std::filesystem::directory_iterator(path_)) {
    const std::string name = file.path().filename().string();
    if (is_name_of_capture(name) && file.is_regular_file())
      total_bytes_ += sizes_[name] = in_whole_blocks(file.file_size());
  }
}

void CaptureFolder::make_room_for(std::uint64_t bytes) {
  while (total_bytes_ + bytes > most_bytes_) {
    const auto& [name, size] = *sizes_.begin();
    if (::unlink((path_ / name).c_str()) != 0 && errno != ENOENT)
      throw Failure((path_ / name).string(), ": ", std::strerror(errno));
    total_bytes_ -= size;
    sizes_.erase(sizes_.begin());
  }
}

void CaptureFolder::save(const std::string& name, std::string_view content) {
  const std::string path = (path_ / name).string();
  const std::uint64_t size = in_whole_blocks(content.size());
  if (size > most_bytes_) throw Failure(path, ": it is larger than all that --keep-mib allows");
  make_room_for(size);
  const int file = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (file < 0) throw Failure(path, ": ", std::strerror(errno));
  const bool is_whole = ::write(file, content.data(), content.size()) == static_cast<ssize_t>(content.size());
  if (::close(file) != 0 || !is_whole) {
    ::unlink(path.c_str());
    throw Failure(path, ": it could not be written; the disk may be full");
  }
  total_bytes_ += sizes_[name] = size;
}

}  // namespace pidflo::tools

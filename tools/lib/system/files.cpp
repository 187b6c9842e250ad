#include "files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <memory>
#include <optional>

#include "failure.hpp"

namespace pidflo::tools {
namespace {

volatile std::sig_atomic_t is_interrupted = 0;

extern "C" void note_interruption(int /*signal*/) {
  is_interrupted = 1;
}

class InputFile {
 public:
  InputFile(const std::string& path, ProgressCallback progress, std::function<void()> tick)
      : path_(path),
        progress_(std::move(progress)),
        descriptor_(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        tick_(std::move(tick)) {
    struct stat status {};
    if (descriptor_ < 0 || ::fstat(descriptor_, &status) != 0) throw Failure(path, ": ", std::strerror(errno));
    is_pipe_ = !S_ISREG(status.st_mode);
    if (!is_pipe_) size_ = static_cast<std::uint64_t>(status.st_size);
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() {
    if (path_ != "-") ::close(descriptor_);
  }

  std::size_t read(char* buffer, std::size_t size) {
    if (is_interrupted != 0 && !is_pipe_) throw Failure(path_, ": interrupted; the rest of it was not checked");
    if (is_pipe_ && !await_input()) return 0;
    ssize_t count = -1;
    while ((count = ::read(descriptor_, buffer, size)) < 0) {
      if (errno != EINTR) throw Failure(path_, ": ", std::strerror(errno));
    }
    done_ += static_cast<std::uint64_t>(count);
    if (progress_ && size_ > 0) progress_(done_, size_);
    return static_cast<std::size_t>(count);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds tick_interval{500};

  /// Returns false if the input is to end here.
  bool await_input() {
    // Ctrl-C reaches tcpdump too, which then writes the packets that it still holds.
    constexpr std::chrono::milliseconds last_words(300);
    constexpr int longest_wait_ms = 100;
    pollfd wanted{descriptor_, POLLIN, 0};
    do {
      if (is_interrupted != 0 && !end_) end_ = Clock::now() + last_words;
      if (end_ && Clock::now() >= *end_) return false;
      if (tick_ && Clock::now() >= next_tick_) {
        tick_();
        next_tick_ = Clock::now() + tick_interval;
      }
    } while (::poll(&wanted, 1, longest_wait_ms) <= 0);
    return true;
  }

  std::string path_;
  ProgressCallback progress_;
  int descriptor_;
  std::function<void()> tick_;
  Clock::time_point next_tick_ = Clock::now() + tick_interval;
  bool is_pipe_ = false;
  std::optional<Clock::time_point> end_;
  std::uint64_t size_ = 0;
  std::uint64_t done_ = 0;
};

}  // namespace

ByteStream open_stream(const std::string& path, ProgressCallback progress, std::function<void()> tick) {
  return ByteStream([file = std::make_shared<InputFile>(path, std::move(progress), std::move(tick))](
                        char* buffer, std::size_t size) { return file->read(buffer, size); });
}

void end_input_on_signals() {
  struct sigaction action {};
  action.sa_handler = note_interruption;
  action.sa_flags = static_cast<int>(SA_RESTART | SA_RESETHAND);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

void write_file(const std::string& path, std::string_view content) {
  std::ofstream file(path, std::ios::binary);
  file << content;
  file.close();
  if (!file) throw Failure(path, ": cannot write it: ", std::strerror(errno));
}

bool is_regular_file(const std::string& path) {
  std::error_code error;
  // /dev/stdin may be a file, and still shares its position with every opening of it.
  return path != "-" && !starts_with(path, "/dev/") && std::filesystem::is_regular_file(path, error);
}

std::vector<std::string> files_under(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    if (starts_with(entry->path().filename().string(), ".")) continue;
    std::error_code dangling;
    const fs::file_status target = entry->status(dangling);
    if (fs::is_directory(target) && !entry->is_symlink(dangling)) append(files, files_under(entry->path().string()));
    if (fs::is_regular_file(target) || !fs::exists(target)) files.push_back(entry->path().string());
  }
  if (error) files.push_back(path);
  std::sort(files.begin(), files.end());
  return files;
}

std::string nearest_file(const std::string& name) {
  std::error_code error;
  for (auto folder = std::filesystem::current_path(error); !error; folder = folder.parent_path()) {
    if (std::filesystem::exists(folder / name, error)) return (folder / name).string();
    if (folder == folder.parent_path()) break;
  }
  return {};
}

std::filesystem::path installed_file(std::string_view relative_to_bin) {
  std::error_code error;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) throw Failure("cannot find where this program is installed: ", error.message());
  return (program.parent_path() / relative_to_bin).lexically_normal();
}

}  // namespace pidflo::tools

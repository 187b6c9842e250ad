// In place of the parts of lib/system that need an operating system.
#include <memory>

#include "files.hpp"
#include "host.hpp"
#include "randomness.hpp"
#include "threads.hpp"
#include "validators.hpp"

namespace pidflo::tools {
namespace {

int checked(int result, std::string_view path) {
  if (result == host::failed) throw Failure(path, ": ", host::answer());
  return result;
}

class HostFile {
 public:
  HostFile(const std::string& path, ProgressCallback progress, std::function<void()> tick)
      : path_(path),
        progress_(std::move(progress)),
        tick_(std::move(tick)),
        handle_(checked(host::open(path.data(), path.size()), path)),
        size_(static_cast<std::uint64_t>(host::size_of(handle_))) {}
  HostFile(const HostFile&) = delete;
  HostFile& operator=(const HostFile&) = delete;
  ~HostFile() { host::close(handle_); }

  std::size_t read(char* buffer, std::size_t size) {
    int count = 0;
    while ((count = checked(host::read(handle_, buffer, size), path_)) == host::nothing_yet) {
      if (tick_) tick_();
    }
    done_ += static_cast<std::uint64_t>(count);
    if (progress_ && size_ > 0) progress_(done_, size_);
    return static_cast<std::size_t>(count);
  }

 private:
  std::string path_;
  ProgressCallback progress_;
  std::function<void()> tick_;
  int handle_;
  std::uint64_t size_;
  std::uint64_t done_ = 0;
};

}  // namespace

ByteStream open_stream(const std::string& path, ProgressCallback progress, std::function<void()> tick) {
  return ByteStream([file = std::make_shared<HostFile>(path, std::move(progress), std::move(tick))](
                        char* buffer, std::size_t size) { return file->read(buffer, size); });
}

bool is_regular_file(const std::string& path) {
  return host::is_file(path.data(), path.size()) == 1;
}

std::vector<std::string> files_under(const std::string& path) {
  checked(host::list_files(path.data(), path.size()), path);
  const std::string list = host::answer();
  std::vector<std::string> files;
  for (std::string_view rest = list; !rest.empty();) files.emplace_back(take_until(rest, '\0'));
  std::sort(files.begin(), files.end());
  return files;
}

std::string nearest_file(const std::string& name) {
  checked(host::find_nearest(name.data(), name.size()), name);
  return host::answer();
}

RedactionKey fresh_key() {
  RedactionKey key{};
  host::fill_random(key.data(), key.size());
  return key;
}

void end_input_on_signals() {}

RunElsewhere other_cores() {
  return {};
}

SecondOpinion make_second_opinion(std::string_view /*engine*/, const std::string& /*schema_path*/) {
  throw Failure("--schema, and any --validator but libxml2, need the native pidf-lint: this one is WebAssembly");
}

}  // namespace pidflo::tools

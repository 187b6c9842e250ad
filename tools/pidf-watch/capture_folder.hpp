// The folder of --keep. Its captures name callers and say where they are, so only its owner can read them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace pidflo::tools {

class CaptureFolder {
 public:
  /// Makes it if need be. The captures of earlier runs count towards the limit. Throws Failure.
  CaptureFolder(std::filesystem::path path, std::uint64_t most_bytes);

  /// Deletes the oldest captures to make room, and never any other file. Throws Failure.
  void save(const std::string& name, std::string_view content);

 private:
  void make_room_for(std::uint64_t bytes);

  std::filesystem::path path_;
  std::uint64_t most_bytes_;
  std::map<std::string, std::uint64_t> sizes_;  ///< By name, and so the oldest first.
  std::uint64_t total_bytes_ = 0;
};

}  // namespace pidflo::tools

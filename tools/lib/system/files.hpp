// Files and folders.
#pragma once

#include <filesystem>

#include "byte_stream.hpp"
#include "failure.hpp"

namespace pidflo::tools {

/// Told how much of a regular file has been read, and its size.
using ProgressCallback = std::function<void(std::uint64_t done, std::uint64_t total)>;

/// "-" is standard input. While a pipe or the like is read, `tick` is called twice a second. Throws Failure.
ByteStream open_stream(const std::string& path, ProgressCallback progress = {}, std::function<void()> tick = {});
/// From now on SIGINT and SIGTERM end a pipe as if its writer had closed it, and make reading a file fail. A second one
/// ends the program.
void end_input_on_signals();
/// Throws Failure, also for a file of more than `limit` bytes.
inline std::string read_file(const std::string& path, std::size_t limit = std::size_t{16} << 20U) {
  ByteStream stream = open_stream(path);
  const std::string_view content = stream.peek(limit + 1);
  if (content.size() > limit) throw Failure(path, ": the file has more than ", limit, " bytes");
  return std::string(content);
}
void write_file(const std::string& path, std::string_view content);
/// Whether it can be read a second time, as a pipe cannot.
bool is_regular_file(const std::string& path);
/// The files of a folder at any depth, sorted, without hidden ones; for anything else, just the path. A
/// dangling link or a folder that cannot be listed is among them, and fails when it is opened.
std::vector<std::string> files_under(const std::string& path);
/// The file of that name in the working folder or the nearest one above it; empty if there is none.
std::string nearest_file(const std::string& name);
/// A file that is installed with the tools. The build tree has the same layout, so both can be moved anywhere.
std::filesystem::path installed_file(std::string_view relative_to_bin);

}  // namespace pidflo::tools

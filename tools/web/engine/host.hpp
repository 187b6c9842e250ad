// What the JavaScript around the engine does for it. engine.ts has the other side.
#pragma once

#include <cstddef>
#include <string>

#ifdef __wasm__
#define PIDFLO_FROM_HOST(name) __attribute__((import_module("host"), import_name(#name)))
#else
#define PIDFLO_FROM_HOST(name)
#endif

namespace pidflo::tools::host {

constexpr int failed = -1;  ///< The answer says why.
constexpr int nothing_yet = -2;

// Text comes back as "the answer", which the next call replaces. In a list, a zero byte ends each entry.
PIDFLO_FROM_HOST(answerSize) std::size_t answer_size();
PIDFLO_FROM_HOST(copyAnswer) void copy_answer(char* buffer);

PIDFLO_FROM_HOST(listArguments) void list_arguments();
PIDFLO_FROM_HOST(listFiles) int list_files(const char* path, std::size_t size);
PIDFLO_FROM_HOST(findNearest) int find_nearest(const char* name, std::size_t size);
/// Returns 1 for a regular file.
PIDFLO_FROM_HOST(isFile) int is_file(const char* path, std::size_t size);

PIDFLO_FROM_HOST(fillRandom) void fill_random(void* buffer, std::size_t size);

/// Returns a handle.
PIDFLO_FROM_HOST(open) int open(const char* path, std::size_t size);
/// 0 for a pipe.
PIDFLO_FROM_HOST(sizeOf) double size_of(int handle);
/// Returns the count. A pipe gives `nothing_yet` twice a second.
PIDFLO_FROM_HOST(read) int read(int handle, char* buffer, std::size_t size);
PIDFLO_FROM_HOST(close) void close(int handle);

inline std::string answer() {
  std::string text(answer_size(), '\0');
  copy_answer(text.data());
  return text;
}

}  // namespace pidflo::tools::host

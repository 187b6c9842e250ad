#!/usr/bin/env bash
# Uses the installed kit as docs/fuzzing.md says to: installed.sh SOURCE_DIR BUILD_DIR
set -euo pipefail
source=$1 build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cmake --install "$build" --prefix first >/dev/null
mv first prefix
PKG_CONFIG_PATH=$scratch/$(dirname "$(find prefix -name pidflo-fuzz.pc)")
export PKG_CONFIG_PATH
of_kit() { pkg-config --variable="$1" pidflo-fuzz; }
read -ra flags <<<"$(pkg-config --cflags --libs pidflo-fuzz)"
careless=$source/fuzz/tests/careless.c
mkdir seed
cp "$(of_kit seeds)/plain.sip" seed

# stops_with TEXT COMMAND...
stops_with() {
  if "${@:2}" >log 2>&1 || ! grep -F "$1" log; then
    tail -n 20 log
    echo "this should have stopped with \"$1\": ${*:2}" >&2
    exit 1
  fi
}

# No change of bytes plants a second document, so a moved place shows that the engine has called the mutator.
campaign() { "$1" -seed=1 -runs=20000 -dict="$(of_kit dictionary)" "$(mktemp -d -p .)" seed; }
export PIDFLO_FUZZ_MODE=framing PIDFLO_FUZZ_STOP=moved
clang -fsanitize=fuzzer,address "$careless" "${flags[@]}" -o by_pkg_config
stops_with "the place was moved" campaign ./by_pkg_config
PIDFLO_FUZZ_MODE=parts stops_with "PIDFLO_FUZZ_MODE must be" campaign ./by_pkg_config

mkdir project
cat >project/CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.21)
project(harness C)
find_package(pidflo REQUIRED)
add_executable(by_cmake "$careless")
target_link_libraries(by_cmake PRIVATE pidflo::fuzz -fsanitize=fuzzer)
CMAKE
CC=clang CXX=clang++ CFLAGS=-fsanitize=fuzzer-no-link cmake -S project -B project/build -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build project/build
stops_with "the place was moved" campaign project/build/by_cmake

AFL_QUIET=1 afl-clang-fast -fsanitize=fuzzer "$careless" "${flags[@]}" -o by_afl
AFL_CUSTOM_MUTATOR_LIBRARY=$(of_kit afl_mutator) AFL_CUSTOM_MUTATOR_ONLY=1 AFL_DISABLE_TRIM=1 AFL_BENCH_UNTIL_CRASH=1 AFL_NO_UI=1 \
  AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
  afl-fuzz -s 1 -E 20000 -t 10000 -i seed -o afl -- ./by_afl >log 2>&1 || { tail -n 20 log && exit 1; }
stops_with "the place was moved" ./by_pkg_config afl/default/crashes/id*

# Each shipped harness finds the location of every seed.
export PIDFLO_FUZZ_STOP=wrong
seeds=$(find "$(of_kit seeds)" -type f | wc -l)
for pair in sofia-sip:sofia-sip-ua osip:libosip2 gmime:gmime-3.0; do
  read -ra flags_with_stack <<<"$(pkg-config --cflags --libs pidflo-fuzz "${pair#*:}")"
  clang -fsanitize=fuzzer "$(of_kit harnesses)/${pair%:*}.c" "${flags_with_stack[@]}" -o "${pair%:*}"
  "./${pair%:*}" "$(of_kit seeds)"/* 2>&1 | grep -F "; 0 not judged; $seeds right"
done

# The mutator's sources are still all that a fuzz target of its own needs.
echo '#include <stdlib.h>
  #include <string_view>
  extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    if (std::string_view(data, size).find("multipart/signed") != std::string_view::npos) abort();
    return 0;
  }' >own_target.cpp
cp -r "$source/fuzz/mutator" .
printf '#include "%s"\n' mutator/*.cpp >mutator.cpp
clang++ -std=c++17 -c mutator.cpp
clang++ -std=c++17 -fsanitize=fuzzer own_target.cpp mutator.o -o own_target
stops_with "deadly signal" campaign ./own_target

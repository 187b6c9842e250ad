#!/usr/bin/env bash
# What the drop-ins cost a host: vendoring.sh BUILD_DIR
set -euo pipefail
consumer=$(realpath "$(dirname "$0")/../vendoring/consumer")
build=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
read -ra xml <<<"$(pkg-config --cflags --libs libxml-2.0)"
cmake --build "$build" --target pidflo-drop-in pidflo-drop-in-codec >/dev/null

# measure DROP_IN PROGRAM...
measure() {
  local start=$SECONDS program
  c++ -std=c++17 -O2 -fPIC -DPIDFLO_HIDDEN -fvisibility=hidden -ffunction-sections -fdata-sections -c "$build/$1/pidflo.cpp" "${xml[@]}"
  echo "$1: compiles in $((SECONDS - start)) s"
  for program in "${@:2}"; do
    cc -O2 -I "$build/$1" -shared -fPIC -s "$consumer/$program.c" pidflo.o "${xml[@]}" -lstdc++ -lm -Wl,--gc-sections -o module.so
    echo "  $program: $(($(stat -c %s module.so) / 1000)) kB; exports $(nm -D --defined-only module.so | wc -l) symbols," \
      "$(nm -DC --defined-only module.so | grep -c pidflo || true) of them with pidflo in their names"
  done
}
measure drop-in-codec codec_only_c
measure drop-in codec_only_c plain_c

#!/usr/bin/env bash
# The kit's mutator against libFuzzer's own, on sofia-sip built from Debian's source: fuzzing.sh BUILD_DIR [SECONDS]
# Both start from the same seed with the same dictionary, and are judged by the same oracle.
set -euo pipefail
build=$(realpath "$1") seconds=${2:-30}
root=$(realpath "$(dirname "$0")/../..")
work=$build/fuzzing
sofia=$work/sofia-sip

if [ ! -f "$sofia/libsofia-sip-ua/.libs/libsofia-sip-ua.a" ]; then
  "$root/cmake/debian-sources.sh" "$work" sofia-sip
  (cd "$sofia" && autoreconf -fi &&
    CC=clang CFLAGS="-O1 -g -w -fsanitize=fuzzer-no-link" ./configure --disable-shared --disable-stun --disable-nth \
      --without-glib --without-openssl --without-doxygen && make -j "$(nproc)" -C libsofia-sip-ua) >"$work/log" 2>&1 ||
    { tail -n 30 "$work/log" && exit 1; }
fi
includes=(-I "$root/fuzz/kit/include")
for folder in "$sofia"/libsofia-sip-ua/*/; do includes+=(-I "$folder"); done
clang -O1 -c "${includes[@]}" -Dpidflo_fuzz_location_part=location_part_of_stack "$root/fuzz/harnesses/sofia-sip.c" -o "$work/harness.o"
clang -O1 -c "${includes[@]}" "$root/testing/bench/past_crashes.c" -o "$work/guard.o"
libraries=("$work/guard.o" "-Wl,--defsym=__assert_fail=fail_assertion" "$sofia/libsofia-sip-ua/.libs/libsofia-sip-ua.a" -L "$build/lib" -lpidflo-fuzz -lpidflo-codec -lxml2)
clang++ -fsanitize=fuzzer "$work/harness.o" "${libraries[@]}" -o "$work/plain"
clang++ -fsanitize=fuzzer "$work/harness.o" -Wl,-u,LLVMFuzzerCustomMutator "${libraries[@]}" -o "$work/kit"

# campaign PROGRAM MODE SEED
campaign() {
  local folder
  folder=$(mktemp -d -p "$work")
  cp "$root/fuzz/seeds/plain.sip" "$folder"
  PIDFLO_FUZZ_MODE=$2 PIDFLO_FUZZ_STOP=never "$work/$1" -seed="$3" -max_total_time="$seconds" -max_len=16384 -rss_limit_mb=4096 -print_coverage=1 \
    -dict="$root/fuzz/pidflo.dict" -artifact_prefix="$work/" "$folder" 2>&1 |
    awk -v name="$*" '/COVERED_FUNC.* (msg_multipart_|msg_search_boundary)/ { split($5, edges, "/"); multipart += edges[1] }
      /^#[0-9]+.*cov:/ { for (i = 1; i < NF; ++i) if ($i == "cov:") all = $(i + 1) }
      /^pidflo: |^crashes: |ERROR/ { tally = tally "\n  " $0 }
      END { print name ": " multipart " edges of multipart code, " all " in all" tally }'
  rm -r "$folder"
}

export work root seconds
export -f campaign
for seed in 101 102 103; do printf '%s\n' "plain everything $seed" "kit everything $seed" "kit framing $seed"; done |
  xargs -P "$(nproc)" -L 1 bash -c 'campaign "$@"' campaign

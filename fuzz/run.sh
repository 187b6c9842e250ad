#!/usr/bin/env bash
# A fuzzing campaign. Use it through ./dev fuzz, which builds the targets first.
#   run.sh BIN_DIR WORK_DIR campaign|minimise|coverage TARGET|all SECONDS [libFuzzer flags]
set -euo pipefail
bin=$1 work=$2 action=$3 targets=$4 seconds=$5
shift 5
fuzz=$(dirname "$0")
# The slowest come first, so that the cores finish together.
if [ "$targets" = all ]; then
  targets="log rendering payload rewrite sip framing http capture hep redaction c_api xml mime exchange workbook geolocation"
  # Each of its inputs is a long log, so a run by count leaves it out.
  [ "$seconds" = 0 ] || targets="growth $targets"
fi
export PIDFLO_FUZZ_TIMED=1

# The conformance suite's cases are starting inputs too.
seeds_for() {
  case $1 in
    xml) echo "$fuzz/../corpus/pidf" ;;
    sip | framing | rewrite | c_api | hep | redaction) echo "$fuzz/../corpus/sip" ;;
    capture | log) echo "$fuzz/../corpus/linter" ;;
    exchange | http) echo "$fuzz/../corpus/ng911" ;;
    workbook) echo "$fuzz/../tools/tests/workbooks" ;;
    payload) echo "$fuzz/../corpus/provisioning" ;;
  esac
}

campaign() {
  mkdir -p "$work/$1" "$work/crashes"
  read -ra seeds <<<"$fuzz/corpus/$1 $(seeds_for "$1")"
  if ! "$bin/fuzz-$1" -dict="$fuzz/pidflo.dict" -max_len=131072 -len_control=0 -entropic_scale_per_exec_time=1 -timeout=20 -max_total_time="$seconds" -artifact_prefix="$work/crashes/$1-" \
    "${@:2}" "$work/$1" "${seeds[@]}" >"$work/$1.log" 2>&1; then
    tail -n 60 "$work/$1.log"
    echo "$1: found a fault; once it is fixed, move the input to fuzz/regressions/$1/" >&2
    return 1
  fi
  echo "$1: $(tail -n 1 "$work/$1.log")"
}

# Keeps the smallest inputs that reach each edge, whatever the hit counts.
minimise() {
  mkdir -p "$work/$1" "$work/$1.minimal"
  read -ra seeds <<<"$fuzz/corpus/$1 $(seeds_for "$1")"
  "$bin/fuzz-$1" -set_cover_merge=1 -use_counters=0 -max_len=8192 "$work/$1.minimal" "$work/$1" "${seeds[@]}" >"$work/$1.log" 2>&1
  rm -r "$fuzz/corpus/$1"
  mv "$work/$1.minimal" "$fuzz/corpus/$1"
  echo "$1: $(find "$fuzz/corpus/$1" -type f | wc -l) inputs"
}

coverage() {
  LLVM_PROFILE_FILE=$work/$1.profraw "$bin/fuzz-$1" "$fuzz/corpus/$1"/* 2>"$work/$1.log" || { tail -n 30 "$work/$1.log" && return 1; }
  profiles+=("$work/$1.profraw")
  objects+=(-object "$bin/fuzz-$1")
}

mkdir -p "$work"
profiles=() objects=()
if [ "$action" = campaign ]; then
  export bin work seconds fuzz
  export -f campaign seeds_for
  # One for each core. A new fuzzer starts as soon as another ends.
  tr ' ' '\n' <<<"$targets" | xargs -P "$(nproc)" -I TARGET bash -c 'campaign "$@"' campaign TARGET "$@"
else
  for target in $targets; do "$action" "$target" "$@"; done
fi
if [ "$action" = coverage ]; then
  llvm-profdata merge -o "$work/all.profdata" "${profiles[@]}"
  llvm-cov report -instr-profile="$work/all.profdata" -show-region-summary=false -show-branch-summary=false "${objects[@]:1}" "$fuzz/../codec"
fi

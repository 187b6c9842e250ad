# shellcheck shell=bash
# A caller, a proxy and two carriers on loopback, in a folder that goes when the script that sources this ends. That
# script sets caller, proxy, first and second, each as 127.0.0.N:PORT.
: "${caller:?}" "${proxy:?}" "${first:?}" "${second:?}"
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
PATH=$PATH:/usr/sbin
folder=$(mktemp -d)
cd "$folder" || exit
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -r "$folder"' EXIT
cp "$here/../../../examples/location.xml" .

await() { until "$@"; do sleep 0.05; done; }
is_bound() { grep -q "00007F:$(printf %04X "${1#*:}") " /proc/net/udp; }
# play ADDRESS SCENARIO [PEER]
play() { exec sipp -m 1 -nostdin -timeout 30 -timeout_error -i "${1%:*}" -p "${1#*:}" -sf "${@:2}" >&2; }

# place_call 'SECOND ANSWER' [KAMAILIO FLAGS]. The first carrier answers 503.
place_call() {
  local status=${1%% *} address
  sed 's/ANSWER/503 Service Unavailable/' "$here/carrier.xml" >first.xml
  sed "s/ANSWER/$1/" "$here/carrier.xml" >second.xml
  # A proxy passes a 503 on as 500 (RFC 3261 section 16.7).
  sed "s/STATUS/${status/503/500}/" "$here/caller.xml" >caller.xml
  play "$first" first.xml &
  play "$second" second.xml &
  kamailio -f "$here/proxy.cfg" -A "PROXY=udp:$proxy" -A "FIRST_CARRIER=\"sip:$first\"" -A "SECOND_CARRIER=\"sip:$second\"" \
    "${@:2}" -Y . -w . -DD -E >&2 &
  for address in "$proxy" "$first" "$second"; do await is_bound "$address"; done
  (play "$caller" caller.xml "$proxy")
}

#!/usr/bin/env bash
# Records a call from SIPp through Kamailio on loopback, and writes the capture to standard output. The first carrier
# answers 503. Usage: record.sh 'SECOND ANSWER' CALLER PROXY FIRST_CARRIER SECOND_CARRIER, each as 127.0.0.N:PORT.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
answer=$1 caller=$2 proxy=$3 first=$4 second=$5
PATH=$PATH:/usr/sbin
folder=$(mktemp -d)
cd "$folder"
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -r "$folder"' EXIT
cp "$here/../../../examples/location.xml" .

await() { until "$@"; do sleep 0.05; done; }
is_bound() { grep -q "00007F:$(printf %04X "${1#*:}") " /proc/net/udp; }
# play ADDRESS SCENARIO [PEER]
play() { exec sipp -m 1 -nostdin -timeout 30 -timeout_error -i "${1%:*}" -p "${1#*:}" -sf "${@:2}" >&2; }

sed 's/ANSWER/503 Service Unavailable/' "$here/carrier.xml" >first.xml
sed "s/ANSWER/$answer/" "$here/carrier.xml" >second.xml
status=${answer%% *}
# A proxy passes a 503 on as 500 (RFC 3261 section 16.7).
sed "s/STATUS/${status/503/500}/" "$here/caller.xml" >caller.xml
play "$first" first.xml &
play "$second" second.xml &
kamailio -f "$here/proxy.cfg" -A "PROXY=udp:$proxy" -A "FIRST_CARRIER=\"sip:$first\"" -A "SECOND_CARRIER=\"sip:$second\"" \
  -Y . -w . -DD -E >&2 &
tcpdump -i lo --immediate-mode -U -w - "udp port ${proxy#*:}" >call.pcap 2>tcpdump.log &
await grep -qs listening tcpdump.log
for address in "$proxy" "$first" "$second"; do await is_bound "$address"; done
(play "$caller" caller.xml "$proxy")
has_last_ack() { tcpdump -A -r call.pcap "src port ${caller#*:}" 2>/dev/null | grep -a 'CSeq: 2 ACK' >/dev/null; }
await has_last_ack
cat call.pcap

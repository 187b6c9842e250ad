#!/usr/bin/env bash
# Records a call from SIPp through Kamailio on loopback, and writes the capture to standard output. The first carrier
# answers 503. Usage: record.sh 'SECOND ANSWER' CALLER PROXY FIRST_CARRIER SECOND_CARRIER, each as 127.0.0.N:PORT.
set -euo pipefail
answer=$1 caller=$2 proxy=$3 first=$4 second=$5
# shellcheck source=tools/tests/trunk/trunk.sh
source "$(dirname "$0")/trunk.sh"

tcpdump -i lo --immediate-mode -U -w - "udp port ${proxy#*:}" >call.pcap 2>tcpdump.log &
await grep -qs listening tcpdump.log
place_call "$answer"
has_last_ack() { tcpdump -A -r call.pcap "src port ${caller#*:}" 2>/dev/null | grep -a 'CSeq: 2 ACK' >/dev/null; }
await has_last_ack
cat call.pcap

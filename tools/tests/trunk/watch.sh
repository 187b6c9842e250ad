#!/usr/bin/env bash
# A call that both carriers refuse, from SIPp through Kamailio, whose HEP goes to pidf-watch, which Prometheus scrapes.
# Writes pidf-watch's lines, and then Prometheus's alerts.
# Usage: watch.sh PIDF_WATCH CALLER PROXY FIRST_CARRIER SECOND_CARRIER HEP METRICS PROMETHEUS, each as 127.0.0.1:PORT.
set -euo pipefail
pidf_watch=$1 caller=$2 proxy=$3 first=$4 second=$5 hep=$6 metrics=$7 prometheus=$8
# shellcheck source=tools/tests/trunk/trunk.sh
source "$(dirname "$0")/trunk.sh"

cat >prometheus.yml <<YAML
global: {scrape_interval: 200ms, evaluation_interval: 200ms}
rule_files: ["$here/../../pidf-watch/alerts.yml"]
scrape_configs: [{job_name: pidf-watch, static_configs: [{targets: ["$metrics"]}]}]
YAML
"$pidf_watch" --hep "$hep" --metrics "$metrics" >lines &
prometheus --config.file prometheus.yml --storage.tsdb.path data --web.listen-address "$prometheus" 2>prometheus.log &
# prometheus_says QUERY TEXT
prometheus_says() { curl -s --noproxy '*' "http://$prometheus/api/v1/$1" >answer && grep -q "$2" answer; }
await prometheus_says 'query?query=pidflo_messages_total' value
place_call '503 Service Unavailable' -A "HEP_SERVER=\"sip:$hep\""
await prometheus_says alerts EmergencyCallFailed
cat lines answer

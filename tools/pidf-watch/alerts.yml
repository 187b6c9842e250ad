# Prometheus's alert rules for pidf-watch. They expect its scrape job to be named pidf-watch.
groups:
  - name: pidf-watch
    rules:
      - alert: EmergencyCallFailed
        expr: sum by (instance, outcome) (increase(pidflo_emergency_calls_total{outcome=~"refused|unanswered"}[10m])) > 0
        labels:
          severity: critical
        annotations:
          summary: An emergency call was {{ $labels.outcome }}. Call the caller back.

      - alert: EmergencyCallLocationDoubtful
        expr: >-
          sum by (instance, verdict) (increase(
            pidflo_emergency_calls_total{verdict=~"doubtful|unlocated|unchecked", outcome!~"refused|unanswered"}[10m])) > 0
        labels:
          severity: critical
        annotations:
          summary: An emergency call was {{ $labels.verdict }}, so help may not find the caller.

      # Such as a refusal that came after its call was reported, or a call that could not be read.
      - alert: EmergencyMessageDoubtful
        expr: sum by (instance, verdict) (increase(pidflo_other_records_total{verdict=~"doubtful|unchecked"}[10m])) > 0
        labels:
          severity: warning
        annotations:
          summary: A message outside any open call was {{ $labels.verdict }}.

      # Keep-alives such as OPTIONS count, so a trunk that has them is never this quiet.
      - alert: HepFeedDead
        expr: time() - pidflo_agent_last_message_timestamp_seconds > 600
        labels:
          severity: critical
        annotations:
          summary: The HEP agent {{ $labels.agent }} has sent nothing for ten minutes, so its calls are not watched.

      - alert: HepFeedMissing
        expr: pidflo_messages_total == 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: No HEP agent has sent anything since pidf-watch started.

      - alert: PidfWatchDown
        expr: up{job="pidf-watch"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: pidf-watch does not answer, so no call is watched.

      - alert: PidfWatchDropping
        expr: increase(pidflo_dropped_total[10m]) > 0
        labels:
          severity: warning
        annotations:
          summary: pidf-watch is dropping things ({{ $labels.reason }}), and may miss a call.

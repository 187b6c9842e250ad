# For promtool test rules.
rule_files: [../../pidf-watch/alerts.yml]
tests:
  - name: a healthy trunk raises nothing
    interval: 1m
    input_series:
      - {series: 'pidflo_emergency_calls_total{outcome="answered",verdict="located"}', values: 0+1x30}
      - {series: 'pidflo_emergency_calls_total{outcome="refused",verdict="doubtful"}', values: 3+0x30}
      - {series: 'pidflo_agent_last_message_timestamp_seconds{agent="192.0.2.1"}', values: 0+60x30}
      - {series: pidflo_messages_total, values: 0+100x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30m, exp_samples: []}

  - name: one failed call, one doubtful call and a feed that stops
    interval: 1m
    input_series:
      - {series: 'pidflo_emergency_calls_total{outcome="refused",verdict="doubtful"}', values: 0 0 1+0x30}
      - {series: 'pidflo_emergency_calls_total{outcome="answered",verdict="unlocated"}', values: 0 0 1+0x30}
      - {series: 'pidflo_agent_last_message_timestamp_seconds{agent="192.0.2.1"}', values: 0 60 120+0x30}
    promql_expr_test:
      - expr: sum by (alertname) (ALERTS)
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="EmergencyCallFailed"}', value: 1}
          - {labels: '{alertname="EmergencyCallLocationDoubtful"}', value: 1}
      - expr: sum by (alertname) (ALERTS)
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="HepFeedDead"}', value: 1}

rule_files: [alerts.yml]

tests:
  - name: one instance fails, and then the other
    interval: 1m
    input_series:
      - {series: 'beltmix_ready{job="beltmix", instance="a"}', values: 0x20}
      - {series: 'beltmix_ready{job="beltmix", instance="b"}', values: 1x10 0x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: BeltmixNotAnalysing}
      - eval_time: 9m
        alertname: BeltmixInstanceDown
        exp_alerts:
          - exp_labels: {severity: warning, job: beltmix, instance: a}
            exp_annotations: {summary: The analyser at a is down or not ready.}
      - eval_time: 14m
        alertname: BeltmixNotAnalysing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No analyser is ready, so the line has no new compositions."}

  - name: lag that both instances report counts once
    interval: 1m
    input_series:
      - {series: 'beltmix_lag_frames{instance="a", partition="0"}', values: 900x5 1200x10}
      - {series: 'beltmix_lag_frames{instance="b", partition="0"}', values: 900x5 1200x10}
    alert_rule_test:
      - {eval_time: 7m, alertname: BeltmixFallingBehind}
      - eval_time: 12m
        alertname: BeltmixFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning, partition: "0"}
            exp_annotations: {summary: 1200 frames wait in partition 0.}

  - name: one rejection alerts, and old ones do not
    interval: 1m
    input_series:
      - {series: 'beltmix_rejections_total{cause="invalid"}', values: 0x5 1x10}
    alert_rule_test:
      - eval_time: 7m
        alertname: BeltmixFramesRejected
        exp_alerts:
          - exp_labels: {severity: warning, cause: invalid}
            exp_annotations: {summary: "Records are rejected as invalid. 'beltmix rejected' lists them."}
      - {eval_time: 15m, alertname: BeltmixFramesRejected}

  - name: alarms are told apart by their class
    interval: 1m
    input_series:
      - {series: 'beltmix_alarm{sensor="s", kind="below_limit", class="product", material="clay"}', values: 1x2}
      - {series: 'beltmix_alarm{sensor="s", kind="silent", class="failure"}', values: 1x2}
    alert_rule_test:
      - eval_time: 1m
        alertname: BeltmixProductAlarm
        exp_alerts:
          - exp_labels: {severity: critical, sensor: s, kind: below_limit, material: clay}
            exp_annotations: {summary: "Sensor s: below_limit clay"}
      - eval_time: 1m
        alertname: BeltmixSensorAlarm
        exp_alerts:
          - exp_labels: {severity: critical, sensor: s, kind: silent, class: failure}
            exp_annotations: {summary: "Sensor s: silent"}

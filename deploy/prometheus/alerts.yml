# docs/operations.md says what to do about each alarm and each cause of rejection.
groups:
  - name: beltmix
    rules:
      - alert: BeltmixNotAnalysing
        expr: absent(beltmix_ready == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No analyser is ready, so the line has no new compositions.

      - alert: BeltmixInstanceDown
        expr: up{job="beltmix"} == 0 or beltmix_ready == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The analyser at {{ $labels.instance }} is down or not ready."

      - alert: BeltmixFallingBehind
        expr: max by (partition) (beltmix_lag_frames) > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} frames wait in partition {{ $labels.partition }}."

      - alert: BeltmixFramesRejected
        expr: sum by (cause) (increase(beltmix_rejections_total[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records are rejected as {{ $labels.cause }}. 'beltmix rejected' lists them."

      # The analyser has already applied each alarm's delay.
      - alert: BeltmixProductAlarm
        expr: max by (sensor, kind, material) (beltmix_alarm{class="product"}) == 1
        labels: {severity: critical}
        annotations:
          summary: "Sensor {{ $labels.sensor }}: {{ $labels.kind }} {{ $labels.material }}"

      - alert: BeltmixSensorAlarm
        expr: max by (sensor, kind, class) (beltmix_alarm{class!="product"}) == 1
        labels:
          severity: '{{ if eq $labels.class "failure" }}critical{{ else }}warning{{ end }}'
        annotations:
          summary: "Sensor {{ $labels.sensor }}: {{ $labels.kind }}"

global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # The alert rules expect this job name.
  - job_name: beltmix
    static_configs:
      - targets: ["analyser:9464"]

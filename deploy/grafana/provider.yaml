apiVersion: 1
providers:
  - name: Beltmix
    type: file
    options:
      path: /etc/grafana/boards

apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: beltmix-analyser
spec:
  # More replicas than partitions (4 by default) only stand by.
  replicas: 2
  serviceName: beltmix-analyser
  podManagementPolicy: Parallel
  # An old release cannot read what a new one stores, so pods must not roll. docs/deployment.md has the steps.
  updateStrategy: {type: OnDelete}
  selector:
    matchLabels: {app: beltmix-analyser}
  template:
    metadata:
      labels: {app: beltmix-analyser}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      terminationGracePeriodSeconds: 40
      # Service links would set variables that begin with BELTMIX_.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: beltmix-analyser}
      containers:
        - name: analyser
          image: beltmix
          args: [java, -jar, /opt/beltmix/beltmix-analyser.jar, /etc/beltmix/beltmix.properties]
          ports:
            - {name: monitor, containerPort: 9464}
          startupProbe:
            httpGet: {path: /health/live, port: monitor}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: monitor}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: monitor}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: settings, mountPath: /etc/beltmix, readOnly: true}
            - {name: state, mountPath: /var/lib/beltmix}
            # RocksDB unpacks its library here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: settings, secret: {secretName: beltmix}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: beltmix-analyser
spec:
  clusterIP: None
  # An instance that is not ready has the metrics that say why.
  publishNotReadyAddresses: true
  selector: {app: beltmix-analyser}
  ports:
    - {name: monitor, port: 9464}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: beltmix-analyser
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: beltmix-analyser}

apiVersion: apps/v1
kind: Deployment
metadata:
  name: beltmix-dashboard
  labels: {app: beltmix-dashboard}
spec:
  selector:
    matchLabels: {app: beltmix-dashboard}
  template:
    metadata:
      labels: {app: beltmix-dashboard}
    spec:
      # Service links would set variables that begin with BELTMIX_.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: dashboard
          image: beltmix
          args:
            - beltmix
            - dashboard
            - --host=0.0.0.0
            - --port=8080
            - --password-file=/etc/beltmix/dashboard-password
            - --users=/etc/beltmix/users
            - --command-config=/etc/beltmix/beltmix.properties
          envFrom:
            - secretRef: {name: beltmix-history, optional: true}
          ports:
            - {name: web, containerPort: 8080}
          readinessProbe:
            httpGet: {path: /health, port: web}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: settings, mountPath: /etc/beltmix, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: settings, secret: {secretName: beltmix}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: beltmix-dashboard
spec:
  selector: {app: beltmix-dashboard}
  ports:
    - {name: web, port: 80, targetPort: web}

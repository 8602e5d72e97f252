# OPC UA, Modbus and the history's writer. Its volume keeps the register map and the certificates.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: beltmix-link
  labels: {app: beltmix-link}
spec:
  serviceName: beltmix-link
  selector:
    matchLabels: {app: beltmix-link}
  template:
    metadata:
      labels: {app: beltmix-link}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: link
          image: beltmix
          args:
            - beltmix
            - link
            - --opcua-host=0.0.0.0
            - --opcua-port=4840
            # Add the name by which the PLC reaches the service.
            - --opcua-name=beltmix-link
            - --modbus-host=0.0.0.0
            - --modbus-port=5020
            - --users=/etc/beltmix/users
            - --command-config=/etc/beltmix/beltmix.properties
          envFrom:
            - secretRef: {name: beltmix-history, optional: true}
          ports:
            - {name: opcua, containerPort: 4840}
            - {name: modbus, containerPort: 5020}
          readinessProbe:
            tcpSocket: {port: opcua}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: settings, mountPath: /etc/beltmix, readOnly: true}
            - {name: home, mountPath: /var/lib/beltmix}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: settings, secret: {secretName: beltmix}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: home}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: beltmix-link
spec:
  selector: {app: beltmix-link}
  ports:
    - {name: opcua, port: 4840, targetPort: opcua}
    - {name: modbus, port: 502, targetPort: modbus}

{{- include "shoal.defaults" . }}
{{- if .Values.trial.enabled }}
{{- $name := printf "%s-kafka" (include "shoal.name" .) }}
{{- $kafka := .Values.trial.kafka }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "shoal.metadata" (list . "kafka") | nindent 2 }}
data:
  server.properties: |
    node.id=1
    process.roles=broker,controller
    listeners=CLIENTS://:9092,SELF://localhost:9094,CONTROLLER://localhost:9093
    advertised.listeners=CLIENTS://{{ include "shoal.bootstrapServers" . }},SELF://localhost:9094
    listener.security.protocol.map=CLIENTS:PLAINTEXT,SELF:PLAINTEXT,CONTROLLER:PLAINTEXT
    inter.broker.listener.name=SELF
    controller.listener.names=CONTROLLER
    controller.quorum.voters=1@localhost:9093
    log.dirs=/data/kafka
    auto.create.topics.enable=false
    offsets.topic.replication.factor=1
    group.initial.rebalance.delay.ms=0
---
apiVersion: v1
kind: Service
metadata:
  {{- include "shoal.metadata" (list . "kafka") | nindent 2 }}
spec:
  selector:
    {{- include "shoal.selector" (list . "kafka") | nindent 4 }}
  ports:
    - {name: kafka, port: 9092, targetPort: kafka}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "shoal.metadata" (list . "kafka") | nindent 2 }}
spec:
  serviceName: {{ $name }}
  selector:
    matchLabels:
      {{- include "shoal.selector" (list . "kafka") | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "shoal.selector" (list . "kafka") | nindent 8 }}
    spec:
      {{- include "shoal.podSecurity" (list $ 1000) | nindent 6 }}
      automountServiceAccountToken: false
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{- toYaml . | nindent 8 }}
      {{- end }}
      containers:
        - name: kafka
          image: {{ $kafka.image | quote }}
          # The image's own start script writes to the root file system.
          command:
            - /bin/bash
            - -ec
            - |
              /opt/kafka/bin/kafka-storage.sh format --ignore-formatted --cluster-id c2hvYWwtdHJpYWwta2Fmaw --config /etc/shoal/server.properties
              exec /opt/kafka/bin/kafka-server-start.sh /etc/shoal/server.properties
          env:
            - {name: LOG_DIR, value: /tmp/logs}
            - {name: KAFKA_HEAP_OPTS, value: -Xmx512m}
          ports:
            - {name: kafka, containerPort: 9092}
          readinessProbe:
            tcpSocket: {port: kafka}
            periodSeconds: 5
          resources: {{- toYaml $kafka.resources | nindent 12 }}
          {{- include "shoal.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: config, mountPath: /etc/shoal, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: config
          configMap: {name: {{ $name }}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    {{- include "shoal.claim" (list . $kafka.storage) | nindent 4 }}
{{- end }}

{{- define "shoal.claim" -}}
- metadata: {name: data}
  spec:
    accessModes: [ReadWriteOnce]
    {{- with (first .).Values.trial.storageClassName }}
    storageClassName: {{ quote . }}
    {{- end }}
    resources:
      requests: {storage: {{ last . | quote }}}
{{- end }}

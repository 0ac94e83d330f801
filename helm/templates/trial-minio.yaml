{{- include "shoal.defaults" . }}
{{- if .Values.trial.enabled }}
{{- $name := printf "%s-minio" (include "shoal.name" .) }}
{{- $minio := .Values.trial.minio }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "shoal.metadata" (list . "minio") | nindent 2 }}
  annotations:
    # As a hook it is made once, and an upgrade draws no new credentials.
    helm.sh/hook: pre-install
data:
  accessKey: {{ randAlphaNum 20 | b64enc | quote }}
  secretKey: {{ randAlphaNum 40 | b64enc | quote }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "shoal.metadata" (list . "minio") | nindent 2 }}
spec:
  selector:
    {{- include "shoal.selector" (list . "minio") | nindent 4 }}
  ports:
    - {name: s3, port: 9000, targetPort: s3}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "shoal.metadata" (list . "minio") | nindent 2 }}
spec:
  serviceName: {{ $name }}
  selector:
    matchLabels:
      {{- include "shoal.selector" (list . "minio") | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "shoal.selector" (list . "minio") | nindent 8 }}
    spec:
      {{- include "shoal.podSecurity" (list $ 1000) | nindent 6 }}
      automountServiceAccountToken: false
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{- toYaml . | nindent 8 }}
      {{- end }}
      containers:
        - name: minio
          image: {{ $minio.image | quote }}
          args: [server, /data/objects, --certs-dir, /tmp/certs]
          env:
            {{- include "shoal.fromSecret" (list "MINIO_ROOT_USER" $name "accessKey") | nindent 12 }}
            {{- include "shoal.fromSecret" (list "MINIO_ROOT_PASSWORD" $name "secretKey") | nindent 12 }}
            - {name: HOME, value: /tmp}
            - {name: MINIO_UPDATE, value: "off"}
            - {name: MINIO_BROWSER, value: "off"}
            - {name: MINIO_NOTIFY_KAFKA_ENABLE_shoal, value: "on"}
            - {name: MINIO_NOTIFY_KAFKA_BROKERS_shoal, value: {{ include "shoal.bootstrapServers" . | quote }}}
            - {name: MINIO_NOTIFY_KAFKA_TOPIC_shoal, value: {{ printf "%suploads" .Values.kafka.topicPrefix | quote }}}
            - {name: MINIO_NOTIFY_KAFKA_QUEUE_DIR_shoal, value: /data/events}
          ports:
            - {name: s3, containerPort: 9000}
          readinessProbe:
            httpGet: {path: /minio/health/ready, port: s3}
            periodSeconds: 5
          resources: {{- toYaml $minio.resources | nindent 12 }}
          {{- include "shoal.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    {{- include "shoal.claim" (list . $minio.storage) | nindent 4 }}
{{- end }}

{{- define "shoal.bootstrapServers" -}}
{{- if .Values.trial.enabled -}}
{{ include "shoal.name" . }}-kafka.{{ .Release.Namespace }}.svc:9092
{{- else -}}
{{ .Values.kafka.bootstrapServers }}
{{- end -}}
{{- end -}}

{{/* Takes a list of a variable's name, a Secret and a key. */}}
{{- define "shoal.fromSecret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 }}}
{{- end -}}

{{/* The variables that reach Kafka and S3. Takes root, and optionally s3Secret and saslSecret in place of the usual. */}}
{{- define "shoal.connection" -}}
{{- $values := .root.Values -}}
{{- $kafka := $values.kafka -}}
{{- $trial := $values.trial.enabled -}}
{{- $minio := printf "%s-minio" (include "shoal.name" .root) -}}
{{- $s3Secret := ternary $minio (default $values.s3.secret .s3Secret) $trial -}}
- {name: KAFKA_BOOTSTRAP_SERVERS, value: {{ include "shoal.bootstrapServers" .root | quote }}}
- {name: SHOAL_TOPIC_PREFIX, value: {{ $kafka.topicPrefix | quote }}}
- {name: SHOAL_TOPIC_PARTITIONS, value: {{ $kafka.partitions | int | quote }}}
{{- with $kafka.replicationFactor }}
- {name: SHOAL_TOPIC_REPLICATION, value: {{ . | int | quote }}}
{{- end }}
{{- if or $kafka.tls.enabled $kafka.sasl.mechanism }}
- name: KAFKA_SECURITY_PROTOCOL
  value: {{ if $kafka.sasl.mechanism }}SASL_{{ end }}{{ ternary "SSL" "PLAINTEXT" $kafka.tls.enabled }}
{{- end }}
{{- if $kafka.sasl.mechanism }}
- {name: KAFKA_SASL_MECHANISM, value: {{ $kafka.sasl.mechanism }}}
{{ include "shoal.fromSecret" (list "KAFKA_SASL_JAAS_CONFIG" (default $kafka.sasl.secret .saslSecret) "sasl.jaas.config") }}
{{- end }}
{{- with $kafka.tls.caSecret }}
- {name: KAFKA_SSL_TRUSTSTORE_TYPE, value: PEM}
{{ include "shoal.fromSecret" (list "KAFKA_SSL_TRUSTSTORE_CERTIFICATES" . "ca.crt") }}
{{- end }}
{{- with $kafka.tls.clientSecret }}
- {name: KAFKA_SSL_KEYSTORE_TYPE, value: PEM}
{{ include "shoal.fromSecret" (list "KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN" . "tls.crt") }}
{{ include "shoal.fromSecret" (list "KAFKA_SSL_KEYSTORE_KEY" . "tls.key") }}
{{- end }}
- {name: SHOAL_S3_ENDPOINT, value: {{ ternary (printf "http://%s:9000" $minio) $values.s3.endpoint $trial | quote }}}
- {name: SHOAL_S3_REGION, value: {{ $values.s3.region | quote }}}
{{ include "shoal.fromSecret" (list "SHOAL_S3_ACCESS_KEY" $s3Secret "accessKey") }}
{{ include "shoal.fromSecret" (list "SHOAL_S3_SECRET_KEY" $s3Secret "secretKey") }}
{{- range $bucket, $name := $values.s3.buckets }}
- {name: SHOAL_BUCKET_{{ upper $bucket }}, value: {{ $name | quote }}}
{{- end }}
{{- if $values.s3.caSecret }}
- {name: SSL_CERT_FILE, value: /etc/shoal/s3/ca.crt}
{{- end }}
{{- end -}}

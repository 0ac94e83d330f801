{{- include "shoal.defaults" . }}
{{- if .Values.keda.enabled }}
{{- $name := include "shoal.name" . }}
{{- $kafka := .Values.kafka }}
{{- $authenticates := or $kafka.sasl.mechanism $kafka.tls.caSecret $kafka.tls.clientSecret }}
{{- $mechanisms := dict "" "none" "PLAIN" "plaintext" "SCRAM-SHA-256" "scram_sha256" "SCRAM-SHA-512" "scram_sha512" }}
{{- $topics := dict "segmentation" (list "frames") "fragmentation" (list "blobs" "crossings.labelled") "identification" (list "models") "postprocess" (list "identities" "corrections") }}
{{- if not .Values.gpu.enabled }}
{{- $_ := set $topics "training" (list "crossings.unsure" "fragments") }}
{{- end }}
{{- range $stage, $read := $topics }}
{{- $own := get $.Values.services $stage }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  # KEDA puts nine characters before this for its autoscaler, whose name may have 63.
  name: {{ printf "%s-%s" $name $stage | trunc 54 }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    {{- include "shoal.labels" (list $ $stage) | nindent 4 }}
spec:
  scaleTargetRef: {name: {{ $name }}-{{ $stage }}}
  # Never none: segmentation also watches the buckets and keeps the status.
  minReplicaCount: {{ max 1 $own.replicas }}
  maxReplicaCount: {{ max 1 $own.replicas $own.maxReplicas }}
  triggers:
    {{- range $read }}
    - type: kafka
      metadata:
        bootstrapServers: {{ include "shoal.bootstrapServers" $ | quote }}
        topic: {{ printf "%s%s" $kafka.topicPrefix . | quote }}
        consumerGroup: {{ printf "%s%s.%s" $kafka.topicPrefix $stage . | quote }}
        lagThreshold: {{ $own.lag | int | quote }}
        offsetResetPolicy: earliest
        sasl: {{ get $mechanisms $kafka.sasl.mechanism }}
        tls: {{ ternary "enable" "disable" $kafka.tls.enabled }}
      {{- if $authenticates }}
      authenticationRef: {name: {{ $name }}-kafka}
      {{- end }}
    {{- end }}
{{- end }}
{{- if $authenticates }}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  {{- include "shoal.metadata" (list . "kafka") | nindent 2 }}
spec:
  secretTargetRef:
    {{- if $kafka.sasl.mechanism }}
    - {parameter: username, name: {{ quote $kafka.sasl.secret }}, key: username}
    - {parameter: password, name: {{ quote $kafka.sasl.secret }}, key: password}
    {{- end }}
    {{- with $kafka.tls.caSecret }}
    - {parameter: ca, name: {{ quote . }}, key: ca.crt}
    {{- end }}
    {{- with $kafka.tls.clientSecret }}
    - {parameter: cert, name: {{ quote . }}, key: tls.crt}
    - {parameter: key, name: {{ quote . }}, key: tls.key}
    {{- end }}
{{- end }}
{{- end }}

{{- /* Takes a list of the root context, the policy's name and the components that it selects. */ -}}
{{- define "shoal.policy" -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "shoal.metadata" (list (first .) (index . 1)) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "shoal.release" (first .) | nindent 6 }}
    {{- with last . }}
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: {{ toJson . }}}
    {{- end }}
  policyTypes: [Ingress, Egress]
{{- end -}}

{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $own := list (dict "podSelector" (dict "matchLabels" (include "shoal.release" . | fromYaml))) }}
{{- $trialPorts := list (dict "port" 9092) (dict "port" 9000) }}
{{ include "shoal.policy" (list . "all" list) }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- if .Values.trial.enabled }}
    - {to: {{ toJson $own }}, ports: {{ toJson $trialPorts }}}
    {{- end }}
    {{- with $policy.egress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- with $policy.metricsFrom }}
---
{{ include "shoal.policy" (list $ "metrics" (keys $.Values.services | sortAlpha)) }}
  ingress:
    - {from: {{ toJson . }}, ports: [{port: http}]}
{{- end }}
{{- if .Values.gpu.enabled }}
---
{{ include "shoal.policy" (list . "training" (list "training")) }}
  egress: {{ toJson $policy.apiServerEgress }}
{{- end }}
{{- if .Values.review.enabled }}
---
{{ include "shoal.policy" (list . "review" (list "review")) }}
  {{- with $policy.reviewFrom }}
  ingress:
    - {from: {{ toJson . }}, ports: [{port: http}]}
  {{- end }}
  {{- if .Values.review.oidc.issuer }}
  egress: {{ toJson $policy.issuerEgress }}
  {{- end }}
{{- end }}
{{- if .Values.trial.enabled }}
---
{{ include "shoal.policy" (list . "trial" (list "kafka" "minio")) }}
  ingress:
    # KEDA reads the broker too, so its namespace belongs in metricsFrom.
    - {from: {{ concat $own $policy.metricsFrom | toJson }}, ports: {{ toJson $trialPorts }}}
{{- end }}
{{- end }}

{{- include "shoal.defaults" . }}
{{- /* Takes a list of the root context, the policy's name, the components that it selects and perhaps its hooks. */ -}}
{{- define "shoal.policy" -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "shoal.metadata" (list (first .) (index . 1)) | nindent 2 }}
  {{- range slice . 3 }}
  annotations:
    helm.sh/hook: {{ . }}
    helm.sh/hook-weight: "-1"
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
  {{- end }}
spec:
  podSelector:
    matchLabels:
      {{- include "shoal.release" (first .) | nindent 6 }}
    {{- with index . 2 }}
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
{{- if and .Values.setup.enabled (not .Values.trial.enabled) }}
---
# The hook runs before the policy above is upgraded, and a wrong one would block its own repair.
{{ include "shoal.policy" (list . "setup" (list "setup") "pre-install,pre-upgrade") }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    {{- toYaml $policy.egress | nindent 4 }}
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

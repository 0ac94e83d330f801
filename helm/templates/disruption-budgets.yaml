{{- include "shoal.defaults" . }}
{{- if .Values.podDisruptionBudget.enabled }}
{{- range $component := concat (keys .Values.services | sortAlpha) (ternary (list "review") list .Values.review.enabled) }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "shoal.metadata" (list $ $component) | nindent 2 }}
spec:
  maxUnavailable: {{ $.Values.podDisruptionBudget.maxUnavailable }}
  # No pod is ready while the store is away, and that must not hold up a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "shoal.selector" (list $ $component) | nindent 6 }}
{{- end }}
{{- end }}

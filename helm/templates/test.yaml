{{- include "shoal.defaults" . }}
{{- /* With the services' own accounts, `setup` changes nothing, and fails unless they reach every topic and bucket. */ -}}
{{- $resources := dict "requests" (dict "cpu" "100m" "memory" "256Mi") "limits" (dict "memory" "768Mi") }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "shoal.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 0
  template:
    {{- include "shoal.pod" (dict "root" . "component" "test" "args" (list "setup" "--wait" "30") "resources" $resources "own" (omit .Values.services.fragmentation "topologySpreadConstraints")) | nindent 4 }}

{{- include "shoal.defaults" . }}
{{- if .Values.setup.enabled }}
{{- $setup := .Values.setup }}
{{- $trial := .Values.trial.enabled }}
{{- $args := list "setup" "--wait" "240" }}
{{- with ternary "arn:minio:sqs::shoal:kafka" $setup.notificationArn $trial }}
{{- $args = concat $args (list "--notification-arn" .) }}
{{- end }}
{{- $resources := dict "requests" (dict "cpu" "100m" "memory" "256Mi") "limits" (dict "memory" "768Mi") }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "shoal.metadata" (list . "setup") | nindent 2 }}
  annotations:
    # The services may lack the right to create topics, so it comes before them. A trial's servers must come first.
    helm.sh/hook: {{ ternary "post-install,post-upgrade" "pre-install,pre-upgrade" $trial }}
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 2
  template:
    {{- include "shoal.pod" (dict "root" . "component" "setup" "args" $args "resources" $resources "hook" true "own" (merge (deepCopy $setup) (pick .Values.services.fragmentation "nodeSelector" "tolerations" "affinity")) "s3Secret" $setup.s3Secret "saslSecret" $setup.saslSecret) | nindent 4 }}
{{- end }}

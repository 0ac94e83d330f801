{{- include "shoal.defaults" . }}
{{- range $stage, $own := .Values.services }}
{{- $gpu := $.Values.gpu }}
{{- $pod := dict "root" $ "component" $stage "args" (list "service" $stage) "serves" true "own" $own "resources" $own.resources "javaOptions" $own.javaOptions }}
{{- if and (eq $stage "training") $gpu.enabled }}
{{- $_ := set $pod "dispatches" true }}
{{- $_ := set $pod "env" (printf "- {name: SHOAL_TRAINING_JOB_TEMPLATE, value: /etc/shoal/training/job.yaml}\n- {name: SHOAL_TRAINING_MAX_JOBS, value: \"%d\"}" (int $gpu.maxJobs)) }}
{{- else if eq $stage "training" }}
{{- $_ := set $pod "resources" $gpu.resources }}
{{- else if and (eq $stage "identification") $gpu.identification }}
{{- $_ := set $pod "gpu" true }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "shoal.metadata" (list $ $stage) | nindent 2 }}
  annotations: {shoal/replicas: {{ $own.replicas | int | quote }}}
spec:
  {{- if or (not $.Values.keda.enabled) $pod.dispatches }}
  replicas: {{ include "shoal.replicas" (list $ $stage $own.replicas) }}
  {{- end }}
  {{- if $pod.gpu }}
  # The new pod may need the old one's GPU.
  strategy:
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  {{- end }}
  selector:
    matchLabels:
      {{- include "shoal.selector" (list $ $stage) | nindent 6 }}
  template:
    {{- include "shoal.pod" $pod | nindent 4 }}
{{- end }}

{{- include "shoal.defaults" . }}
{{- $metrics := .Values.metrics }}
{{- if $metrics.serviceMonitor.enabled }}
{{- range $stage, $own := .Values.services }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "shoal.metadata" (list $ $stage) | nindent 2 }}
spec:
  clusterIP: None
  # A replica that has lost a server is not ready, and its metrics matter most then.
  publishNotReadyAddresses: true
  selector:
    {{- include "shoal.selector" (list $ $stage) | nindent 4 }}
  ports:
    - {name: metrics, port: 8080, targetPort: http}
{{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "shoal.metadata" (list . "metrics") | nindent 2 }}
    {{- with $metrics.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "shoal.release" . | nindent 6 }}
  endpoints:
    - {port: metrics, path: /q/metrics, interval: {{ $metrics.serviceMonitor.interval | quote }}}
{{- end }}
{{- if $metrics.alerts.enabled }}
{{- $name := include "shoal.name" . }}
{{- $ours := printf "namespace=%q,service=~\"%s-(%s)\"" .Release.Namespace $name (keys .Values.services | sortAlpha | join "|") }}
{{- $buried := printf "shoal_tries_seconds_count{%s,outcome=\"dead_letter\"}" $ours }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "shoal.metadata" (list . "alerts") | nindent 2 }}
    {{- with $metrics.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  groups:
    - name: shoal
      rules:
        {{- range $stage, $own := .Values.services }}
        - alert: ShoalServiceDown
          expr: absent(up{namespace="{{ $.Release.Namespace }}",service="{{ $name }}-{{ $stage }}"} == 1)
          for: 10m
          labels: {severity: critical, stage: {{ $stage }}}
          annotations: {summary: No replica of the {{ $stage }} service answers.}
        {{- end }}
        - alert: ShoalDeadLetter
          # A counter appears with its first count, which increase() alone would miss.
          expr: increase({{ $buried }}[1h]) > 0 or ({{ $buried }} unless {{ $buried }} offset 1h)
          labels: {severity: warning}
          annotations: {summary: "An event was given up on. See: shoal events --topic dead-letters"}
        - alert: ShoalOutage
          expr: sum by (service, part, kind) (increase(shoal_outages_total{ {{- $ours -}} }[3m])) > 0
          for: 5m
          labels: {severity: critical}
          annotations: {summary: {{ "Jobs wait: {{ $labels.service }} cannot use its {{ $labels.part }} ({{ $labels.kind }})." | quote }}}
        - alert: ShoalManyJobsFail
          expr: >-
            sum(increase(shoal_jobs_total{ {{- $ours }},state="failed"}[1h])) > 5
            and sum(increase(shoal_jobs_total{ {{- $ours }},state="failed"}[1h]))
            > 0.25 * sum(increase(shoal_jobs_total{ {{- $ours }},state=~"failed|done"}[1h]))
          labels: {severity: warning}
          annotations: {summary: "Over a quarter of the last hour's jobs failed. See: shoal jobs"}
        - alert: ShoalBacklog
          # Not records_lag_max, which is NaN while a busy service fetches nothing.
          expr: max by (service) (kafka_consumer_fetch_manager_records_lag{ {{- $ours -}} }) > 0
          for: 1h
          labels: {severity: warning}
          annotations: {summary: "Events have waited for this service for an hour. Give it more replicas, with kubectl scale or the value services.NAME.replicas."}
        {{- if .Values.gpu.enabled }}
        - alert: ShoalNoGpu
          expr: >-
            sum(shoal_trainings{ {{- $ours }},state=~"queued|waiting"}) > 0
            and sum(shoal_trainings{ {{- $ours }},state="running"}) == 0
          for: 1h
          labels: {severity: warning}
          annotations: {summary: "Trainings wait, and none has run for an hour. Their jobs' status says why."}
        {{- end }}
{{- end }}

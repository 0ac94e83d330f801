{{/* Short enough for the longest suffix, and for the hash that a StatefulSet adds to its pods' labels. */}}
{{- define "shoal.name" -}}
{{- $own := ternary .Release.Name (printf "%s-shoal" .Release.Name) (contains "shoal" .Release.Name) -}}
{{- default $own .Values.fullnameOverride | trunc 40 | trimSuffix "-" -}}
{{- end -}}

{{- define "shoal.release" -}}
app.kubernetes.io/name: shoal
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* These take a list of the root context and a component. */}}
{{- define "shoal.selector" -}}
{{ include "shoal.release" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "shoal.labels" -}}
{{- $root := first . -}}
{{ include "shoal.selector" . }}
app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $root.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" $root.Chart.Name $root.Chart.Version }}
{{- end -}}

{{- define "shoal.metadata" -}}
name: {{ include "shoal.name" (first .) }}-{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "shoal.labels" . | nindent 2 }}
{{- end -}}

{{- define "shoal.image" -}}
{{ .Values.image.repository }}:{{ default .Chart.AppVersion .Values.image.tag }}{{ with .Values.image.digest }}@{{ . }}{{ end }}
{{- end -}}

{{- define "shoal.gpuImage" -}}
{{- $tag := printf "%s-gpu" (default .Chart.AppVersion .Values.image.tag) -}}
{{ default .Values.image.repository .Values.gpu.image.repository }}:{{ default $tag .Values.gpu.image.tag }}{{ with .Values.gpu.image.digest }}@{{ . }}{{ end }}
{{- end -}}

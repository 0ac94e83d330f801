{{- include "shoal.defaults" . }}
{{- if .Values.gpu.enabled }}
{{- $name := printf "%s-training" (include "shoal.name" .) }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "shoal.metadata" (list . "training") | nindent 2 }}
data:
  job.yaml: |
    {{- include "shoal.trainingJob" . | nindent 4 }}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "shoal.metadata" (list . "training") | nindent 2 }}
  {{- with .Values.serviceAccount.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "shoal.metadata" (list . "training") | nindent 2 }}
rules:
  - apiGroups: [batch]
    resources: [jobs]
    verbs: [create, list, delete]
  - apiGroups: [""]
    resources: [pods, events]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "shoal.metadata" (list . "training") | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ $name }}}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ .Release.Namespace | quote }}}
{{- end }}

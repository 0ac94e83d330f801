{{- include "shoal.defaults" . }}
{{- with .Values.serviceAccount.annotations }}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "shoal.metadata" (list $ "pods") | nindent 2 }}
  annotations: {{- toYaml . | nindent 4 }}
{{- end }}

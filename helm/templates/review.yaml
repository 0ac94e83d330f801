{{- include "shoal.defaults" . }}
{{- define "shoal.reviewAccess" -}}
- {name: SHOAL_REVIEW_URL, value: {{ .url | quote }}}
{{- if .oidc.issuer }}
- {name: SHOAL_REVIEW_OIDC_ISSUER, value: {{ .oidc.issuer | quote }}}
- {name: SHOAL_REVIEW_OIDC_CLIENT_ID, value: {{ .oidc.clientId | quote }}}
{{ include "shoal.fromSecret" (list "SHOAL_REVIEW_OIDC_CLIENT_SECRET" .oidc.secret "clientSecret") }}
- {name: SHOAL_REVIEW_OIDC_AUDIENCE, value: {{ .oidc.audience | quote }}}
- {name: SHOAL_REVIEW_OIDC_ROLE, value: {{ .oidc.role | quote }}}
- {name: SHOAL_REVIEW_OIDC_ROLES_CLAIM, value: {{ .oidc.rolesClaim | quote }}}
{{- with .oidc.scopes }}
- {name: SHOAL_REVIEW_OIDC_SCOPES, value: {{ join " " . | quote }}}
{{- end }}
{{- if .oidc.caSecret }}
- {name: SHOAL_REVIEW_OIDC_CA_FILE, value: /etc/shoal/issuer/ca.crt}
{{- end }}
{{- with .labs }}
- {name: SHOAL_REVIEW_LABS, value: {{ toJson . | quote }}}
- {name: SHOAL_REVIEW_ADMIN_ROLE, value: {{ $.adminRole | quote }}}
{{- end }}
{{- else }}
- {name: SHOAL_REVIEW_NO_LOGIN, value: "true"}
{{- end }}
{{- end -}}

{{- if .Values.review.enabled }}
{{- $review := .Values.review }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "shoal.metadata" (list . "review") | nindent 2 }}
  annotations: {shoal/replicas: {{ $review.replicas | int | quote }}}
spec:
  replicas: {{ include "shoal.replicas" (list . "review" $review.replicas) }}
  selector:
    matchLabels:
      {{- include "shoal.selector" (list . "review") | nindent 6 }}
  template:
    {{- include "shoal.pod" (dict "root" . "component" "review" "args" (list "service" "review") "serves" true "own" $review "resources" $review.resources "javaOptions" $review.javaOptions "issuerCa" $review.oidc.caSecret "s3Secret" $review.s3Secret "env" (include "shoal.reviewAccess" $review)) | nindent 4 }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "shoal.metadata" (list . "review") | nindent 2 }}
spec:
  # Any replica can answer, but the one that has just decoded a frame has the next at hand.
  sessionAffinity: ClientIP
  selector:
    {{- include "shoal.selector" (list . "review") | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
{{- if $review.ingress.enabled }}
{{- $host := (urlParse $review.url).hostname }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "shoal.metadata" (list . "review") | nindent 2 }}
  {{- with $review.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $review.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $review.ingress.tlsSecret }}
  tls:
    - {hosts: [{{ quote $host }}], secretName: {{ quote . }}}
  {{- end }}
  rules:
    - host: {{ quote $host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "shoal.name" . }}-review
                port: {name: http}
{{- end }}
{{- end }}

{{- include "shoal.defaults" . }}
{{- /* Refuses values that are each valid, but do not fit together. */ -}}
{{- $kafka := .Values.kafka }}
{{- $review := .Values.review }}
{{- if and $kafka.sasl.mechanism (not $kafka.sasl.secret) }}
{{- fail "kafka.sasl.mechanism needs kafka.sasl.secret: a Secret with the key sasl.jaas.config." }}
{{- end }}
{{- if and (or $kafka.tls.caSecret $kafka.tls.clientSecret) (not $kafka.tls.enabled) }}
{{- fail "kafka.tls.caSecret and kafka.tls.clientSecret need kafka.tls.enabled." }}
{{- end }}
{{- if and .Values.trial.enabled (or $kafka.tls.enabled $kafka.sasl.mechanism .Values.s3.caSecret) }}
{{- fail "The trial's Kafka and MinIO have no TLS or SASL. Turn off either trial.enabled or those." }}
{{- end }}
{{- if and $review.enabled (not $review.oidc.issuer) (not $review.noLogin) }}
{{- fail "The review service needs review.oidc.issuer. To run it with no login, set review.noLogin." }}
{{- end }}
{{- if and $review.enabled $review.labs (not $review.oidc.issuer) }}
{{- fail "review.labs needs review.oidc.issuer, to know who is in which lab." }}
{{- end }}
{{- if and $review.enabled $review.ingress.enabled (not $review.url) }}
{{- fail "review.ingress needs review.url, such as https://shoal.example.org." }}
{{- end }}
{{- if and .Values.networkPolicy.enabled (not .Values.trial.enabled) (not .Values.networkPolicy.egress) }}
{{- fail "networkPolicy.egress needs a rule that reaches Kafka and S3." }}
{{- end }}

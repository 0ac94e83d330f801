{{/*
`helm upgrade --reuse-values` takes the values of the installed release in place of this chart's values.yaml. So each value
that was added after the first release has its default here too, and each template starts by including this.
*/}}
{{- define "shoal.laterDefaults" -}}
image: {digest: ""}
kafka: {replicationFactor: 0}
setup: {env: {}}
envFrom: []
extraVolumes: []
extraVolumeMounts: []
assignedUser: false
podSecurityContext: {}
serviceAccount: {annotations: {}}
podDisruptionBudget: {enabled: false, maxUnavailable: 1}
topologySpreadConstraints: []
gpu: {image: {digest: ""}, env: {}, resourceName: nvidia.com/gpu}
review: {oidc: {scopes: [], caSecret: ""}, labs: {}, adminRole: ""}
{{- end -}}

{{- define "shoal.defaults" -}}
{{- include "shoal.fill" (list .Values (include "shoal.laterDefaults" . | fromYaml)) -}}
{{- end -}}

{{/* Takes a list of values and their defaults. Unlike merge, it leaves a given 0 or false alone. */}}
{{- define "shoal.fill" -}}
{{- $values := first . -}}
{{- range $key, $default := last . -}}
{{- if not (hasKey $values $key) -}}
{{- $_ := set $values $key $default -}}
{{- else if and (kindIs "map" $default) (kindIs "map" (get $values $key)) -}}
{{- include "shoal.fill" (list (get $values $key) $default) -}}
{{- end -}}
{{- end -}}
{{- end -}}

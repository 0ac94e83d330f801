{{/*
A Deployment's replicas. A number that was set with `kubectl scale` stays until the value is changed, which the annotation
shoal/replicas shows. Takes a list of the root context, the component and the value.
*/}}
{{- define "shoal.replicas" -}}
{{- $root := first . -}}
{{- $replicas := last . | int -}}
{{- $live := dict -}}
{{- if $root.Release.IsUpgrade -}}
{{- $live = lookup "apps/v1" "Deployment" $root.Release.Namespace (printf "%s-%s" (include "shoal.name" $root) (index . 1)) -}}
{{- end -}}
{{- if eq (toString $replicas) (dig "metadata" "annotations" "shoal/replicas" (toString $replicas) $live) -}}
{{- range dig "metadata" "managedFields" list $live -}}
{{- if eq (get . "subresource") "scale" -}}
{{- $replicas = $live.spec.replicas -}}
{{- end -}}
{{- end -}}
{{- end -}}
{{- $replicas -}}
{{- end -}}

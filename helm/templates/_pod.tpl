{{/* What the "restricted" Pod Security Standard asks for. Takes a list of the root context and the user's id. */}}
{{- define "shoal.podSecurity" -}}
{{- $values := (first .).Values -}}
{{- $context := dict "runAsNonRoot" true "seccompProfile" (dict "type" "RuntimeDefault") -}}
{{- if not $values.assignedUser }}
{{- $context = merge $context (dict "runAsUser" (last .) "runAsGroup" (last .) "fsGroup" (last .)) }}
{{- end -}}
securityContext: {{- toYaml (mergeOverwrite $context (deepCopy $values.podSecurityContext)) | nindent 2 }}
# A Service named kafka would otherwise set KAFKA_PORT, which Kafka's clients and its broker take for a setting.
enableServiceLinks: false
{{- end -}}

{{- define "shoal.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end -}}

{{/* The cores that a container with these resources should use: with no limit, Java would see all of the node's. */}}
{{- define "shoal.cores" -}}
{{- if not (dig "limits" "cpu" "" .) -}}
{{- $request := dig "requests" "cpu" 0 . | toString -}}
{{- divf (trimSuffix "m" $request) (ternary 1000 1 (hasSuffix "m" $request)) | ceil | max 2 -}}
{{- end -}}
{{- end -}}

{{/* The variables that the chart sets, unless a component's `env` has them. Takes what shoal.pod takes. */}}
{{- define "shoal.variables" -}}
{{ include "shoal.connection" . }}
{{- with .javaOptions }}
- {name: SHOAL_JAVA_OPTS, value: {{ quote . }}}
{{- end }}
{{- with include "shoal.cores" .resources }}
- {name: SHOAL_CORES, value: {{ quote . }}}
{{- end }}
{{- if .serves }}
- {name: QUARKUS_HTTP_HOST, value: 0.0.0.0}
- {name: QUARKUS_HTTP_PORT, value: "8080"}
{{- end }}
{{- if .gpu }}
- {name: SHOAL_REQUIRE_GPU, value: "true"}
- {name: TF_CPP_MIN_LOG_LEVEL, value: "0"}
{{- end }}
{{- with .env }}
{{ . }}
{{- end }}
{{- end -}}

{{/*
The template of a pod that runs the image. Takes:
  root, component, args, resources, javaOptions
  gpu         whether it gets a GPU
  serves      whether it has a port and probes
  env         further variables, as YAML
  own         the values with the component's own variables, volumes and placement
  hook        whether it may run before the chart's service account exists
  issuerCa    a Secret with the issuer's ca.crt
  dispatches  whether it starts Jobs
  s3Secret, saslSecret
*/}}
{{- define "shoal.pod" -}}
{{- $values := .root.Values -}}
{{- $name := include "shoal.name" .root -}}
{{- $own := default dict .own -}}
{{- $annotations := deepCopy $values.podAnnotations -}}
{{- if .dispatches }}
{{- $_ := set $annotations "checksum/training-job" (include "shoal.trainingJob" .root | sha256sum) }}
{{- end -}}
metadata:
  labels:
    {{- include "shoal.labels" (list .root .component) | nindent 4 }}
    {{- with $values.podLabels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
  {{- with $annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- include "shoal.podSecurity" (list .root 10001) | nindent 2 }}
  {{- if .dispatches }}
  serviceAccountName: {{ $name }}-training
  {{- else if and $values.serviceAccount.annotations (not .hook) }}
  serviceAccountName: {{ $name }}-pods
  {{- end }}
  automountServiceAccountToken: {{ not (empty .dispatches) }}
  restartPolicy: {{ ternary "Always" "Never" (not (empty .serves)) }}
  terminationGracePeriodSeconds: {{ $values.terminationGracePeriodSeconds | int }}
  {{- with $values.image.pullSecrets }}
  imagePullSecrets: {{- toYaml . | nindent 4 }}
  {{- end }}
  {{- $placement := ternary $values.gpu $own (not (empty .gpu)) }}
  {{- range $key := list "nodeSelector" "tolerations" "affinity" "runtimeClassName" "priorityClassName" }}
  {{- with get $placement $key }}
  {{ $key }}: {{- toYaml . | nindent 4 }}
  {{- end }}
  {{- end }}
  {{- with and .serves (default $values.topologySpreadConstraints $own.topologySpreadConstraints) }}
  topologySpreadConstraints:
    {{- range . }}
    - {{ merge (deepCopy .) (dict "labelSelector" (dict "matchLabels" (include "shoal.selector" (list $.root $.component) | fromYaml))) | toJson }}
    {{- end }}
  {{- end }}
  containers:
    - name: {{ .component }}
      image: {{ include (ternary "shoal.gpuImage" "shoal.image" (not (empty .gpu))) .root | quote }}
      imagePullPolicy: {{ $values.image.pullPolicy }}
      args: {{ toJson .args }}
      env:
        {{- range include "shoal.variables" . | fromYamlArray }}
        {{- if not (hasKey (default dict $own.env) .name) }}
        - {{ toJson . }}
        {{- end }}
        {{- end }}
        {{- range $variable, $value := $own.env }}
        {{- /* As JSON, a large number keeps all its digits. */}}
        - {name: {{ quote $variable }}, value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}}
        {{- end }}
      {{- with concat $values.envFrom (default list $own.envFrom) }}
      envFrom: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- $resources := deepCopy .resources }}
      {{- if .gpu }}
      {{- $resources = merge $resources (dict "limits" (dict $values.gpu.resourceName 1)) }}
      {{- end }}
      resources: {{- toYaml $resources | nindent 8 }}
      {{- include "shoal.containerSecurity" . | nindent 6 }}
      terminationMessagePolicy: FallbackToLogsOnError
      {{- if .serves }}
      ports:
        - {name: http, containerPort: 8080}
      # A service waits up to a minute for each of its servers, and then loads its libraries.
      startupProbe:
        httpGet: {path: /q/health/live, port: http}
        periodSeconds: 2
        timeoutSeconds: 5
        failureThreshold: 120
      # A full collection of a large heap can take a while.
      livenessProbe:
        httpGet: {path: /q/health/live, port: http}
        periodSeconds: 20
        timeoutSeconds: 10
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /q/health/ready, port: http}
        periodSeconds: 10
        timeoutSeconds: 10
      {{- end }}
      volumeMounts:
        - {name: tmp, mountPath: /tmp}
        {{- if $values.s3.caSecret }}
        - {name: s3-ca, mountPath: /etc/shoal/s3, readOnly: true}
        {{- end }}
        {{- if .dispatches }}
        - {name: training-job, mountPath: /etc/shoal/training, readOnly: true}
        {{- end }}
        {{- if .issuerCa }}
        - {name: issuer-ca, mountPath: /etc/shoal/issuer, readOnly: true}
        {{- end }}
        {{- with concat $values.extraVolumeMounts (default list $own.extraVolumeMounts) }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
  volumes:
    - {name: tmp, emptyDir: {}}
    {{- with $values.s3.caSecret }}
    - name: s3-ca
      secret:
        secretName: {{ quote . }}
        items: [{key: ca.crt, path: ca.crt}]
    {{- end }}
    {{- if .dispatches }}
    - name: training-job
      configMap: {name: {{ $name }}-training}
    {{- end }}
    {{- with .issuerCa }}
    - name: issuer-ca
      secret:
        secretName: {{ quote . }}
        items: [{key: ca.crt, path: ca.crt}]
    {{- end }}
    {{- with concat $values.extraVolumes (default list $own.extraVolumes) }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end -}}

{{/* The training service gives each copy a name and labels of its own, and adds the job and the step to its args. */}}
{{- define "shoal.trainingJob" -}}
{{- $gpu := .Values.gpu -}}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "shoal.metadata" (list . "train") | nindent 2 }}
spec:
  backoffLimit: 0
  ttlSecondsAfterFinished: 86400
  template:
    {{- include "shoal.pod" (dict "root" . "component" "train" "args" (list "train") "gpu" true "own" $gpu "resources" $gpu.resources "javaOptions" $gpu.javaOptions) | nindent 4 }}
{{- end -}}

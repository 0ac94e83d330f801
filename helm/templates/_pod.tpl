{{/* What the "restricted" Pod Security Standard asks for. Takes the user's id. */}}
{{- define "shoal.podSecurity" -}}
securityContext:
  runAsNonRoot: true
  runAsUser: {{ . }}
  runAsGroup: {{ . }}
  fsGroup: {{ . }}
  seccompProfile: {type: RuntimeDefault}
# A Service named kafka would otherwise set KAFKA_PORT, which Kafka's clients and its broker take for a setting.
enableServiceLinks: false
{{- end -}}

{{- define "shoal.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end -}}

{{/*
The template of a pod that runs the image. Takes:
  root, component, args, resources, javaOptions
  gpu         whether it gets a GPU
  serves      whether it has a port and probes
  env         further variables, as YAML
  own         the values with the component's own env, nodeSelector, tolerations and affinity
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
  {{- include "shoal.podSecurity" 10001 | nindent 2 }}
  {{- if .dispatches }}
  serviceAccountName: {{ $name }}-training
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
  containers:
    - name: {{ .component }}
      image: {{ include (ternary "shoal.gpuImage" "shoal.image" (not (empty .gpu))) .root | quote }}
      imagePullPolicy: {{ $values.image.pullPolicy }}
      args: {{ toJson .args }}
      env:
        {{- include "shoal.connection" . | nindent 8 }}
        {{- with .javaOptions }}
        - {name: SHOAL_JAVA_OPTS, value: {{ quote . }}}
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
        {{- . | nindent 8 }}
        {{- end }}
        {{- range $variable, $value := $own.env }}
        - {name: {{ quote $variable }}, value: {{ toString $value | quote }}}
        {{- end }}
      {{- $resources := deepCopy .resources }}
      {{- if .gpu }}
      {{- $resources = merge $resources (dict "limits" (dict "nvidia.com/gpu" 1)) }}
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
    {{- include "shoal.pod" (dict "root" . "component" "train" "args" (list "train") "gpu" true "resources" $gpu.resources "javaOptions" $gpu.javaOptions) | nindent 4 }}
{{- end -}}

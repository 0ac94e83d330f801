# docs/deploy.md explains these values, and docs/operate.md how the resources were measured.

# Starts the name of every object. The default is the release's name, with "-shoal" unless it holds that already.
fullnameOverride: ""

image:
  # Built from the Dockerfile and pushed to a registry of yours.
  repository: shoal
  # The default is the chart's appVersion.
  tag: ""
  # Such as sha256:…. It pins the image, whatever the tag names.
  digest: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

kafka:
  bootstrapServers: kafka:9092
  topicPrefix: shoal.
  # Of each topic that Shoal creates. It is the most replicas that can share a stage.
  partitions: 12
  # Likewise. 0 takes the broker's default.
  replicationFactor: 0
  tls:
    enabled: false
    # A Secret with ca.crt, for a private certificate authority.
    caSecret: ""
    # A Secret with tls.crt and tls.key (PKCS #8), for a client certificate.
    clientSecret: ""
  sasl:
    # PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512.
    mechanism: ""
    # A Secret with sasl.jaas.config. KEDA needs username and password in it too.
    secret: ""

s3:
  endpoint: http://minio:9000
  region: us-east-1
  # A Secret with accessKey and secretKey.
  secret: shoal-s3
  # A Secret with ca.crt, for a private certificate authority.
  caSecret: ""
  buckets:
    videos: videos
    work: work
    results: results

# The hook that creates topics, buckets and the bucket notification.
setup:
  enabled: true
  # A target that the store already has and that writes to the uploads topic, such as arn:minio:sqs::shoal:kafka.
  # Without one, uploads are found by listing the bucket.
  notificationArn: ""
  # Secrets with wider rights than the services have. The default is the services' own.
  s3Secret: ""
  saslSecret: ""
  env: {}

# Every service also takes nodeSelector, tolerations, affinity, its own topologySpreadConstraints, envFrom, extraVolumes
# and extraVolumeMounts, and env: a map of any variables in docs/serve.md. With no CPU limit, a pod uses as many cores as it
# requests, and at least two.
# maxReplicas and lag count only under KEDA, which adds a replica for each `lag` events that wait.
services:
  segmentation:
    replicas: 2
    maxReplicas: 12
    lag: 4
    javaOptions: -XX:MaxRAMPercentage=60
    resources:
      requests: {cpu: "2", memory: 1536Mi}
      limits: {memory: 3Gi}
  fragmentation:
    replicas: 1
    maxReplicas: 3
    lag: 100
    javaOptions: -XX:MaxRAMPercentage=75
    resources:
      requests: {cpu: 250m, memory: 1Gi}
      limits: {memory: 4Gi}
  training:
    replicas: 1
    maxReplicas: 6
    lag: 1
    javaOptions: -XX:MaxRAMPercentage=60
    # With gpu.enabled it only starts and watches Jobs. Otherwise it trains, with the resources under `gpu`.
    resources:
      requests: {cpu: 100m, memory: 512Mi}
      limits: {memory: 1Gi}
  identification:
    replicas: 1
    maxReplicas: 4
    lag: 2
    javaOptions: -XX:MaxRAMPercentage=60
    resources:
      requests: {cpu: 500m, memory: 1Gi}
      limits: {memory: 4Gi}
  postprocess:
    replicas: 1
    maxReplicas: 4
    lag: 2
    javaOptions: -XX:MaxRAMPercentage=75
    resources:
      requests: {cpu: 500m, memory: 1Gi}
      limits: {memory: 4Gi}

# Steps stop within 15 seconds of a SIGTERM, and the channels then commit their offsets.
terminationGracePeriodSeconds: 45
podAnnotations: {}
podLabels: {}

# For every pod that runs Shoal, the hooks and GPU Jobs too.
envFrom: []
extraVolumes: []
extraVolumeMounts: []

# Leaves the user and group ids to the cluster, as OpenShift demands.
assignedUser: false
# Laid over each pod's security context.
podSecurityContext: {}

serviceAccount:
  # With any, the pods get a service account that has them. The set-up hook runs before that exists.
  annotations: {}

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

# For each service. One without a labelSelector gets that of the service's pods.
topologySpreadConstraints: []

gpu:
  # Each training runs as a Job with one GPU. If false, the training service trains by itself, on the CPU.
  enabled: true
  # Also gives each identification replica a GPU, which it holds all the time.
  identification: false
  image:
    # The defaults are image.repository, and image.tag with "-gpu".
    repository: ""
    tag: ""
    digest: ""
  # The most Jobs at once, running or waiting for a node.
  maxJobs: 2
  javaOptions: -XX:MaxRAMPercentage=50
  # Of the Jobs, which also take envFrom, extraVolumes and extraVolumeMounts.
  env: {}
  resourceName: nvidia.com/gpu
  # Of one training. One of resourceName is added to the limits.
  resources:
    requests: {cpu: "2", memory: 2Gi}
    limits: {memory: 8Gi}
  nodeSelector: {}
  tolerations:
    - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
  runtimeClassName: ""
  priorityClassName: ""

# The page and the REST API. It takes the same keys as a service, but for KEDA's.
review:
  enabled: false
  replicas: 1
  javaOptions: -XX:MaxRAMPercentage=70
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 4Gi}
  # Where people open it, such as https://shoal.example.org. Without one it answers only to kubectl port-forward.
  url: ""
  oidc:
    issuer: ""
    clientId: shoal
    # A Secret with clientSecret.
    secret: shoal-oidc
    # What a program's token may be made out to, beside the client.
    audience: ""
    # Admits only users who have this among the values of rolesClaim.
    role: ""
    rolesClaim: groups
    # To ask for, beside openid and profile. Dex needs groups.
    scopes: []
    # A Secret with ca.crt, if a private authority has signed the issuer's certificate.
    caSecret: ""
  # For each group in rolesClaim, its folder of the videos bucket or a list of them. Empty, everyone sees every job.
  labs: {}
  # The group that sees all labs.
  adminRole: ""
  # Runs it with no issuer. Whatever reaches its pod can then read, upload and change results.
  noLogin: false
  # A Secret like s3.secret, with narrower rights. The default is the services' own.
  s3Secret: ""
  # For the host in `url`.
  ingress:
    enabled: false
    className: ""
    annotations: {}
    tlsSecret: ""

# One Kafka node and one MinIO node, in place of the addresses and Secrets under `kafka` and `s3`. See values-trial.yaml.
trial:
  enabled: false
  storageClassName: ""
  kafka:
    image: apache/kafka:4.1.2
    storage: 20Gi
    resources:
      requests: {cpu: 250m, memory: 768Mi}
      limits: {memory: 1536Mi}
  minio:
    image: quay.io/minio/minio:RELEASE.2025-04-22T22-12-26Z
    storage: 100Gi
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {memory: 2Gi}

keda:
  enabled: false

# Both need the Prometheus Operator. `labels` are those by which your Prometheus selects them.
metrics:
  labels: {}
  serviceMonitor:
    enabled: false
    interval: 30s
  alerts:
    enabled: false

networkPolicy:
  enabled: false
  # Egress rules that reach Kafka and S3. A trial needs none.
  egress: []
  # For the training service, and for the review service with an issuer.
  apiServerEgress:
    - ports: [{port: 443}, {port: 6443}]
  issuerEgress:
    - ports: [{port: 443}]
  # The peers that may read metrics, and those that may reach the page. An empty list admits nobody.
  metricsFrom: []
  reviewFrom: []

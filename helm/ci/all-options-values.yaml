# An institute's Kafka and S3 with every option on.
image:
  repository: registry.example.org/shoal
  pullSecrets: [{name: registry}]
kafka:
  bootstrapServers: kafka-0.example.org:9093,kafka-1.example.org:9093
  topicPrefix: lab.shoal.
  replicationFactor: 3
  tls: {enabled: true, caSecret: kafka-ca, clientSecret: kafka-client}
  sasl: {mechanism: SCRAM-SHA-512, secret: kafka-user}
s3:
  endpoint: https://s3.example.org
  caSecret: s3-ca
  buckets: {videos: lab-videos, work: lab-work, results: lab-results}
setup:
  notificationArn: arn:minio:sqs::shoal:kafka
  s3Secret: s3-admin
  saslSecret: kafka-admin
  env: {TZ: UTC}
services:
  segmentation:
    env: {SHOAL_JOBS_RETENTION: 3d, SHOAL_SEGMENTATION_WORKERS: 4}
    nodeSelector: {pool: cpu}
    tolerations: [{key: batch, operator: Exists}]
    affinity:
      podAntiAffinity:
        preferredDuringSchedulingIgnoredDuringExecution:
          - weight: 1
            podAffinityTerm:
              topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {app.kubernetes.io/component: segmentation}
podAnnotations: {example.org/team: behaviour}
podLabels: {cost-centre: "41"}
envFrom: [{configMapRef: {name: proxies}}]
extraVolumes: [{name: fonts, configMap: {name: fonts}}]
extraVolumeMounts: [{name: fonts, mountPath: /usr/share/fonts/lab}]
podSecurityContext: {supplementalGroups: [44]}
serviceAccount:
  annotations: {example.org/role: tracking}
podDisruptionBudget: {enabled: true}
topologySpreadConstraints:
  - {maxSkew: 1, topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway}
gpu:
  identification: true
  maxJobs: 4
  env: {TF_CPP_MIN_LOG_LEVEL: 1}
  nodeSelector: {pool: gpu}
  runtimeClassName: nvidia
  priorityClassName: batch
review:
  enabled: true
  replicas: 2
  url: https://shoal.example.org
  oidc: {issuer: "https://login.example.org/realms/lab", audience: shoal-api, role: tracking, scopes: [groups], caSecret: issuer-ca}
  labs: {fish-lab: fish, fly-lab: [flies, shared]}
  adminRole: tracking-admins
  s3Secret: s3-review
  ingress:
    enabled: true
    className: nginx
    annotations: {nginx.ingress.kubernetes.io/proxy-body-size: "0"}
    tlsSecret: shoal-tls
keda:
  enabled: true
metrics:
  labels: {release: prometheus}
  serviceMonitor: {enabled: true}
  alerts: {enabled: true}
networkPolicy:
  enabled: true
  egress:
    - to: [{ipBlock: {cidr: 192.0.2.0/24}}]
      ports: [{port: 9093}, {port: 443}]
  metricsFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
  reviewFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress}}}]

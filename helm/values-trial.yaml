# A first try on any cluster: its own Kafka and MinIO, no GPU, and the page through kubectl port-forward.
trial:
  enabled: true
gpu:
  enabled: false
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 4Gi}
kafka:
  partitions: 4
services:
  segmentation:
    replicas: 1
    resources:
      requests: {cpu: 500m}
  identification:
    resources:
      requests: {cpu: 250m}
  postprocess:
    resources:
      requests: {cpu: 250m}
review:
  enabled: true
  noLogin: true
  resources:
    requests: {cpu: 250m}

# Shoal on one machine: docker compose up. docs/deploy.md has the rest.
name: shoal

x-connection: &connection
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  SHOAL_S3_ENDPOINT: http://minio:9000
  SHOAL_S3_ACCESS_KEY: ${SHOAL_S3_ACCESS_KEY:-shoal}
  SHOAL_S3_SECRET_KEY: ${SHOAL_S3_SECRET_KEY:-shoal-on-loopback}

x-shoal: &shoal
  image: shoal:0.1.0
  pull_policy: never
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: [/tmp]

x-service: &service
  <<: *shoal
  environment: &service-environment
    <<: *connection
    QUARKUS_HTTP_HOST: 0.0.0.0
    QUARKUS_HTTP_PORT: "8080"
  depends_on:
    setup:
      condition: service_completed_successfully
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/q/health/ready"]
    interval: 10s
    start_period: 2m
  restart: unless-stopped
  stop_grace_period: 45s

services:
  kafka:
    image: ${KAFKA_IMAGE:-apache/kafka:4.1.2}
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:${SHOAL_KAFKA_PORT:-9092},INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_HEAP_OPTS: -Xmx512m
    ports: ["127.0.0.1:${SHOAL_KAFKA_PORT:-9092}:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 5s
      start_period: 2m
    restart: unless-stopped

  minio:
    image: ${MINIO_IMAGE:-quay.io/minio/minio:RELEASE.2025-04-22T22-12-26Z}
    command: [server, /data/objects, --console-address, ":9001"]
    environment:
      MINIO_ROOT_USER: ${SHOAL_S3_ACCESS_KEY:-shoal}
      MINIO_ROOT_PASSWORD: ${SHOAL_S3_SECRET_KEY:-shoal-on-loopback}
      MINIO_UPDATE: "off"
      MINIO_API_CORS_ALLOW_ORIGIN: http://127.0.0.1:${SHOAL_CONSOLE_PORT:-9001}
      MINIO_NOTIFY_KAFKA_ENABLE_shoal: "on"
      MINIO_NOTIFY_KAFKA_BROKERS_shoal: kafka:19092
      MINIO_NOTIFY_KAFKA_TOPIC_shoal: shoal.uploads
      MINIO_NOTIFY_KAFKA_QUEUE_DIR_shoal: /data/events
    ports: ["127.0.0.1:${SHOAL_S3_PORT:-9000}:9000", "127.0.0.1:${SHOAL_CONSOLE_PORT:-9001}:9001"]
    volumes: ["minio:/data"]
    depends_on:
      kafka:
        condition: service_healthy
    healthcheck:
      test: [CMD, mc, ready, local]
      interval: 5s
      start_period: 2m
    restart: unless-stopped

  setup:
    <<: *shoal
    build: .
    command: [setup, --wait, "120", --notification-arn, "arn:minio:sqs::shoal:kafka"]
    environment: *connection
    depends_on:
      kafka:
        condition: service_healthy
      minio:
        condition: service_healthy

  segmentation:
    <<: *service
    command: [service, segmentation]

  fragmentation:
    <<: *service
    command: [service, fragmentation]

  training:
    <<: *service
    command: [service, training]

  identification:
    <<: *service
    command: [service, identification]

  postprocess:
    <<: *service
    command: [service, postprocess]

  review:
    <<: *service
    profiles: [review]
    command: [service, review]
    environment:
      <<: *service-environment
      # It listens on the container's address, but its port is published on loopback alone.
      SHOAL_REVIEW_NO_LOGIN: "true"
    ports: ["127.0.0.1:${SHOAL_REVIEW_PORT:-8090}:8080"]

volumes:
  kafka:
  minio:

# One image holds the shoal command and every service.
#   docker build -t shoal:0.1.0 .
#   docker build -t shoal:0.1.0-gpu --build-arg DEVICE=gpu .
ARG DEVICE=cpu

FROM maven:3.9.9-eclipse-temurin-17 AS build
ARG DEVICE
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    if [ "$DEVICE" = gpu ]; then set -- -Pgpu; fi \
    && mvn -B --no-transfer-progress -Dmaven.test.skip "$@" -pl cli,review-service -am package \
    && distribution/image/assemble /opt/shoal

# FFmpeg's libraries need glibc 2.35, which is Ubuntu 22.04's.
FROM eclipse-temurin:17-jre-jammy AS cpu

# TensorFlow 2.18 is tested with CUDA 12.5 and cuDNN 9.3. It compiles some kernels as it runs, with nvcc's ptxas.
FROM nvidia/cuda:12.5.1-runtime-ubuntu22.04 AS gpu
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends libcudnn9-cuda-12=9.3.0.75-1 cuda-nvcc-12-5 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=cpu /opt/java/openjdk /opt/java/openjdk
ENV JAVA_HOME=/opt/java/openjdk \
    TF_FORCE_GPU_ALLOW_GROWTH=true \
    CUDA_CACHE_PATH=/tmp/cuda

# The default is repeated, because buildah 1.28 does not see the one above when it decides which stages to build.
# hadolint ignore=DL3006
FROM ${DEVICE:-cpu}
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl fontconfig fonts-dejavu-core libudev1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /tmp shoal \
    && ln -s /opt/shoal/bin/shoal /usr/local/bin/shoal
COPY --from=build /opt/shoal /opt/shoal
# This tracks a short scene, so an image that lacks a library does not build.
RUN shoal --prepare && chmod -R a+rX /opt/shoal
USER 10001:10001
WORKDIR /tmp
ENTRYPOINT ["/opt/shoal/bin/shoal"]

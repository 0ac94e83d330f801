# Trains on an NVIDIA GPU: docker compose -f docker-compose.yml -f docker-compose.gpu.yml up
services:
  training:
    image: shoal:0.1.0-gpu
    build:
      context: .
      args:
        DEVICE: gpu
    environment:
      SHOAL_REQUIRE_GPU: "true"
      TF_CPP_MIN_LOG_LEVEL: "0"
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              count: 1
              capabilities: [gpu]

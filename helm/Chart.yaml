apiVersion: v2
name: shoal
description: Tracks unmarked animals in videos from a bucket, and publishes their trajectories on Kafka.
type: application
version: 0.1.0
appVersion: 0.1.0

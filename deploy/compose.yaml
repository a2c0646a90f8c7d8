# Kafka and two workers: RAMIFY_TOKEN=... docker compose -f deploy/compose.yaml up --build
# Rigs on this machine produce to 127.0.0.1:9092. The workers' pages are on 8081 and 8082.
x-worker: &worker
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  command: [serve, --data, /data, --host, 0.0.0.0, --kafka, "kafka:19092"]
  environment:
    RAMIFY_TOKEN: ${RAMIFY_TOKEN:?choose a secret for the HTTP API}
  depends_on: [kafka]
  restart: unless-stopped

services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_MESSAGE_MAX_BYTES: 67108864
  worker-1:
    <<: *worker
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["worker-1:/data"]
  worker-2:
    <<: *worker
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["worker-2:/data"]

volumes:
  kafka:
  worker-1:
  worker-2:

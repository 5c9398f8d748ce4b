# docker compose -f deploy/compose.yaml up --build
name: vestnik
services:
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      # What docs/kafka.md asks of a source topic: 16 days, records of 11 MiB, and the broker's timestamps.
      # As the broker's defaults, they also cover a topic that its producer makes before Vestnik does.
      KAFKA_LOG_RETENTION_MS: 1382400000
      KAFKA_MESSAGE_MAX_BYTES: 11534336
      KAFKA_LOG_MESSAGE_TIMESTAMP_TYPE: LogAppendTime
      # A lone broker has no replica to restore what a power cut takes.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
  vestnik:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    restart: unless-stopped
    depends_on: [kafka]
    # Vestnik's own shutdown may take the 10 seconds after which Compose would kill it.
    stop_grace_period: 45s
    ports:
      # The feeds and the webhooks.
      - 8080:8080
      - 127.0.0.1:9000:9000
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      # Each is passed on if it is set. The first opens POST /hooks/desk, and the second polls a document.
      VESTNIK_SOURCES_DESK_WEBHOOK_SECRET:
      VESTNIK_SOURCES_DESK_POLL_URL:
    volumes:
      - ./vestnik.yaml:/etc/vestnik/vestnik.yaml:ro
    mem_limit: 768m
    read_only: true
    # Kafka's codecs load native libraries from here.
    tmpfs: ["/tmp:exec"]
    cap_drop: [ALL]
volumes:
  kafka:

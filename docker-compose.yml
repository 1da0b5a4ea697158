# The whole pipeline on one machine. docs/operating.md has the variables, scaling and backup.

x-environment: &environment
  STAIRS_BOOTSTRAP_SERVER: broker:19092
  STAIRS_PARTITIONS: ${STAIRS_PARTITIONS:-12}
  STAIRS_BIND: 0.0.0.0
  STAIRS_HTTP_PORT: "8080"
  STAIRS_JAVA_OPTS: -Xms128m -Xmx512m

x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "3"}

x-service: &service
  build: .
  environment: *environment
  logging: *logging
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    broker: {condition: service_healthy}
  healthcheck:
    # The image has no curl.
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200'
    interval: 5s
    timeout: 5s
    start_period: 60s

services:
  broker:
    # docs/guarantees.md says when to prefer apache/kafka:4.2.2.
    image: ${STAIRS_KAFKA_IMAGE:-apache/kafka:4.4.0}
    logging: *logging
    restart: unless-stopped
    stop_grace_period: 60s
    ports: ["127.0.0.1:${STAIRS_KAFKA_PORT:-9092}:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/19092"]
      interval: 2s
      timeout: 5s
      start_period: 180s
    # One KAFKA_ variable makes the image drop all its defaults, so every setting is given.
    environment:
      CLUSTER_ID: Y29sbGF0ei1zdGFpcnMtMQ
      KAFKA_HEAP_OPTS: -Xms256m -Xmx1g
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,STACK://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:${STAIRS_KAFKA_PORT:-9092},STACK://broker:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,STACK:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With one broker, transactions and groups start only if the internal topics ask for no more.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: 4
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: 4
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: 1
      # Sooner would free readers faster after a kill, but would also abort transactions in the first
      # seconds after a restart, when Kafka 4.4.0 can drop their markers.
      KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS: 10000
      # A stack that rests for years keeps its groups' offsets.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52560000
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # Consumed units and candidates leave the disk within seconds.
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: 5000
      KAFKA_LOG_SEGMENT_DELETE_DELAY_MS: 1000
      KAFKA_LOG4J_ROOT_LOGLEVEL: WARN
      KAFKA_LOG4J_LOGGERS: kafka=WARN,org.apache.kafka=WARN,state.change.logger=WARN

  producer:
    <<: *service
    command: [producer]

  verifier:
    <<: *service
    command: [verifier]
    deploy: {replicas: 2}

  indexer:
    <<: *service
    command: [indexer]
    environment:
      <<: *environment
      STAIRS_DATA_DIR: /data
    ports: ["127.0.0.1:${STAIRS_HTTP_PORT:-8080}:8080"]
    volumes: ["index:/data"]

  # Queues the default selection and exits. 'docker compose run --rm submit --stair 51..60' queues more.
  submit:
    build: .
    entrypoint: [stairs, submit]
    command: [--stair, 0..50, --range, 1..10000]
    restart: on-failure:5
    environment:
      <<: *environment
      STAIRS_URL: http://indexer:8080
    depends_on:
      broker: {condition: service_healthy}

volumes:
  kafka:
  index:

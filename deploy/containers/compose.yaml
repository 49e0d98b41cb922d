# Never run: no container engine was at hand. `docker-compose config` accepts it.
# Put DATABASE_PASSWORD, OPERATOR_TOKEN and MASTER_KEY in .env, each from `openssl rand -hex 32`.
# Restart the gateway after a node has been made again, since its address may have changed.
x-node: &node
  image: shelfwire
  restart: unless-stopped
  depends_on:
    postgres: { condition: service_healthy }
    kafka: { condition: service_started }
  environment:
    SHELFWIRE_DATABASE_URL: postgresql://postgres:5432/shelfwire
    SHELFWIRE_DATABASE_USER: shelfwire
    SHELFWIRE_DATABASE_PASSWORD: ${DATABASE_PASSWORD:?}
    SHELFWIRE_KAFKA_BOOTSTRAP: kafka:9092
    SHELFWIRE_OPERATOR_TOKEN: ${OPERATOR_TOKEN:?}
    SHELFWIRE_MASTER_KEY: ${MASTER_KEY:?}
    SHELFWIRE_PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:8080}

services:
  command:
    <<: *node
    build: { context: ../.., dockerfile: deploy/containers/Dockerfile }
    command: [serve, --roles, "command,query"]
    ports: ["127.0.0.1:8081:8080"] # every route, for the operator, whom the gateway does not let through
  query: { <<: *node, command: [serve, --roles, query], networks: { default: { aliases: [mcp] } } }
  pipeline: { <<: *node, command: [serve, --roles, "projections,webhooks,queues"] }

  routes:
    image: shelfwire
    user: root
    entrypoint: [sh, -c, shelfwire admin routes > /routes/routes.conf]
    volumes: [routes:/routes]
  gateway:
    image: nginx:1.28
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      routes: { condition: service_completed_successfully }
      command: { condition: service_started }
      query: { condition: service_started }
    volumes:
      - routes:/etc/nginx/conf.d
      - ./upstreams.conf:/etc/nginx/conf.d/upstreams.conf:ro
      - ./nginx.conf:/etc/nginx/conf.d/shelfwire.conf:ro

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, wal_level=logical, -c, max_connections=200, -c, jit=off, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: shelfwire
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
      POSTGRES_INITDB_ARGS: --locale=C --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, shelfwire], interval: 2s, retries: 30 }
    volumes: [postgres:/var/lib/postgresql/data]
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: [kafka:/var/lib/kafka/data]

volumes: { postgres: {}, kafka: {}, routes: {} }

# The simulated crisis through Kafka, a process for each role, InfluxDB and Grafana.
# The page is at http://127.0.0.1:8080 and Grafana at http://127.0.0.1:3000: see docs/operations.md.

x-monitor: &monitor
  build: { context: ., dockerfile: infra/Dockerfile, target: monitor }
  pull_policy: build
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 30s
  environment: { TAILWATCH_TOKENS_FILE: /secrets/tokens }
  tmpfs: [/tmp]
  volumes: ['secrets:/secrets:ro']
  depends_on:
    token: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }
    influxdb: { condition: service_healthy }
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"
    interval: 10s
    timeout: 5s
    start_period: 60s

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: STACK://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: STACK://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STACK:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    ports: ['127.0.0.1:9092:9092']
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      test: /opt/kafka/bin/kafka-broker-api-versions.sh --bootstrap-server kafka:19092 >/dev/null
      interval: 15s
      timeout: 15s
      start_period: 60s

  influxdb:
    image: influxdb:1.12.4
    restart: unless-stopped
    environment:
      INFLUXDB_REPORTING_DISABLED: 'true'
      INFLUXDB_HTTP_LOG_ENABLED: 'false'
      INFLUXDB_DATA_QUERY_LOG_ENABLED: 'false'
    ports: ['127.0.0.1:8086:8086']
    volumes: ['influxdb:/var/lib/influxdb']
    healthcheck:
      test: curl --fail --silent http://127.0.0.1:8086/ping
      interval: 5s
      start_period: 30s

  grafana:
    build: { context: ., dockerfile: infra/Dockerfile, target: grafana }
    pull_policy: build
    restart: unless-stopped
    # Anyone who reaches it may look, and there is no account, so no password to guess.
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: 'true'
      GF_AUTH_DISABLE_LOGIN_FORM: 'true'
      GF_AUTH_BASIC_ENABLED: 'false'
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: 'true'
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/tailwatch-overview.json
    ports: ['127.0.0.1:3000:3000']
    volumes: ['grafana:/var/lib/grafana']
    depends_on:
      influxdb: { condition: service_healthy }
    healthcheck:
      test: wget --quiet --output-document /dev/null http://127.0.0.1:3000/api/health
      interval: 10s
      start_period: 60s

  token:
    <<: *monitor
    entrypoint: [node, make-token.js]
    restart: 'no'
    volumes: ['secrets:/secrets']
    depends_on: {}
    healthcheck: { disable: true }

  # Feeds the crisis to the tick topics, and is the gateway: the page, REST and the WebSocket.
  demo:
    <<: *monitor
    command: >-
      demo --role gateway --speed 1 --data-dir /data
      --host 0.0.0.0 --kafka kafka:19092 --influx http://influxdb:8086
    ports: ['127.0.0.1:8080:8080']
    volumes: ['secrets:/secrets:ro', 'demo:/data']

  sequencer:
    <<: *monitor
    command: >-
      serve --role sequencer --replays
      --host 0.0.0.0 --kafka kafka:19092 --influx http://influxdb:8086

  engine:
    <<: *monitor
    command: >-
      serve --role engine --replays
      --host 0.0.0.0 --kafka kafka:19092 --influx http://influxdb:8086

  history:
    <<: *monitor
    command: >-
      serve --role history --replays
      --host 0.0.0.0 --kafka kafka:19092 --influx http://influxdb:8086

  notifier:
    <<: *monitor
    command: >-
      serve --role notifier --replays
      --host 0.0.0.0 --kafka kafka:19092 --influx http://influxdb:8086

volumes:
  kafka:
  influxdb:
  grafana:
  secrets:
  demo:

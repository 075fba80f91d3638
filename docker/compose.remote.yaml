# Adds a broker and two owners' agents to compose.yaml, for the island-day sample (see docs/remote.md):
#   docker compose -f docker/compose.yaml -f docker/compose.remote.yaml up --build
# The broker is reachable inside this network only. Agents on other machines need TLS and a published port.

x-tacit: &tacit
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true

x-agent: &agent
  <<: *tacit
  restart: unless-stopped
  command: [agent, /etc/tacit/generators.csv]
  environment: &broker
    TACIT_BROKER_URL: nats://broker:4222
    TACIT_BROKER_CREDENTIALS: /run/tacit/credentials.json
  depends_on:
    broker:
      condition: service_healthy

services:
  # Writes the credentials once, and gives each party a volume that holds only its own.
  credentials:
    <<: *tacit
    user: root
    entrypoint: [sh, -ec]
    command:
      - |
        /opt/tacit/tacit broker-config harbour airport --out /all --listen 0.0.0.0:4222
        install -m 644 /all/nats-server.conf /to/broker/
        install -o 10001 -m 600 /all/operator.json /to/operator/credentials.json
        install -o 10001 -m 600 /all/owner-harbour.json /to/harbour/credentials.json
        install -o 10001 -m 600 /all/owner-airport.json /to/airport/credentials.json
    volumes:
      - all-credentials:/all
      - broker:/to/broker
      - operator:/to/operator
      - harbour:/to/harbour
      - airport:/to/airport

  broker:
    # The newest release of NATS 2, since only the last two minor versions are supported.
    image: nats:2-alpine
    restart: unless-stopped
    command: [--config, /etc/tacit/nats-server.conf, --http_port, "8222"]
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      retries: 6
    volumes:
      - broker:/etc/tacit:ro
    depends_on:
      credentials:
        condition: service_completed_successfully

  tacit:
    environment: *broker
    volumes:
      - operator:/run/tacit:ro
    depends_on:
      broker:
        condition: service_healthy

  harbour:
    <<: *agent
    volumes:
      - harbour:/run/tacit:ro
      - ./owners/harbour.csv:/etc/tacit/generators.csv:ro

  airport:
    <<: *agent
    volumes:
      - airport:/run/tacit:ro
      - ./owners/airport.csv:/etc/tacit/generators.csv:ro

volumes:
  all-credentials:
  broker:
  operator:
  harbour:
  airport:

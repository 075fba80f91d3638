# Tacit with a PostgreSQL of its own. Set TACIT_ADMIN_KEY and TACIT_DATABASE_PASSWORD, then:
#   docker compose -f docker/compose.yaml up --build
name: tacit

services:
  tacit:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: tacit
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      TACIT_ADMIN_KEY: ${TACIT_ADMIN_KEY:?choose the first key}
      TACIT_DATABASE_URL: jdbc:postgresql://database:5432/tacit
      TACIT_DATABASE_USER: tacit
      TACIT_DATABASE_PASSWORD: ${TACIT_DATABASE_PASSWORD:?choose a database password}
    healthcheck:
      # The image need have no HTTP client but the shell.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /q/health/ready HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
      interval: 10s
      timeout: 5s
      start_period: 60s
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: tacit
      POSTGRES_USER: tacit
      POSTGRES_PASSWORD: ${TACIT_DATABASE_PASSWORD:?choose a database password}
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=tacit"]
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  database:

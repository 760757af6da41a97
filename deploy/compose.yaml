# Write the three secrets once, and keep the master key: without it the vault does not open.
#   printf 'MASTER_KEYS=k1:%s\nAPI_KEYS=%s\nREDIS_PASSWORD=%s\n' \
#     "$(openssl rand -base64 32)" "$(openssl rand -hex 32)" "$(openssl rand -hex 32)" > deploy/.env
#   docker compose -f deploy/compose.yaml up
services:
  cloakroom:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    ports: ["127.0.0.1:8484:8484"]
    environment:
      CLOAKROOM_MASTER_KEYS: ${MASTER_KEYS:?see the top of compose.yaml}
      CLOAKROOM_API_KEYS: ${API_KEYS:?see the top of compose.yaml}
      CLOAKROOM_REDIS_URL: redis://:${REDIS_PASSWORD:?see the top of compose.yaml}@redis:6379
      CLOAKROOM_WORKERS: auto
    depends_on:
      redis: { condition: service_healthy }
    read_only: true
    cap_drop: [ALL]
    stop_grace_period: 30s
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    command:
      [--appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction, --requirepass, "${REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    healthcheck:
      test: redis-cli ping | grep -q PONG
      interval: 5s
    volumes: [vault:/data]
    restart: unless-stopped

volumes:
  vault: {}

# Put POSTGRES_PASSWORD (letters and digits), and any settings from docs/deploying.md, in a file named .env.
x-navwarn: &navwarn
  build: .
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://navwarn:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/navwarn
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/data

services:
  web:
    <<: *navwarn
    command: navwarn serve --bind 0.0.0.0:8000
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *navwarn
    command: celery --app coordinator worker --concurrency 4
    depends_on: &migrated
      web: { condition: service_healthy }
      redis: { condition: service_started }

  beat:
    <<: *navwarn
    command: celery --app coordinator beat
    depends_on: *migrated

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: navwarn
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, navwarn]
      interval: 5s

  # Holds nothing that matters, so it keeps nothing on disk.
  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --save "" --appendonly no

volumes:
  data:
  postgres:

# Every key that a file may have.
host: 127.0.0.1
port: 8080
publicUrl: https://weather.example/data
state: ./state
threads: 3
rescanSeconds: 30
frontend: true
redis: redis://queue.example:6379/2
redisPrefix: weather

collections:
  - ./forecasts
  - name: research
    folder: /data/runs
    description: Runs of the new model.
    license: CC-BY-4.0
    schema: ./fdb.schema
    roles: [staff]
    archiveRoles: [modeller]
    maxRunning: 2
    terms:
      - { id: Research_licence, title: Research licence, text: Not for operational use. }

users:
  - name: model-team
    email: models@weather.example
    tokenHash: 5d1e0c7a9b3f48e2a6c4d8f01b7e93a52c6f4e8d0a1b3c5d7e9f2a4b6c8d0e1f
    roles: [staff, modeller]
  - { name: prometheus, tokenEnv: METRICS_TOKEN }

pullHosts: [data.weather.example, "store.weather.example:8443"]

staging: { store: "s3://weather/staging", maxAge: 7D, maxBytes: 2TB }

limits:
  maxBodyBytes: 4096
  maxUploadBytes: 500MB
  maxArchiveBytes: 1.5 GiB
  maxResultBytes: 1G
  maxFields: 1
  maxProducts: 2
  maxPoints: 3
  maxValues: 4
  maxRunTime: 90m
  maxCallsPerSecond: 5
  maxRequestsPerMinute: 6
  maxPendingPerUser: 7
  maxRunningPerUser: 8
  maxRunningPerCollection: 9

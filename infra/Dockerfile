# Two images from one build: the monitor (the default), and Grafana with the dashboards.
FROM node:22.20.0-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . ./
RUN node infra/build.js
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM grafana/grafana:12.3.1 AS grafana
COPY infra/grafana /etc/grafana/provisioning
COPY --from=build /app/dist/grafana /etc/grafana/dashboards

FROM node:22.20.0-bookworm-slim AS monitor
ENV NODE_ENV=production
# A new volume takes its owner from the folder that it is mounted on.
RUN install -d -o node -g node /data /secrets
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE /app/infra/make-token.js ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/defaults defaults
COPY --from=build /app/dist dist
USER 1000:1000
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/tailwatch.js"]
CMD ["serve", "--host", "0.0.0.0", "--data-dir", "/data"]

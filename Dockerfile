FROM node:22-bookworm-slim AS base
WORKDIR /app

FROM base AS workspace
RUN npm install --global pnpm@12
COPY . .

FROM workspace AS build
RUN pnpm install --frozen-lockfile && pnpm build dashboard server

FROM workspace AS dependencies
RUN pnpm install --frozen-lockfile --prod --filter failmemory

FROM base
ENV NODE_ENV=production HOST=0.0.0.0 PORT=7878 FAILMEMORY_DATA_DIR=/data
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/package.json package.json
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/dist dist
# /data is used only without DATABASE_URL, by the embedded Postgres.
RUN ln -s /app/dist/cli.js /usr/local/bin/failmemory && install -d -o node -g node -m 700 /data
USER node
EXPOSE 7878
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/ready`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["failmemory"]
CMD ["serve"]

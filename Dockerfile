FROM node:22-bookworm-slim AS base
WORKDIR /app

FROM base AS workspace
RUN npm install --global pnpm@12
COPY . .

FROM workspace AS build
RUN pnpm install --frozen-lockfile && pnpm build clients dashboard server

FROM workspace AS dependencies
# The optional dependencies include a third party's Postgres, which the image must not carry.
RUN pnpm install --frozen-lockfile --prod --no-optional --filter failmemory

FROM base
ENV NODE_ENV=production HOST=0.0.0.0 PORT=7878
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/package.json package.json
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli.js /usr/local/bin/failmemory
USER node
EXPOSE 7878
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/ready`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["failmemory"]
CMD ["serve"]

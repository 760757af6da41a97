# From the repository's root: docker build -f deploy/Dockerfile -t cloakroom .
FROM node:22-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json NOTICE LICENSE ./
COPY scripts scripts
COPY wasm wasm
COPY src src
COPY playground playground
COPY recognizers recognizers
RUN npm run build
RUN npm prune --omit=dev --ignore-scripts && rm -r scripts wasm src generated/bytes/*.embedded.js tsconfig.json playground/*.ts playground/tsconfig.json

FROM node:22-slim
WORKDIR /app
COPY --from=build /app ./
RUN install -d -o 1000 -g 1000 /data
USER 1000:1000
ENV NODE_ENV=production CLOAKROOM_HOST=0.0.0.0 CLOAKROOM_DATA_DIR=/data
VOLUME /data
EXPOSE 8484
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8484/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]

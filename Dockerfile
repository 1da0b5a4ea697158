FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2/repository,sharing=locked \
    mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true -pl cli -am package

# RocksDB's library needs glibc.
FROM eclipse-temurin:25-jre
COPY --from=build /source/cli/target/dist/stairs /opt/stairs
RUN ln -s /opt/stairs/bin/stairs /usr/local/bin/stairs && install -d -o 10001 -g 10001 /data
USER 10001:10001
WORKDIR /data
ENTRYPOINT ["stairs"]

# From the project's root: docker build -f docker/Dockerfile -t vestnik .
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dmaven.test.skip=true package

FROM ${RUNTIME_IMAGE}
# The libraries change less often than the rest, so they are a layer of their own.
COPY --from=build /src/target/quarkus-app/lib /opt/vestnik/lib
COPY --from=build /src/target/quarkus-app/quarkus /opt/vestnik/quarkus
COPY --from=build /src/target/quarkus-app/app /opt/vestnik/app
COPY --from=build /src/target/quarkus-app/quarkus-run.jar /opt/vestnik/
COPY deploy/jvm.options /opt/vestnik/

# `serve` reads vestnik.yaml from here.
WORKDIR /etc/vestnik
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
# Probes come from outside the container. Keep this port from the public: it shows embargoed stories.
ENV QUARKUS_MANAGEMENT_HOST=0.0.0.0
# Otherwise memory follows the cores of the host, as it does through the processor count below.
ENV MALLOC_ARENA_MAX=2
EXPOSE 8080 9000

# Feeds lie in direct memory, which may grow as large as the heap, so the heap gets well under half.
ENTRYPOINT ["/bin/sh", "-c", "set -f; exec java @/opt/vestnik/jvm.options -XX:ActiveProcessorCount=2 -XX:MaxRAMPercentage=35 $JAVA_OPTS -jar /opt/vestnik/quarkus-run.jar \"$@\"", "vestnik"]
CMD ["serve"]

# From the top of a clone: docker build -f deploy/Dockerfile -t ramify .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q package -Dmaven.test.skip=true -Dassembly.skipAssembly=true

FROM eclipse-temurin:17-jre
COPY --from=build /source/bin/ramify /opt/ramify/bin/
COPY --from=build /source/target/ramify.jar /opt/ramify/
COPY --from=build /source/target/lib /opt/ramify/lib
RUN apt-get update && apt-get install -y --no-install-recommends ffmpeg libheif-examples libheif-plugin-libde265 && rm -rf /var/lib/apt/lists/*
RUN useradd --system --create-home ramify && mkdir /data && chown ramify /data
USER ramify
# The first run prepares the quick start.
RUN /opt/ramify/bin/ramify --version
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/ramify/bin/ramify"]
CMD ["serve", "--data", "/data", "--host", "0.0.0.0"]

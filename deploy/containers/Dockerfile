# Never built: no container engine was at hand. From the repository's root:
#   docker build -f deploy/containers/Dockerfile -t shelfwire .
FROM eclipse-temurin:17-jdk AS build
COPY . /source
WORKDIR /source
RUN ./mvnw -B -ntp -Dquick -Dmaven.test.skip=true -pl deploy/package -am package \
 && mkdir /opt/shelfwire \
 && tar -xzf deploy/package/target/*.tar.gz --strip-components=1 -C /opt/shelfwire --exclude='*/lib/launcher'

FROM eclipse-temurin:17-jre
COPY --from=build /opt/shelfwire /opt/shelfwire
ENV PATH=/opt/shelfwire/bin:$PATH SHELFWIRE_LOG_JSON=true
USER 10001
EXPOSE 8080
ENTRYPOINT ["shelfwire"]
CMD ["serve"]

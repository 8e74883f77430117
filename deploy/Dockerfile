# An image of the archive that "mvn package" makes. From the root of a checkout:
#   docker build -f deploy/Dockerfile -t tva tva-cli/target
ARG BASE=eclipse-temurin:21-jre
FROM ${BASE} AS unpack
COPY tva-[0-9]*.tar.gz /tmp/tva.tar.gz
RUN mkdir /opt/tva && tar -xzf /tmp/tva.tar.gz -C /opt/tva --strip-components=1

FROM ${BASE}
COPY --from=unpack /opt/tva /opt/tva
RUN useradd --system --uid 10001 --create-home --home-dir /var/lib/tva tva
ENV PATH=/opt/tva/bin:${PATH}
USER 10001
WORKDIR /var/lib/tva
VOLUME /var/lib/tva
EXPOSE 8182
ENTRYPOINT ["tva"]
# The server refuses this address without passwords, so these settings need the certificate and the users in the volume.
CMD ["serve", "store", "--host", "0.0.0.0", "--config", "/opt/tva/conf/tva-server-secure.yaml"]

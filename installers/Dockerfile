# The runner with Chromium, ffmpeg and fonts. Untested: no container engine has built it yet.
#   docker build -f installers/Dockerfile -t rehearse .
#   docker run --rm --shm-size 1g -u "$(id -u)" -v "$PWD:/guides" rehearse run --frozen
FROM maven:3-eclipse-temurin-17 AS build
RUN apt-get update && apt-get install -y --no-install-recommends binutils xz-utils
COPY . /source
RUN /source/installers/build runner \
    && mkdir /opt/rehearse \
    && tar -xJf /source/target/dist/rehearse-runner-*.tar.xz -C /opt/rehearse --strip-components 1

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates chromium chromium-headless-shell ffmpeg \
        fonts-dejavu-core fonts-liberation fonts-noto-cjk fonts-noto-color-emoji tini \
    && rm -rf /var/lib/apt/lists/* \
    && useradd rehearse \
    && install -d -o rehearse /guides
COPY --from=build /opt/rehearse /opt/rehearse
# Chromium's sandbox needs user namespaces, which a container's default profile forbids. HOME suits any user id.
ENV PATH=/opt/rehearse/bin:$PATH HOME=/tmp REHEARSE_CACHE=/tmp/rehearse REHEARSE_SANDBOX=false LC_ALL=C.UTF-8
USER rehearse
WORKDIR /guides
ENTRYPOINT ["tini", "--", "rehearse"]
CMD ["run", "--frozen"]

# The image of every node. From the top of the repository:
#   docker build -f cluster/Dockerfile -t pierfit:0.1.0 .
FROM python:3.11-slim

# KubeRay's health probes call wget.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends wget \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /src
COPY pyproject.toml setup.py constraints.txt README.md ./
COPY kernels kernels
COPY cluster cluster
COPY studies studies
RUN pip install --no-cache-dir --constraint constraints.txt ".[s3]" \
    && useradd --create-home --uid 1000 pierfit \
    && install --directory --owner pierfit /results

USER 1000
WORKDIR /home/pierfit
ENV HOME=/home/pierfit \
    PIERFIT_RESULTS_DIR=/results \
    RAY_AUTH_MODE=token \
    RAY_USAGE_STATS_ENABLED=0 \
    RAY_USAGE_STATS_REPORT_URL=disabled: \
    RAY_ENABLE_UV_RUN_RUNTIME_ENV=0
# Without this file, Ray asks the cloud metadata addresses where it is running.
RUN echo "{}" > ray_bootstrap_config.yaml

# Compiled kernels serve only the kind of processor that they were compiled for, so name one that the builder and every
# node can stand in for. This one is any with AVX2. On ARM, or without AVX2, give --build-arg CPU=generic.
ARG CPU=x86-64-v3
ENV NUMBA_CPU_NAME=$CPU \
    NUMBA_CPU_FEATURES="" \
    PIERFIT_CACHE_DIR=/home/pierfit/kernels
RUN pierfit compile

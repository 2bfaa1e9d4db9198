FROM python:3.13-slim AS build
RUN python -m venv /opt/veerkracht
WORKDIR /source
COPY requirements.lock .
RUN /opt/veerkracht/bin/pip install --no-cache-dir --require-hashes -r requirements.lock
COPY pyproject.toml README.md ./
COPY app app
COPY migrations migrations
COPY static static
COPY templates templates
RUN /opt/veerkracht/bin/pip install --no-cache-dir --no-deps .

FROM python:3.13-slim
RUN useradd --uid 10001 --create-home veerkracht && install -d -o veerkracht -g veerkracht /data
COPY --from=build /opt/veerkracht /opt/veerkracht
ENV PATH=/opt/veerkracht/bin:$PATH
USER 10001
# Unless VEERKRACHT_DATABASE_URL says otherwise, the database is veerkracht.db in this folder.
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz', timeout=4)"]
CMD ["veerkracht", "serve", "--host", "0.0.0.0", "--port", "8000"]

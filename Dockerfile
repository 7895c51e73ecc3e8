FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/thirdcard \
    && /opt/thirdcard/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim
RUN useradd --system --uid 10001 --create-home thirdcard
COPY --from=build /opt/thirdcard /opt/thirdcard
ENV PATH=/opt/thirdcard/bin:$PATH THIRDCARD_DATA_DIR=/home/thirdcard PYTHONUNBUFFERED=1
USER thirdcard
WORKDIR /home/thirdcard
EXPOSE 8000
HEALTHCHECK --interval=5s --timeout=10s --start-period=30s CMD ["python", "-c", "from urllib.request import urlopen; urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["thirdcard", "serve", "--host", "0.0.0.0", "--port", "8000"]

FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheels . \
    && sed 's/\[.*\]//' requirements.txt > /wheels/constraints.txt

FROM python:3.11-slim
COPY --from=build /wheels /wheels
RUN pip install --no-cache-dir --constraint /wheels/constraints.txt "$(echo /wheels/*.whl)[encoders]" \
    && rm -r /wheels \
    && useradd --create-home treewright \
    && install --directory --owner treewright /data
USER treewright
ENV TREEWRIGHT_DATA_DIR=/data PYTHONUNBUFFERED=1
EXPOSE 8000
CMD ["treewright", "serve", "--host", "0.0.0.0", "--port", "8000", "--no-browser"]

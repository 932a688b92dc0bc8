FROM python:3.11-slim

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && useradd --system navwarn \
    && install -d -o navwarn -m 700 /data

USER navwarn
ENV NAVWARN_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
CMD ["navwarn", "serve", "--bind", "0.0.0.0:8000"]

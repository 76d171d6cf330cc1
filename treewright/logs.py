"""A log record as one line, with the fields that its caller gave as `extra`."""

import json
import logging
from datetime import UTC, datetime

# `request` is Django's own, and holds cookies; `data` is Celery's.
_USUAL = {*vars(logging.makeLogRecord({})), "message", "asctime", "request", "data"}


def _fields(record: logging.LogRecord) -> dict[str, object]:
    return {name: value for name, value in vars(record).items() if name not in _USUAL}


class Json(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage(),
            **_fields(record),
            **({"traceback": self.formatException(record.exc_info)} if record.exc_info else {}),
        }
        return json.dumps(line, default=str)


class Plain(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        # What people have typed must not be able to forge a line.
        fields = (f"{name}={value}" for name, value in _fields(record).items())
        said = " ".join([record.message, *fields]).replace("\r", "\\r").replace("\n", "\\n")
        return f"{self.formatTime(record)} {record.levelname} {record.name}: {said}"

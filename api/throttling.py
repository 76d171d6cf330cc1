"""The limit on requests. Each web process counts for itself."""

from django.conf import settings
from rest_framework.throttling import UserRateThrottle


class RequestRate(UserRateThrottle):
    def get_rate(self) -> str | None:
        return f"{settings.REQUESTS_A_MINUTE}/min" if settings.REQUESTS_A_MINUTE else None

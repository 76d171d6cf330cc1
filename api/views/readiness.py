from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotator.releases import readiness
from api.shapes import operation, reply, user_of
from api.views.jobs import Job, described
from api.views.treebanks import treebank_of


class ReadinessView(APIView):
    @operation("readiness_get", readiness.ReleaseReadiness)
    def get(self, request: Request, id: int) -> Response:
        """What stands between the gold and a valid release of Universal Dependencies."""
        return reply(readiness.readiness(user_of(request), treebank_of(request, id)))

    @operation("readiness_check", Job, status=202)
    def post(self, request: Request, id: int) -> Response:
        job = readiness.start_checking(user_of(request), treebank_of(request, id))
        return reply(described(job), 202)


ROUTES = [path("treebanks/<int:id>/readiness/", ReadinessView.as_view())]

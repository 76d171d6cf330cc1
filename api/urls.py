"""Every module in `api.views` lists its own `ROUTES`."""

from importlib import import_module
from pkgutil import iter_modules

from django.http import HttpRequest, JsonResponse
from django.urls import path, re_path
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.views import SpectacularAPIView

from api import views


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"code": "not_found", "message": "there is no such route"}, status=404)


# Django tries the routes one by one, so those of every step come first.
_NAMES = sorted((m.name for m in iter_modules(views.__path__)), key=lambda n: n != "sentences")
_MODULES = (import_module(f"{views.__name__}.{name}") for name in _NAMES)
urlpatterns = [
    path("schema/", SpectacularAPIView.as_view()),
    *(route for module in _MODULES for route in module.ROUTES),
    re_path("", no_such_route),
]

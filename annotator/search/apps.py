from django.apps import AppConfig


class SearchConfig(AppConfig):
    name = "annotator.search"

    def ready(self) -> None:
        from annotator.schemes.checking import accepting
        from annotator.search.advice import errors_in

        accepting.connect(errors_in)

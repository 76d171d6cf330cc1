from django.apps import AppConfig


class AssignmentsConfig(AppConfig):
    name = "annotator.assignments"

    def ready(self) -> None:
        from annotator import work_kinds
        from annotator.assignments.kind import Trees

        work_kinds.register(Trees())

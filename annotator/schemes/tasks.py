from annotator.jobs.work import job
from annotator.schemes import report

job("scheme-check")(report.run)

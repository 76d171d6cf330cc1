from annotator.jobs.work import job
from annotator.sync import running
from annotator.sync.actions import KIND

job(KIND)(running.run)

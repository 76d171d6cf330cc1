from annotator.glossing import actions
from annotator.jobs.work import job

job(actions.KIND)(actions.run)

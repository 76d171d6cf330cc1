from annotator.jobs.work import job
from annotator.targets import trials

job("trial")(trials.run)

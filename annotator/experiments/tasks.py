from annotator.experiments import running
from annotator.jobs.work import job

job("experiment")(running.run)

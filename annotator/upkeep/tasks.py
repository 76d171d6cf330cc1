from annotator.jobs.work import job
from annotator.upkeep import deleted

job("erase")(deleted.erase)

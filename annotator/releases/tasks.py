from annotator.jobs.work import job
from annotator.releases import making, readiness
from annotator.schemes.report import READINESS

job("release")(making.run)
job(READINESS)(readiness.run)

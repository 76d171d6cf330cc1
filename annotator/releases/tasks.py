from annotator.jobs.work import job
from annotator.releases import making

job("release")(making.run)

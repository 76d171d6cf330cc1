from annotator.jobs.work import job
from annotator.texts import reading, sending

job("text-read")(reading.run)
job("text-send")(sending.run)

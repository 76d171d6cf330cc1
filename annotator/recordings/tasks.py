from annotator.jobs.work import job
from annotator.recordings import actions

job(actions.KIND)(actions.draw_waveform)

from annotator.jobs.work import job
from annotator.search import checking, consistency, index_queue, indexing, rewrite_jobs

job("rewrite")(rewrite_jobs.apply)
job("revert_rewrite")(rewrite_jobs.revert)
job(consistency.KIND)(checking.run)
job(index_queue.KIND)(indexing.run)

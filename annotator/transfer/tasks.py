from annotator.jobs.work import job
from annotator.transfer import exporting, importing, word_lists

job("import")(importing.run)
job("export")(exporting.run)
job("lexicon-import")(word_lists.run)

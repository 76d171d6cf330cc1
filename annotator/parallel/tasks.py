from annotator.jobs.work import job
from annotator.parallel import aligning, transfer

job("pair")(aligning.pair_sentences)
job("align")(aligning.align_words)
job("project")(aligning.project_trees)
job("import_links")(transfer.import_links)
job("export_links")(transfer.export_links)

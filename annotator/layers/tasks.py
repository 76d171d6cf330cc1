from annotator.jobs.work import job
from annotator.layers import learning, transfer

job("import_layer")(transfer.import_layer)
job("export_layer")(transfer.export_layer)
job("rank_antecedents")(learning.learn)

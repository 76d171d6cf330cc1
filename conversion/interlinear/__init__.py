"""What the formats of ELAN, FLEx and Toolbox share: tiers, morphs, glosses and times."""

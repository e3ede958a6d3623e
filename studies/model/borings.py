"""The columns that a pier with a boring log carries into the results."""

#: The heading of what was assumed for each pier.
ASSUMPTIONS = "boring assumptions"
HEADINGS_JA = {"boring": "ボーリング柱状図", ASSUMPTIONS: "地層の仮定"}

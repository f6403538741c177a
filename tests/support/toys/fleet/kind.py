"""The raft again, with one report over all its trips: it gives their deepest draught."""

from msgspec.structs import replace
from reportgen.kinds.raft import kind as raft

from reportgen.calc.record import Document


def joint_report(shared, records):
    return Document({"draught": raft.DRAUGHT.found(max(record.values["draught_m"] for record in records))})


KIND = replace(
    raft.KIND,
    key="fleet",
    file_stem="fleet",
    solve=lambda case: replace(raft.solve(case), documents=[]),
    joint_report=joint_report,
)

"""The first yield of an arch that is pushed, from the two steps of its analysis that it lies between."""

from collections.abc import Iterator

from pierfit.kernels.components import level2
from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Numbers, Step, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.materials.steel import STEEL_MODULUS_MPA
from pierfit.kernels.piers.arch.analyses import RUNS, Analysis, Run
from pierfit.kernels.piers.arch.calculation import terms
from pierfit.kernels.piers.arch.keys import GROUPS, Arch, Group
from pierfit.kernels.standards.road.arch_diagnosis import PUSHOVER
from pierfit.kernels.standards.road.ductility import LEAST_STRENGTH

YIELD_STRAIN = "{εy=yield_strain}"
_COEFFICIENT, _STRAIN = Text("coefficient", "水平震度"), Text("largest bar strain", "鉄筋の最大引張ひずみ")
_PUSHED = "Each node is pushed with k times its weight. {}", "各節点に自重の k 倍の水平力を漸増載荷する。{}"
_YIELDS = Text(*_PUSHED).format(
    Text(
        "The first bar yields between the last two steps, and the reactions of the last balance its load.",
        "最初の鉄筋が降伏する震度を最後の2ステップの間で補間する。最終ステップの反力は載荷重とつり合う。",
    )
)
_HOLDS = Text(*_PUSHED).format(Text("No bar yields up to the last step.", "最終ステップまで鉄筋は降伏しない。"))
_AT_ONCE = Text(*_PUSHED).format(Text("A bar has yielded under dead load.", "死荷重の時点で鉄筋が降伏している。"))


def _coefficient(analysis: Analysis, run: Run) -> Working:
    pushover = analysis.pushovers[run]
    k, strain, crown_mm = pushover.last_steps.T.tolist()
    share = "1 − abs({ky=@yield_coefficient} − {k=row.coefficient}) / {Δk=row.step}"
    steps = [
        Column("coefficient", _COEFFICIENT, "k", cells=k),
        Column("step", Text("step", "増分"), "Δk", cells=[k[1] - k[0]] * 2),
        Column("strain", _STRAIN, "ε", cells=strain),
        Column("crown_mm", Text("the crown's displacement", "クラウン部の変位"), "δ", cells=crown_mm),
        Column("share", Text("share", "補間の重み"), "w", share),
        Column("strain_part", Text("share of the strain", "重み × ひずみ"), "w ε", "{w=row.share} × {ε=row.strain}",
               total="@reached_strain"),
        Column("part_mm", Text("share of the displacement", "重み × 変位"), "w δ", "{w=row.share} × {δ=row.crown_mm}",
               total="@reached_mm"),
    ]  # fmt: skip
    reactions = [
        Column("coefficient", _COEFFICIENT, "k", cells=[k[1]] * 2),
        Column("reaction_kn", Text("horizontal reaction", "水平反力"), "R", cells=pushover.reactions_kn),
        Column("weight_kn", Text("weight that it holds", "震度 1 あたりの反力"), "R/k",
               "{R=row.reaction_kn} / {k=row.coefficient}", total="@held_kn"),
    ]  # fmt: skip
    supports = [Text("springings", "スプリンギング"), Text("deck ends", "桁端")]
    labels = [Text("last but one", "最終の直前"), Text("last", "最終")]
    tables = [
        Tally(Text("the last two steps", "最後の2ステップ"), labels, steps),
        Tally(Text("reactions at the last step", "最終ステップの反力"), supports, reactions),
    ]
    held, reached = "{ΣR/k=@held_kn} = {W=weight_kn}", "{Σwε=@reached_strain}"
    if pushover.element is None:
        return Working("", f"{reached} < {YIELD_STRAIN}", held, _HOLDS, tables)
    if strain[0] >= analysis.arch.yield_strain:
        return Working("", f"{reached} ≥ {YIELD_STRAIN}", held, _AT_ONCE, tables)
    return Working("", "", f"{reached} = {YIELD_STRAIN}; {held}", _YIELDS, tables)


def _group(analysis: Analysis, run: Run) -> Working:
    strains, groups = analysis.pushovers[run].bar_strains, analysis.layout.group
    first: Group = groups[analysis.pushovers[run].element or 0].item()
    columns = [
        Column(
            f"{group}_strain",
            title,
            f"ε{group[0]}",
            cells=[strains[groups == group].max()],
            read=[(0, f"@{group}_strain")],
        )
        for group, title in GROUPS.items()
    ]
    terms_of = {group: f"{{ε{group[0]}=@{group}_strain}}" for group in GROUPS}
    because = f"{terms_of.pop(first)} ≥ max({', '.join(terms_of.values())})"
    table = terms.one_row(_STRAIN, Text("last step", "最終ステップ"), columns)
    return Working(str(list(GROUPS).index(first) + 1), because, tables=[table], result=GROUPS[first])


def _run_steps(arch: Arch, run: Run) -> Iterator[Step]:
    def analysed(numbers: Numbers) -> Analysis:
        return terms.shaken(arch, numbers).analysis

    # fmt: off
    return steps_at(f"{run}_", RUNS[run], [
        ("yield_coefficient", "yield coefficient", "降伏震度", "ky", lambda n: _coefficient(analysed(n), run),
         PUSHOVER),
        ("yield_crown_mm", "the crown's displacement then", "降伏時のクラウン部変位", "δy", "{Σwδ=@reached_mm}",
         PUSHOVER),
        ("yield_group", "first to yield", "先に降伏する部材", "", lambda n: _group(analysed(n), run), PUSHOVER),
    ])
    # fmt: on


def steps(arch: Arch) -> Iterator[Step]:
    least = f"{arch.book[LEAST_STRENGTH]:g} × {known('cz', level2.region_factor(arch, 2))}"
    # fmt: off
    yield from steps_at("", None, [
        ("yield_strain", "yield strain of the bars", "鉄筋の降伏ひずみ", "εy",
         Aside(f"{{σsy=bar_yield_mpa}} / {known('Es', STEEL_MODULUS_MPA)}"), PUSHOVER),
        ("least_yield_coefficient", "yield coefficient required", "降伏震度の必要値", "kya", Aside(least), PUSHOVER),
    ])
    # fmt: on
    for run in RUNS:
        yield from _run_steps(arch, run)

"""The results of an arch's time histories: by run and set of motions, and then by member."""

from collections.abc import Iterator, Sequence

from pierfit.kernels.core.calculator import known
from pierfit.kernels.core.steps import Aside, Column, Formula, Numbers, Step, StepRow, Tally, Working, steps_at
from pierfit.kernels.core.text import Text
from pierfit.kernels.piers.arch.analyses import RUNS, Instant, Run
from pierfit.kernels.piers.arch.calculation import peaks, terms
from pierfit.kernels.piers.arch.calculation.peaks import Adding, peaks_of
from pierfit.kernels.piers.arch.evaluation import GAP_TITLE, REFINED_TITLE, THIN_TITLE, joined, kinds_of
from pierfit.kernels.piers.arch.keys import GROUPS, Arch
from pierfit.kernels.piers.arch.layout import members_of
from pierfit.kernels.piers.arch.shaking import MotionSet, motion_sets
from pierfit.kernels.standards.road import arch_diagnosis, road_shear
from pierfit.kernels.standards.road.arch_diagnosis import FRAME, GAP, REFINED, STRAINS

_IN_BALANCE = Text(
    "The peak from the ground. At that instant the inertia and the damping of the whole arch balance its reactions.",
    "地盤に対する最大応答。その時刻に、橋全体の慣性力と減衰力の和が反力とつり合う。",
)
_STRIP = Text(
    "The largest λ at which half the rib, unrolled, carries dead + λ (the worst instant − dead). The stresses of its "
    "most sheared row, {} m from the springing, then add up to λ times that row's shear.",
    "展開したアーチリブの半分に、死荷重 + λ ×（最不利時 − 死荷重）を載荷したときの最大の λ。せん断ひずみが最大の断面"
    "（スプリンギングから {} m）で、せん断応力度の合力が作用せん断力の λ 倍とつり合う。",
)
_SUPERSEDED = Text(
    "Not judged: torsion passes its limit in this run, so the run with nonlinear torsion decides.",
    "参考値。この解析ではねじりが限界値を超えるため、ねじり非線形の解析で判定する。",
)
_REFINED_INSTEAD = Text(
    "Not judged: the refined check of the rib's shear takes its place.",
    "参考値。アーチリブのせん断は詳細照査で判定する。",
)
_GOVERNED = Text("the largest of its checks that count: {}", "判定に用いる照査のうち最大のもの: {}")


def _mean(total: str, count: int) -> str:
    return total if count == 1 else f"{total} / {count}"


def _moved(motions: MotionSet, instants: Sequence[Instant], at: str) -> Working:
    time_s, moved_mm, inertia_kn, damping_kn, reactions_kn = zip(*instants, strict=True)
    columns = [
        Column("time_s", peaks.TIME, "t", cells=time_s),
        Column("moved_mm", Text("displacement", "変位"), "δ", cells=moved_mm, total=f"@{at}_sum_mm"),
        Column("inertia_kn", Text("inertia", "慣性力"), "FI", cells=inertia_kn, total=f"@{at}_inertia_kn"),
        Column("damping_kn", Text("damping", "減衰力"), "FD", cells=damping_kn, total=f"@{at}_damping_kn"),
        Column("reactions_kn", Text("reactions", "反力"), "R", cells=reactions_kn, total=f"@{at}_reactions_kn"),
    ]
    return Working(
        _mean(f"{{Σδ=@{at}_sum_mm}}", len(instants)),
        balance=f"{{ΣFI=@{at}_inertia_kn}} + {{ΣFD=@{at}_damping_kn}} = {{ΣR=@{at}_reactions_kn}}",
        words=_IN_BALANCE,
        tables=[Tally(Text("the instant of the peak", "最大応答の時刻の力"), peaks.records(motions), columns)],
    )


def _averaged(found: peaks.Peaks, peak: peaks.Peak, name: str) -> Working:
    """A bar that is never in tension has no peak, and so a row of zeros."""
    return Working(_mean(f"{{Σr={name}_sum}}", len(peak.elements)), tables=[found.table(peak, f"{name}_sum")])


def _of_group(arch: Arch, adding: Adding | None, name: str) -> Aside:
    def formula(numbers: Numbers) -> Working | None:
        found = peaks_of(arch, numbers, adding)
        if not (peak := found.groups.get(name)):
            return None
        working = _averaged(found, peak, name)
        if peak.run not in ("long", found.shaking.across):
            return working._replace(words=_SUPERSEDED)
        return working._replace(words=_REFINED_INSTEAD) if found.is_refined(peak) else working

    return Aside(formula)


def _rows(arch: Arch, adding: Adding | None, run: Run, motions: MotionSet) -> Iterator[StepRow]:
    def crown(numbers: Numbers) -> Working:
        return _moved(motions, [one.crown for one in terms.shaken(arch, numbers).responses(run, motions)], "crown")

    def outward(numbers: Numbers) -> Working:
        ends = (one.deck_end for one in terms.shaken(arch, numbers).responses(run, motions))
        return _moved(motions, [one._replace(moved_mm=max(one.moved_mm, 0.0)) for one in ends], "end")

    yield "crown_mm", "the crown's displacement", "クラウン部の最大変位", "δ", crown, FRAME
    for group, place in GROUPS.items():
        for kind, title, source in [*kinds_of(arch, run), ("thin_shear", THIN_TITLE, road_shear.SHEAR)]:
            name = f"{group}_{kind}_ratio"
            yield name, *joined(place, title), "r", _of_group(arch, adding, f"{run}_{motions.name}_{name}"), source
    if run == "long":
        yield "outward_mm", "outward movement of a deck end", "桁端の最大移動量", "δe", Aside(outward), GAP
        yield "gap_ratio", *GAP_TITLE, "r", "{δe=@outward_mm} / {SB=pier.joint_gap_mm}", GAP


def _strip(arch: Arch, motions: MotionSet, n: int) -> Aside:
    def formula(numbers: Numbers) -> Working | None:
        if not (strips := terms.shaken(arch, numbers).strips.get(motions.name)):
            return None
        one, at = strips[n], f"@refined{n + 1}"
        count, title = len(one.shear_mpa), Text("shear at the worst instant", "最不利時の作用せん断力")
        share = f"{{τ=row.shear_mpa}} × {{h=row.thickness_mm}} × {{b=pier.rib_width_mm}} / {count} / 1000"
        columns = [
            Column("thickness_mm", Text("thickness", "部材厚"), "h", cells=[one.thickness_mm] * count),
            Column("shear_mpa", Text("shear stress", "せん断応力度"), "τ", cells=one.shear_mpa.tolist()),
            Column("shear_kn", Text("shear", "せん断力"), "Si", share, total=f"{at}_carried_kn"),
        ]
        acting = Column("shear_kn", title, "S", cells=[one.shear_kn], read=[(0, f"{at}_acting_kn")])
        across = Text("the row's elements, across the width", "断面の幅方向の各要素")
        return Working(
            balance=f"{{λ={at}_factor}} × {{S={at}_acting_kn}} = {{ΣSi={at}_carried_kn}}",
            words=_STRIP.format(f"{one.from_springing_m:.2f}"),
            tables=[
                terms.one_row(title, peaks.records(motions)[n], [acting]),
                Tally(across, [str(i + 1) for i in range(count)], columns),
            ],
            value=one.factor,
        )

    return Aside(formula)


def _across_rows(arch: Arch, motions: MotionSet) -> Iterator[StepRow]:
    def thin(numbers: Numbers) -> str:
        at = f"{terms.shaken(arch, numbers).across}_{motions.name}"
        return f"max({', '.join(f'{{r{group[0]}={at}_{group}_thin_shear_ratio}}' for group in GROUPS)})"

    across = Text("across the bridge", "橋軸直角方向")
    yield "thin_shear_ratio", *joined(across, THIN_TITLE), "r", Aside(thin), road_shear.SHEAR
    factors = []
    for n, record in enumerate(peaks.records(motions)):
        title = REFINED_TITLE if motions.name == "pulse" else joined(REFINED_TITLE, record)
        yield f"refined{n + 1}_factor", *title, f"λ{n + 1}", _strip(arch, motions, n), REFINED
        factors.append(f"max({{λ{n + 1}=@refined{n + 1}_factor}}, 0)")
    mean = factors[0] if len(factors) == 1 else f"({' + '.join(factors)}) / {len(factors)}"
    yield "refined_shear_factor", "factor of the refined check", "詳細照査の荷重倍率", "λ", mean, REFINED


def refined_formula(arch: Arch, motions: MotionSet) -> str:
    least = known("λa", arch.book[arch_diagnosis.LEAST_REFINED_FACTOR])
    return f"{least} / max({{λ={motions.name}_refined_shear_factor}}, 10⁻⁶)"


def worst_formula(arch: Arch, adding: Adding | None, name: str) -> Formula:
    """Of one of `Peaks.worst`."""

    def formula(numbers: Numbers) -> Working:
        found = peaks_of(arch, numbers, adding)
        _, peak, of_group, refined = found.worst[name]
        working = Working(f"{{r={peak.name}}}") if of_group else _averaged(found, peak, name)
        own, title = working.formula, {k: t for k, t, _ in kinds_of(arch, peak.run)}.get(peak.kind, THIN_TITLE)
        if refined:  # it is shared out along the rib as the code's ratio is
            own = refined_formula(arch, peak.motions) + f" × {own} / {{rmax={peak.name}}}" * (not of_group)
        elif (peak.group, peak.kind) == ("post", "bar"):
            own += " / {ra=post_allowed_ratio}"
        words = _GOVERNED.format(joined(RUNS[peak.run], peak.motions.title, REFINED_TITLE if refined else title))
        return working._replace(formula=own, words=words)

    return formula


def steps(arch: Arch, adding: Adding | None) -> Iterator[Step]:
    if sets := motion_sets(arch):
        allowed = f"max({known('εa', arch.book[arch_diagnosis.POST_BAR_STRAIN])} / {{εy=yield_strain}}, 1)"
        title = Text("strain allowed in a post's bars, over yield", "支柱の鉄筋ひずみの制限値／降伏ひずみ")
        yield Step("post_allowed_ratio", title, "ra", Aside(allowed), STRAINS)
    for motions in sets:
        for run, title in RUNS.items():
            rows = _rows(arch, adding, run, motions)
            yield from steps_at(f"{run}_{motions.name}_", joined(title, motions.title), rows)
        yield from steps_at(f"{motions.name}_", motions.title, _across_rows(arch, motions))
    for member in members_of(arch):
        name, title = f"{member.name}_ratio", Text("{}: largest ratio", "{}: 最大の照査比").format(member.title)
        yield Step(name, title, "r", worst_formula(arch, adding, name), FRAME)

"""What a pier's sheet of drawings shows: the views of its answer in mm, and the lines of its title block."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pierfit.kernels.components.drafting import Size, drafted
from pierfit.kernels.core.explain import Figure, Mark
from pierfit.kernels.core.method import EXISTING
from pierfit.kernels.core.text import Text, as_is
from pierfit.studies.model.answers import chosen
from pierfit.studies.model.standings import CERTAINTIES, OPEN_ITEMS, PREDATES, standing_of, subjects_of, subjects_text
from pierfit.studies.model.statuses import STATUSES, is_settled
from pierfit.studies.model.titles import title_of
from pierfit.studies.reports.cad.lettering import plain_signs
from pierfit.studies.reports.labels import method_title
from pierfit.studies.reports.tables.wording import Words
from pierfit.studies.store.results import PierRecord, Results

#: Of the bodies in a figure that states no dimensions, so many sizes are dimensioned one by one.
_MOST_SIZES = 4
CAUTION = Text("caution", "注意")
_FAILS = Text(
    "THIS DOES NOT PASS ITS CHECKS. NOT FOR CONSTRUCTION.", "本図の構造は照査を満足しない。施工に用いてはならない。"
)
_UNSETTLED = Text(
    "The pier is not shown to be safe with what is drawn.", "本図の構造で耐震性能を満足するとは確認できていない。"
)
_OPEN = Text("Not firm: the open items could change this design.", "未確定事項により、本図の諸元は変わりうる。")
_AS_IT_STANDS = Text(
    "This method has no drawing. The pier is drawn as it stands.", "この工法の図はないため、現況を示す。"
)
_NOTE = Text(
    "True size, in mm. Dashed outlines are indicative. Bars are placed as the analysis takes them; laps, hooks and "
    "bends are not detailed.",
    "実寸、単位は mm。破線の外形は参考である。鉄筋は計算上の配置を示し、継手・フック・曲げ加工は示さない。",
)


class Sheet(NamedTuple):
    views: list[Figure]
    block: list[tuple[Text, Text]]


def _sizes(marks: Sequence[Mark]) -> Iterator[Size]:
    """The widths and heights of the bodies in a figure of pierfit 0.1.0, or else those of them all."""
    bodies = [one for one in marks if one.kind == "area" and one.role in ("existing", "retrofit")]
    boxes = [(min(one.x), max(one.x), min(one.y), max(one.y)) for one in bodies]
    if not boxes:
        return
    whole = min(b[0] for b in boxes), max(b[1] for b in boxes), min(b[2] for b in boxes), max(b[3] for b in boxes)
    widths = {round(box[1] - box[0], 1): box for box in boxes}
    heights = {round(box[3] - box[2], 1): box for box in boxes}
    if max(len(widths), len(heights)) > _MOST_SIZES:
        widths = heights = {0.0: whole}
    yield from (Size("below", box[:2], box[2]) for _, box in sorted(widths.items()))
    yield from (Size("right", box[2:], box[1]) for _, box in sorted(heights.items()))


def _in_mm(figure: Figure) -> Figure:
    scale = 1000 if figure.x_label[0] == "m" else 1
    marks = [
        one._replace(
            x=[round(scale * x, 3) for x in one.x],
            y=[round(scale * y, 3) for y in one.y],
            label=Text(*one.label) if one.label else None,
        )
        for one in figure.marks
        if one.x
    ]
    if any(one.kind == "dimension" for one in marks):
        return figure._replace(title=Text(*figure.title), marks=marks)
    return drafted(Text(*figure.title), [*marks, *_sizes(marks)])


def sheet_of(results: Results, pier: PierRecord, bridge: str) -> Sheet | None:
    """None if the store has no drawing of it."""
    details, best = pier.details(), chosen(pier.answer)
    standing = standing_of(pier.inputs["id"], pier.answer)
    own, bare = (
        [one for one in details.get(name or "", {}).get("figures", ()) if one.to_scale]
        for name in (standing.method, EXISTING)
    )
    if not (own or bare):
        return None
    status = STATUSES.get(standing.status, as_is(standing.status))
    if standing.certainty:
        status = Text("{} ({})", "{}（{}）").format(status, CERTAINTIES[standing.certainty])
    method = method_title(standing.method or EXISTING)
    if standing.status == "no_feasible_design" and standing.method not in (None, EXISTING):
        method = Text("{} (the nearest miss)", "{}（最も近い案）").format(method)
    block = [(Text("bridge", "橋梁名"), as_is(bridge))] if bridge else []
    block += [
        (Text("pier", "橋脚番号"), as_is(standing.pier)),
        (Text("type", "橋脚形式"), title_of(pier.inputs["type"])),
        (Text("method", "工法"), method),
        (Text("status", "判定"), status),
    ]
    if best and best["design"] and own:
        design = (Words(lang, printed=True).design(best, pier.inputs["type"]) for lang in ("en", "ja"))
        block.append((Text("design", "補強諸元"), Text(*map(plain_signs, design))))
    if best and not best["ok"]:
        block.append((CAUTION, _FAILS))
    elif not is_settled(standing.status):
        block.append((CAUTION, _UNSETTLED))
    elif standing.certainty != "firm":
        block.append((CAUTION, PREDATES if results.predates_open_items else _OPEN))
    block += [(OPEN_ITEMS, subjects_text(subjects_of(standing.items)))] if standing.items else []
    block += [] if own else [(CAUTION, _AS_IT_STANDS)]
    made = as_is(f"pierfit {results.attrs['pierfit_version']}, {results.attrs.get('source', '')}")
    return Sheet(
        list(map(_in_mm, own or bare)), [*block, (Text("notes", "注記"), _NOTE), (Text("made by", "作成"), made)]
    )

"""``--reuse``: takes the results of unchanged piers from an earlier store."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pierfit.kernels.core.text import Text
from pierfit.studies.model import log
from pierfit.studies.model.faults import refuse
from pierfit.studies.model.study import Study
from pierfit.studies.store.contents import DamageError
from pierfit.studies.store.inputs import PIER_DIGEST, decisions_of, pier_digest, pier_json
from pierfit.studies.store.opening import verify
from pierfit.studies.store.places import Store
from pierfit.studies.store.results import Results

_SETTINGS = {
    "methods": "工法", "prices": "単価", "sweep": "全数計算の設定", "goals": "最適化の条件",
    "detailing": "構造細目の扱い", "rules": "規定",
}  # fmt: skip


class Earlier(NamedTuple):
    """A store that the same pierfit made with the same settings. It need not be complete."""

    results: Results
    #: Where each pier is in it, if its keys are unchanged.
    rows: dict[str, int]


def _changed(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    """The settings that differ. Overheads bear on no pier's result, and a choice of design is in its piers' digests."""
    apart = ("overheads", "design", "same_design")
    return [name for name in {**new, **old} if old.get(name) != new.get(name) and name not in apart]


def open_earlier(store: Store, study: Study, attrs: Mapping[str, Any]) -> Earlier | None:
    """None, with a warning, if no pier's result can be trusted to be the same."""
    if (kind := store.attributes().get("kind", attrs["kind"])) != attrs["kind"]:
        raise refuse(
            store.location,
            Text(
                "holds the results of {}; --reuse needs those of {}",
                "`{}` の結果である。--reuse には `{}` の結果が必要である。",
            ).format(kind, attrs["kind"]),
        )
    try:
        verify(store)
    except DamageError as error:
        log.warn(
            Text(
                "nothing is reused, since {}. Every pier is computed.", "{}。再利用せず、すべての橋脚を計算する。"
            ).format(error.finding)
        )
        return None
    results = Results(store, consolidated=False)
    if results.attrs.get("code_digest") != attrs["code_digest"]:
        why = Text("it was made by another version of pierfit", "別の版の pierfit で計算されている")
    elif changed := _changed(results.attrs["settings"], attrs["settings"]):
        named = (Text(one.replace("sweep", "[sweep] options"), _SETTINGS.get(one, f"`{one}`")) for one in changed)
        why = Text("the study has other {}", "{}が異なる").format(Text(" and ", "、").join(named))
    else:
        decided = decisions_of(study)
        piers = {pier.id: pier_digest(pier, pier_json(pier), decided.get(pier.id)) for pier in study.piers}
        rows = {name: row for row, name in enumerate(results.ids) if piers.get(name) == results.cell(PIER_DIGEST, row)}
        log.inform(
            Text("{:,} of {:,} piers are unchanged in {}.", "{1:,} 基のうち {0:,} 基は、{2} から変更がない。").format(
                len(rows), len(piers), store.location
            )
        )
        return Earlier(results, rows)
    log.warn(
        Text(
            "nothing is taken from {}, since {}. Every pier is computed.",
            "{} は、{}ため、再利用しない。すべての橋脚を計算する。",
        ).format(store.location, why)
    )
    return None

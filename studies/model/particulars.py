"""The particulars of a job, which its documents bear on their covers. No result depends on them."""

from pierfit.kernels.core.text import Text

#: The attribute of a store's root that has them. It is no setting, and so is in no digest.
ATTRIBUTE = "particulars"
#: The keys of ``[job]``.
PARTICULARS = {
    "title": Text("project", "業務名"),
    "number": Text("contract number", "業務番号"),
    "route": Text("route", "路線名"),
    "bridge": Text("bridge", "橋梁名"),
    "location": Text("location", "所在地"),
    "date": Text("date", "年月"),
    "client": Text("client", "発注者"),
    "contractor": Text("consultant", "受注者"),
    "manager": Text("managing engineer", "管理技術者"),
    "checker": Text("checking engineer", "照査技術者"),
    "engineer": Text("engineer in charge", "担当技術者"),
}

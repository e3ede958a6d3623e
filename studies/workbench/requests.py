"""What the page may ask for."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from pierfit.studies.api.live.changes import Change, parted, typed_change


class Typed(BaseModel):
    path: list[str] = Field(min_length=1, max_length=8)
    text: str | None = Field(None, max_length=10_000)
    unit: str = Field("", max_length=20)
    value: dict[str, str | float | int | bool] | None = None


class Changing(BaseModel):
    changes: list[Typed] = []

    def read(self) -> list[Change]:
        return [part for one in self.changes for part in parted(typed_change(one.path, one.text, one.unit, one.value))]


class Writing(BaseModel):
    """It names the ``revision`` of the study that the page showed."""

    revision: str


class Saving(Changing, Writing):
    pass


class Using(Writing):
    name: str


class Starting(BaseModel):
    kind: Literal["example", "template"]


class Rows(BaseModel):
    table: int = 0
    only: str = ""
    search: str = ""
    page: int = 0
    rows: int = Field(50, ge=1, le=500)


class Cell(BaseModel):
    name: str
    key: str


class Trying(Changing):
    pier: str
    x: str | None = None
    y: str | None = None


class OnCluster(BaseModel):
    address: str | None = None
    job: str | None = None


class Running(OnCluster, Writing):
    workers: int | None = Field(None, ge=0)


class OfStore(BaseModel):
    store: str
    index: int | None = None
    bridge: str | None = None


class Comparing(BaseModel):
    old: str
    new: str


class Planning(BaseModel):
    """One to ``keep`` names the ``stamp`` of the store that the page showed."""

    store: str
    budget: str
    years: int
    first_year: int
    benefit: Literal["bridges", "routes", "piers", "shortfall"]
    carry_over: bool = False
    keep: bool = False
    stamp: str = ""

    def options(self) -> dict[str, Any]:
        return self.model_dump(include={"years", "first_year", "benefit", "carry_over"})


class Download(BaseModel):
    kind: Literal["html", "docx", "xlsx", "dxf", "geojson", "edits"]
    store: str = ""
    piers: list[str] = []
    bridges: list[str] = []

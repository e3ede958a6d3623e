"""The store's chunks are encoded without Zarr, for speed. Zarr itself is the judge of them."""

import numpy as np
import pytest
import zarr

from pierfit import studies
from pierfit.studies.store.arrays import ArraySpec
from pierfit.studies.store.places import store_at

NUMBERS = np.arange(70).reshape(7, 10)
DATA = {
    "number": np.where(NUMBERS < 30, np.nan, np.where(NUMBERS == 44, np.inf, NUMBERS / 7)),
    "flag": NUMBERS % 3 == 0,
    "code": np.where(NUMBERS < 30, -1, NUMBERS * 10**7),
    "integer": NUMBERS * 10**12,
    "text": np.where(NUMBERS < 30, "", np.char.add("橋脚 00", NUMBERS.astype(str))),
}


@pytest.mark.parametrize("kind", DATA)
@pytest.mark.parametrize("region", [(), (slice(3, 7),), (slice(0, 6), slice(4, 10)), (slice(6, 7), slice(None))])
def test_chunks_are_those_that_zarr_writes(tmp_path, kind, region):
    spec, data = ArraySpec("a", kind, ("x", "y"), (7, 10), (3, 4), {"units": "mm"}), DATA[kind][region]
    store_at(str(tmp_path)).put(spec.encode())
    array = zarr.open_array(tmp_path / "a")
    array[region or ...] = data
    assert spec.encode(data, region) == {f"a/{path.name}": path.read_bytes() for path in (tmp_path / "a").iterdir()}
    assert (array.shape, array.chunks, array.metadata.dimension_names) == ((7, 10), (3, 4), ("x", "y"))
    assert array.attrs["units"] == "mm"


@pytest.mark.parametrize("part", [slice(1, 3), slice(0, 4)])
def test_no_batch_can_write_a_part_of_a_chunk(part):
    with pytest.raises(ValueError, match="whole chunks"):
        ArraySpec("a", "number", ("x",), (7,), (3,)).encode(np.ones(7)[part], (part,))


def test_no_store_that_could_hold_a_pickle_is_opened(tmp_path):
    zarr.create_group(tmp_path / "old.zarr", zarr_format=2, attributes={"pierfit_format": 1})
    with pytest.raises(studies.InputError, match="is not a result store"):
        studies.open_results(tmp_path / "old.zarr")
    with pytest.raises(KeyError):
        zarr.registry.get_codec_class("numcodecs.pickle")

"""The workbench lets no one else in, and keeps to its folder."""

import json
import socket

import psutil
import pytest

from pierfit import studies
from pierfit.studies.workbench import guard
from pierfit.studies.workbench.routes import api
from tests.support import case, pierfit, write_study
from tests.workbench.serving import WALL, workbench, write_ledger

ROUTES = [(method, route.path) for route in api.routes for method in route.methods]


def test_it_listens_on_loopback_alone(bench):
    bench.ask("state")
    processes = [bench.process, *bench.process.children(recursive=True)]
    listening = [one.laddr for own in processes for one in own.net_connections() if one.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", bench.port)]


def test_every_route_needs_the_token(bench):
    cookie = bench.raw("GET", f"/?token={bench.token}").getheader("set-cookie")
    assert {"HttpOnly", "SameSite=Strict"} <= set(cookie.split("; "))
    assert bench.token not in cookie
    others = [{}, {"Authorization": "Bearer wrong"}, {"Authorization": "Bearer "}, {"Cookie": cookie.split(";")[0]}]
    assert len(ROUTES) > 20
    for method, path in ROUTES:
        assert {bench.raw(method, path, **headers).status for headers in others} == {401}, path
        assert bench.raw(method, f"{path}?token={bench.token}").status == 401


@pytest.mark.parametrize("path", ["/", "/?token=", "/?token=wrong", "/?token=%ff", "/workbench/page/main.js", "/docs"])
def test_the_page_needs_it_too(bench, path):
    assert bench.raw("GET", path).status == 401


def test_the_token_is_new_at_each_start(bench, tmp_path):
    with workbench(tmp_path) as other:
        assert other.send("state", Authorization=f"Bearer {bench.token}").status == 401
        assert len(other.token) >= 43


@pytest.mark.parametrize(
    "host", ["example.test", "example.test:{}", "127.0.0.1", "127.0.0.1:1", "127.0.0.1:{}.test", ""]
)
def test_another_host_is_refused(bench, host):
    assert bench.send("state", Host=host.format(bench.port)).status == 400
    assert bench.send("state", Host=f"localhost:{bench.port}").status == 200


@pytest.mark.parametrize("origin", ["null", "http://example.test", "http://127.0.0.1:1", "https://127.0.0.1:{}"])
def test_another_origin_is_refused(bench, origin):
    response = bench.send("start", {"kind": "example"}, Origin=origin.format(bench.port))
    assert (response.status, response.getheader("access-control-allow-origin")) == (403, None)
    assert list(bench.folder.iterdir()) == []
    assert bench.send("state", Origin=bench.origin).status == 200


def test_every_answer_has_a_strict_policy(bench):
    for response in (bench.raw("GET", "/"), bench.raw("GET", f"/?token={bench.token}"), bench.send("ledger")):
        policy = response.getheader("content-security-policy")
        assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))
        assert "unsafe" not in policy
        assert response.getheader("x-content-type-options") == "nosniff"


@pytest.mark.parametrize(
    "path", ["/study.toml", "/workbench/page/../server.py", "/reports/page/parts.py", "/openapi.json", "/%2e%2e/x"]
)
def test_only_the_pages_code_is_served(bench, path):
    (bench.folder / "study.toml").write_text("# secret")
    assert bench.raw("GET", path, Authorization=f"Bearer {bench.token}").status == 404


def test_a_large_request_is_refused_whether_or_not_it_states_its_length(bench):
    assert bench.send("files?name=a.csv", b"", Content_Length=str(guard.UPLOAD_BYTES + 1)).status == 413
    assert bench.send("changes", b"", Content_Length=str(guard.REQUEST_BYTES + 1)).status == 413
    assert bench.send("changes", iter([b" " * guard.REQUEST_BYTES, b"{}"])).status == 413
    assert bench.send("files?name=a.csv", iter([b"x" * 10**6] * 100 + [b"x"])).status == 413
    assert list(bench.folder.iterdir()) == []


@pytest.mark.parametrize(
    "name",
    [
        *(
            "../a.csv",
            "..\\a.csv",
            "/a.csv",
            "C:a.csv",
            "a.csv:b.csv",
            "b/a.csv",
            ".a.csv",
            "",
            "..",
            "a\n.csv",
            "a\0.csv",
        ),
        *("CON.csv", "nul .csv", "a.cmd", "a.py", "a.csv.exe", "a.zarr", "a.html", "a.csv.", "あ" * 100 + ".csv"),
    ],
)
def test_an_upload_has_a_plain_name_of_a_known_kind(bench, name):
    assert bench.upload(name, b"id").status == 422
    assert [path.name for path in bench.folder.parent.rglob("*")] == ["bench"]


def test_an_upload_replaces_nothing_and_follows_no_link(bench, tmp_path):
    (bench.folder / "a.csv").write_bytes(b"first")
    (bench.folder / "b.csv").symlink_to(tmp_path / "outside.csv")
    sent = [("a.csv", b"first"), ("a.csv", b"other"), ("a.csv", b"other"), ("b.csv", b"x")]
    names = [json.loads(bench.upload(*one).content)["name"] for one in sent]
    assert names == ["a.csv", "a (2).csv", "a (2).csv", "b (2).csv"]
    assert ((bench.folder / "a.csv").read_bytes(), list(tmp_path.iterdir())) == (b"first", [])


def outside_studies(secret):
    """Each way in which a study or its ledger names a file."""
    bent = {key: one for key, one in case("ssp-example-existing")["pier"][0].items() if not key.startswith("layer")}
    pier = case("ssp-example-existing")["pier"][0]
    for name in (str(secret), f"../{secret.name}", "link.csv", f"in/../../{secret.name}"):
        yield {"inventory": name}
        yield {"inventory": {"file": name}}
        yield {"pier": [pier], "rules": name}
        yield {"pier": [bent | {"boring": name}]}
        yield {"pier": [pier | {"type2_motions": name}]}
        yield {"pier": [pier], "edits": {pier["id"]: {"type2_motions": name}}}
        yield {"pier": [pier | {"type2_motions": "own"}], "motions": {"own": {"file": name}}}
    yield {"inventory": "~/piers.csv"}


def test_a_study_reads_nothing_outside_the_folder(bench, tmp_path):
    secret = write_ledger(bench.folder.parent / "secret.csv", [{"id": "confidential", **WALL}])
    (bench.folder / "link.csv").symlink_to(secret)
    try:
        for study in outside_studies(secret):
            content = write_study(tmp_path / "sent.toml", study).read_bytes()
            bench.open(json.loads(bench.upload("sent.toml", content).content)["name"])
            said = json.dumps(bench.ask("ledger"))
            assert "outside the workbench's folder" in said, study
            assert "confidential" not in said
        assert "has faults" in bench.refusal("runs", bench.at_revision())
        assert "not in the folder" in bench.refusal("use", bench.at_revision(name="link.csv"))
        assert "not in the folder" in bench.refusal("use", bench.at_revision(name="../secret.csv"))
    finally:
        secret.unlink()


def test_neither_a_change_nor_a_what_if_names_a_file_outside(bench, tmp_path):
    secret = write_ledger(tmp_path / "secret.csv", [{"id": "confidential", **WALL}])
    write_study(bench.folder / "study.toml", {"pier": [pier := case("ssp-example-existing")["pier"][0]]})
    for path in (["inventory"], ["rules"], ["rules", "file"], ["motions", "own", "file"]):
        assert bench.refusal("changes", bench.at_revision(changes=[{"path": path, "text": str(secret)}]))
    change = {"path": ["edits", pier["id"], "type2_motions"], "text": str(secret)}
    assert "outside the workbench's folder" in bench.refusal("try", {"pier": pier["id"], "changes": [change]})


def test_a_store_outside_the_folder_is_out_of_reach(bench, tmp_path):
    store = tmp_path / "outside.zarr"
    studies.optimize([{"id": "P1", **WALL, "exclude_methods": "side_member"}], store, workers=0)
    (bench.folder / "linked.zarr").symlink_to(store)
    (bench.folder / "inner.zarr").mkdir()
    (bench.folder / "inner.zarr" / "zarr.json").write_bytes((store / "zarr.json").read_bytes())
    (bench.folder / "inner.zarr" / "answer").symlink_to(store / "answer")
    for name in (str(store), "linked.zarr", "inner.zarr", "s3://bucket/a.zarr", f"../../{tmp_path.name}/outside.zarr"):
        assert bench.refusal("results", {"store": name})
        assert bench.refusal("download", {"store": name, "kind": "html"})
        assert bench.refusal("compare", {"old": name, "new": name})


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = pierfit("ui", tmp_path, "--no-browser", "--port", port := taken.getsockname()[1])
    assert (done.returncode, done.stdout) == (1, "")
    assert f"Port {port} cannot be used" in done.stderr

from pierfit.studies.cli.shared import Address, Input, Json, Workers, app, examples, print_json


@app.command(epilog=examples("pierfit check piers.csv", "pierfit check as-built.toml --json"))
def check(study: Input, json: Json = False, workers: Workers = None, address: Address = None) -> None:
    """Check each pier, as it stands or with the one design given."""
    from pierfit.studies.checking import check_piers
    from pierfit.studies.inputs.study import read_study
    from pierfit.studies.reports.terminal import print_checks
    from pierfit.studies.running.workers import RunOptions

    by_pier = check_piers(read_study(study), RunOptions(workers, address, progress=True))
    (print_json if json else print_checks)([outcome for outcomes in by_pier for outcome in outcomes])

"""The command that prepares a machine or an image."""

from pierfit.studies.cli.shared import app


@app.command("compile")
def compile_() -> None:
    """Compile every kernel now, so that no study waits for that."""
    from pierfit.studies.api.compiling import compile_kernels

    print(f"The compiled kernels are in {compile_kernels()}")

"""The command that prepares a machine or an image."""

from pierfit.studies.cli.shared import Text, command, say


@command(name="compile", ja="検討の際に待たずに済むよう、計算部をすべてコンパイルしておく。")
def compile_() -> None:
    """Compile every kernel now, so that no study waits for that."""
    from pierfit.studies.api.compiling import compile_kernels

    print(say(Text("The compiled kernels are in {}", "コンパイルした計算部の保存先: {}").format(compile_kernels())))

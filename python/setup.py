"""Builds the Go program, and puts it into the package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Distribution, setup  # type: ignore
from setuptools.command.build_py import build_py  # type: ignore
from setuptools.command.sdist import sdist  # type: ignore

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # older setuptools leaves it to the package wheel
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

HERE = Path(__file__).resolve().parent
# A source archive carries the Go module, and a clone has it one folder up.
MODULE = HERE / "go" if (HERE / "go").is_dir() else HERE.parent
COMMAND = "./cmd/anisodot"


def go(*arguments: str) -> str:
    """Run Go in the module, for this machine whatever GOOS says."""
    tool = shutil.which("go") or shutil.which("go", path="/usr/local/go/bin")
    if tool is None:
        sys.exit(
            "error: building anisodot needs Go on the PATH; "
            "install it from https://go.dev/dl/, or install a wheel"
        )
    if not (MODULE / COMMAND).is_dir():
        sys.exit(
            f"error: the Go sources are not in {MODULE}; install from "
            "the folder python of a whole clone, with pip 21.3 or later"
        )
    native = {"CGO_ENABLED": "0", "GOOS": "", "GOARCH": "", "GOWORK": "off"}
    return subprocess.run(
        [tool, *arguments], cwd=MODULE, env={**os.environ, **native},
        check=True, stdout=subprocess.PIPE, encoding="utf-8",
    ).stdout


class Build(build_py):  # type: ignore
    def run(self) -> None:
        super().run()
        top = HERE / "src" if self.editable_mode else Path(self.build_lib)
        name = "anisodot.exe" if os.name == "nt" else "anisodot"
        target = top.resolve() / "anisodot" / "bin" / name
        build = ["build", "-ldflags=-s -w", "-o", str(target)]
        try:
            go(*build, COMMAND)
        except subprocess.CalledProcessError:
            # Git refuses to name the version of another user's clone.
            go(*build, "-buildvcs=false", COMMAND)


class Sources(sdist):  # type: ignore
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        kinds = "GoFiles IgnoredGoFiles SFiles IgnoredOtherFiles EmbedFiles"
        each = "".join(
            "{{range .%s}}{{$.Dir}}/{{.}}\n{{end}}" % kind
            for kind in kinds.split()
        )
        own = "{{if and .Module .Module.Main}}" + each + "{{end}}"
        listed = go("list", "-deps", "-f", own, COMMAND).splitlines()
        for name in ["go.mod", "go.sum", "LICENSE", *filter(None, listed)]:
            source = MODULE / name
            target = Path(base_dir, "go", source.relative_to(MODULE))
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)


class Wheel(bdist_wheel):  # type: ignore
    def get_tag(self) -> tuple[str, str, str]:
        """The program is for one platform, but for any Python."""
        return "py3", "none", super().get_tag()[2]


class WithProgram(Distribution):  # type: ignore
    def has_ext_modules(self) -> bool:
        return True


setup(
    distclass=WithProgram,
    cmdclass={"build_py": Build, "sdist": Sources, "bdist_wheel": Wheel},
)

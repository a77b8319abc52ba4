"""Usage: wheel_notices.py UNPACKED_WHEEL CONDA_PREFIX. Adds the notices of all that it holds."""

import json
import re
import sys
from pathlib import Path
from typing import Any

Package = dict[str, Any]

# Their code is in our own files, where nothing shows it.
COMPILED_IN = (
    "cli11",
    "eigen",
    "fmt",
    "libboost-headers",
    "libhwy",
    "libstdcxx",
    "nanobind",
    "nlohmann_json",
    "tomlplusplus",
)

INTRODUCTION = """\
This wheel holds the software below, as conda-forge builds it. Each recipe, at
https://github.com/conda-forge, gives the address of the source. The libraries under the LGPL are
separate files in ringstat.libs/, which you may replace with builds of your own. Where there is a
choice of the GPL or the LGPL, the LGPL is taken.
"""


def owner_of(library: Path, packages: list[Package]) -> Package:
    """auditwheel puts a hash in the name of each library that it copies."""
    original = "lib/" + re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name)
    return next(package for package in packages if original in package["files"])


def is_under_gpl_alone(licence: str) -> bool:
    return all(
        re.search(r"(?<!L)GPL", choice) and " WITH " not in choice
        for choice in licence.split(" OR ")
    )


def notice_of(package: Package) -> str:
    title = f"{package['name']} {package['version']} ({package['license']})"
    if is_under_gpl_alone(package["license"]):
        sys.exit(f"{title} may not go into the wheel")
    folder = Path(package["link"]["source"]) / "info" / "licenses"
    paths = [*folder.rglob("*"), *folder.parents[1].glob("share/licenses/*/*")]
    texts = [path.read_text(errors="replace") for path in sorted(paths) if path.is_file()]
    if not texts:
        sys.exit(f"the licence of {title} is not in {folder}; was conda's cache cleaned?")
    return "\n".join(["=" * 100, title, "", *texts])


def main(wheel: Path, prefix: Path) -> None:
    packages = [json.loads(path.read_text()) for path in (prefix / "conda-meta").glob("*.json")]
    by_name = {package["name"]: package for package in packages}
    bundled = {owner_of(library, packages)["name"] for library in wheel.glob("*.libs/*")}
    notices = [notice_of(by_name[name]) for name in sorted(bundled.union(COMPILED_IN))]
    (folder,) = wheel.glob("*.dist-info/licenses")
    (folder / "NOTICES.txt").write_text("\n".join([INTRODUCTION, *notices]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))

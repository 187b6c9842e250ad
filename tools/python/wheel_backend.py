"""Builds the wheel (PEP 517): the package, with the shared C library that CMake makes of this checkout.

It needs CMake, a C++17 compiler and libxml2's headers, and nothing from a package index, so it works on a closed network.
The setting `build-dir` names a folder to keep the build in.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
PACKAGE = ROOT / "tools/python/pidflo"
SOURCES = ("CMakeLists.txt", "LICENSE", "pyproject.toml", "cmake", "codec", "conformance", "schemas", "tools/python")


def version() -> str:
    versions: list[str] = re.findall(r'version = "([0-9.]+)"', (ROOT / "codec/src/base/version.hpp").read_text())
    return versions[0]


def metadata() -> str:
    fields = {
        "Metadata-Version": "2.1",
        "Name": "pidflo",
        "Version": version(),
        "Summary": "Checks, writes, rewrites and repairs the location (PIDF-LO) of emergency calls in SIP",
        "License": "MIT",
        "Requires-Python": ">=3.9",
        "Description-Content-Type": "text/markdown",
    }
    headers = "".join(f"{name}: {value}\n" for name, value in fields.items())
    return f"{headers}\n{(PACKAGE.parent / 'README.md').read_text(encoding='utf-8')}"


def compiled_library(folder: Path) -> bytes:
    options = ["BUILD_SHARED_LIBS=ON", "PIDFLO_BUILD_TOOLS=OFF", "PIDFLO_INSTALL=OFF", "CMAKE_UNITY_BUILD=ON"]
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, *(f"-D{option}" for option in options)], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "pidflo_c", "-j", str(os.cpu_count() or 1)], check=True)
    names = ("lib/libpidflo-c.so", "lib/libpidflo-c.dylib")
    return next(folder / name for name in names if (folder / name).exists()).read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: dict[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    # The library is called through ctypes, so one wheel serves every version of Python.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"pidflo-{version()}.dist-info"
    files = {f"pidflo/{path.name}": path.read_bytes() for path in sorted(PACKAGE.iterdir()) if path.is_file()}
    with tempfile.TemporaryDirectory() as scratch:
        files["pidflo/libpidflo-c.so"] = compiled_library(Path((config_settings or {}).get("build-dir", scratch)))
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata().encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: pidflo\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel_name = f"pidflo-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel_name), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: dict[str, str] | None = None) -> str:
    """Without this, pip would compile the library once more only to read its name."""
    info = Path(metadata_directory, f"pidflo-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(metadata(), encoding="utf-8")
    return info.name


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    top = f"pidflo-{version()}"
    with tarfile.open(
        Path(sdist_directory, f"{top}.tar.gz"), "w:gz"
    ) as sdist, tempfile.TemporaryDirectory() as scratch:
        for name in SOURCES:
            sdist.add(ROOT / name, f"{top}/{name}", filter=lambda entry: None if "__pycache__" in entry.name else entry)
        info = Path(scratch, prepare_metadata_for_build_wheel(scratch))
        sdist.add(info / "METADATA", f"{top}/PKG-INFO")
    return f"{top}.tar.gz"

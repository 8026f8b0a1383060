"""Checks what is inside the packages of a clone: contents.py CLONE WORD. WORD is a folder in the clone's path, which nothing may name."""
import json
import re
import struct
import sys
import zlib
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

CORE, TOOL = "TypedFrames", "TypedFrames.Cli"
MOST_BYTES = 250_000_000
PLATFORMS = [f"{system}-{processor}" for system in ("win", "osx", "linux") for processor in ("x64", "arm64")]
COMPILER_PARTS = ["TypedFrames.Generators", "TypedFrames.Analyzers", "TypedFrames.CodeFixes", "YamlDotNet"]
NATIVE = re.compile(r"(^|/)native/|\.(so(\.\d+)*|dylib|a|lib|exe)$")

clone, word = Path(sys.argv[1]), sys.argv[2]
version = ElementTree.parse(clone / "Directory.Build.props").findtext(".//Version")
misses, descriptions = [], set()


def require(holds, miss):
    if not holds:
        misses.append(miss)


def symbols_in(assembly):
    """An embedded PDB is a signature, a length and a deflated stream."""
    for found in re.finditer(b"MPDB", assembly):
        try:
            symbols = zlib.decompressobj(-15).decompress(assembly[found.end() + 4:])
        except zlib.error:
            continue
        if symbols.startswith(b"BSJB") and len(symbols) == struct.unpack_from("<I", assembly, found.end())[0]:
            return symbols
    return b""


def check_description(name, package):
    about = ElementTree.fromstring(package.read(f"{name}.nuspec"))
    description = about.findtext(".//{*}description")
    require(description not in descriptions | {"Package Description"}, f"{name} has no description of its own")
    descriptions.add(description)
    require(about.findtext(".//{*}license") == "MIT" and "LICENSE" in package.namelist(), f"{name} has no licence")
    require(about.findtext(".//{*}readme") == "README.md" and package.read("README.md") == (clone / "README.md").read_bytes(), f"{name} lacks the README")
    ours = {each.get("id"): each.get("version") for each in about.iterfind(".//{*}dependency") if each.get("id").startswith(CORE)}
    require(name in (CORE, TOOL) or (CORE in ours and set(ours.values()) == {f"[{version}]"}), f"{name} does not ask for exactly {version}: {ours}")


def check_files(name, package):
    folder = "tools/net10.0/any" if name == TOOL else "lib/net10.0"
    needed = [f"{folder}/{name}.dll", f"{folder}/{name}.xml"]
    if name == CORE:
        needed += [f"analyzers/dotnet/cs/{part}.dll" for part in COMPILER_PARTS] + ["docs/diagnostics.md"]
    for path in needed:
        require(path in package.namelist(), f"{name} lacks {path}")
    for path in filter(lambda path: not NATIVE.search(path), package.namelist()):
        content = package.read(path)
        if re.search(r"/TypedFrames[\w.]*\.dll$", path):
            symbols = symbols_in(content)
            require(symbols, f"{name}: {path} has no symbols")
            content += symbols
        require(word.encode() not in content and word.encode("utf-16-le") not in content, f"{name}: {path} names the folder that it was built in")


def check_tool(package):
    """The host loads only what the dependency file lists."""
    folder = "tools/net10.0/any/"
    libraries = [library for target in json.loads(package.read(f"{folder}{TOOL}.deps.json"))["targets"].values() for library in target.values()]
    loadable = [path for library in libraries for path in library.get("runtimeTargets", {}) if folder + path in package.namelist()]
    for platform in PLATFORMS:
        for library in ("duckdb", "ParquetSharpNative"):
            pattern = f"runtimes/({platform}|{platform.split('-')[0]})/native/(lib)?{library}\\."
            require(any(re.match(pattern, path) for path in loadable), f"{TOOL} lacks {library} for {platform}")


def check_core(package):
    closure = json.loads((clone / "artifacts/obj" / CORE / "project.assets.json").read_text(encoding="utf-8"))["libraries"]
    for name, files in [(CORE, package.namelist()), *((name, library.get("files", [])) for name, library in closure.items())]:
        native = list(filter(NATIVE.search, files))
        require(not native, f"{CORE} brings native files by way of {name}: {native}")


feed = clone / "artifacts/feed"
expected = {project.stem: feed / f"{project.stem}.{version}.nupkg" for project in sorted(clone.glob("src/*/*.csproj"))}
if set(feed.iterdir()) != set(expected.values()):
    sys.exit(f"The feed and src/ differ in: {sorted(path.name for path in set(feed.iterdir()) ^ set(expected.values()))}")

for name, path in expected.items():
    print(f"  {path.name}: {path.stat().st_size / 1e6:.2f} MB")
    require(path.stat().st_size <= MOST_BYTES, f"{name} is over {MOST_BYTES:,} bytes")
    with ZipFile(path) as package:
        check_description(name, package)
        check_files(name, package)
check_tool(ZipFile(expected[TOOL]))
check_core(ZipFile(expected[CORE]))
sys.exit("\n".join(misses) or None)

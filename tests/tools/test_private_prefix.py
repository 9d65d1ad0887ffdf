"""The private prefix, fed from a folder that stands in for a Debian mirror. Nothing here uses the network."""

import hashlib
import io
import os
import shutil
import subprocess
import tarfile

import pytest

ARCHIVE = "pool/main/h/highway/highway_1.2.0.orig.tar.gz"
PINNED = "7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343"
PROJECT = """cmake_minimum_required(VERSION 3.21)
project(user NONE)
include(prefix/Prefix.cmake)
kerrangles_provide("${PROJECT_BINARY_DIR}/a prefix" highway)
"""


def archive_of(header):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, text in {"top/hwy/highway.h": header, "top/LICENSE": b"terms"}.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text))
    return packed.getvalue()


class Site:
    """The real scripts, with the checksum of a small archive in place of Highway's."""

    def __init__(self, root, folder):
        self.folder, self.served, self.prefix = folder, folder / "mirror" / ARCHIVE, folder / "build/a prefix"
        self.served.parent.mkdir(parents=True)
        self.served.write_bytes(archive_of(b"genuine"))
        shutil.copytree(root / "cmake" / "prefix", folder / "prefix")
        sources = folder / "prefix" / "Sources.cmake"
        assert PINNED in sources.read_text()
        checksum = hashlib.sha256(self.served.read_bytes()).hexdigest()
        sources.write_text(sources.read_text().replace(PINNED, checksum))
        (folder / "CMakeLists.txt").write_text(PROJECT)

    def provide(self):
        variables = {
            "KERRANGLES_CACHE": str(self.folder / "cache"),
            "KERRANGLES_DEBIAN_MIRROR": (self.folder / "mirror").as_uri(),
        }
        command = ["cmake", "-S", self.folder, "-B", self.folder / "build"]
        return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)

    def kept(self):
        return [path for path in (self.folder / "cache").rglob("*") if path.is_file()]


@pytest.fixture
def site(root, tmp_path):
    return Site(root, tmp_path)


def test_an_archive_is_fetched_once_and_installed_with_its_licence(site):
    assert "fetching" in site.provide().stderr
    site.served.unlink()
    shutil.rmtree(site.prefix)
    assert site.provide().returncode == 0
    assert (site.prefix / "include/hwy/highway.h").read_text() == "genuine"
    assert (site.prefix / "share/licenses/highway/LICENSE").read_text() == "terms"
    assert site.provide().stderr == ""


def test_a_changed_archive_is_neither_kept_nor_unpacked(site):
    site.served.write_bytes(archive_of(b"forged"))
    done = site.provide()
    assert done.returncode != 0
    assert "wrong checksum" in done.stderr
    assert site.kept() == []
    assert not list(site.prefix.rglob("*.h"))


def test_an_archive_that_changed_in_the_cache_is_refused(site):
    site.provide()
    [kept] = site.kept()
    kept.write_bytes(archive_of(b"forged"))
    shutil.rmtree(site.prefix)
    done = site.provide()
    assert done.returncode != 0
    assert str(kept) in done.stderr
    assert not list(site.prefix.rglob("*.h"))


def test_without_a_network_it_says_where_to_put_the_file(site):
    by_hand = site.folder / "cache/downloads/highway"
    content = site.served.read_bytes()
    site.served.unlink()
    assert str(by_hand) in site.provide().stderr
    (by_hand / site.served.name).write_bytes(content)
    assert site.provide().returncode == 0


def test_a_compiler_has_one_prefix_under_all_of_its_names(root, tmp_path):
    script = tmp_path / "folder.cmake"
    script.write_text(
        f'include("{root}/cmake/prefix/Prefix.cmake")\nkerrangles_prefix_folder(folder)\nmessage("${{folder}}")'
    )
    for name in ("gcc", "clang"):
        (tmp_path / name).touch()
    (tmp_path / "cc").symlink_to("gcc")

    def prefix(name):
        compilers = [f"-DCMAKE_{language}_COMPILER={tmp_path / name}" for language in ("C", "CXX")]
        variables = os.environ | {"KERRANGLES_CACHE": str(tmp_path / "cache")}
        command = ["cmake", *compilers, "-P", script]
        return subprocess.run(command, env=variables, capture_output=True, text=True, check=True).stderr

    assert prefix("cc") == prefix("gcc") != prefix("clang")

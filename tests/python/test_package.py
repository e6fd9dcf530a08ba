"""What is installed, and the manual's examples."""

import ast
import doctest
import importlib.metadata
import subprocess
import sys
from pathlib import Path

import omfield
import pytest

MANUAL = Path(__file__).parents[2] / "docs" / "python.md"
OTHER_PAGES = [
    page
    for page in sorted(MANUAL.parent.glob("*.md"))
    if page != MANUAL and ">>> " in page.read_text()
]
PACKAGE = Path(omfield.__file__).parent


def test_only_the_package_and_the_command_are_installed():
    distribution = importlib.metadata.distribution("omfield")
    assert distribution.version == omfield.__version__
    folders = {file.parts[0] for file in distribution.files if file.name != "omfield"}
    assert folders - {"omfield.libs"} == {"omfield", f"omfield-{omfield.__version__}.dist-info"}
    assert (PACKAGE / "py.typed").exists()


def test_the_command():
    command = [Path(sys.executable).with_name("omfield"), "genus", "-q", "16", "y^4 + y = x^5"]
    assert subprocess.check_output(command, text=True) == "6\n"


def test_bundled_libraries_serve_and_have_their_licences():
    bundled = sorted(PACKAGE.with_name("omfield.libs").glob("*"))
    if not bundled:
        pytest.skip("this installation uses the libraries of the system")
    distribution = importlib.metadata.distribution("omfield")
    loaded = Path("/proc/self/maps").read_text()
    for library in bundled:
        assert str(library.resolve()) in loaded
        name = library.name.split("-")[0]
        assert "icense" in distribution.read_text(f"licenses/{name}.txt")


def test_stub_lists_the_native_functions():
    stub = ast.parse((PACKAGE / "_native.pyi").read_text())
    declared = {node.name for node in stub.body if hasattr(node, "decorator_list")}
    assert declared == {name for name, thing in vars(omfield._native).items() if callable(thing)}


def test_sage_is_not_imported():
    script = "import omfield, sys; omfield.Curve('y - x', 5)(2); sys.exit('sage' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


def check_examples(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, MANUAL.name, str(MANUAL), 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0
    assert result.failed == 0


def test_manual():
    check_examples(MANUAL.read_text().partition("\n## Sage\n")[0], {})
    check_examples(omfield.__doc__, {"Curve": omfield.Curve})


@pytest.mark.parametrize("page", OTHER_PAGES, ids=lambda page: page.name)
def test_other_pages(page):
    check_examples(page.read_text(), {})


def test_manual_on_sage(sage):
    check_examples(MANUAL.read_text().partition("\n## Sage\n")[2], dict(vars(sage)))

"""Each function and test that docs/formulas.md names exists."""

import re


def test_each_formula_names_a_function_and_a_test_that_exist(root):
    page = (root / "docs" / "formulas.md").read_text()
    files = dict(re.findall(r"^\[(.+)\]: (\S+)$", page, re.MULTILINE))
    lines = [
        line for line in page.splitlines() if line.startswith("| ") and not line.startswith("| Formula |")
    ]
    assert len(lines) >= 30

    def links(cell):
        found = re.findall(r"\[([^][]+)\]\[([^][]+)\]", cell)
        assert found, f"nothing is named in {cell}"
        return [(name.strip("`"), (root / "docs" / files[key]).read_text()) for name, key in found]

    for line in lines:
        _, functions, tests = line.strip("| ").split(" | ")
        for name, source in links(functions):
            *owner, function = name.split("::")
            code = re.sub(r"//.*", "", source)
            assert re.search(rf"\b{function}\(", code), name
            assert not owner or re.search(rf"\b(class|struct) {owner[0]}\b", code), name
        for name, source in links(tests):
            assert f'TEST_CASE("{name}")' in source or f"def {name}(" in source, name

"""Every public name is documented, under a heading of its own."""

import re

import pytest

from docs import api

PAGE = api.PAGE.read_text("utf-8")


def test_the_page_is_what_the_docstrings_give():
    assert api.page() == PAGE, "run python -m docs.api"


def test_each_public_name_has_one_heading_and_no_other_name_has_any():
    names = [f"{module}.{name}".removeprefix("loadpath.") for module, name, _ in api.public_names()]
    assert sorted(re.findall(r"(?m)^### (.*)", PAGE)) == sorted(names)
    assert len(names) > 150


def test_a_name_without_a_docstring_stops_the_page():
    with pytest.raises(ValueError, match="bare has no docstring"):
        api.description("bare", lambda: None)


def test_every_link_between_the_pages_leads_somewhere():
    root = api.PAGE.parents[1]
    for page in [*root.glob("*.md"), *root.glob("docs/*.md")]:
        text = re.sub(r"(?s)```.*?```", "", page.read_text("utf-8"))
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)", text):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
                slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                assert anchor in slugs, (page.name, name, anchor)

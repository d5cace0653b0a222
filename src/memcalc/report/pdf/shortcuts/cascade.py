"""Runs the cascade for one element, and one page, of each kind.

WeasyPrint shares the computed style of like elements, but it first runs the cascade for each of them, and for the six
pseudo-elements that its own stylesheet gives to every element.
"""

from collections.abc import Hashable
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element

from weasyprint import css
from weasyprint.css import StyleFor, find_style_attributes
from weasyprint.layout import page
from weasyprint.layout.page import set_page_type_computed_styles

_STYLED_BY_PLACE = ("option", "textarea")
"""For any other element, WeasyPrint's own stylesheet looks only at its tag and attributes, and its ancestors'."""


class _StyleForKinds(StyleFor):  # type: ignore[misc]
    """Elements are of one kind if their parents are, the same rules match them, and they have no style of their own."""

    def __init__(self, html: Any, sheets: list[Any], hints: bool, *more: Any) -> None:
        root, nodes = html.etree_element, list(html.wrapper_element.iter_subtree())
        unique = {root, *(element for _, element, *_ in find_style_attributes(root, hints, html.base_url))}
        matchers = [sheet.matcher.match for sheet, origin, _ in sheets if origin != "user agent"]
        self._model_of: dict[Any, Any] = {}
        self._models: dict[Hashable, Any] = {}
        needed: set[Element] = set()
        for node in nodes:
            kind = element = node.etree_element
            if element not in unique and element.tag not in _STYLED_BY_PLACE:
                rules = [tuple([order for _, order, _, _ in match(node)]) for match in matchers]
                kind = self._model_of[node.parent.etree_element], element.tag, *element.items(), *rules
            self._model_of[element] = self._models.setdefault(kind, element)
            if self._model_of[element] is element:
                needed.update(one.etree_element for one in (node, *node.ancestors))
        few = SimpleNamespace(iter_subtree=lambda: (node for node in nodes if node.etree_element in needed))
        models_alone = SimpleNamespace(etree_element=root, base_url=html.base_url, wrapper_element=few)
        super().__init__(models_alone, sheets, hints, *more)

    def __call__(self, element: Any, pseudo_type: str | None = None) -> Any:
        return StyleFor.__call__(self, self._model_of.get(element, element), pseudo_type)

    def is_first_of_its_kind(self, page_type: Any) -> bool:
        """Pages are of one kind if the same rules match them."""
        rules = (rule for sheet, *_ in self._sheets for rule in sheet.page_rules)
        kind = tuple(self._page_type_match(chosen, page_type) for _, selectors, _ in rules for *_, chosen in selectors)
        self._model_of[page_type] = self._models.setdefault(kind, page_type)
        return self._model_of[page_type] is page_type


def _style_page(page_type: Any, html: Any, style_for: Any) -> None:
    if not isinstance(style_for, _StyleForKinds) or style_for.is_first_of_its_kind(page_type):
        set_page_type_computed_styles(page_type, html, style_for)


SHORTCUTS = [(css, "StyleFor", _StyleForKinds), (page, "set_page_type_computed_styles", _style_page)]

"""Reads figures off a page."""

import re

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", ",")


def figure(text):
    """The first number in a text."""
    return float(re.search(r"-?[\d.]+(e-?\d+)?", text.translate(_RAISED).replace("×10", "e"))[0])


def fact(page, name):
    return figure(page.text_content(f'[data-fact="{name}"]'))


def column(page, table, name):
    return page.locator(f'[data-table="{table}"] td[data-column="{name}"]').all_text_contents()


def follow(page, link):
    """Click a link, and wait for its view."""
    address = link.get_attribute("href")
    link.click()
    page.wait_for_selector(f'main[data-view="{address}"]')


def open_pier(page, name):
    follow(page, page.get_by_role("link", name=name, exact=True))


def step_results(page):
    """By name, of the steps whose result is a number."""
    read = "all => all.map(one => [one.closest('tr').dataset.step, one.textContent])"
    shown = page.eval_on_selector_all('[data-line="result"] b', read)
    return {name: figure(text) for name, text in shown if re.fullmatch(r"[−\d.×⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", text)}

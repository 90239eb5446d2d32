"""`desugar steps --html`, in a real browser."""

import json
import re

import pytest

from tests.browser import CHROMIUM, chromium

PROGRAM = """define macro swap!
  { swap!(?a:name) } => { ?a }
  { swap!(?a:expression, ?b:expression) } => { let temp = ?a; ?a := ?b; ?b := temp }
end;
show("🙂🙂", v.size);
begin swap!(v[0], temp); done() end;
"""


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        pytest.skip("Chromium is not on PATH")
    pytest.importorskip("playwright.sync_api")
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, cli, tmp_path):
    """Opens the page for a program. It may raise no error and ask for nothing else."""
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: "page.html" in request.url or faults.append(request.url))

    def call(code, *options, step=0, status=0, size=(1280, 720)):
        page.set_viewport_size({"width": size[0], "height": size[1]})
        assert cli("steps", "--html", "page.html", "-e", code, *options).status == status
        page.goto(f"{(tmp_path / 'page.html').as_uri()}#{step}")
        page.wait_for_selector("#program pre span")
        return page

    yield call
    page.close()
    assert faults == []


def program(page):
    return "\n".join(page.locator("#program pre").all_text_contents())


def marked(page, selector):
    return "".join(page.locator(selector).all_text_contents())


def word(page, pane, text):
    return page.locator(f"#{pane} span").get_by_text(text, exact=True)


def colour(locator, name="color"):
    return locator.evaluate("(element, name) => getComputedStyle(element)[name]", name)


def test_the_page_is_one_file_that_holds_no_markup_from_the_program(cli):
    html = cli("steps", "--html", "-", "-e", 'f("</script><!--{{style}}", a.b)').out
    assert html.count("</script>") == 2 and "<!--" not in html
    assert "http" not in html and " src=" not in html and html.count("{{style}}") > 0


def test_keys_and_buttons_go_through_the_same_steps_as_the_json(visit, cli):
    code = "for (x in xs) a[x] := x.b | 0 end"
    steps = json.loads(cli("steps", "--json", "-e", code).out)
    page = visit(code)
    for step in steps:
        page.keyboard.press("ArrowRight")
        assert program(page) == step["after"]
        change = step["changed"]["after"]["text"]
        assert marked(page, "#program .changed") == re.sub(r"\n *", "", change)
        assert page.inner_text("#card h3").startswith(step["rule"])
    page.click("#next")
    assert program(page) + "\n" == cli("-e", code).out and page.is_disabled("#next")
    page.click("#back")
    for step in reversed(steps):
        page.keyboard.press("ArrowLeft")
        assert program(page) == step["before"]
    assert page.is_disabled("#back")


def test_a_step_marks_its_source_its_result_and_what_comes_next(visit):
    page = visit(PROGRAM, step=1)
    assert marked(page, "#source .changed") == "v.size"
    assert marked(page, "#program .changed") == "size(v)"
    assert marked(page, "#program .upcoming") == "swap!(v[0], temp)"


def test_the_card_explains_the_match_and_the_renaming(visit):
    card = " ".join(visit(PROGRAM, step=2).inner_text("#card").split())
    for text in ("Rule 1 fails", "Rule 2 matches", "?a = v[0]", "is shown as temp-1"):
        assert text in card


def test_pointing_at_either_side_lights_the_other(visit):
    page = visit(PROGRAM, step=3)
    word(page, "program", "temp-1").first.hover()
    assert marked(page, "#source .lit") == "swap!(v[0], temp)"
    assert marked(page, "#source .template") == "temp"
    word(page, "source", "]").hover()
    assert marked(page, "#program .lit") == "element(v, 0)v[0]"
    word(page, "source", "temp").first.hover()
    assert marked(page, "#program .lit") == "temp-1"
    page.hover("h1")
    assert page.locator(".lit").count() == 0


def test_names_have_the_colour_of_their_expansion_and_lead_to_it(visit):
    page = visit(PROGRAM, step=4)
    swaps = word(page, "program", "temp-1")
    assigns, users = word(page, "program", "temp").nth(0), word(page, "program", "temp").nth(1)
    assert colour(swaps.first) == colour(swaps.last)
    assert len({colour(swaps.first), colour(assigns), colour(users)}) == 3
    swaps.last.click()
    assert page.inner_text("#counter") == "Step 2 of 4"
    word(page, "source", "size").click()
    assert page.inner_text("#counter") == "Step 1 of 4"


def test_an_unticked_rule_is_stepped_over(visit):
    page = visit("f(a.b, c.d, e[1], g.h)")
    page.uncheck("#rules input[value=slot]")
    page.keyboard.press("ArrowRight")
    assert program(page) == "f(b(a), d(c), element(e, 1), g.h)"
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#counter") == "Result"


def test_program_text_stays_text(visit):
    string = '"</script><img src=x onerror=alert(1)>&amp;"'
    page = visit(f"when ({string}) <b> end", step=1)
    assert program(page) == f"if ({string}) <b> end"
    assert string in page.inner_text("#source") and string in page.inner_text("#card")
    assert page.locator("img").count() == 0


def test_a_failure_is_the_last_stop(visit):
    page = visit("f(a.b, 1 := 2)", status=1)
    page.keyboard.press("End")
    assert program(page) == "f(b(a), 1 := 2)"
    assert "this cannot be assigned to" in page.inner_text("#card")
    assert marked(page, "#source .failed") == "1"


def test_it_follows_the_system_theme_until_the_button_is_used(visit):
    page = visit("a.b")
    light = colour(page.locator("body"), "backgroundColor")
    page.emulate_media(color_scheme="dark")
    assert colour(page.locator("body"), "backgroundColor") != light
    page.click("#theme")
    assert colour(page.locator("body"), "backgroundColor") == light


def test_a_long_file_scrolls_to_the_step_and_builds_only_what_is_near(visit):
    page = visit("".join(f"f{i}(x.a);\n" for i in range(1000)), step=900)
    for pane in ("#source", "#program"):
        box, change = (page.locator(s).first.bounding_box() for s in (pane, f"{pane} .changed"))
        assert box["y"] <= change["y"] < box["y"] + box["height"]
        assert page.locator(f"{pane} span").count() < 3000
    assert page.inner_text("#card h3") == "slot line 900"


def test_page_keys_step_and_the_buttons_choose_rules(visit):
    page = visit(PROGRAM)
    page.keyboard.press("PageDown")
    assert page.inner_text("#counter") == "Step 1 of 4"
    page.keyboard.press("PageUp")
    for button, stop in (
        ("macros only", "Step 2 of 4"),
        ("none", "Result"),
        ("all", "Step 1 of 4"),
    ):
        page.keyboard.press("Home")
        page.get_by_role("button", name=button, exact=True).click()
        page.keyboard.press("PageDown")
        assert page.inner_text("#counter") == stop


def test_under_macros_the_language_stays_as_written(visit, cli):
    page = visit(PROGRAM, "--macros", step=9)
    assert page.locator("#rules label").all_text_contents() == ["swap!1"]
    assert program(page) + "\n" == cli("--macros", "-e", PROGRAM).out


LONG_CALL = "f(" + ", ".join(f"a-rather-long-name-{i}" for i in range(9)) + ")"
CROWDED = "".join(
    [
        f"define macro some-macro-{i} {{ some-macro-{i}(?e:*) }} => {{ ?e }} end;\n"
        for i in range(21)
    ]
    + [f"some-macro-{i}({LONG_CALL});\n" for i in range(21)]
)


def overflows(page, selector):
    return page.locator(selector).evaluate_all("es => es.some(e => e.scrollWidth > e.clientWidth)")


@pytest.mark.parametrize("size", [(1366, 768), (375, 667)])
def test_nothing_is_clipped_and_no_name_is_broken(visit, size):
    page = visit(CROWDED, step=5, size=size)
    assert not overflows(page, "html, .pane, #card pre, #rules")
    pieces = "es => es.filter(e => e.getClientRects().length > 1).length"
    assert page.locator(".line span:not(.space)").evaluate_all(pieces) == 0
    line = float(colour(page.locator("#program"), "lineHeight").removesuffix("px"))
    assert page.locator("#program").bounding_box()["height"] > 17 * line


def test_every_rule_can_be_seen_on_a_laptop(visit):
    page = visit(CROWDED, size=(1366, 768))
    bottom = page.locator("#panes").bounding_box()["y"]
    boxes = [label.bounding_box() for label in page.locator("#rules label").all()]
    assert len(boxes) == 21 and all(box["y"] + box["height"] <= bottom for box in boxes)


def test_a_phone_switches_between_the_sides(visit):
    page = visit(PROGRAM, step=2, size=(375, 667))
    assert page.is_visible("#program") and not page.is_visible("#source")
    page.check("#sides [value=source]")
    assert page.locator("#source .changed").first.is_visible() and not page.is_visible("#program")

"""The playground, built and then driven in Chromium.

Starting Python is slow, so most tests share one page, as a reader's visits to lessons would.
DESUGAR_PLAYGROUND may name a site that is already built.
"""

import os
import shutil
from pathlib import Path
from urllib.parse import quote

import pytest

from desugar.playground.site import build
from desugar.teach.lessons.shelf import lessons
from tests.browser import CHROMIUM, chromium, hosting

pytestmark = [
    pytest.mark.skipif(not (CHROMIUM and shutil.which("npm")), reason="needs Chromium and npm"),
    pytest.mark.xdist_group("playground"),
]

SWAP = """define macro swap!
  { swap!(?a:expression, ?b:expression) } => { let temp = ?a; ?a := ?b; ?b := temp }
end;
swap!(v[0], w.x);
"""
# What the Share button made in the first release. People have sent such links: never change it.
OLD_LINK = (
    "#code=format-out%28%22%C3%A9%20%26%20%25d%22%2C%20v%5B0%5D%20%2B%20x%2Ey%29%3B%0A"
    "&view=rules&rules=slot,element&panel=steps&step=1"
)


class Reader:
    """Does what a person would, and waits for the page."""

    def __init__(self, page, address):
        self.page, self.address = page, address

    def open(self, link=""):
        self.page.goto(self.address + link)
        self.page.evaluate("new Promise(requestAnimationFrame)")
        return self.settle()

    def open_code(self, code):
        return self.open("#code=" + quote(code, safe=""))

    def settle(self):
        self.page.wait_for_selector("#expansion[aria-busy=false]", state="attached")
        return self

    def type(self, text):
        self.page.focus("#editor .cm-content")
        self.page.keyboard.press("Control+End")
        self.page.keyboard.type(text)
        return self.settle()

    def texts(self, selector):
        return self.page.locator(selector).all_text_contents()

    @property
    def source(self):
        return "\n".join(self.texts("#editor .cm-line"))

    @property
    def expansion(self):
        return "\n".join(self.texts("#expansion pre")) + "\n"

    def run(self):
        self.page.click("#run")
        return self.results()

    def results(self):
        self.page.wait_for_selector("#results[aria-busy=false]")
        return [self.page.text_content(f"#{part}") for part in ("output", "values", "ending")]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """The site lies in a folder of a folder, as it may on any host."""
    root = tmp_path_factory.mktemp("host")
    if built := os.environ.get("DESUGAR_PLAYGROUND"):
        shutil.copytree(Path(built), root / "a class" / "dylan")
    else:
        build(root / "a class" / "dylan")
    with hosting(root) as host:
        yield host + "a%20class/dylan/"


@pytest.fixture(scope="module")
def browser():
    pytest.importorskip("playwright.sync_api")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def faults():
    """A page may raise no error, and ask for nothing outside its folder."""
    return []


@pytest.fixture(scope="module")
def new_reader(browser, address, faults):
    def call(**options):
        context = browser.new_context(viewport={"width": 1366, "height": 768}, **options)
        context.set_default_timeout(120_000)
        context.on("request", lambda it: it.url.startswith(address) or faults.append(it.url))
        context.on("weberror", lambda it: faults.append(it.error))
        return Reader(context.new_page(), address)

    return call


@pytest.fixture(scope="module")
def shared_reader(new_reader):
    return new_reader().open()


@pytest.fixture
def reader(shared_reader, faults):
    yield shared_reader
    found, faults[:] = faults[:], []
    assert found == []


def test_a_first_visit_shows_progress_and_then_an_assignment(new_reader, faults, cli):
    reader = new_reader()
    untyped = {"content_type": "application/octet-stream"}  # as some hosts serve it
    reader.page.context.route("**/*.wasm", lambda it: it.fulfill(response=it.fetch(), **untyped))
    reader.page.goto(reader.address)
    assert reader.page.is_visible("#progress")
    reader.settle()
    assert not reader.page.is_visible("#progress") and not reader.page.is_visible("#results")
    assert ":=" in reader.source and reader.expansion == cli("-e", reader.source).out
    reader.type('; "mine".size')
    reader.page.check("#views [value=macros]")
    reader.page.reload()
    assert reader.settle().source.endswith('; "mine".size')
    assert reader.page.is_checked("#views [value=macros]")
    reader.open_code("a.b").page.select_option("#lessons", "own")
    assert reader.source.endswith('; "mine".size') and faults == []
    reader.page.context.close()


def test_a_host_that_lacks_a_file_is_reported(new_reader):
    reader = new_reader()
    reader.page.context.route("**/desugar.bin", lambda route: route.fulfill(status=404))
    reader.page.goto(reader.address)
    reader.page.wait_for_selector("#stage .bad")
    assert "desugar.bin could not be fetched (status 404)" in reader.page.inner_text("#stage")
    reader.page.context.close()


@pytest.mark.parametrize("name", lessons())
def test_a_lesson_is_the_same_as_on_the_command_line(reader, cli, write, name):
    write({"lesson.dylan": lessons()[name].text})
    reader.page.select_option("#lessons", name)
    assert reader.settle().expansion == cli("lesson.dylan").out
    output, _, ending = reader.run()
    assert output == cli("run", "lesson.dylan").out and "error" not in ending


def test_the_expansion_follows_typing_and_the_view(reader, cli):
    page = reader.open_code(SWAP).type("a | b").page
    code = SWAP + "a | b"
    assert reader.expansion == cli("-e", code).out
    page.check("#views [value=macros]")
    assert reader.settle().expansion == cli("--macros", "-e", code).out
    page.check("#views [value=rules]")
    page.check("#chosen [value=or]")
    assert reader.settle().expansion == cli("--only", "or", "-e", code).out


def test_pointing_at_either_side_lights_the_other(reader):
    page = reader.open_code('"🙂";\n' + SWAP).page
    page.locator("#expansion span").get_by_text("temp", exact=True).first.hover()
    assert "".join(reader.texts("#editor .lit")) == "swap!(v[0], w.x)"
    assert "".join(reader.texts("#editor .template")) == "temp"
    page.locator("#editor .cm-line").nth(4).get_by_text("0").hover()
    assert reader.texts("#expansion .lit") == ["0", "0"]


def test_a_made_name_leads_to_its_step(reader, cli):
    page = reader.open_code(SWAP).page
    page.locator("#expansion .made").first.click()
    page.wait_for_selector("#stepper[aria-busy=false]")
    assert page.inner_text("#card h3").startswith("swap!")
    page.keyboard.press("End")
    assert "\n".join(reader.texts("#program pre")) + "\n" == cli("-e", SWAP).out


def test_an_error_is_underlined_with_the_usual_message(reader, cli):
    reader.open_code('"🙂".f; ').type("12 := 2")
    usual = cli("-e", '"🙂".f; 12 := 2').err.replace("<command line>", "program.dylan")
    assert reader.texts("#problems pre") == [usual.rstrip()]
    assert reader.texts(".cm-lintRange-error") == ["12"]
    for _ in " := 2":
        reader.page.keyboard.press("Backspace")
    assert reader.settle().texts("#problems pre, .cm-lintRange") == []


def test_a_run_shows_output_values_and_errors_as_text(reader):
    markup = "<img src=x onerror=alert(1)></pre>&amp;"
    reader.open_code(f'format-out("{markup}"); values(6 * 7, "{markup}")')
    assert reader.run() == [markup, f'42\n"{markup}"', ""]
    assert markup in reader.expansion
    assert markup in reader.open_code(f'error("{markup}")').run()[2]
    assert reader.texts(".cm-lintRange-error") and reader.page.locator("img[onerror]").count() == 0


def test_an_endless_loop_lets_the_expansion_go_on_and_can_be_stopped(reader):
    page = reader.open_code('format-out("begun"); while (#t) end').page
    page.click("#run")
    page.wait_for_selector("#output >> text=begun")
    assert reader.type("; a.b").expansion.endswith("b(a)\n")
    page.click("#stop")
    assert reader.results() == ["begun", "", "Stopped."]
    assert reader.open_code("6 * 7").run()[1] == "42"


def test_endless_output_is_capped(reader):
    output, _, ending = reader.open_code('while (#t) format-out("%=\\n", #[1, 2, 3]) end').run()
    assert len(output) == 100_000 and ending.startswith("Stopped after")


@pytest.mark.parametrize(
    "body", ["1 + f(n)", "map(f, list(n))", "sort(#[1, 2], test: method (a, b) f(n) end)"]
)
def test_endless_recursion_is_an_error_that_the_program_can_handle(reader, body):
    code = f"define function f (n) {body} end; block () f(0) exception (<serious-condition>) 7 end;"
    assert reader.open_code(code).run()[1] == "7"
    assert "error: stack overflow: calls are" in reader.open_code(code + "f(0)").run()[2]


@pytest.mark.parametrize(
    "link",
    ["pair(1, x)", "vector(x)", "make(<node>, next: x)", "method () x end", "holding(x)"],
)
def test_a_long_chain_of_objects_can_be_dropped(reader, link):
    reader.open_code(f"""
      define class <node> (<object>) slot next, init-keyword: next:; end;
      define function holding (x) let table = make(<table>); table[1] := x; table end;
      define function chain (n) for (i from 0 below n, x = #f then {link}) finally x end end;
      chain(20000); 7""")
    assert reader.run()[1:] == ["7", ""]


def test_recursion_can_be_deep(reader):
    code = "define function f (n) if (n = 0) 0 else 1 + f(n - 1) end end; f(30000)"
    assert reader.open_code(code).run()[1] == "30000"


def test_fragments_are_compared(reader):
    page = reader.open("#code=&panel=compare&fragment=x.f&fragment=f(x)").page
    assert page.inner_text("#verdict") == ""
    page.click("#decide")
    assert page.inner_text("#verdict h3") == "same"
    page.click("#add-fragment")
    page.keyboard.type("g(x)")
    page.keyboard.press("Control+Enter")
    assert page.inner_text("#verdict h3") == "different"


def test_a_link_of_the_first_release_opens_and_runs_nothing(reader):
    page = reader.open(OLD_LINK).page
    page.wait_for_selector("#stepper[aria-busy=false]")
    assert page.inner_text("#counter") == "Step 1 of 2"
    page.click("#share")
    assert page.input_value("#link") == reader.address + OLD_LINK
    page.keyboard.press("Escape")
    page.check("#panels [value=expand]")
    assert reader.source == 'format-out("é & %d", v[0] + x.y);\n'
    assert reader.expansion == 'format-out("é & %d", element(v, 0) + y(x));\n'
    assert not page.is_visible("#results") and page.text_content("#output") == ""


def test_a_link_made_by_hand_need_not_encode_everything(reader):
    assert reader.open("#code=a%20&%20b%20+%20100%").source == "a & b + 100%"


def test_the_keyboard_reaches_the_editor_leaves_it_and_runs(reader):
    page = reader.open_code("6 * 7").page
    page.focus("#run")
    page.keyboard.press("Tab")
    page.keyboard.press("Control+End")
    page.keyboard.type("0")
    page.keyboard.press("Tab")
    assert page.evaluate("document.activeElement.closest('#editor')") is None
    page.keyboard.press("Control+Enter")
    assert reader.results()[1] == "420"


def test_each_panel_fits_a_phone_in_light_and_dark(reader):
    page = reader.open_code(SWAP).page
    page.set_viewport_size({"width": 360, "height": 640})
    for panel in ("steps", "compare", "expand"):
        page.check(f"#panels [value={panel}]")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert all(
        page.locator(side).bounding_box()["height"] > 200 for side in ("#editor", "#expansion")
    )
    papers = set()
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        papers.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
    assert len(papers) == 2
    page.set_viewport_size({"width": 1366, "height": 768})

"""The study site in a real browser, from file://. Usage: site_test.py PATH_OF_CACM"""

import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote, urlsplit

sys.dont_write_bytecode = True
from chromium import BACKSPACE, BROWSER, DOWN, DRIVER, ENTER, LEFT, RIGHT, TAB, Chromium

CACM = sys.argv.pop(1)
ITERATIVE = {"alg129", "alg203", "alg204", "alg205", "alg314", "alg315", "alg316", "halley", "halsys", "snto"}
ENTRIES = {entry["driver"] for entry in json.loads(subprocess.check_output([CACM, "list", "--json"]))["entries"]}
SHOWN_JUMPS = "all('.old .jump').filter((link) => link.offsetParent)"
ADDRESS_IS_WRITTEN = "location.href === all('#step-link')[0].href"
UNLIT_STEPS = """async (number, edition) => {
    const run = JSON.parse(all('#runs')[0].textContent)[number - 1];
    await new Promise((done) => {
        addEventListener('hashchange', done, {once: true});
        location.hash = `run=${run.name}&edition=${edition}&step=1`;
    });
    const shown = all('#step-link')[0].hash;
    if (!shown.startsWith(`#run=${run.name}&edition=${edition in run ? edition : ''}`)) return shown;
    const places = run[document.body.dataset.edition].steps.map(([place]) => place);
    return [...new Set(places)].map((place) => places.indexOf(place) + 1).filter((step) => {
        all('#slider')[0].value = step;
        all('#slider')[0].oninput();
        return all('.current').length !== 1 || CSS.highlights.get('statement').size !== 2;
    }).map((step) => run[document.body.dataset.edition].places[places[step - 1]]);
}"""


class Site(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.site = cls.folder / "site"
        subprocess.run([CACM, "study", "--html", cls.site], check=True)
        cls.pages = sorted(cls.site.glob("*.html"))
        cls.browser = Chromium(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.console(), [])

    def test_every_page_at_a_desk(self):
        self.assertGreaterEqual(len(self.pages), 25)
        value = self.browser.value
        for page in self.pages:
            with self.subTest(page.name):
                self.browser.open(page)
                ids = value("all('[id]').map((each) => each.id)")
                self.assertEqual(len(ids), len(set(ids)))
                for address in value("all('a, link[rel=stylesheet], [src]').map((each) => each.href ?? each.src)"):
                    link = urlsplit(address)
                    if link.scheme == "file":
                        self.assertTrue(Path(unquote(link.path)).exists(), address)
                        if link.fragment and "step=" not in link.fragment:
                            self.assertTrue(f'id="{link.fragment}"' in Path(unquote(link.path)).read_text(), address)
                    else:
                        self.assertRegex(address, r"^https://doi\.org/10\.1145/\d+\.\d+$")
                self.assertTrue(value("""all('.old').every((old) => {
                    const left = old.getBoundingClientRect();
                    const right = old.parentNode.querySelector('.cpp').getBoundingClientRect();
                    return left.top === right.top && left.bottom === right.bottom && left.right <= right.left;
                })"""))
                self.assertEqual(value("all('.arrows path').length"), value(SHOWN_JUMPS + ".length"))
                self.assertEqual(value("all('.chart circle, .chart .marker').length > 5"), page.stem in ITERATIVE)
                self.assertLess(page.stat().st_size, 1_000_000)
                if page.stem in ENTRIES:
                    self.assertEqual(value("all('.old').length > 0"), value("all('.kind')[0].innerText") == "translation")

    def test_every_page_on_a_phone(self):
        for page in self.pages:
            with self.subTest(page.name):
                self.browser.open(page, width=360)
                self.browser.value("all('details').forEach((each) => each.open = true)")
                self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), 360)

    def test_the_index(self):
        self.browser.open(self.site / "index.html")
        self.assertEqual(self.browser.value("all('.entries a').length"), len(ENTRIES))
        self.assertEqual(self.browser.value("all('.entries a').slice(0, 5).map((link) => link.innerText)"),
                         ["alg314", "alg315", "alg316", "alg317", "halley"])
        self.assertRegex(self.browser.value("document.body.innerText"), r"halley.*Rall\t1983\ttranslation\trepeats the print; with a linear solver")

    def test_dark_and_light(self):
        for scheme in ("light", "dark"):
            self.browser.open(self.site / "alg316.html", scheme=scheme)
            paper, ink = (self.browser.value(f"+getComputedStyle(document.body).{part}.match(/\\d+/)[0]")
                          for part in ("backgroundColor", "color"))
            self.assertGreater(paper - ink if scheme == "light" else ink - paper, 150)

    def test_pointing_lights_the_partner(self):
        self.browser.open(self.site / "alg317.html")
        row = "all('.old .jump')[0].closest('.row')"
        colour = f"getComputedStyle({row}.querySelector('.cpp')).backgroundColor"
        self.browser.point_at("all('h1')[0]")
        before = self.browser.value(colour)
        self.browser.point_at("all('h1')[0]")  # Off the controls, which stay under the mouse.
        self.browser.point_at(row + ".querySelector('.old')")
        self.assertNotEqual(self.browser.value(colour), before)
        self.assertEqual(self.browser.value("all('.arrows .lit').length"), 1)

    def test_a_jump_goes_to_its_label(self):
        self.browser.open(self.site / "alg316.html")
        self.browser.point_at(SHOWN_JUMPS + ".find((link) => link.innerText === 'SING')", click=True)
        self.assertEqual(self.browser.value("all(':target .old')[0].innerText"), "SING:")
        self.assertTrue(0 <= self.browser.value("all(':target')[0].getBoundingClientRect().top") < 900)
        self.assertTrue(self.browser.value("""all('.arrows path').every((path) =>
            path.getAttribute('d').includes('V' + (document.getElementById(path.dataset.to).offsetTop + 11)))"""))

    def test_the_switch(self):
        self.browser.open(self.site / "alg314.html")
        text = "all('.panes')[0].innerText"
        self.assertIn("delf[i, j] := f[j]", self.browser.value(text))
        self.assertIn("314-1 (not applied)", self.browser.value(text))
        self.browser.point_at("all('[value=corrected]')[0]", click=True)
        self.assertIn("delf[j, i] := f[j]", self.browser.value(text))
        self.assertNotIn("delf[i, j] := f[j]", self.browser.value(text))

    def test_by_keyboard_alone(self):
        self.browser.open(self.site / "alg206.html")
        self.browser.value("all('.command button')[0].focus()")
        self.browser.press(ENTER)
        self.browser.value("all('.switch input')[0].focus()")
        self.browser.press(DOWN)
        self.browser.value("all('#step-link')[0].focus()")
        while not self.browser.value("document.activeElement.matches('.row')"):
            self.browser.press(TAB)
        self.browser.press(DOWN)
        self.assertIn("alg206 --corrected", self.browser.value("all('.command pre')[0].innerText"))
        self.assertIn(self.browser.value("all('.command button')[0].innerText"), ("Copied", "Selected"))
        self.assertEqual(self.browser.value("document.body.dataset.edition"), "corrected")
        self.assertTrue(self.browser.value("document.activeElement === all('.row')[1]"))
        self.browser.press(TAB)
        self.assertIn("x: the argument", self.text("#meaning"))

    def text(self, selector):
        return self.browser.value(f"all('{selector}')[0].innerText")

    def click(self, selector):
        self.browser.point_at(f"all('{selector}')[0]", click=True)

    def test_a_name_shows_its_meaning(self):
        self.browser.open(self.site / "alg316.html")
        self.browser.point_at("all('.cpp [data-meaning]').find((name) => name.innerText === 'tally')")
        self.assertEqual(self.text("#meaning"), "tally: how many derivatives are too small to use")

    def test_every_step_of_every_run_is_lit_in_both_panes(self):
        for page in self.pages:
            self.browser.open(page)
            runs = self.browser.value("all('#chosen-run option').length")
            self.assertEqual(runs > 0, self.browser.value("all('.old').length > 0"), page.name)
            for run in range(1, runs + 1):
                for edition in ("printed", "corrected"):
                    unlit = self.browser.value(f"({UNLIT_STEPS})({run}, '{edition}')")
                    self.assertEqual(unlit, [], (page.name, run, edition))

    def test_stepping_by_mouse(self):
        self.browser.open(self.site / "alg317.html")
        for button in ("#forward", "#forward", "#forward", "#back"):
            self.click(button)
        self.assertEqual(self.text("#now .text"), "v[i] := 0")
        self.assertEqual(self.browser.value("all('td.changed').map((cell) => cell.title)"), ["v[1] = 0"])
        self.assertEqual(self.browser.value("all('.current .count')[0].textContent"), "5, 4")
        row = "all('.row').find((row) => row.innerText.includes('goto no'))"
        self.browser.point_at("all('h1')[0]")  # Off the controls, which stay under the mouse.
        self.browser.point_at(row + ".querySelector('.number')", click=True)
        self.click("#to-line")
        self.assertEqual(self.text("#now .text"), "go to no")
        self.assertEqual(self.browser.value("all('.arrows .taken').length"), 1)
        link = "#" + self.browser.value("all('#step-link')[0].href").split("#")[1]
        variables = self.text("#variables")
        self.browser.open(self.site / "alg317.html", link=link)
        self.assertEqual(self.text("#variables"), variables)

    def test_stepping_by_keyboard(self):
        self.browser.open(self.site / "alg317.html", link="#step=10")
        for key in (RIGHT, RIGHT, LEFT):
            self.browser.press(key)
        self.assertEqual(self.text("#step-link"), "step 11 of 74")
        self.browser.value("all('.row').find((row) => row.innerText.includes('k = q')).focus()")
        self.browser.press(ENTER)
        self.assertEqual(self.text("#now .news"), "k = 4")
        self.browser.open(self.site / "alg317.html", link="#step=73")
        self.browser.press(" ")
        self.browser.wait_until("all('#now.last').length")
        self.assertEqual(self.text("#play"), "Play")
        self.assertEqual(self.text("#now .ending").strip().splitlines()[0], "2 3 4 1")

    def test_where_the_editions_part(self):
        self.browser.open(self.site / "alg314.html")
        self.click("#parting")
        self.assertIn("delf[i, j] :=", self.text("#now"))
        self.click("[value=corrected]")
        self.assertIn("delf[j, i] :=", self.text("#now"))

    def step(self):
        return int(self.text("#step-link").split()[1])

    def test_a_test_shows_how_it_came_out(self):
        margin = "getComputedStyle(all('.current .count')[0], '::after').content"
        for step, outcome in ((1, "true"), (9, "false")):
            self.browser.open(self.site / "alg317.html", link=f"#step={step}")
            self.assertTrue(self.text("#now .news").endswith("→ " + outcome))
            self.assertEqual(self.browser.value(margin), f'"{outcome}"')

    def test_strides(self):
        self.browser.open(self.site / "alg317.html", link="#step=1")
        self.browser.press("p")
        self.assertEqual(self.text("#now .news"), "i = 2 → true")
        self.browser.press(BACKSPACE)
        self.assertEqual(self.step(), 1)

        self.browser.open(self.site / "alg316.html", link="#step=1")
        self.browser.point_at("all('[data-variable=kmax]')[0]", click=True)
        for pivot in ("kmax = 1", "kmax = 2"):
            self.click("#change")
            self.assertEqual(self.text("#now .news"), pivot)

        self.browser.open(self.site / "alg203.html", link="#step=1")
        for _ in range(20):
            self.browser.press("o")
            self.assertEqual(self.browser.value("all('#variables h3').length"), 1)
        self.assertGreater(self.step(), 60)

    def test_the_address_follows_a_long_drag_of_the_slider(self):
        self.browser.open(self.site / "alg316.html")
        self.browser.value("""(async () => {
            for (let step = 1; step <= 250; ++step) {
                all('#slider')[0].value = step;
                all('#slider')[0].oninput();
                await new Promise(setTimeout);
            }
        })()""")
        self.browser.wait_until(ADDRESS_IS_WRITTEN)
        self.assertIn("&step=250&", self.browser.value("location.hash"))

    def test_the_reader_keeps_their_place(self):
        self.browser.open(self.site / "alg203.html", link="#step=200&watch=fmin")
        statement, printed = self.text("#now .text"), self.step()
        self.click("[value=corrected]")
        self.assertEqual(self.text("#now .text"), statement)
        self.assertGreater(self.step(), printed)
        before = self.text(".state"), self.step()
        self.browser.wait_until(ADDRESS_IS_WRITTEN)
        self.browser.send("/refresh", {})
        self.assertEqual((self.text(".state"), self.step()), before)
        self.assertEqual(self.browser.value("all('#watched')[0].value"), "fmin")
        self.click("[value=printed]")
        self.assertEqual(self.step(), printed)

    def test_each_erratum_has_a_run_in_which_the_editions_part(self):
        count = 0
        for page in self.pages:
            self.browser.open(page)
            errata = self.browser.value("all('#errata li strong').map((name) => name.innerText)")
            titles = self.browser.value(
                "all('#runs').flatMap((runs) => JSON.parse(runs.textContent))"
                ".filter((run) => run.parting).map((run) => run.title)" if errata else "[]")
            for erratum in errata:
                self.assertIn(erratum, " ".join(titles), page.name)
            count += len(errata)
        self.assertGreater(count, 15)

    def test_on_a_projector(self):
        for entry in ("alg316", "alg203", "halsys"):
            for step in (1, 100, 300):
                self.browser.open(self.site / f"{entry}.html", 1024, height=768,
                                  link=f"#step={step}")
                controls, old, cpp, variables = self.browser.value(
                    "['.controls', '.current .old', '.current .cpp', '#variables']"
                    ".map((part) => all(part)[0].getBoundingClientRect().toJSON())")
                edges = [0, controls["top"], controls["bottom"], old["top"], cpp["bottom"],
                         variables["top"], variables["bottom"], 768]
                self.assertEqual(edges, sorted(edges, key=round), (entry, step))
                self.assertTrue(0 <= old["left"] < old["right"] < cpp["left"] < cpp["right"] < 1024)

    def test_the_handout(self):
        a4_within_margins = 703  # 186 mm.
        shown = "all('{}').filter((each) => each.checkVisibility())"
        for page in self.pages:
            if page.stem not in ENTRIES:
                continue
            with self.subTest(page.name):
                self.browser.open(page, a4_within_margins, media="print")
                value = self.browser.value
                self.assertEqual(value(shown.format("button, select, input, nav")), [])
                self.assertEqual(value(shown.format("html, main *") + """.filter((each) =>
                    each.clientWidth && each.scrollWidth > each.clientWidth + 1)
                    .map((each) => each.outerHTML.slice(0, 80))"""), [])
                self.assertTrue(value("""all('.old').every((old) =>
                    old.offsetTop === old.parentNode.querySelector('.cpp').offsetTop)"""))
                self.assertEqual(len(value(shown.format("#setting, #idea, #code, #figures"))), 4)
                self.assertIn(len(re.findall(rb"/Type /Page\b", self.browser.pdf())), range(1, 7))

    def test_runs_are_added_to_the_site_that_is_there(self):
        site = self.folder / "lecture"
        subprocess.run([CACM, "study", "alg316", "alg317", "--html", site], check=True)
        others = {name: (site / name).read_bytes() for name in ("index.html", "alg316.html")}
        for rank in ("1", "2"):
            subprocess.run([CACM, "study", "alg317", "--steps", "--html", site, "--",
                            "--n", "3", "--k", rank], check=True, stdout=subprocess.DEVNULL)
        self.assertEqual({name: (site / name).read_bytes() for name in others}, others)
        self.browser.open(site / "alg317.html")
        titles = self.browser.value("all('#chosen-run option').map((option) => option.text)")
        self.assertEqual([title for title in titles if "Your run" in title],
                         ["Your run 1: alg317 --n 3 --k 1", "Your run 2: alg317 --n 3 --k 2"])
        self.assertIn("--k 2", self.text("#now"))

    def test_the_controls_and_the_statement_stay_in_view(self):
        for width in (1400, 360):
            self.browser.open(self.site / "alg316.html", width=width, link="#step=150")
            tops = self.browser.value("['.controls', '.current', '.state'].map((part) => "
                                      "Math.round(all(part)[0].getBoundingClientRect().top))")
            self.assertTrue(all(0 <= top < 700 for top in tops), tops)

    def test_one_language_on_a_phone(self):
        self.browser.open(self.site / "alg317.html", width=360)
        for choice, absent in (("old", "goto no"), ("cpp", "go to no")):
            self.browser.value(f"(all('#languages')[0].value = '{choice}') && "
                               "all('#languages')[0].dispatchEvent(new Event('change', {bubbles: true}))")
            self.assertNotIn(absent, self.text(".panes"))
            self.assertEqual(self.browser.value("all('.arrows path').length"), 2)

    def test_the_users_run_goes_into_the_page(self):
        (self.folder / "<script>").write_text("7 1\n1 7\n")
        subprocess.run([CACM, "study", "alg041", "--steps", "--html", "mine", "--", "--matrix", "<script>"],
                       cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        self.browser.open(self.folder / "mine" / "alg041.html")
        self.assertIn("--matrix '<script>'", self.text("#now"))
        self.browser.open(self.folder / "mine" / "alg041.html", link="#step=999")
        self.assertIn("determinant 48", self.text("#now"))

    def test_a_link_keeps_its_run_when_another_is_added(self):
        site = self.folder / "links"
        subprocess.run([CACM, "study", "alg316", "--steps", "--html", site, "--",
                        "-f", "x-7", "--start", "x=1"], check=True, stdout=subprocess.DEVNULL)
        link = "#run=erratum-316-1&edition=corrected&step=25"
        self.browser.open(site / "alg316.html", link=link)
        self.assertIn(link + "&", self.browser.value("all('#step-link')[0].href"))
        for run in ("9", "gone"):
            self.browser.open(site / "alg316.html", link=f"#run={run}&step=25")
            self.assertIn(f'the run "{run}", which this page does not have', self.text("#now"))

    def test_the_parting_names_its_erratum_and_can_be_undone(self):
        self.browser.open(self.site / "alg315.html", link="#run=erratum-315-3&step=5")
        self.browser.press("e")
        for words in ("by erratum 315-3", "itmax = 3", "itmax = 2"):
            self.assertIn(words, self.text("#now"))
        self.browser.press(BACKSPACE)
        self.assertEqual(self.step(), 5)
        self.browser.open(self.site / "alg315.html", link="#run=damping&step=5")
        self.browser.press("e")
        self.assertIn("do not part in this run", self.text("#now"))
        self.assertEqual((self.browser.value("all('#chosen-run')[0].value"), self.step()), ("damping", 5))

    def test_space_scrolls_unless_the_focus_is_in_the_stepper(self):
        self.browser.open(self.site / "alg316.html")
        self.browser.value("all('.stepper')[0].scrollIntoView()")
        before = self.browser.value("scrollY")
        self.browser.press(" ")
        self.browser.wait_until(f"scrollY > {before}")
        self.assertEqual((self.text("#play"), self.step()), ("Play", 0))

    def test_keys_mean_the_same_after_any_control_is_used(self):
        for control in ("#chosen-run", "#watched", "#over", "#back", "#slider"):
            self.browser.open(self.site / "alg316.html", link="#run=circle&step=5&watch=x")
            self.browser.value(f"all('{control}')[0].focus()")
            self.browser.press(RIGHT)
            self.assertTrue(self.browser.value("all('#step-link')[0].href")
                            .endswith("#run=circle&edition=printed&step=6&watch=x"), control)
            for label in ("Pause", "Play"):
                self.browser.press(" ")
                self.assertEqual(self.text("#play"), label, control)

    def test_the_edition_has_a_key_and_outlasts_a_jump_and_a_reload(self):
        self.browser.open(self.site / "alg316.html", link="#step=0")
        self.browser.press("s")
        self.browser.wait_until(ADDRESS_IS_WRITTEN)
        self.browser.point_at(SHOWN_JUMPS + "[0]", click=True)
        self.browser.wait_until(ADDRESS_IS_WRITTEN)
        self.browser.send("/refresh", {})
        self.assertEqual(self.browser.value("document.body.dataset.edition"), "corrected")

    def test_on_a_phone_the_panels_fold_and_never_hide_the_focus(self):
        room = "innerHeight - all('.controls')[0].offsetHeight - all('.state')[0].offsetHeight"
        self.browser.open(self.site / "alg316.html", 390, height=720, link="#step=20")
        self.browser.value("all('.current')[0].focus()")
        for _ in range(15):
            self.browser.press(DOWN)
            self.browser.wait_until("""document.activeElement.getBoundingClientRect().bottom <=
                all('.state')[0].getBoundingClientRect().top""")
        self.click("#fold")
        self.assertGreater(self.browser.value(room), 580)
        self.assertTrue(self.browser.value("all('.switch')[0].checkVisibility()"))
        self.click("#forward")
        self.assertEqual(self.browser.value("all('#slider')[0].value"), "21")

    def test_no_column_of_the_index_overprints_another(self):
        for width, media in ((768, ""), (830, ""), (900, ""), (703, "print")):
            self.browser.open(self.site / "index.html", width, media=media)
            self.assertEqual(self.browser.value("""all('html, td').filter((cell) =>
                cell.scrollWidth > cell.clientWidth + 1).map((cell) => cell.innerText)"""), [])

    def test_the_pdf_of_an_untouched_page_has_the_meanings_and_the_counts(self):
        self.browser.open(self.site / "alg316.html")
        words = subprocess.check_output(["pdftotext", "-", "-"], input=self.browser.pdf()).decode()
        self.assertIn("how many derivatives are too small", words)
        self.assertRegex(words, r"Reference runs.*\d+ of \d+ agree")

    def test_the_cpp_is_of_one_edition_until_the_whole_is_asked_for(self):
        self.browser.open(self.site / "alg315.html")
        shown = "all('.cpp').filter((each) => each.offsetParent).map((each) => each.innerText).join('')"
        self.assertNotIn("erratum(", self.browser.value(shown))
        self.assertRegex(self.browser.value(shown), r"if \(\s*hf > hs \*")
        self.click("[value=corrected]")
        self.assertRegex(self.browser.value(shown), r"if \(\s*!\(hf <= hz\)\s*\) {")
        self.click("#whole")
        self.assertIn('erratum(edition, "315-2")', self.browser.value(shown))

    def test_the_panel_stays_clear_of_the_controls(self):
        for entry in ("alg129", "alg203", "alg204", "alg205", "alg315"):
            self.browser.open(self.site / f"{entry}.html", 1366, height=768, link="#step=99999")
            controls, now, row = self.browser.value(
                "['.controls', '#now', '.current'].map((part) => all(part)[0].getBoundingClientRect().toJSON())")
            self.assertTrue(controls["bottom"] <= now["top"] + 1 and now["bottom"] <= 768, (entry, controls, now))
            self.assertTrue(controls["bottom"] <= row["top"] and row["bottom"] <= 768, entry)

    def test_the_arrows_choose_an_edition_on_its_buttons(self):
        self.browser.open(self.site / "alg316.html", link="#run=circle&step=5")
        self.browser.value("all('[value=printed]')[0].focus()")
        self.browser.press(RIGHT)
        self.assertEqual((self.browser.value("document.body.dataset.edition"), self.step()), ("corrected", 5))

    def test_forward_stays_under_the_mouse(self):
        self.browser.open(self.site / "alg316.html", 1366, height=768)
        place = "all('#forward')[0].getBoundingClientRect().top"
        self.browser.point_at("all('#forward')[0]")
        before = self.browser.value(place)
        self.click("#forward")
        self.assertAlmostEqual(self.browser.value(place), before, delta=1)

    def test_the_fields_of_the_record_have_their_own_meanings(self):
        self.browser.open(self.site / "halsys.html")
        meanings = self.browser.value("all('.old').filter((old) => old.innerText.includes('RECORD'))"
                                      ".flatMap((old) => [...old.querySelectorAll('[data-meaning]')])"
                                      ".map((name) => name.dataset.meaning)")
        self.assertIn("the value itself", meanings)
        self.assertIn("its first derivatives: the gradient", meanings)

    def test_the_pascal_words_have_meanings(self):
        self.browser.open(self.site / "halsys.html")
        explained = self.browser.value("all('.old [data-meaning]').map((name) => name.textContent)")
        self.assertLessEqual({"HESSIAN", "DF", "HF", "SCALP"}, set(explained))

    def test_the_figures_say_what_was_compared(self):
        for entry, phrases in (("alg314", ("GNU MARST 2.7", "alg314 -f", "calls = 7")),
                               ("snto", ("within 2e-05", "are inputs")),
                               ("halsys", ("repeated to its last printed digit",))):
            self.browser.open(self.site / f"{entry}.html")
            figures = self.browser.value("all('#figures')[0].textContent")
            for phrase in phrases:
                self.assertIn(phrase, figures)
            self.assertNotIn("{", figures)
            self.assertNotIn("golden", self.text("#figures p"))

    def test_differing_digits_are_marked(self):
        self.browser.open(self.site / "alg045.html")
        first = self.browser.value("all('mark').map((mark) => mark.parentNode.innerHTML)")
        self.assertIn("1201.7<mark>0</mark>", first)

    def test_a_listing_stays_text(self):
        hostile = "<script>document.title = 'run'</script> &lt <img src=x>"
        (self.folder / "alg317.a60").write_text(f"procedure permute(n); begin j := 1 comment {hostile}; end")
        subprocess.run([CACM, "study", "alg317", "--listings", self.folder, "--html", self.folder / "own"], check=True)
        self.browser.open(self.folder / "own" / "alg317.html")
        self.assertIn(hostile, self.browser.value("document.body.innerText"))
        self.assertNotEqual(self.browser.value("document.title"), "run")
        self.assertGreater(self.browser.value("all('.differs').length"), 5)


if __name__ == "__main__":
    if BROWSER and DRIVER:
        unittest.main()
    else:
        print("SKIPPED: chromium and chromedriver are not on the PATH")

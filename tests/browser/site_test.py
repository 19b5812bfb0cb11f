"""The study site in a real browser, from file://. Usage: site_test.py PATH_OF_CACM"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote, urlsplit

sys.dont_write_bytecode = True
from chromium import BROWSER, DOWN, DRIVER, ENTER, RIGHT, TAB, Chromium

CACM = sys.argv.pop(1)
ITERATIVE = {"alg129", "alg203", "alg204", "alg205", "alg314", "alg315", "alg316", "halley", "halsys", "snto"}
SHOWN_JUMPS = "all('.old .jump').filter((link) => link.offsetParent)"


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
                        self.assertTrue(not link.fragment or link.fragment in ids, address)
                    else:
                        self.assertRegex(address, r"^https://doi\.org/10\.1145/\d+\.\d+$")
                self.assertTrue(value("""all('.old').every((old) => {
                    const left = old.getBoundingClientRect();
                    const right = old.parentNode.querySelector('.cpp').getBoundingClientRect();
                    return left.top === right.top && left.bottom === right.bottom && left.right <= right.left;
                })"""))
                self.assertEqual(value("all('.arrows path').length"), value(SHOWN_JUMPS + ".length"))
                self.assertEqual(value("all('.chart circle').length > 5"), page.stem in ITERATIVE)
                if page.stem != "index":
                    self.assertEqual(value("all('.old').length > 0"), value("all('.kind')[0].innerText") == "translation")

    def test_every_page_on_a_phone(self):
        for page in self.pages:
            with self.subTest(page.name):
                self.browser.open(page, width=360)
                self.browser.value("all('details').forEach((each) => each.open = true)")
                self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), 360)

    def test_the_index(self):
        self.browser.open(self.site / "index.html")
        self.assertEqual(self.browser.value("all('.entries a').length"), len(self.pages) - 1)
        self.assertRegex(self.browser.value("document.body.innerText"), r"halley.*Rall\t1983\ttranslation\tall agree")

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
        for key in (ENTER, TAB, RIGHT, TAB, DOWN):
            self.browser.press(key)
        self.assertIn("alg206 --corrected", self.browser.value("all('.command pre')[0].innerText"))
        self.assertIn(self.browser.value("all('.command button')[0].innerText"), ("Copied", "Selected"))
        self.assertEqual(self.browser.value("document.body.dataset.edition"), "corrected")
        self.assertTrue(self.browser.value("document.activeElement === all('.row')[1]"))
        for key in (TAB, ENTER):
            self.browser.press(key)
        self.assertEqual(self.browser.value("all(':target .old')[0].innerText"), "L1:")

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

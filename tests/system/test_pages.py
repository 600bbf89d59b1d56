"""Tables, drawings and pages in the programs that they are made for: pdflatex, and a browser."""

import html
import json
import re
import shutil
import unicodedata
import unittest

from harness import ROOT, Case, skip

RESULTS = ROOT / "results/complete"
DOCUMENT = r"""\documentclass{article}\usepackage{booktabs,tikz}
\begin{document}Before. %s\par After.\end{document}"""
# A headless window has a least width, so the page lies in a frame.
FRAME = """<iframe style="border: 0" width="%d" height="800" srcdoc="%s"></iframe><script>
onload = () => {
  const page = frames[0].document, width = page.documentElement.clientWidth;
  const shown = [...page.querySelectorAll("h1, p, td, caption, figure, svg")];
  const cut = shown.filter(each => each.getBoundingClientRect().right > width + 1);
  document.body.textContent = JSON.stringify([shown.length, cut.map(each => each.outerHTML)]);
};</script>"""


class Pages(Case):
    def typeset(self, *files, text=""):
        """The words of the document. Nothing may stick out of its page."""
        (self.here / "a.tex").write_text(
            DOCUMENT % (text + "".join(rf"\input{{{x}}}" for x in files))
        )
        for _ in range(2 if "ref" in text else 1):
            log = self.call("pdflatex", "-halt-on-error", "a.tex", errors="replace").stdout
        self.assertNotRegex(log, "Overfull|too large|undefined")
        return unicodedata.normalize("NFC", self.call("pdftotext", "-layout", "a.pdf", "-").stdout)

    def all_columns(self):
        error = self.dominomax("report", "--columns", "?", code=2).stderr
        return error.split("one of ")[1].split(";")[0].replace(" ", "").strip()

    def test_a_table_starts_a_paragraph_and_fits_with_any_columns(self):
        self.dominomax("report", RESULTS, "--sizes", "20..24", "-o", "few.tex")
        self.assertRegex(self.typeset("few"), r"Before\.\n")
        self.dominomax("report", "--known", "--columns", self.all_columns(), "-o", "all.tex")
        self.assertIn("beaten by 17", self.typeset("all"))
        (self.here / ("long-" * 30)).write_text("...\n")
        self.solve("--board", "long-" * 30)
        self.dominomax("report", "-o", "name.tex")
        self.assertIn("long-long", self.typeset("name"))

    def test_captions_and_labels(self):
        few = [RESULTS, "--sizes", 23]
        self.dominomax("report", *few, "--caption", "Seredyński: ψ̄ψ ≤ 5 ş ą_", "-o", "t.tex")
        self.assertIn(r"$\bar\psi$", (self.here / "t.tex").read_text())
        self.dominomax("report", *few, "--caption-latex", "$x^2$", "--label", "b", "-o", "u.tex")
        self.assertIn(r"\caption{$x^2$}", (self.here / "u.tex").read_text())
        words = self.typeset("t", "u", text=r"Tables \ref{tab:dominomax}, \ref{b}.")
        self.assertIn("Seredyński", words)
        self.assertIn("Tables 1, 2.", words)
        self.assertIn(
            "--format latex", self.dominomax("report", *few, "--label", "b", code=2).stderr
        )

    def test_every_letter_that_a_caption_passes_on_is_typeset(self):
        letters = " ".join(
            map(chr, [*range(0xA1, 0x180), *range(0x391, 0x3CA), *range(0x2010, 0x2040)])
        )
        done = self.dominomax("report", RESULTS, "--sizes", 5, "--caption", letters, "-o", "t.tex")
        self.assertIn("--caption-latex", done.stderr)
        self.assertIn("Table 1", self.typeset("t"))

    def test_drawings_of_any_size_compile(self):
        for n, view in (23, "cover"), (200, "dominoes"), (250, "proof"), (250, "prices"):
            self.dominomax("draw", RESULTS / f"diamond-{n}", "--view", view, "-o", "d.tex")
            self.assertIn("After.", self.typeset("d", text=r"\par"))
        self.assertIn(
            ".pdf", self.dominomax("draw", 250, "--numbers", "-o", "d.tex", code=2).stderr
        )

    def test_the_published_papers_are_what_their_sources_give(self):
        self.call(ROOT / "theorems/paper/build.sh", self.here)
        for name in "diamond.pdf", "formulas.pdf":
            built, published = (
                self.call("pdftotext", folder / name, "-").stdout.split()
                for folder in (self.here, ROOT / "docs")
            )
            self.assertIn("Theorem", built)
            self.assertEqual(built, published)

    def test_nothing_on_the_page_is_cut_off(self):
        for columns in [], ["--columns", self.all_columns()]:
            words = [RESULTS, "--sizes", "1..40,249", "--format", "html", "--caption", "Maxima"]
            page = html.escape(self.dominomax("report", *words, *columns).stdout)
            for width in 390, 1280:
                (self.here / "frame.html").write_text(FRAME % (width, page))
                browser = ["chromium", "--headless", "--no-sandbox", f"--user-data-dir={self.here}"]
                body = self.call(*browser, "--dump-dom", self.here / "frame.html").stdout
                shown, cut = json.loads(html.unescape(re.search("<body>(.*)</body>", body)[1]))
                self.assertGreater(shown, 400)
                self.assertEqual(cut, [], width)


if not all(map(shutil.which, ["pdflatex", "pdftotext", "chromium"])):
    skip("the tests of pages", "they need pdflatex, pdftotext and chromium", "DOMINOMAX_NEED_PAGES")
unittest.main()

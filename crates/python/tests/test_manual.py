import doctest
import re

import nerode


def test_the_examples_of_the_manual_print_what_it_says(root):
    runner = doctest.DocTestRunner()
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        blocks = re.findall(
            r"^```pycon\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE
        )
        runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, None, 0))
    assert runner.failures == 0
    assert runner.tries > 20


def test_the_example_in_the_docstring():
    assert doctest.testmod(nerode)[:2] == (0, 3)

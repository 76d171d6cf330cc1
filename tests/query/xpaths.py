"""Generated XPath, and what lxml selects with it in the XML of a segment."""

import zlib

from lxml import etree

from treebank.query.alpino_view import AlpinoView
from treebank.query.xpath_process import NAMESPACES

AXES = [
    *[""] * 8, "child::", "self::", "parent::", "descendant::", "descendant-or-self::",
    "ancestor::", "ancestor-or-self::", "following-sibling::", "preceding-sibling :: ",
    "following::", "preceding::",
]  # fmt: skip
TAGS = [*["node"] * 8, "*", "*", "sentence", "alpino_ds", "other"]
ATTRIBUTES = {
    "rel": ["a", "a:x", "b", "hd", "top", "--"],
    "cat": ["N", "V", "_", "NP", "top"],
    "pos": ["N", "V"],
    "word": ["p", "pq", "Q"],
    "Person": ["1", "3"],
    "Number__psor": ["Sing"],
    "lemma": [""],
    **{name: ["0", "1", "2"] for name in ("begin", "end", "id", "index")},
}
SIGNS = ["=", "=", "!=", "<", "<=", ">", ">="]
# Together, these tell every difference in how elements are nested, ordered and numbered.
LAYOUT = [
    *(f"//node[@{name} = {n}]" for name in ("id", "begin", "end") for n in range(5)),
    "//node[1]", "//node[last()]", '//node[@rel="hd"]/..', "//node[@cat]", '//node[@rel="--"]',
    "//node[count(.//node) = 3]", "//node[not(@begin)]", "//node[@index]",
]  # fmt: skip
REAL = [
    '//node[@rel="obj" and node[@rel="det"]]',
    '//node[@cat="np" and node[@rel="det" and @pt="lid"] and node[@pos="noun"]]',
    '//node[@rel="su" and @index = ../node[@rel="vc"]/node[@rel="su"]/@index]',
    '//node[node[@rel="nsubj"]/@begin > node[@rel="hd"]/@begin]',
    '//node[@word = following::node/@word and re:test(@lemma, "^[a-m].*e$", "i")]',
    "//node[@word > 100 or @Number = ../node[@rel='hd']/@Number or @SpaceAfter]",
    '//sentence[contains(., "?")]',
]


def expression(random):
    """Only of the forms that run on the index."""
    pick = random.choice

    def step(depth, axes=AXES):
        if axes is AXES and random.random() < 0.15:
            return pick([".", ".."])
        count = pick([0, 1, 1, 2]) if depth else 0
        return pick(axes) + pick(TAGS) + "".join(f"[{test(depth - 1)}]" for _ in range(count))

    def further(depth):
        return pick([f"/{step(depth)}", f"/{step(depth)}", f"//{step(depth, [''])}", "", "", ""])

    def path(depth):
        start = pick([*[step(depth)] * 5, f"//{step(depth, [''])}", "/alpino_ds/node"])
        return start + further(depth)

    def attribute(depth, name=None):
        return pick(["", "", f"{path(depth)}/"]) + f"@{name or pick(list(ATTRIBUTES))}"

    def value(depth):
        return pick([
            lambda: attribute(depth), lambda: attribute(depth), lambda: path(depth),
            lambda: pick(["1", "2", "0.5", "'1'", "''", "true()", "position()", "last()"]),
            lambda: f"count({path(depth)})", lambda: f"-number({attribute(depth)})",
            lambda: f"{pick(['string', 'string-length', 'boolean'])}({attribute(depth)})",
            lambda: f"({attribute(depth)} {pick(['+', '-', '*', 'div', 'mod'])} {value(0)})",
        ])()  # fmt: skip

    def test(depth):
        name = pick(list(ATTRIBUTES))
        text, less = pick(ATTRIBUTES[name]), max(0, depth - 1)
        return pick([
            *[lambda: f'{attribute(depth, name)}{pick(SIGNS[:3])}"{text}"'] * 3,
            *[lambda: f"{value(depth)} {pick(SIGNS)} {value(depth)}"] * 3,
            lambda: value(depth), lambda: f"not({test(less)})",
            lambda: f"{test(less)} and ({test(less)} or {test(less)})",
            lambda: f"{pick(['contains', 'starts-with'])}({attribute(depth, name)}, '{text}')",
            lambda: f"re:test({attribute(depth, name)}, '^{text.upper()}.?$', '{pick(['', 'i'])}')",
        ])()  # fmt: skip

    def whole():
        return f"//{step(2, [''])}{further(1)}"

    return pick([
        *[whole] * 5, lambda: f"{whole()} | {whole()}", lambda: f"{whole()}/@cat",
        lambda: f"({whole()})[{test(1)}]{further(0)}", lambda: f"./{step(2)}",
    ])()  # fmt: skip


class Lxml:
    def __init__(self, segment):
        self.view, self.starts = AlpinoView(segment), segment.starts
        lines = zlib.decompress(self.view.compressed).split(b"\n")
        self.trees = [etree.fromstring(line) for line in lines if line]

    def matches(self, expression):
        """Each as its sentence, its node there, and whether it takes in what depends on that."""
        select, found = etree.XPath(expression, namespaces=NAMESPACES), []
        for sentence, tree in enumerate(self.trees):
            for item in select(tree):
                element = item if etree.iselement(item) else item.getparent()
                row = self.view.starts[sentence] + int(element.get("id", 0))
                node = int(self.view.nodes[row] - self.starts[sentence])
                found.append((sentence, node, bool(self.view.subtree[row])))
        return sorted(found)

"""Links between phrases, proposed from the links between their words."""

from treebank.alignment.links import Cell, SentencePair

_LEAST = 0.3


def proposed(pair: SentencePair) -> dict[Cell, float]:
    """Phrases with no link yet, none of whose words is linked outside the other phrase.

    The figure is the share of the two phrases' words that are linked, less where a rival fits too.
    """
    cells = [link.cell for link in pair.links if link.joins and min(link.cell) > 0]
    settled = {link.cell for link in pair.links}
    within: list[dict[frozenset[Cell], list[int]]] = [{}, {}]
    for end, side in enumerate(pair.sides):
        taken = {link.cell[end] for link in pair.links if link.joins}
        graph = side.whole.phrases
        for node in graph.top_down(len(side.whole.words)) if graph else ():
            words = set(side.words(node)) if node < 0 and node not in taken else ()
            if inside := frozenset(cell for cell in cells if cell[end] in words):
                within[end].setdefault(inside, []).append(node)
    found = {}
    for inside, sources in within[0].items():
        linked = sum(len({cell[end] for cell in inside}) for end in (0, 1))
        rivals = [(s, t) for s in sources for t in within[1].get(inside, ())]

        def size(cell: Cell) -> int:
            return len(pair.source.words(cell[0])) + len(pair.target.words(cell[1]))

        def unlike(cell: Cell) -> tuple[bool, int]:
            return pair.source.category(cell[0]) != pair.target.category(cell[1]), size(cell)

        waiting = sorted((cell for cell in rivals if cell not in settled), key=unlike)
        while waiting:
            best = waiting[0]
            share = linked / size(best) * (0.95 if len(rivals) == 1 else 0.8)
            if share >= _LEAST:
                found[best] = share
            waiting = [(s, t) for s, t in waiting if s != best[0] and t != best[1]]
    return found

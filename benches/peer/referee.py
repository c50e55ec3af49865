#!/usr/bin/env python3
"""A second opinion on a plan under AITC 112, as docs/rules.md reads it: referee.py JOB.toml PLAN.json

Prints each breach, then one JSON line of figures. Exit status 1 when there is a breach.
"""

import itertools
import json
import math
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from job import Deck, Job, Run, read_job

EPS = 1e-3
SLANTED_END_SLACK = 1 / 8  # a long point may be rounded up to a readable length
MEMBER_SLACK = 1 / 8  # so may the place where a course crosses a member
MOST_SHORT = 1 / 8  # a piece that ends on a support may be sawn this much short
NORMAL_OVERHANG = {2: 18, 3: 24, 4: 36}

Piece = tuple[float, float]


def on_support(x: float, run: Run) -> bool:
    return any(abs(x - s) < EPS for s in run.supports)


def bearings(piece: Piece, run: Run) -> list:
    return [s for s in run.supports if piece[0] - EPS <= s <= piece[1] + EPS]


def joints(pieces: list[Piece]) -> list[float]:
    return [end for _, end in pieces[:-1]]


def shortest_piece(job: Job, deck: Deck) -> float:
    return max(48.0, 0.75 * float(deck.longest_span)) if job.nominal == 2 else 48.0


def covers(pieces: list[Piece], run: Run) -> bool:
    return (bool(pieces)
            and -EPS < run.start - pieces[0][0] < SLANTED_END_SLACK + EPS
            and -EPS < pieces[-1][1] - run.end < SLANTED_END_SLACK + EPS
            and all(abs(a[1] - b[0]) < EPS for a, b in itertools.pairwise(pieces))
            and all(b > a for a, b in pieces))


def mirrored(pieces: list[Piece], run: Run) -> tuple[list[Piece], Run]:
    return ([(-b, -a) for a, b in reversed(pieces)],
            Run(-run.end, -run.start, [-s for s in reversed(run.supports)]))


def end_breaches(job: Job, pieces: list[Piece], run: Run) -> Iterator[str]:
    """The rules of the end at which the run starts."""
    outer, inner = run.supports[:2]
    overhang = outer - run.start
    if overhang > NORMAL_OVERHANG[job.nominal]:
        if overhang > 0.3 * (inner - outer) + EPS:
            yield "cantilever-length"
        if any(x < (outer + inner) / 2 - EPS for x in joints(pieces)):
            yield "cantilever-joint"
    for start, end in pieces[1:]:
        if start < outer + EPS:
            yield "overhang-joint"
        elif start < inner - EPS and end < min(inner + 24, run.end) - EPS:
            yield "end-bay"


def floating_bays(pieces: list[Piece], run: Run) -> Iterator[tuple]:
    """(left support, is allowed) for each piece that rests on no support."""
    for k, piece in enumerate(pieces):
        if not bearings(piece, run):
            left = max((s for s in run.supports if s < piece[0]), default=None)
            right = min((s for s in run.supports if s > piece[1]), default=None)
            yield left, (left is not None and right is not None
                         and left != run.supports[0] and right != run.supports[-1]
                         and pieces[k - 1][0] <= left - 24 + EPS
                         and pieces[k + 1][1] >= right + 24 - EPS)


def tie_breaches(laid: list[list[tuple]]) -> Iterator[tuple[int, str]]:
    ties = [all(on_support(x, run) for pieces, run in course for x in joints(pieces)) for course in laid]
    pairs = [i for i in range(len(ties)) if all(ties[i:i + 2])]  # the deck may end inside a pair
    if pairs[:1] != [0]:
        yield 0, "tie-courses"
    for first, following in zip(pairs, pairs[1:] + [len(ties)]):
        if following - first - 2 > 7:
            yield first + 9, "tie-courses"


def controlled_random(job: Job, deck: Deck, laid: list[list[tuple]]) -> Iterator[tuple[int, str]]:
    stagger, shortest = 24 if job.nominal == 2 else 48, shortest_piece(job, deck)
    last_floating: dict = {}
    marks: list[list[tuple[float, bool]]] = []
    for i, course in enumerate(laid):
        marks.append([(x, len(run.supports) < 4) for pieces, run in course for x in joints(pieces)])
        for pieces, run in course:
            for view in ((pieces, run), mirrored(pieces, run)):
                yield from ((i, rule) for rule in end_breaches(job, *view))
            if len(run.supports) < 4:
                if not all(on_support(x, run) for x in joints(pieces)):
                    yield i, "short-run"
                continue
            if len(pieces) > 1 and any(b - a < shortest - EPS for a, b in pieces):
                yield i, "minimum-length"
            for bay, allowed in floating_bays(pieces, run):
                if job.nominal == 2 or not allowed:
                    yield i, "bearing"
                elif i - last_floating.get(bay, -6) < 6:
                    yield i, "floating-frequency"
                last_floating[bay] = i
        for back, rule, clear in ((1, "stagger", stagger - EPS), (2, "joint-line", 6 + EPS)):
            if i >= back and any(abs(x - y) < clear and not (short_x and short_y)
                                 for x, short_x in marks[i] for y, short_y in marks[i - back]):
                yield i, rule
    if job.nominal == 2 and not deck.overlay:
        yield from tie_breaches(laid)


def length_mix(job: Job, lengths: list[float]) -> Iterator[str]:
    decks = [d for d in job.decks if d.layup == "controlled-random"]
    if not decks or not lengths:
        return
    span = float(max(d.longest_span for d in decks))

    def share(low: float, high: float = math.inf) -> float:
        return sum(x for x in lengths if low - EPS <= x < high - EPS) / sum(lengths)

    at_least: dict[int, list[tuple[float, float]]] = {
        2: [(168, 0.4)], 3: [(168, 0.4), (span, 0.2)], 4: [(192, 0.25), (span, 0.2), (180, 0.5)]}
    for length, least in at_least[job.nominal]:
        if share(length) < least - 1e-9:
            yield f"length-mix: {share(length):.1%} is {length:g} in or longer, {least:.0%} needed"
    for low, high, most in ((60 if job.nominal == 4 else 0, 120, 0.1), (48, 60 + 2 * EPS, 0.01), (0, 48, 0)):
        if share(low, high) > most + 1e-9:
            yield f"length-mix: {share(low, high):.1%} is {low} to {high:.0f} in, {most:.0%} allowed"


def snapped(pieces: list[Piece], runs: list[Run]) -> list[Piece]:
    """Joints that are all but on a member, moved onto it."""
    under = [float(s) for run in runs for s in run.supports[1:-1]]

    def snap(x: float) -> float:
        return next((s for s in under if abs(x - s) < MEMBER_SLACK + EPS), x)

    return [(snap(a), snap(b)) for a, b in pieces]


def judge(job: Job, plan: dict) -> tuple[list[str], dict]:
    scale = {"in": 1, "mm": 1 / 25.4}[plan["unit"]]
    breaches: list[str] = []
    cut_from: dict = defaultdict(list)
    random_boards = set()
    if len(plan["decks"]) != len(job.decks):
        breaches.append("coverage: the number of decks differs")
    for deck, planned in zip(job.decks, plan["decks"]):
        if len(planned["courses"]) != len(deck.courses):
            breaches.append(f"{deck.name}: coverage: {len(deck.courses)} courses expected")
            continue
        laid = []
        for i, (runs, course) in enumerate(zip(deck.courses, planned["courses"])):
            pieces = sorted((p["start"] * scale, p["end"] * scale) for p in course["pieces"])
            if deck.framed:
                pieces = snapped(pieces, runs)
            for p in course["pieces"]:
                short = p.get("short", 0) * scale
                seated = any(on_support(p[end] * scale, r) for end in ("start", "end") for r in runs)
                if short > MOST_SHORT + EPS or (short and not seated and not deck.framed):
                    breaches.append(f"{deck.name}, course {i + 1}: a piece is short")
                cut_from[p["board"]].append((p["end"] - p["start"]) * scale - short)
                if deck.layup == "controlled-random":
                    random_boards.add(p["board"])
            laid.append([([p for p in pieces if r.start < sum(p) / 2 < r.end], r) for r in runs])
            if not all(covers(*x) for x in laid[-1]) or sum(len(x[0]) for x in laid[-1]) != len(pieces):
                breaches.append(f"{deck.name}, course {i + 1}: coverage")
        if deck.layup == "controlled-random" and not any(b.endswith("coverage") for b in breaches):
            breaches += [f"{deck.name}, course {i + 1}: {r}" for i, r in controlled_random(job, deck, laid)]

    boards = {b["id"]: b["length"] * scale for b in plan["boards"]}
    if set(boards) != set(cut_from) or len(boards) != len(plan["boards"]):
        breaches.append("boards: the list and the pieces disagree")
    saw_cuts = 0
    for board, length in boards.items():
        spare = length - 2 * job.end_trim - sum(cut_from[board]) - job.kerf * (len(cut_from[board]) - 1)
        saw_cuts += len(cut_from[board]) - (spare < EPS)
        if spare < -EPS:
            breaches.append(f"board {board}: overcut by {-spare:.3f} in")
    cost = 0.0
    for length, used in Counter(round(x, 4) for x in boards.values()).items():
        rows = [s for s in job.stock if abs(s.length - length) < EPS]
        for row in sorted(rows, key=lambda s: s.price or 0):
            taken = used if row.count is None else min(used, row.count)
            used, cost = used - taken, cost + taken * (row.price or 0)
        if used:
            breaches.append(f"stock: {used} more boards of {length:g} in than there are")
    breaches += length_mix(job, [boards[b] for b in random_boards if b in boards])

    drawn, laid_length = sum(boards.values()), float(job.laid_length)
    return breaches, {
        "breaches": len(breaches), "drawn_in": round(drawn, 3), "laid_in": round(laid_length, 3),
        "waste_pct": round(100 * (1 - laid_length / drawn), 3) if drawn else None,
        "cost": round(cost, 2), "boards": len(boards), "saw_cuts": saw_cuts,
        "pieces": sum(map(len, cut_from.values())),
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    found, figures = judge(read_job(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))
    print(*found[:40], json.dumps(figures), sep="\n")
    sys.exit(bool(found))

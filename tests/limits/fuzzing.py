"""Sound input, spoilt in a few places. `FUZZ_FACTOR=100` tries that much more, and at random."""

import copy
import json
import os
import re

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

FACTOR = int(os.environ.get("FUZZ_FACTOR", "1"))

NUMBERS = [0, 1, 2, 3, -1, 0.5, 1e-9, 5e-324, 86_400, 10**9, 2**31, 10**12, 2**63, 10**400, 1e308]
NUMBERS += [float("nan"), float("inf"), float("-inf")]
WORDS = ["", " ", "\0", "\ud800", "\n", "x" * 3000, "9" * 5000, "²", "٣", "😀", "%", "'", '"', "\\"]
WORDS += ["../x", "{}", "0001-01-01", "9999-12-31", "47:59", "1e999", "nan", "-", ",", ":", "A"]
VALUES = [*NUMBERS, *WORDS, None, True, [], {}, [[]], [None], [0, 0], [10**12, 10**12], {"": 0}]
TOKENS = [*WORDS, *map(str, NUMBERS)]


def tries(count):
    return settings(
        max_examples=count * FACTOR,
        derandomize=FACTOR == 1,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def spoil(document, chance):
    """A copy with a value or two replaced, removed or repeated."""
    holder = [copy.deepcopy(document)]
    for _ in range(chance.choice([1, 1, 2, 3])):
        parent, key = chance.choice(list(_places(holder)))
        action = chance.random()
        if action < 0.1 and parent is not holder:
            del parent[key]
        elif action < 0.2 and isinstance(parent, list):
            parent.append(copy.deepcopy(parent[key]))
        elif action < 0.7 and isinstance(parent[key], int | float):
            parent[key] = chance.choice(NUMBERS)
        else:
            parent[key] = copy.deepcopy(chance.choice(VALUES))
    return holder[0]


def _places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _places(node[key])


def spoil_text(text, chance):
    """With a word or two replaced, or a stretch dropped or repeated."""
    words = re.split(r"([\s,;:\"]+)", text)
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, span = chance.randrange(len(words)), chance.randint(1, 12)
        action = chance.random()
        if action < 0.7:
            words[at - at % 2] = chance.choice([*TOKENS, chance.choice(words)])
        else:
            words[at : at + span] = words[at : at + span] * chance.choice([0, 2]) or [""]
    return "".join(words)


def spoil_bytes(content, chance):
    spoilt = bytearray(content)
    for _ in range(chance.choice([1, 2, 8])):
        at = chance.randrange(len(spoilt))
        patch = chance.choice([b"\xff\xff\xff\x7f", b"\0\0", chance.randbytes(1)])
        spoilt[at : at + len(patch)] = patch
    return bytes(spoilt)


def spoilt(how, *sound):
    chances = st.randoms(use_true_random=True)
    return st.builds(how, st.sampled_from(sound), chances)


def spoilt_json(*documents):
    return spoilt(spoil, *documents).map(json.dumps)

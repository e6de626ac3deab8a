"""An outbreak from one case on day 0, with or without a latent stage, as a krabc worker."""

import json
import random
import sys


def epidemic(p, days, rng):
    """The number ill on each day, and how many were infected in all."""
    susceptible, exposed, ill, now, counts = p["boys"] - 1, 0, 1, 0.0, []
    while exposed + ill > 0 and len(counts) < len(days):
        rates = [p["beta"] * ill * susceptible / p["boys"], exposed / p["latent"], p["gamma"] * ill]
        now += rng.expovariate(sum(rates))
        while len(counts) < len(days) and days[len(counts)] <= now:
            counts.append(ill)
        event = rng.random() * sum(rates)
        if event < rates[0] and p["model"] == "seir":
            susceptible, exposed = susceptible - 1, exposed + 1
        elif event < rates[0]:
            susceptible, ill = susceptible - 1, ill + 1
        elif event < rates[0] + rates[1]:
            exposed, ill = exposed - 1, ill + 1
        else:
            ill -= 1
    return counts + [0] * (len(days) - len(counts)), p["boys"] - susceptible


def outbreak(p, days, rng):
    """Nobody records an outbreak that dies out at once, so those are drawn again. Counts are off by about a tenth."""
    for _ in range(20):
        counts, cases = epidemic(p, days, rng)
        if cases >= 20:
            break
    return [max(0, round(rng.gauss(count, (1 + count + 0.01 * count**2) ** 0.5))) for count in counts]


for line in sys.stdin:
    request = json.loads(line)
    answer = outbreak(request["parameters"], request["inputs"]["day"], random.Random(request["seed"]))
    print(json.dumps(answer), flush=True)

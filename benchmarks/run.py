"""Measures umbralgen beside its peers, checks that all give the same polynomial, and prints the tables.

    python benchmarks/run.py [--repeats N] [WORD ...]

A WORD keeps only the rows whose description holds it.
"""

import argparse
import compileall
import os
import platform
from functools import partial
from statistics import median_low

from fingerprint import fingerprint
from timing import HERE, Absent, form, in_turn, maxima, pari, plain_sympy, process, python

LINE = "(α̃ + h(ι+½) + (h/m)(-1.ι-½))"


def variables(count, order):
    return " ".join(
        f"(α̃_{i} + h_{i}(ι_{i}+½) + (h_{i}/m_{i})(-1.ι_{i}-½))^{order}" for i in range(1, count + 1)
    )


def ours(text, values=None, to="maple", form="expanded"):
    return partial(python, f"emit(expand({text!r}, values={values!r}), to={to!r}, form={form!r})")


def to_file(text, *options):
    arguments = ["expand", text, "--to", "maple", "--form", "expanded", "-o", "result.txt", *options]
    return partial(python, f"cli.main({arguments!r}, standalone_mode=False)")


#: The work, how we do it, and the peers that must give the same polynomial.
RACES = [
    ("discrete, n = 400", ours(f"{LINE}^400"), {"PARI/GP": partial(pari, "discrete(400)")}),
    ("discrete, n = 1000, to a file", to_file(f"{LINE}^1000"), {"PARI/GP": partial(pari, "discrete(1000)")}),
    (
        "discrete, n = 200",
        ours(f"{LINE}^200"),
        {"SymPy": partial(plain_sympy, "discrete(200)"), "Maxima": partial(maxima, "discrete(200)")},
    ),
    (
        "discrete, orders 1 to 100",
        ours(f"{LINE}^n", {"n": "1..100"}),
        {"PARI/GP": partial(pari, 'strjoin(vector(100, n, discrete(n)), ";")')},
    ),
    ("discrete, orders (8,8,8,8)", ours(variables(4, 8)), {"FORM": partial(form, "discrete.frm")}),
    (
        "`(bell.α)^20`",
        ours("(bell.α)^20"),
        {"SymPy's `bell`": partial(plain_sympy, "moments_from_cumulants(20)")},
    ),
]
#: The work, how we do it, and a yardstick that does something else.
YARDSTICKS = [
    ("fixed cost: n = 2", ours(f"{LINE}^2"), {"our n = 200": ours(f"{LINE}^200")}),
    ("`(χ.α)^40`", ours("(χ.α)^40"), {"our n = 400": ours(f"{LINE}^400")}),
    (
        "factored LaTeX, n = 200",
        ours(f"{LINE}^200", to="latex", form=None),
        {"our expanded": ours(f"{LINE}^200")},
    ),
    (
        "collected Python, n = 200",
        ours(f"{LINE}^200", to="python", form=None),
        {"our expanded": ours(f"{LINE}^200")},
    ),
    (
        "whole process, `sheppard 1..8 --to latex`",
        partial(process, "sheppard", "1..8", "--to", "latex"),
        {"`import sympy`": process},
    ),
    (
        "whole process, discrete, n = 200",
        partial(process, "expand", f"{LINE}^200", "--to", "maple", "--form", "expanded"),
        {"`import sympy`": process},
    ),
    ("whole process, `--help`", partial(process, "--help"), {"`import sympy`": process}),
]
GROWTH = [
    *((f"order {n}", to_file(f"{LINE}^{n}")) for n in (100, 1000)),
    *((f"order 2 in each of {d} variables", to_file(variables(d, 2))) for d in (2, 10)),
    *((f"table of {n} orders", to_file(f"{LINE}^n", "--set", f"n=1..{n}")) for n in (20, 200)),
]


def ratio(own, other):
    value = own.seconds / other.seconds
    return f"{value:.2f}" if value > 0.1 else f"1/{1 / value:.0f}"


def compare(rows, repeats, same):
    for work, own, peers in rows:
        results = in_turn({"": own, **peers}, repeats)
        runs = results.pop("")
        run = median_low(runs)
        for peer, others in results.items():
            if isinstance(others, Absent):
                cells = f"skipped: {others} | |"
            elif same and fingerprint(run.text) != fingerprint(others[0].text):
                raise SystemExit(f"{work}: {peer} gives another polynomial")
            else:
                other = median_low(others)
                cells = f"{other.seconds:.3f} s | {ratio(run, other)} | {ratio(runs[0], others[0])}"
            print(f"| {work} | {run.seconds:.3f} s | {peer} | {cells} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--repeats", type=int, default=15)
    options = parser.parse_args()

    def chosen(rows):
        return [row for row in rows if not options.words or any(word in row[0] for word in options.words)]

    compileall.compile_dir(HERE.parent / "umbralgen", quiet=1)  # as an installation does
    print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores\n")
    print("| work | umbralgen | beside | its time | ours ÷ its | of the fastest runs |\n" + "|---" * 6 + "|")
    compare(chosen(RACES), options.repeats, same=True)
    compare(chosen(YARDSTICKS), options.repeats, same=False)
    print("\n| work | output | time | peak memory |\n|---|---|---|---|")
    for work, own in chosen(GROWTH):
        run = median_low(in_turn({"": own}, min(options.repeats, 5))[""])
        print(
            f"| {work} | {len(run.text) / 1e3:,.1f} kB | {run.seconds:.3f} s | {run.megabytes:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    main()

"""A project that verifies, for the latency benchmarks. Its modules have export sets, and import a refinement."""

BASE = """abstract module Order {
  type T
  predicate Below(a: T, b: T)
  lemma Reflexive(a: T) ensures Below(a, a)
}
module Numbers refines Order {
  type T = int
  predicate Below(a: T, b: T) { a <= b }
  lemma Reflexive(a: T) { }
}
"""

PAIR = """  function F{k}(x: int): int
    ensures F{k}(x) > x
  {{
    if x < 0 then 0 else {call}(x) + {k} + 1
  }}
  lemma L{k}(x: int)
    ensures Numbers.Below(x, F{k}(x))
  {{
    Numbers.Reflexive(x);
  }}
"""


def modules(count, lines, includes=True):
    """The text of each file by its name. A module imports the one with half its number."""
    texts = {"base.dfy": BASE}
    for number in range(count):
        parent = number // 2
        include = f'include "{f"m{parent:03}" if number else "base"}.dfy"\n' if includes else ""
        pairs = "".join(PAIR.format(k=k, call=f"M{parent}.F0" if number else "") for k in range(max(3, lines // 10)))
        imports = f"  import M{parent}\n" if number else ""
        texts[f"m{number:03}.dfy"] = f"{include}module M{number} {{\n  export provides Numbers, F0, L0\n  import Numbers\n{imports}{pairs}}}\n"
    return texts

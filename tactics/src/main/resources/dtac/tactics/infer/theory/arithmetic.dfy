// Facts about products and quotients that `prove` copies into a program where they help.
// Each proof leaves the solver only one small step with a product at a time.

lemma MulMonotone(a: int, b: int, c: int)
  requires a <= b && 0 <= c
  ensures a * c <= b * c
{
}

lemma MulStrict(a: int, b: int, c: int)
  requires a < b && 0 < c
  ensures a * c + c <= b * c
{
  MulMonotone(a + 1, b, c);
}

lemma MulBounds(a: int, b: int, c: int, d: int)
  requires 0 <= a <= b && 0 <= c <= d
  ensures 0 <= a * c <= b * d
{
  MulMonotone(a, b, c);
  MulMonotone(c, d, b);
}

lemma DivModUnique(x: int, d: int, q: int, r: int)
  requires 0 <= r < d && x == q * d + r
  ensures x / d == q && x % d == r
{
  assert x == (x / d) * d + x % d;
  if x / d < q {
    MulStrict(x / d, q, d);
  }
  if q < x / d {
    MulStrict(q, x / d, d);
  }
}

lemma AddMultiple(x: int, k: int, d: int)
  requires 0 < d
  ensures (x + k * d) % d == x % d && (x + k * d) / d == x / d + k
{
  assert x == (x / d) * d + x % d;
  DivModUnique(x + k * d, d, x / d + k, x % d);
}

lemma AddDivisor(x: int, d: int)
  requires 0 < d
  ensures (x + d) % d == x % d && (x + d) / d == x / d + 1
{
  AddMultiple(x, 1, d);
}

lemma Multiple(k: int, d: int)
  requires 0 < d
  ensures (k * d) % d == 0 && (k * d) / d == k
{
  DivModUnique(k * d, d, k, 0);
}

lemma Successor(x: int, d: int)
  requires 0 < d
  ensures (x + 1) % d == (if x % d + 1 == d then 0 else x % d + 1)
  ensures (x + 1) / d == (if x % d + 1 == d then x / d + 1 else x / d)
{
  assert x == (x / d) * d + x % d;
  if x % d + 1 == d {
    DivModUnique(x + 1, d, x / d + 1, 0);
  } else {
    DivModUnique(x + 1, d, x / d, x % d + 1);
  }
}

lemma ModOfSum(a: int, b: int, d: int)
  requires 0 < d
  ensures (a + b) % d == (a % d + b) % d
{
  assert a == (a / d) * d + a % d;
  AddMultiple(a % d + b, a / d, d);
}

lemma ModOfDifference(a: int, b: int, d: int)
  requires 0 < d
  ensures (a - b) % d == (a % d - b) % d == (a - b % d) % d
{
  ModOfSum(a, -b, d);
  assert b == (b / d) * d + b % d;
  AddMultiple(a - b, b / d, d);
}

lemma ModOfProduct(a: int, b: int, d: int)
  requires 0 < d
  ensures (a * b) % d == ((a % d) * b) % d
{
  var q, r := a / d, a % d;
  assert a == q * d + r;
  assert a * b == r * b + (q * b) * d;
  AddMultiple(r * b, q * b, d);
}

lemma ModOfFactors(a: int, b: int, d: int)
  requires 0 < d
  ensures (a * b) % d == ((a % d) * (b % d)) % d
{
  ModOfProduct(a, b, d);
  ModOfProduct(b, a % d, d);
}

lemma DivMonotone(a: int, b: int, d: int)
  requires a <= b && 0 < d
  ensures a / d <= b / d
{
  assert a == (a / d) * d + a % d && b == (b / d) * d + b % d;
  if b / d < a / d {
    MulStrict(b / d, a / d, d);
  }
}

lemma DivBounds(x: int, d: int)
  requires 0 <= x && 0 < d
  ensures 0 <= x / d <= x
{
  DivMonotone(0, x, d);
  assert x == (x / d) * d + x % d;
  MulMonotone(1, d, x / d);
}

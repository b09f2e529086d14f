function Power(x: int, n: nat): int { if n == 0 then 1 else x * Power(x, n - 1) }

lemma PowerOfPower(x: int, j: nat, k: nat)
  ensures 0 <= k * j && Power(x, k * j) == Power(Power(x, j), k)
{
}

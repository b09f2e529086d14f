method Twice(n: nat) returns (r: nat)
  ensures r == 2 * n
{
  r := 0;
  for i := 0 to n {
    r := r + 2;
  }
}

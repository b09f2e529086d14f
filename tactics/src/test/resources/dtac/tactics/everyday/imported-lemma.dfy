module Clock {
  function Later(t: int): int
  lemma {:axiom} Advances(t: int) ensures Later(t) > t
}

module Log {
  import Clock

  lemma IsNew(now: int)
    ensures Clock.Later(now + 1) > now
  {
  }
}

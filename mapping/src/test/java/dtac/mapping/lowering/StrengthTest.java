package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;

import org.junit.jupiter.api.Test;

/** Proofs that need no hint in Dafny, each beside a wrong twin. */
class StrengthTest {

  @Test
  void aDatatypeWithOneValueIsEqualToItself() {
    check(
        """
        datatype Only = Only
        datatype Two = Left | Right
        datatype Holder<T> = Empty | Holder(held: T)
        lemma Right(a: Holder<Only>, b: Holder<Only>) requires a.Holder? && b.Holder? ensures a == b {}
        lemma Wrong(a: Holder<Two>, b: Holder<Two>) requires a.Holder? && b.Holder? ensures a == b {} // error: postcondition
        """);
  }
}

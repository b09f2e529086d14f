package dtac.front.rules;

import static dtac.front.rules.Marked.check;

import org.junit.jupiter.api.Test;

class TypeRulesTest {
  @Test
  void compiledEqualityNeedsSupport() {
    check(
        """
        datatype Option<T> = None | Some(value: T)
        predicate Fine<T(==)>(a: T, b: T) { a == b }
        ghost predicate Ghost<T>(a: T, b: T) { a == b }
        predicate Wrong<T>(a: T, b: T) { a == b } // error: support equality (got T)
        predicate Constant<T>(a: Option<T>, s: seq<T>) { a == None && s != [] }
        predicate Member<T>(a: T, s: seq<T>) { a in s } // error: sequence types
        method Guard<T>(a: T, b: T) { if a == b { assert true; } }
        method Local<T>(a: T) { var s := {a}; } // error: set argument type
        """);
  }

  @Test
  void argumentsHaveTheCharacteristics() {
    check(
        """
        class C { }
        type Empty = x: int | false witness *
        type Secret = x: int | x > 0 ghost witness 1
        method Eq<T(==)>() { }
        method Zero<T(0)>() { }
        lemma GhostZero<T(0)>() { }
        lemma Some<T(00)>() { }
        lemma Pure<T(!new)>() { }
        method M() {
          Eq<seq<C>>(); Zero<C?>(); GhostZero<Secret>(); Some<Secret>(); Pure<int -> int>();
          Eq<int -> int>(); // error: must support equality
          Zero<Secret>(); // error: must support auto-initialization
          Some<Empty>(); // error: must be nonempty
          Pure<seq<C>>(); // error: must contain no references
        }
        """);
  }

  @Test
  void argumentsOfTypesHaveTheCharacteristics() {
    check(
        """
        datatype Keyed<K(==)> = Keyed(key: K)
        datatype Fine = Fine(a: Keyed<int>, ghost b: Keyed<int -> int>)
        datatype Wrong = Wrong(a: Keyed<int -> int>) // error: passed to type Keyed
        """);
  }

  @Test
  void parametersFollowTheirVariance() {
    check(
        """
        datatype Source<+T> = Source(get: int -> T)
        datatype Sink<-T> = Sink(put: T -> int)
        datatype Twice<*T> = Twice(f: Sink<T> -> int)
        datatype Flipped<+T> = Flipped(put: Sink<T>) // error: variance specification
        datatype Strict<T> = Strict(put: T -> int) // error: left of an arrow
        trait Cell<+T> { } // error: non-variant
        """);
  }

  @Test
  void noTypeOutgrowsItself() {
    check(
        """
        datatype Judge<!A> = Judge(decide: A -> bool)
        datatype Tree = Leaf | Node(children: int -> Tree, others: set<int>)
        datatype Direct = D0 | D1(f: Direct -> bool) // error: cardinality
        datatype Hidden = H0 | H1(j: Judge<Hidden>) // error: cardinality
        datatype Power = P0 | P1(s: iset<Power>) // error: cardinality
        """);
  }

  @Test
  void nativeTypeIsWellFormed() {
    check(
        """
        newtype {:nativeType "byte"} Fine = x: int | 0 <= x < 256
        newtype {:nativeType "tiny"} Unknown = x: int | 0 <= x < 4 // error: not known
        newtype {:nativeType "int"} Open = x: int | 0 <= x // error: compatible native type
        """);
  }
}

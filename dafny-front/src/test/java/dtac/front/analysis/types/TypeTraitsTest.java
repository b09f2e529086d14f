package dtac.front.analysis.types;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dtac.front.analysis.Programs;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import org.junit.jupiter.api.Test;

class TypeTraitsTest {
  private static String traits(String written) {
    Program program =
        Programs.of(
            """
            class C { }
            type Secret = x: int | x > 0 ghost witness 1
            type Maybe = x: int | x > 0 witness *
            datatype List<T> = Nil | Cons(T, List<T>)
            datatype Box<T> = Box(T)
            datatype Shadow = Shadow(ghost s: Secret)
            datatype Endless = More(Box<Endless>)
            datatype Even = Zero | Up(Odd)
            datatype Odd = Down(Even) | Call(int -> int)
            datatype Nest<T> = Flat(T) | Deep(Nest<seq<T>>)
            codatatype Stream = Next(int, Stream)
            lemma L<A, B(==, 0, !new)>(x:
            """
                + written
                + ") { }");
    Type type =
        ((Member.Method) program.member(Programs.id("L"))).parameters().get(0).variable().type();
    TypeTraits traits = new TypeTraits(program);
    return (traits.supportsEquality(type) ? "(==)" : "")
        + (traits.hasCompiledDefault(type) ? "(0)" : "")
        + (traits.isNonempty(type) ? "(00)" : "")
        + (traits.mayHoldReferences(type) ? "" : "(!new)");
  }

  @Test
  void parametersHaveWhatTheyDeclare() {
    assertEquals("", traits("A"));
    assertEquals("(==)(0)(00)(!new)", traits("B"));
  }

  @Test
  void witnessesDecide() {
    assertEquals("(==)(00)(!new)", traits("Secret"));
    assertEquals("(==)(!new)", traits("Maybe"));
  }

  @Test
  void referencesAndArrows() {
    assertEquals("(==)", traits("C"));
    assertEquals("(==)(0)(00)", traits("C?"));
    assertEquals("(!new)", traits("int -> Maybe"));
    assertEquals("(0)(00)(!new)", traits("int --> Maybe"));
    assertEquals("(0)(00)", traits("C ~> int"));
  }

  @Test
  void datatypesFollowTheirFields() {
    assertEquals("(==)(0)(00)", traits("List<C>"));
    assertEquals("(==)(!new)", traits("Box<Maybe>"));
    assertEquals("(0)(00)(!new)", traits("Shadow"));
  }

  @Test
  void recursiveDatatypes() {
    assertEquals("(==)(!new)", traits("Endless"));
    assertEquals("(0)(00)(!new)", traits("Even"));
    assertEquals("(==)(0)(00)(!new)", traits("Nest<int>"));
    assertEquals("(0)(00)(!new)", traits("Stream"));
  }
}

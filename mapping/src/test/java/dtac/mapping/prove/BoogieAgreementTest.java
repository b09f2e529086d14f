package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.ivl.Axiom;
import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.Unit;
import dtac.mapping.evidence.Boogie;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs {@code boogie} on the path. */
@Tag("boogie")
class BoogieAgreementTest {
  @Test
  void boogieVerifiesTheSameProcedures(@TempDir Path folder) throws IOException {
    List<Unit> units = new ArrayList<>(List.of(everyKindOfTerm()));
    for (int seed = 0; seed < 60; seed++) {
      units.add(Programs.unit(List.of(), RandomPrograms.of(seed, false)));
    }
    List<Boolean> ours =
        units.stream()
            .map(unit -> !Programs.verdicts(ProverOptions.DEFAULT, unit).contains(Verdict.FAILED))
            .toList();
    String output = Boogie.run(folder, units, "/trace");
    List<Boolean> theirs = Boogie.verdicts(output).stream().map(Verdict.PROVED::equals).toList();
    assertTrue(ours.get(0));
    assertEquals(ours, theirs, output);
  }

  @Test
  void boogieAcceptsLoops(@TempDir Path folder) throws IOException {
    List<Unit> units = new ArrayList<>();
    for (int seed = 0; seed < 60; seed++) {
      units.add(Programs.unit(List.of(), RandomPrograms.of(seed, true)));
    }
    String output = Boogie.run(folder, units, "/noVerify");
    assertTrue(output.contains("finished with 0 verified, 0 errors"), output);
  }

  private static Unit everyKindOfTerm() {
    Sort odd = new Sort.Named("seq<int, é>");
    Function size = new Function("assert", List.of(odd), Sort.Basic.INT);
    Term.Variable bound = new Term.Variable("1 s", odd);
    Term sizes = TermFactory.le(TermFactory.ZERO, size.of(bound));
    Term formula =
        new Term.Quantifier(true, List.of(bound), List.of(List.of(size.of(bound))), sizes, 2);
    Term shared = size.of(new Term.Variable("var", odd));
    for (int i = 0; i < 6; i++) {
      shared = TermFactory.add(shared, shared);
    }
    Term bits = TermFactory.apply(Primitive.INT_TO_BITS, new Sort.Bits(4), TermFactory.integer(29));
    Term wide = TermFactory.apply(Primitive.RESIZE_BITS, new Sort.Bits(8), bits);
    Term sum = TermFactory.apply(Primitive.BITS_ADD, wide.sort(), wide, wide);
    Term narrow = TermFactory.apply(Primitive.RESIZE_BITS, bits.sort(), sum);
    Term floor =
        TermFactory.apply(Primitive.FLOOR, Sort.Basic.INT, new Term.Real(new BigDecimal("-1.5")));
    Command checks =
        Programs.all(
            Programs.check(TermFactory.le(TermFactory.ZERO, shared)),
            Programs.check(TermFactory.eq(narrow, new Term.Whole(BigInteger.TEN, bits.sort()))),
            Programs.check(TermFactory.eq(floor, TermFactory.integer(-2))));
    return Programs.unit(List.of(new Axiom("sizes", formula, List.of())), checks);
  }
}

package dtac.mapping.session;

import static java.util.Objects.requireNonNull;

import dtac.front.compare.Correspondence;
import dtac.front.compare.Records;
import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Declaration;
import dtac.front.typed.Exposure;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Function;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A program in which each candidate stands under a boolean constant of its own: a statement in an
 * {@code if}, and a clause behind {@code ==>}. No text can name these constants.
 */
final class SwitchedProgram extends ProgramView {
  private static final String STEM = "switch!#";

  private final List<Region> regions;
  private final Map<String, TreeMap<Integer, Integer>> byStart = new HashMap<>();
  private final Map<Id, Declaration> switched = new HashMap<>();

  SwitchedProgram(Program program, List<Region> regions) {
    super(program);
    this.regions = regions;
    for (int i = 0; i < regions.size(); i++) {
      byStart
          .computeIfAbsent(regions.get(i).file(), file -> new TreeMap<>())
          .put(regions.get(i).start(), i);
    }
  }

  /** The candidate of which this is the constant; -1 for any other function. */
  static int numberOf(Function function) {
    int at = function.name().indexOf(STEM);
    return at < 0
        ? -1
        : Integer.parseInt(
            function
                .name()
                .substring(at + STEM.length(), function.name().indexOf('#', at + STEM.length())));
  }

  /** The candidate in whose text a place is; -1 if there is none. */
  int at(Span span) {
    TreeMap<Integer, Integer> inFile = byStart.get(span.source().name());
    Map.Entry<Integer, Integer> before = inFile == null ? null : inFile.floorEntry(span.centre());
    return before != null && regions.get(before.getValue()).holds(span) ? before.getValue() : -1;
  }

  private static boolean isSwitch(Id id) {
    return id.name().startsWith(STEM);
  }

  @Override
  public boolean declares(Id id) {
    return isSwitch(id) || viewed.declares(id);
  }

  @Override
  public Exposure exposure(String module, Id id) {
    return isSwitch(id) ? Exposure.REVEALED : viewed.exposure(module, id);
  }

  @Override
  public synchronized Declaration declaration(Id id) {
    return switched.computeIfAbsent(id, this::find);
  }

  private Declaration find(Id id) {
    if (isSwitch(id)) {
      return new Member.Field(
          Span.NONE, id, List.of(), null, true, false, false, Type.Basic.BOOL, null);
    }
    Declaration whole = viewed.declaration(id);
    return whole instanceof Member.Callable && hasCandidate(whole.span())
        ? (Declaration) requireNonNull(image(whole, new IdentityHashMap<>()))
        : whole;
  }

  private boolean hasCandidate(Span span) {
    TreeMap<Integer, Integer> inFile = byStart.get(span.source().name());
    return inFile != null && !inFile.subMap(span.start(), span.end()).isEmpty();
  }

  /** A part that occurs twice, such as a line of a {@code calc}, stays one. */
  private @Nullable Object image(@Nullable Object part, IdentityHashMap<Object, Object> done) {
    if (part == null
        || part instanceof Span
        || part instanceof Variable
        || Correspondence.isPositionFree(part)) {
      return part;
    }
    if (part instanceof Stmt statement && at(statement.span()) >= 0) {
      Span span = statement.span();
      return new Stmt.If(
          span,
          List.of(),
          constant(span),
          new Stmt.Block(span, List.of(statement)),
          null,
          List.of());
    }
    if (part instanceof Clause clause && at(clause.span()) >= 0) {
      Expr condition = clause.condition();
      return new Clause(
          clause.span(),
          new Expr.Binary(
              condition.span(),
              Type.Basic.BOOL,
              BinaryOp.IMPLIES,
              constant(clause.span()),
              condition),
          clause.label(),
          clause.attributes());
    }
    Object image = done.get(part);
    if (image == null) {
      image = Records.mapParts(part, each -> image(each, done));
      done.put(part, image);
    }
    return image;
  }

  private Expr constant(Span span) {
    return new Expr.Field(
        span,
        Type.Basic.BOOL,
        new Target(new Id("", "", STEM + at(span) + "#"), null, List.of(), null, null));
  }
}

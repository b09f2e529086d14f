package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.Obligation.Hypothesis;
import dtac.front.obligation.Obligation.Subject;
import dtac.front.obligation.ObligationKind;
import dtac.front.parse.tree.Parser;
import dtac.front.print.Printer;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.mapping.Phrase.Level;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says an obligation in Dafny, on one line, in the terms of the member that has it. */
final class PropertyText {
  /** The kinds whose subject is the claim itself. */
  private static final Set<ObligationKind> CLAIMS =
      EnumSet.of(
          ObligationKind.ASSERTION,
          ObligationKind.POSTCONDITION,
          ObligationKind.PRECONDITION,
          ObligationKind.FUNCTION_PRECONDITION,
          ObligationKind.INVARIANT_ENTRY,
          ObligationKind.INVARIANT_MAINTAINED,
          ObligationKind.FORALL_POSTCONDITION,
          ObligationKind.CALC_STEP);

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:U\\{(\\p{XDigit}+)}|.)");

  private final Program program;
  private final Id member;
  private final Audience audience;
  private final ObligationKind kind;
  private final Span place;
  private final Subject subject;

  private PropertyText(
      Program program, Id member, Audience audience, Obligation obligation, Subject subject) {
    this.audience = audience;
    this.program = program;
    this.member = member;
    this.kind = obligation.kind();
    this.place = obligation.span();
    this.subject = subject;
  }

  /** Null if the obligation has no subject, or one that the source does not spell out. */
  static @Nullable PropertyText of(
      Program program, Id member, Audience audience, Obligation obligation) {
    Subject subject = obligation.subject();
    return subject == null
            || !isWritten(subject.expr())
            || !subject.arguments().values().stream().allMatch(PropertyText::isWritten)
        ? null
        : new PropertyText(program, member, audience, obligation, subject);
  }

  @Nullable String argument() {
    return CLAIMS.contains(kind) ? property() : oneLine(quote(subject.expr()));
  }

  @Nullable String property() {
    Phrase claim = claim();
    return claim == null ? null : oneLine(underHypotheses(claim));
  }

  private @Nullable Phrase claim() {
    Expr e = subject.expr();
    Type expected = subject.expected();
    if (kind == ObligationKind.FUNCTION_PRECONDITION && isApplication(e)) {
      return requires((Expr.Apply) e);
    }
    if (CLAIMS.contains(kind)) {
      return quote(e);
    }
    if (expected != null) {
      return hasType(quote(e), e.type(), expected);
    }
    return switch (kind) {
      case NULL_TARGET -> comparison(operand(e) + " != null");
      case ZERO_DIVISOR -> comparison(operand(e) + (isReal(e.type()) ? " != 0.0" : " != 0"));
      case MAP_DOMAIN ->
          e instanceof Expr.Index index
              ? comparison(operand(index.indices().get(0)) + " in " + operand(index.collection()))
              : null;
      case INDEX, SLICE_LOWER, SLICE_UPPER -> inRange(e);
      case DESTRUCTOR -> e instanceof Expr.Destruct destruct ? hasField(destruct) : null;
      case NEGATIVE_SIZE -> comparison("0 <= " + operand(e));
      default -> null;
    };
  }

  /** A conjunct of a precondition is another declaration's text; a function value has none. */
  private boolean isApplication(Expr e) {
    return e instanceof Expr.Apply && e.span().equals(place);
  }

  private Phrase requires(Expr.Apply apply) {
    List<String> arguments = apply.arguments().stream().map(each -> quote(each).text()).toList();
    String function = quote(apply.function()).at(Level.PRIMARY);
    return new Phrase(
        function + ".requires(" + String.join(", ", arguments) + ")", Level.PRIMARY, false);
  }

  private @Nullable Phrase inRange(Expr e) {
    if (e instanceof Expr.Update update) {
      return comparison("0 <= " + index(update.index()) + " < " + length(update.collection(), 0));
    }
    if (e instanceof Expr.Slice slice) {
      Expr from = slice.from();
      Expr to = slice.to();
      return comparison(
          "0 <= "
              + (from == null ? "" : index(from) + " <= ")
              + (to == null ? "" : index(to) + " <= ")
              + length(slice.collection(), 0));
    }
    if (e instanceof Expr.Index index) {
      List<Phrase> bounds = new ArrayList<>();
      for (Expr each : index.indices()) {
        String length = length(index.collection(), bounds.size());
        bounds.add(comparison("0 <= " + index(each) + " < " + length));
      }
      return joined(" && ", bounds);
    }
    return null;
  }

  /** An index may be of a newtype or a bit-vector, but a length is an {@code int}. */
  private String index(Expr e) {
    return TypeRelations.of(program).shape(e.type()) == Type.Basic.INT
        ? operand(e)
        : quote(e).at(Level.CONVERSION) + " as int";
  }

  private String length(Expr collection, int dimension) {
    return base(collection.type()) instanceof Type.Array array
        ? quote(collection).at(Level.PRIMARY) + ".Length" + (array.rank() == 1 ? "" : dimension)
        : "|" + quote(collection).at(Level.SUM) + "|";
  }

  private @Nullable Phrase hasField(Expr.Destruct destruct) {
    List<Phrase> cases = new ArrayList<>();
    if (base(destruct.receiver().type()) instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor each : datatype.constructors()) {
        if (each.fields().stream().anyMatch(f -> f.variable().name().equals(destruct.field()))) {
          String test = quote(destruct.receiver()).at(Level.PRIMARY) + "." + each.name() + "?";
          cases.add(new Phrase(test, Level.PRIMARY, false));
        }
      }
    }
    return joined(" || ", cases);
  }

  /** Nothing for a newtype, whose constraint speaks of its base type, or for a collection. */
  private @Nullable Phrase hasType(Phrase value, Type known, Type expected) {
    if (expected == Type.Basic.NAT) {
      return comparison("0 <= " + value.at(Level.SHIFT));
    }
    boolean narrows =
        expected instanceof Type.Reference wanted && !wanted.id().equals(known.declaration());
    if (narrows
        || (TypeRelations.isNamed(known, Type.Named.Kind.TRAIT)
            && TypeRelations.of(program).isInHierarchy(expected))) {
      return new Phrase(
          value.at(Level.UNARY) + " is " + audience.names().written(expected),
          Level.CONVERSION,
          false);
    }
    if (expected instanceof Type.Reference || expected instanceof Type.Array) {
      return comparison(value.at(Level.SHIFT) + " != null");
    }
    if (!(expected instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Constrained type
        && !type.isNewtype())) {
      return null;
    }
    List<Phrase> parts = new ArrayList<>();
    Type base = type.variable().type();
    Phrase inherited = base.equals(known) ? null : hasType(value, known, base);
    if (inherited != null) {
      parts.add(inherited);
    }
    Expr constraint = type.constraint();
    if (constraint != null) {
      parts.add(Quotation.of(constraint, Map.of(type.variable(), value), null, audience));
    }
    return joined(" && ", parts);
  }

  private boolean isReal(Type type) {
    return base(type) == Type.Basic.REAL;
  }

  private Type base(Type type) {
    return TypeRelations.of(program).underlying(type);
  }

  private Phrase underHypotheses(Phrase conclusion) {
    Phrase result = conclusion;
    for (int i = subject.hypotheses().size() - 1; i >= 0; i--) {
      Hypothesis hypothesis = subject.hypotheses().get(i);
      Phrase condition = quote(hypothesis.condition());
      result = (hypothesis.holds() ? condition : condition.negated()).implies(result);
    }
    return result;
  }

  private Phrase quote(Expr e) {
    Map<Variable, Phrase> arguments = new HashMap<>();
    subject.arguments().forEach((name, value) -> arguments.put(name, Quotation.of(value)));
    Expr receiver = subject.receiver();
    Span own = program.declaration(member).span();
    boolean foreign =
        !e.span().source().equals(own.source())
            || e.span().start() < own.start()
            || e.span().end() > own.end();
    return Quotation.of(
        e, arguments, receiver == null ? null : Quotation.of(receiver), foreign ? audience : null);
  }

  private String operand(Expr e) {
    return quote(e).at(Level.SHIFT);
  }

  private static boolean isWritten(Expr e) {
    return e instanceof Expr.This
        || (e.span().end() > e.span().start() && !(e instanceof Expr.DefaultArgument));
  }

  private static Phrase comparison(String text) {
    return new Phrase(text, Level.COMPARISON, false);
  }

  private static @Nullable Phrase joined(String operator, List<Phrase> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? null : parts.get(0);
    }
    List<String> texts = parts.stream().map(part -> part.at(Level.COMPARISON)).toList();
    return new Phrase(String.join(operator, texts), Level.LOGIC, false);
  }

  /** Without comments and line breaks; null if what was pieced together is no expression. */
  private @Nullable String oneLine(Phrase phrase) {
    Source text = new Source("property", phrase.text());
    Expression parsed = Parser.of(text, audience.options()).expression().tree();
    return parsed == null
        ? null
        : withOwnEscapes(Printer.print(parsed))
            .lines()
            .map(String::strip)
            .collect(Collectors.joining(" "));
  }

  /** The printer escapes code points, and a module with UTF-16 characters only code units. */
  private String withOwnEscapes(String printed) {
    return !audience.options().has(LanguageOptions.Switch.UTF16_CHARS)
        ? printed
        : ESCAPE
            .matcher(printed)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1) == null
                            ? escape.group()
                            : Character.toString(Integer.parseInt(escape.group(1), 16))
                                .chars()
                                .mapToObj(unit -> "\\u%04X".formatted(unit))
                                .collect(Collectors.joining())));
  }
}

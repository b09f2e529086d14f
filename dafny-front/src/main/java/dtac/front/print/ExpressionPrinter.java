package dtac.front.print;

import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints an expression for the place where it stands. */
final class ExpressionPrinter implements Expression.Visitor<String> {
  private final PrintPosition place;

  private ExpressionPrinter(PrintPosition place) {
    this.place = place;
  }

  static String print(Expression e, PrintPosition place) {
    return place.admits(e) ? e.accept(new ExpressionPrinter(place)) : parenthesized(e);
  }

  /**
   * Prints where the text must not begin with one of these, as it would be read as something else.
   */
  static String printAvoiding(Expression e, PrintPosition place, String... beginnings) {
    String text = print(e, place);
    String first = text.startsWith("{") ? "{" : ExpressionLists.firstWord(text);
    return Arrays.asList(beginnings).contains(first) ? parenthesized(e) : text;
  }

  private static String parenthesized(Expression e) {
    PrintPosition inside = PrintPosition.ENCLOSED.withoutDecreasesTo();
    if (e instanceof Expression.DecreasesTo relation) {
      return "("
          + Text.words(
              ExpressionLists.print(relation.before(), inside),
              relationOf(relation),
              list(relation.after()))
          + ")";
    }
    return "(" + print(e, inside) + ")";
  }

  private static String enclosed(@Nullable Expression e) {
    return e == null ? "" : print(e, PrintPosition.ENCLOSED);
  }

  private static String list(List<Expression> expressions) {
    return ExpressionLists.print(expressions, PrintPosition.ENCLOSED);
  }

  private static String receiver(Expression e) {
    return print(e, PrintPosition.RECEIVER);
  }

  private static String beforeGets(Expression e) {
    return print(e, PrintPosition.ENCLOSED.before(PrintPosition.Next.GETS));
  }

  private static String at(@Nullable Name label) {
    return label == null ? "" : "@" + label.text();
  }

  private static String relationOf(Expression.DecreasesTo e) {
    return e.allowsEqual() ? "nonincreases to" : "decreases to";
  }

  private String left(Expression e, int level) {
    return print(e, place.at(level).before(PrintPosition.Next.OPERATOR));
  }

  private String tail(Expression e) {
    return print(e, place.tail());
  }

  @Override
  public String boolLiteral(Expression.BoolLiteral e) {
    return String.valueOf(e.value());
  }

  @Override
  public String intLiteral(Expression.IntLiteral e) {
    return e.value().toString();
  }

  @Override
  public String realLiteral(Expression.RealLiteral e) {
    return e.value().toPlainString() + Text.when(e.value().scale() < 1, ".0");
  }

  @Override
  public String charLiteral(Expression.CharLiteral e) {
    return Text.quoted(Character.toString(e.codePoint()), '\'', e.span());
  }

  @Override
  public String stringLiteral(Expression.StringLiteral e) {
    return Text.quoted(e.value(), '"', e.span());
  }

  @Override
  public String nullLiteral(Expression.Null e) {
    return "null";
  }

  @Override
  public String thisReference(Expression.This e) {
    return "this";
  }

  @Override
  public String identifier(Expression.Identifier e) {
    return e.name() + TypePrinter.arguments(e.typeArguments());
  }

  @Override
  public String dot(Expression.Dot e) {
    return receiver(e.receiver())
        + "."
        + e.name().text()
        + TypePrinter.arguments(e.typeArguments());
  }

  @Override
  public String call(Expression.Call e) {
    String callee = receiver(e.callee());
    if (e.depth() != null) {
      String types =
          TypePrinter.arguments(
              e.callee() instanceof Expression.Dot dot
                  ? dot.typeArguments()
                  : e.callee() instanceof Expression.Identifier name
                      ? name.typeArguments()
                      : List.of());
      callee =
          callee.substring(0, callee.length() - types.length())
              + "#"
              + types
              + "["
              + enclosed(e.depth())
              + "]";
    }
    return callee
        + at(e.label())
        + "("
        + Pieces.arguments(e.arguments(), PrintPosition.ENCLOSED)
        + ")";
  }

  @Override
  public String parens(Expression.Parens e) {
    return parenthesized(e.inner());
  }

  @Override
  public String bulleted(Expression.Bulleted e) {
    return e.op().symbol() + " " + print(e.inner(), place.at(levelBeside(e.op(), e.inner())));
  }

  @Override
  public String tuple(Expression.Tuple e) {
    return "("
        + Pieces.arguments(e.components(), PrintPosition.ENCLOSED.withoutDecreasesTo())
        + ")";
  }

  @Override
  public String unary(Expression.Unary e) {
    return switch (e.op()) {
      case NOT -> "!" + print(e.operand(), place.at(PrintPosition.PREFIX));
      case NEGATE -> "-" + print(e.operand(), place.at(PrintPosition.PREFIX));
      case CARDINALITY -> {
        String inner =
            print(
                e.operand(),
                PrintPosition.ENCLOSED.withoutBitOperators().before(PrintPosition.Next.BAR));
        yield inner.startsWith("|") || inner.endsWith("|")
            ? "| " + inner + " |"
            : "|" + inner + "|";
      }
      case MULTISET_OF -> "multiset(" + enclosed(e.operand()) + ")";
      case ALLOCATED, ASSIGNED -> Text.keyword(e.op()) + "(" + enclosed(e.operand()) + ")";
    };
  }

  @Override
  public String binary(Expression.Binary e) {
    Operator op = e.op();
    int tighter = op.precedence() + 1;
    boolean leftAssociative = op != Operator.IMPLIES && !op.isComparison();
    return Text.words(
        left(e.left(), leftAssociative ? levelBeside(op, e.left()) : tighter),
        op.symbol(),
        print(e.right(), place.at(op == Operator.IMPLIES ? levelBeside(op, e.right()) : tighter)));
  }

  /** The level of the operand on the side that an operator associates to. */
  private static int levelBeside(Operator op, Expression operand) {
    int level = op.precedence();
    boolean mixes = level > Operator.EQ.precedence() && level < Operator.BIT_AND.precedence();
    return mixes || (operand instanceof Expression.Binary binary && binary.op() == op)
        ? level
        : level + 1;
  }

  @Override
  public String chain(Expression.Chain e) {
    int level = Operator.EQ.precedence() + 1;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < e.links().size(); i++) {
      text.append(left(e.operands().get(i), level))
          .append(' ')
          .append(Pieces.link(e.links().get(i)))
          .append(' ');
    }
    return text + print(e.operands().get(e.links().size()), place.at(level));
  }

  @Override
  public String conversion(Expression.Conversion e) {
    return left(e.operand(), PrintPosition.CONVERSION) + " as " + TypePrinter.print(e.type());
  }

  @Override
  public String typeTest(Expression.TypeTest e) {
    return left(e.operand(), PrintPosition.CONVERSION) + " is " + TypePrinter.print(e.type());
  }

  @Override
  public String index(Expression.Index e) {
    return receiver(e.collection()) + "[" + list(e.indices()) + "]";
  }

  @Override
  public String slice(Expression.Slice e) {
    return receiver(e.collection()) + "[" + enclosed(e.from()) + ".." + enclosed(e.to()) + "]";
  }

  @Override
  public String split(Expression.Split e) {
    return receiver(e.collection())
        + "["
        + Text.join(e.lengths(), " : ", ExpressionPrinter::enclosed)
        + Text.when(e.withRest(), " :")
        + "]";
  }

  @Override
  public String update(Expression.Update e) {
    return receiver(e.collection())
        + "["
        + beforeGets(e.index())
        + " := "
        + enclosed(e.value())
        + "]";
  }

  @Override
  public String datatypeUpdate(Expression.DatatypeUpdate e) {
    return receiver(e.source())
        + ".("
        + Pieces.arguments(e.updates(), PrintPosition.ENCLOSED)
        + ")";
  }

  @Override
  public String display(Expression.Display e) {
    String elements = list(e.elements());
    String inBraces = "{" + Text.when(elements.startsWith(":"), " ") + elements + "}";
    return switch (e.kind()) {
      case SEQ -> "[" + elements + "]";
      case SET -> inBraces;
      case ISET, MULTISET -> Text.keyword(e.kind()) + inBraces;
    };
  }

  @Override
  public String mapDisplay(Expression.MapDisplay e) {
    return (e.finite() ? "map[" : "imap[")
        + ExpressionLists.print(
            e.entries(),
            PrintPosition.ENCLOSED,
            (entry, here) -> beforeGets(entry.key()) + " := " + print(entry.value(), here))
        + "]";
  }

  @Override
  public String seqConstruction(Expression.SeqConstruction e) {
    TypeExpr type = e.elementType();
    return "seq"
        + (type == null ? "" : TypePrinter.arguments(List.of(type)))
        + "("
        + list(List.of(e.length(), e.function()))
        + ")";
  }

  @Override
  public String old(Expression.Old e) {
    return "old" + at(e.label()) + "(" + enclosed(e.operand()) + ")";
  }

  @Override
  public String fresh(Expression.Fresh e) {
    return "fresh" + at(e.label()) + "(" + enclosed(e.operand()) + ")";
  }

  @Override
  public String unchanged(Expression.Unchanged e) {
    return "unchanged" + at(e.label()) + "(" + list(e.frames()) + ")";
  }

  @Override
  public String frameField(Expression.FrameField e) {
    Expression object = e.object();
    return (object == null ? "" : print(object, place.before(PrintPosition.Next.END)))
        + "`"
        + e.field().text();
  }

  @Override
  public String conditional(Expression.Conditional e) {
    return Text.words(
        "if",
        Pieces.bindings(e.bindings(), e.attributes()),
        enclosed(e.test()),
        "then",
        enclosed(e.then()),
        "else",
        tail(e.otherwise()));
  }

  @Override
  public String match(Expression.Match e) {
    boolean braces = e.braces() || e.cases().isEmpty();
    PrintPosition last = braces ? PrintPosition.ENCLOSED : place.tail();
    List<String> cases = new ArrayList<>();
    for (Expression.Case each : e.cases()) {
      PrintPosition here =
          cases.size() == e.cases().size() - 1 ? last : last.before(PrintPosition.Next.CASE);
      cases.add(
          Text.words(
              "case",
              Pieces.attributes(each.attributes()),
              Pieces.pattern(each.pattern()),
              "=>",
              print(each.body(), here)));
    }
    String source =
        print(
            e.source(),
            place.tail().before(braces ? PrintPosition.Next.END : PrintPosition.Next.CASE));
    String body = String.join(" ", cases);
    return Text.words(
        "match",
        Pieces.attributes(e.attributes()),
        source,
        braces ? Text.words("{", body, "}") : body);
  }

  private String domainBeforeBody(List<Binder> variables, List<Attr> attributes) {
    return Pieces.domain(
            variables, attributes, place.tail().before(PrintPosition.Next.DOUBLE_COLON))
        + " ::";
  }

  @Override
  public String quantifier(Expression.Quantifier e) {
    return Text.words(
        e.universal() ? "forall" : "exists",
        domainBeforeBody(e.variables(), e.attributes()),
        tail(e.body()));
  }

  @Override
  public String setComprehension(Expression.SetComprehension e) {
    Expression element = e.element();
    return (e.finite() ? "set " : "iset ")
        + (element == null
            ? Pieces.domain(e.variables(), e.attributes(), place.tail())
            : domainBeforeBody(e.variables(), e.attributes()) + " " + tail(element));
  }

  @Override
  public String mapComprehension(Expression.MapComprehension e) {
    Expression key = e.key();
    return Text.words(
        e.finite() ? "map" : "imap",
        domainBeforeBody(e.variables(), e.attributes()),
        key == null ? "" : print(key, place.tail().before(PrintPosition.Next.GETS)) + " :=",
        tail(e.value()));
  }

  @Override
  public String lambda(Expression.Lambda e) {
    String parameters = Pieces.binders(e.parameters());
    boolean bare = e.parameters().size() == 1 && e.parameters().get(0).type() == null;
    return Text.words(
        bare ? parameters : "(" + parameters + ")",
        Text.join(e.specs(), " ", spec -> Pieces.spec(spec, PrintPosition.CLAUSE)),
        "=>",
        tail(e.body()));
  }

  @Override
  public String let(Expression.Let e) {
    String op =
        switch (e.kind()) {
          case EXACT -> ":=";
          case SUCH_THAT -> ":|";
          case OR_FAIL -> ":-";
        };
    return Text.words(
        Text.when(e.ghost(), "ghost"),
        Text.when(!e.patterns().isEmpty(), "var"),
        Pieces.patterns(e.patterns()),
        Pieces.attributes(e.attributes()),
        op,
        ExpressionLists.print(e.values(), PrintPosition.BEFORE_SEMICOLON) + ";",
        tail(e.body()));
  }

  @Override
  public String withStatement(Expression.WithStatement e) {
    return StatementPrinter.print(e.statement()) + " " + tail(e.value());
  }

  @Override
  public String decreasesTo(Expression.DecreasesTo e) {
    return Text.words(
        left(e.before().get(0), Operator.IFF.precedence()),
        relationOf(e),
        print(e.after().get(0), place.withoutDecreasesTo()));
  }

  @Override
  public String star(Expression.Star e) {
    return "*";
  }

  @Override
  public String ellipsis(Expression.Ellipsis e) {
    return "...";
  }
}

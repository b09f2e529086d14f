package dtac.tactics.language;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.tactics.infer.Inference;
import dtac.tactics.language.Tactic.Combinator;
import dtac.tactics.language.TacticsParser.*;
import dtac.tactics.language.TacticsParser.RoleContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads definitions or a step from a range of a text. */
final class Reader {
  private static final int USUAL_COST = 2;
  private static final int HIGHEST_COST = 15;

  private final Source source;
  private final TermReader terms;
  private final SizeLimits limits;
  private final TacticsParser parser;

  private TacticParameters known;
  private List<String> parameters = List.of();

  Reader(Source source, int start, int end, TacticParameters known) {
    this(source, start, end, known, new SizeLimits());
  }

  private Reader(Source source, int start, int end, TacticParameters known, SizeLimits limits) {
    this.limits = limits;
    this.known = known;
    this.source = source;
    this.terms = new TermReader(source, start);
    // The lexer counts code points, and spans count chars.
    char[] text = source.text().substring(start, end).toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = Character.isSurrogate(text[i]) ? '$' : text[i];
    }
    parser =
        new TacticsParser(
            limits.tokens(new TacticsLexer(CharStreams.fromString(new String(text))), terms));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.addParseListener(new NestingLimit(terms));
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object symbol,
              int line,
              int column,
              String message,
              @Nullable RecognitionException cause) {
            throw unexpected(
                (Token) symbol,
                cause == null
                    ? parser.getExpectedTokens().toList()
                    : cause.getExpectedTokens().toList());
          }
        });
  }

  private TacticException unexpected(Token token, List<Integer> expected) {
    String found = token.getType() == Token.EOF ? "end of input" : "'" + token.getText() + "'";
    List<String> wanted = new ArrayList<>();
    for (int type : expected) {
      String literal =
          type == Token.EOF ? "the end" : TacticsParser.VOCABULARY.getLiteralName(type);
      wanted.add(
          literal != null
              ? literal
              : type == TacticsParser.IMPLIES
                  ? "'==>'"
                  : "a " + TacticsParser.VOCABULARY.getDisplayName(type).toLowerCase(Locale.ROOT));
    }
    String hint =
        wanted.size() <= 4
            ? "; expected " + String.join(" or ", wanted)
            : wanted.contains("'repeat'") && !wanted.contains("a string")
                ? "; expected a tactic"
                : "";
    return TacticException.syntax(terms.span(token, token), "unexpected " + found + hint);
  }

  Tactic step() {
    return tactic(parser.step().tactic());
  }

  List<Definition> definitions() {
    List<DefinitionContext> all = parser.library().definition();
    known = new TacticParameters(known, all);
    return all.stream().map(this::definition).toList();
  }

  /** With those of the definitions that it has read. */
  TacticParameters tacticParameters() {
    return known;
  }

  /** The Dafny code that has been read but not parsed. */
  List<Fragment> fragments() {
    return terms.fragments();
  }

  private Definition definition(DefinitionContext c) {
    Set<String> names = new LinkedHashSet<>();
    for (ParameterContext parameter : c.parameter()) {
      String name = (parameter.NAME() == null ? "" : "?") + parameter.getText();
      if (!names.add(name)) {
        throw TacticException.meaning(
            terms.span(parameter), "two parameters are called " + parameter.getText());
      }
    }
    List<String> parameters = List.copyOf(names);
    setParameters(parameters);
    Span span = terms.span(c);
    return new Definition(
        span,
        c.NAME().getText(),
        parameters,
        c.ELLIPSIS() != null,
        tactic(c.tactic()),
        help(span),
        c.role() == null ? null : role(c.role(), parameters));
  }

  private Definition.Role role(RoleContext c, List<String> names) {
    boolean isRule = c.MARK().getText().equals("@rule");
    if (!isRule && !c.getText().equals("@candidates")) {
      throw TacticException.meaning(
          terms.span(c), "before a definition stands @rule, @rule(COST) or @candidates");
    } else if (!names.isEmpty()) {
      throw TacticException.meaning(
          terms.span(c), "a tactic that the search runs takes no arguments");
    } else if (c.NUMBER() != null
        && (!c.NUMBER().getText().matches("0*+[0-9]{0,2}")
            || Integer.parseInt(c.NUMBER().getText()) > HIGHEST_COST)) {
      throw TacticException.meaning(terms.span(c), "a cost is at most " + HIGHEST_COST);
    }
    return new Definition.Role(
        isRule, c.NUMBER() == null ? USUAL_COST : Integer.parseInt(c.NUMBER().getText()));
  }

  private void setParameters(List<String> names) {
    parameters = names;
    terms.setParameters(names);
  }

  private String help(Span definition) {
    Deque<String> lines = new ArrayDeque<>();
    for (int line = definition.line() - 1; line >= 1; line--) {
      String text =
          source.text().substring(source.lineStart(line), source.lineStart(line + 1)).strip();
      if (!text.startsWith("//")) {
        break;
      }
      lines.addFirst(text.substring(2).strip());
    }
    return String.join("\n", lines);
  }

  private Tactic tactic(TacticContext context) {
    if (context instanceof WhenContext c) {
      return new Tactic.When(condition(c.condition()), tactic(c.tactic()));
    } else if (context instanceof ForCodeContext c) {
      return new Tactic.ForCode(
          c.VARIABLE().getText(), terms.operand(c.operand()), tactic(c.tactic()));
    } else if (context instanceof ForPositionsContext c) {
      return new Tactic.ForPositions(
          c.MARK().getText().substring(1), position(c.position()), tactic(c.tactic()));
    }
    SequenceContext c = (SequenceContext) context;
    Tactic first = primary(c.primary());
    if (c.instantiation() != null) {
      first = instantiated(first, c.instantiation());
    }
    return c.tactic() == null
        ? first
        : new Tactic.Combination(
            terms.span(c), Combinator.THEN, List.of(first, tactic(c.tactic())));
  }

  private Tactic primary(PrimaryContext context) {
    Span span = terms.span(context);
    if (context instanceof RewriteRuleContext c) {
      return new Tactic.Rule(terms.pattern(c.pattern(0)), terms.pattern(c.pattern(1)));
    } else if (context instanceof MatchContext c) {
      return new Tactic.Rule(terms.pattern(c.pattern()), null);
    } else if (context instanceof CallContext c && c.NAME().getText().equals("infer")) {
      return new Tactic.Infer(inference(span, c.list() == null ? "" : c.list().getText()));
    } else if (context instanceof CallContext c) {
      return call(span, c.NAME().getText(), c.list());
    } else if (context instanceof GroupContext c) {
      return tactic(c.tactic());
    }
    return new Tactic.Combination(
        span,
        Combinator.valueOf(context.getStart().getText().toUpperCase(Locale.ROOT)),
        context.getRuleContexts(TacticContext.class).stream().map(this::tactic).toList());
  }

  private Tactic call(Span span, String name, TacticsParser.@Nullable ListContext list) {
    Set<Integer> tactics = known.of(name);
    if (tactics == null && list == null && parameters.contains("?" + name)) {
      return new Tactic.Given(span, "?" + name);
    }
    List<CodeTerm> arguments =
        list == null
            ? List.of()
            : terms.arguments(
                list, position -> tactics != null && tactics.contains(position), this::proof);
    return tactics == null && name.equals("say")
        ? new Tactic.Say(arguments)
        : new Tactic.Call(span, name, arguments);
  }

  private CodeTerm proof(Span span) {
    Reader inner = new Reader(source, span.start(), span.end(), known, limits);
    inner.setParameters(parameters);
    Tactic tactic = inner.step();
    terms.fragments().addAll(inner.fragments());
    return new CodeTerm.Proof(span, tactic);
  }

  private static Inference inference(Span span, String kind) {
    List<String> kinds =
        Arrays.stream(Inference.values())
            .map(each -> each.name().toLowerCase(Locale.ROOT))
            .toList();
    if (!kinds.contains(kind)) {
      throw TacticException.syntax(span, "infer takes one of " + String.join(", ", kinds));
    }
    return Inference.valueOf(kind.toUpperCase(Locale.ROOT));
  }

  private Tactic instantiated(Tactic body, InstantiationContext list) {
    List<Position> positions = new ArrayList<>();
    Map<String, CodeTerm> bindings = new LinkedHashMap<>();
    for (InstanceContext c : list.instance()) {
      if (c.position() != null) {
        positions.add(position(c.position()));
      } else if (bindings.put(c.VARIABLE().getText(), terms.value(c)) != null) {
        throw TacticException.meaning(terms.span(c), c.VARIABLE().getText() + " is given twice");
      }
    }
    return new Tactic.With(body, positions, bindings);
  }

  private Position position(PositionContext c) {
    Span span = terms.span(c);
    if (c.MARK() != null) {
      return new Position(
          span, Position.Form.MARK, c.MARK().getText().substring(1), List.of(), null);
    }
    String name = c.NAME().getText();
    List<String> known =
        c.position() == null ? List.of("line", "at", "goal") : List.of("up", "down", "ends");
    if (!known.contains(name)
        || (name.equals("at") && c.NUMBER().size() != 2)
        || (name.equals("goal") && c.STRING() != null)) {
      throw TacticException.syntax(
          span,
          "a position is @mark, line(n), at(line, column), goal(n), up(p), down(p) or ends(p);"
              + " line and at may begin with a file, as in line(\"a.dfy\", n)");
    }
    List<Integer> numbers = new ArrayList<>();
    for (TerminalNode number : c.NUMBER()) {
      numbers.add(
          number.getText().length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(number.getText()));
    }
    Position.Form form = Position.Form.valueOf(name.toUpperCase(Locale.ROOT));
    return new Position(
        span,
        form,
        c.STRING() == null ? "" : unquoted(c.STRING().getSymbol()),
        numbers,
        c.position() == null ? null : position(c.position()));
  }

  private String unquoted(Token string) {
    String text = terms.span(string, string).text();
    return text.startsWith("@")
        ? text.substring(2, text.length() - 1).replace("\"\"", "\"")
        : text.substring(1, text.length() - 1).replaceAll("\\\\([\"\\\\])", "$1");
  }

  private Condition condition(ConditionContext c) {
    List<Condition> alternatives = new ArrayList<>();
    for (ConjunctionContext conjunction : c.conjunction()) {
      List<Condition> tests = conjunction.test().stream().map(this::test).toList();
      alternatives.add(
          tests.size() == 1
              ? tests.get(0)
              : new Condition.Junction(terms.span(conjunction), true, tests));
    }
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Condition.Junction(terms.span(c), false, alternatives);
  }

  private Condition test(TestContext context) {
    Span span = terms.span(context);
    if (context instanceof NegationContext c) {
      return new Condition.Not(span, test(c.test()));
    } else if (context instanceof NestedContext c) {
      return condition(c.condition());
    } else if (context instanceof MembershipContext c) {
      return new Condition.In(span, terms.operand(c.operand(0)), terms.operand(c.operand(1)));
    } else if (context instanceof PropertyContext c) {
      Condition is =
          new Condition.Is(span, terms.operand(c.operand()), property(c.NAME().getSymbol()));
      return c.not == null ? is : new Condition.Not(span, is);
    }
    ComparisonContext c = (ComparisonContext) context;
    Condition equal =
        c.operand().getText().equals("?error")
            ? new Condition.ErrorIs(span, errorKind(terms.span(c.expected())))
            : new Condition.Matches(span, terms.operand(c.operand()), terms.expected(c.expected()));
    return c.op.getText().equals("!=") ? new Condition.Not(span, equal) : equal;
  }

  private static String errorKind(Span span) {
    String text = span.text();
    if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      return text.substring(1, text.length() - 1);
    }
    List<String> ids = Arrays.stream(ObligationKind.values()).map(ObligationKind::id).toList();
    if (!ids.contains(text)) {
      throw TacticException.meaning(
          span, "no kind of goal is called " + text + Words.suggestion(text, ids));
    }
    return text;
  }

  private Condition.Property property(Token token) {
    List<String> names =
        Arrays.stream(Condition.Property.values())
            .map(p -> p.name().toLowerCase(Locale.ROOT))
            .toList();
    if (!names.contains(token.getText())) {
      throw TacticException.syntax(
          terms.span(token, token), "expected one of " + String.join(", ", names));
    }
    return Condition.Property.valueOf(token.getText().toUpperCase(Locale.ROOT));
  }
}

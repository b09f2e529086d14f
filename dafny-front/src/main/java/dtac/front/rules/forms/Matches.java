package dtac.front.rules.forms;

import dtac.front.LanguageOptions.Switch;
import dtac.front.analysis.constants.ConstantFolder;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cases of a match: which patterns are legal, and which can never be reached. */
public final class Matches extends Rule {
  /** Reachability is hard in general; past this many steps a case is taken to be reachable. */
  private static final int MAX_STEPS = 100_000;

  private final ConstantFolder folder;
  private int steps;

  public Matches(Subject subject) {
    super(subject);
    this.folder = new ConstantFolder(program);
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Match match) {
      cases(match.cases().stream().map(Expr.Case::pattern).toList());
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Match match) {
      cases(match.cases().stream().map(Stmt.Case::pattern).toList());
    }
    super.stmt(s);
  }

  private void cases(List<Pattern> patterns) {
    List<List<Pattern>> earlier = new ArrayList<>();
    steps = 0;
    for (Pattern whole : patterns) {
      parentheses(whole);
      for (Pattern pattern : whole instanceof Pattern.Or or ? or.alternatives() : List.of(whole)) {
        if (!isReachable(List.of(pattern), earlier)) {
          warning(pattern.span(), "this branch is redundant");
        }
        earlier.add(List.of(pattern));
      }
    }
  }

  private void parentheses(Pattern pattern) {
    if (options.has(Switch.WARN_MISSING_CONSTRUCTOR_PARENTHESES)
        && pattern instanceof Pattern.Constructor constructor) {
      constructor.arguments().forEach(this::parentheses);
      if (!pattern.span().text().endsWith(")")) {
        warning(
            pattern.span(),
            "Constructor name '" + constructor.name() + "' should be followed by parentheses");
      }
    }
  }

  @Override
  public void pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Value test) {
      if (types.underlying(test.value().type()) instanceof Type.BitVector
          && pattern.span().text().startsWith("-")) {
        error(
            pattern.span(),
            "unary minus ("
                + pattern.span().text()
                + ", type "
                + test.value().type()
                + ") not allowed in case pattern");
      }
    }
    super.pattern(pattern);
  }

  /** Whether some values match the row and none of the earlier ones. No literals cover a type. */
  private boolean isReachable(List<Pattern> row, List<List<Pattern>> earlier) {
    steps += earlier.size();
    if (earlier.isEmpty() || row.isEmpty() || steps > MAX_STEPS) {
      return earlier.isEmpty() || steps > MAX_STEPS;
    }
    Pattern first = row.get(0);
    if (first instanceof Pattern.Bind) {
      Map<String, Pattern.Constructor> tested = new LinkedHashMap<>();
      for (List<Pattern> other : earlier) {
        if (other.get(0) instanceof Pattern.Constructor constructor) {
          tested.putIfAbsent(constructor.name(), constructor);
        }
      }
      if (isComplete(tested.values())) {
        return tested.values().stream().anyMatch(each -> isReachableAs(each, row, earlier));
      }
    }
    return isReachableAs(first, row, earlier);
  }

  private boolean isComplete(Collection<Pattern.Constructor> tested) {
    TypeDecl.Datatype datatype =
        tested.isEmpty() ? null : traits.datatype(tested.iterator().next().type());
    return datatype != null && datatype.constructors().size() == tested.size();
  }

  private boolean isReachableAs(Pattern shape, List<Pattern> row, List<List<Pattern>> earlier) {
    return isReachable(
        opened(row, shape),
        earlier.stream()
            .filter(other -> admits(other.get(0), shape))
            .map(other -> opened(other, shape))
            .toList());
  }

  private boolean admits(Pattern pattern, Pattern shape) {
    if (pattern instanceof Pattern.Constructor one && shape instanceof Pattern.Constructor other) {
      return one.name().equals(other.name());
    } else if (pattern instanceof Pattern.Value one && shape instanceof Pattern.Value other) {
      Object value = folder.value(one.value());
      return value != null && value.equals(folder.value(other.value()));
    }
    return pattern instanceof Pattern.Bind;
  }

  /** The row with its first pattern replaced by those for the arguments of the shape. */
  private static List<Pattern> opened(List<Pattern> row, Pattern shape) {
    List<Pattern> opened = new ArrayList<>();
    if (row.get(0) instanceof Pattern.Constructor constructor) {
      opened.addAll(constructor.arguments());
    } else if (shape instanceof Pattern.Constructor constructor) {
      constructor.arguments().forEach(argument -> opened.add(row.get(0)));
    }
    opened.addAll(row.subList(1, row.size()));
    return opened;
  }
}

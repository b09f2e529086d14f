package dtac.front.resolve.written;

import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A built-in {@code @Name} attribute: its name in the brace form, where it may stand and which
 * literals it takes.
 *
 * @param implied the arguments of the brace form, if none are written
 */
public record AtAttribute(
    String braceName,
    Predicate<Node> fits,
    List<Slot> slots,
    Function<Span, List<Expression>> implied) {
  private enum Literal {
    BOOL(Expression.BoolLiteral.class, "true or false"),
    INT(Expression.IntLiteral.class, "an integer literal"),
    STRING(Expression.StringLiteral.class, "a string literal");

    private final Class<? extends Expression> form;
    private final String description;

    Literal(Class<? extends Expression> form, String description) {
      this.form = form;
      this.description = description;
    }
  }

  private record Slot(String name, Literal literal, boolean required) {}

  private static final Map<String, AtAttribute> BUILT_IN = builtIn();

  /** Null for the brace form, and for any other name, which is an expression without effect. */
  public static @Nullable AtAttribute of(Attr attribute) {
    return attribute.atForm() ? BUILT_IN.get(attribute.name().text()) : null;
  }

  /** Checks the attributes of a declaration and, unless it is a module, of those inside it. */
  public static void checkDeclaration(Problems problems, Decl declaration) {
    check(problems, declaration.attributes(), declaration);
    if (declaration instanceof Decl.Datatype datatype) {
      datatype.constructors().forEach(each -> check(problems, each.attributes(), each));
    }
    if (Declarations.isType(declaration)) {
      Declarations.membersOf(declaration).forEach(member -> checkDeclaration(problems, member));
    }
  }

  public static void check(Problems problems, List<Attr> attributes, Node host) {
    for (Attr attribute : attributes) {
      AtAttribute known = of(attribute);
      String name = "@" + attribute.name().text();
      if (known == null) {
        if (attribute.atForm() && (host instanceof Decl.Import || host instanceof Decl.Export)) {
          problems.error(attribute.span(), "unknown attribute: " + name);
        }
      } else if (known.fits.test(host)) {
        known.checkArguments(problems, attribute, name);
      } else {
        String what = host instanceof Statement ? "statement" : "declaration";
        problems.error(attribute.span(), name + " attribute cannot be applied to this " + what);
      }
    }
  }

  private void checkArguments(Problems problems, Attr attribute, String name) {
    Set<Slot> given = new HashSet<>();
    for (int i = 0; i < attribute.arguments().size(); i++) {
      Argument argument = attribute.arguments().get(i);
      Slot slot = slotOf(argument, i);
      if (slot == null || !given.add(slot)) {
        problems.error(argument.span(), name + " has no parameter for this argument");
      } else if (!slot.literal.form.isInstance(argument.value())) {
        problems.error(argument.span(), name + " expects " + slot.literal.description + " here");
      }
    }
    for (Slot slot : slots) {
      if (slot.required && !given.contains(slot)) {
        problems.error(attribute.span(), name + " needs " + slot.literal.description);
      }
    }
  }

  private @Nullable Slot slotOf(Argument argument, int position) {
    if (argument.name() == null) {
      return position < slots.size() ? slots.get(position) : null;
    }
    String name = argument.name().text();
    return slots.stream().filter(slot -> slot.name.equals(name)).findFirst().orElse(null);
  }

  /** The arguments of a checked attribute, by the names of their parameters. */
  public Map<String, Expression> arguments(Attr attribute) {
    Map<String, Expression> given = new HashMap<>();
    for (int i = 0; i < attribute.arguments().size(); i++) {
      Argument argument = attribute.arguments().get(i);
      Slot slot = slotOf(argument, i);
      if (slot != null) {
        given.put(slot.name, argument.value());
      }
    }
    return given;
  }

  private static Map<String, AtAttribute> builtIn() {
    Predicate<Node> function = Decl.Function.class::isInstance;
    Predicate<Node> method =
        host -> host instanceof Decl.Method d && d.kind() != Decl.MethodKind.CONSTRUCTOR;
    Predicate<Node> module = Decl.Module.class::isInstance;
    Predicate<Node> callable = function.or(Decl.Method.class::isInstance);
    Predicate<Node> verified = callable.or(AtAttribute::isCheckedDefinition);
    Slot flag = new Slot("0", Literal.BOOL, false);
    Slot number = new Slot("0", Literal.INT, true);
    Slot text = new Slot("0", Literal.STRING, true);
    Map<String, AtAttribute> all = new HashMap<>();
    all.put(
        "AssumeCrossModuleTermination",
        row("AssumeCrossModuleTermination", Decl.ClassType.class::isInstance));
    all.put(
        "AutoContracts",
        row("autocontracts", host -> host instanceof Decl.ClassType type && !type.isTrait()));
    all.put("AutoRequires", row("autoReq", function));
    all.put(
        "AutoRevealDependencies",
        row("autoRevealDependencies", callable, new Slot("level", Literal.INT, true)));
    all.put(
        "AutoRevealDependenciesAll",
        row("autoRevealDependencies", callable, flag)
            .implying(span -> new Expression.BoolLiteral(span, true)));
    all.put("Axiom", row("axiom", callable));
    all.put("Compile", row("compile", Decl.class::isInstance, flag));
    all.put("Concurrent", row("concurrent", callable));
    all.put(
        "DisableNonlinearArithmetic",
        row("disableNonlinearArithmetic", module, new Slot("disable", Literal.BOOL, false)));
    all.put(
        "Fuel",
        row(
            "fuel",
            callable.or(Statement.Assert.class::isInstance),
            new Slot("low", Literal.INT, false),
            new Slot("high", Literal.INT, false),
            new Slot("functionName", Literal.STRING, false)));
    all.put("IsolateAssertions", row("isolate_assertions", verified));
    addNativeTypes(all);
    all.put("Options", row("options", module, text));
    all.put("Print", row("print", method));
    all.put("Priority", row("priority", verified, number));
    all.put("ResourceLimit", row("resource_limit", verified, text));
    all.put("Synthesize", row("synthesize", method));
    all.put("TailRecursion", row("tailrecursion", callable));
    all.put("Test", row("test", callable));
    all.put("TestEntry", row("testEntry", callable));
    all.put("TestInline", row("testInline", callable, new Slot("level", Literal.INT, false)));
    all.put("TimeLimit", row("timeLimit", verified, number));
    all.put("TimeLimitMultiplier", row("timeLimitMultiplier", verified, number));
    all.put("Transparent", row("transparent", function));
    all.put("VcsMaxCost", row("vcs_max_cost", verified, number));
    all.put("VcsMaxKeepGoingSplits", row("vcs_max_keep_going_splits", verified, number));
    all.put("VcsMaxSplits", row("vcs_max_splits", verified, number));
    all.put("Verify", row("verify", verified));
    all.put("VerifyOnly", row("only", verified));
    return Map.copyOf(all);
  }

  private static AtAttribute row(String braceName, Predicate<Node> fits, Slot... slots) {
    return new AtAttribute(braceName, fits, List.of(slots), span -> List.of());
  }

  private AtAttribute implying(Function<Span, Expression> argument) {
    return new AtAttribute(braceName, fits, slots, span -> List.of(argument.apply(span)));
  }

  private static void addNativeTypes(Map<String, AtAttribute> all) {
    AtAttribute any = row("nativeType", Decl.Newtype.class::isInstance);
    Map.ofEntries(
            Map.entry("UInt8", "byte"),
            Map.entry("Int8", "sbyte"),
            Map.entry("UInt16", "ushort"),
            Map.entry("Int16", "short"),
            Map.entry("UInt32", "uint"),
            Map.entry("Int32", "int"),
            Map.entry("Int53", "number"),
            Map.entry("UInt64", "ulong"),
            Map.entry("Int64", "long"),
            Map.entry("UInt128", "udoublelong"),
            Map.entry("Int128", "doublelong"))
        .forEach(
            (kind, type) ->
                all.put(
                    "Native" + kind,
                    any.implying(span -> new Expression.StringLiteral(span, type))));
    all.put("NativeInt", any.implying(span -> new Expression.BoolLiteral(span, true)));
    all.put("NativeNone", any.implying(span -> new Expression.BoolLiteral(span, false)));
    all.put("NativeIntOrReal", any);
  }

  private static boolean isCheckedDefinition(Node host) {
    return host instanceof Decl.Constant
        || host instanceof Decl.Newtype
        || host instanceof Decl.Datatype
        || host instanceof Decl.Iterator
        || (host instanceof Decl.Type type
            && type.definition() != null
            && type.definition().constraint() != null);
  }
}

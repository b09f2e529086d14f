package dtac.service.names;

import dtac.front.mend.Mending;
import dtac.front.print.Printer;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.model.VisibleName;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.version.Memo;
import dtac.mapping.Workspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A name that is being typed, in a version of the program that parses. */
public final class TypedName {
  private static final Set<Binding.Kind> IN_TYPES =
      Set.of(Binding.Kind.MODULE, Binding.Kind.TYPE, Binding.Kind.TYPE_PARAMETER);

  /**
   * Something that the name could become.
   *
   * @param detail its signature or type, if it has one
   */
  public record Offer(String name, NameKind kind, @Nullable String detail) {}

  /**
   * The call that it is in.
   *
   * @param active the index of the parameter that it is given for; past the last if there is none
   */
  public record CallHint(CallHeading heading, int active) {}

  private final Memo<SemanticModel> meanings;
  private final Source source;
  private final Mending mending;
  private final int start;
  private final String typed;

  /** The start is -1 in a comment. */
  TypedName(Workspace program, Source source, Mending mending, int start, String typed) {
    this.meanings = new Memo<>(program::sketch);
    this.source = source;
    this.mending = mending;
    this.start = start;
    this.typed = typed;
  }

  /** Its part before the cursor. */
  public String typed() {
    return typed;
  }

  /**
   * The names and keywords that may stand here and fit what has been typed. Near ones come first.
   */
  public List<Offer> offers() {
    if (start < 0) {
      return List.of();
    }
    SemanticModel model = meanings.get();
    List<Node> around = model.nodesAround(source, start);
    Predicate<String> fits = new NamePattern(typed)::fits;
    int dot = mending.dotBefore(start);
    List<VisibleName> names =
        dot >= 0
            ? model.selectableAt(source, dot, start, fits)
            : mending.expectsName() && !isNew(around) && !isLiteral(around)
                ? model.scopeAt(source, start, fits)
                : List.of();
    boolean isType =
        around.size() > 1
            && around.get(1) instanceof TypeExpr.Segment
            && !(dot >= 0 && around.stream().anyMatch(RightSide.NewObject.class::isInstance));
    boolean isImport = !around.isEmpty() && around.get(around.size() - 1) instanceof Decl.Import;
    Map<String, Offer> offers = new LinkedHashMap<>();
    for (VisibleName name : names) {
      if (isImport
          ? name.kind() == Binding.Kind.MODULE
          : !isType || IN_TYPES.contains(name.kind())) {
        offers.computeIfAbsent(
            name.name(),
            text -> new Offer(text, NameKind.of(model, name.kind(), name.id()), detail(name)));
      }
    }
    CallHint call = dot < 0 && beginsArgument(around) ? call() : null;
    if (call != null) {
      call.heading.parameters().stream()
          .filter(slot -> !slot.name().isEmpty() && fits.test(slot.name()))
          .forEach(
              slot ->
                  offers.putIfAbsent(
                      slot.name(),
                      new Offer(slot.name(), NameKind.PARAMETER, call.heading.textOf(slot))));
    }
    if (dot < 0 && !isLiteral(around)) {
      mending.expectedKeywords().stream()
          .filter(fits)
          .forEach(word -> offers.putIfAbsent(word, new Offer(word, NameKind.KEYWORD, null)));
    }
    return List.copyOf(offers.values());
  }

  /** Whether it could be the name of a parameter, before {@code :=}. */
  private boolean beginsArgument(List<Node> around) {
    return around.size() > 2
        && around.get(1) instanceof Argument argument
        && placed(argument).start() == start
        && !isLiteral(around)
        && !(around.get(2) instanceof Expression.Tuple);
  }

  private static boolean isLiteral(List<Node> around) {
    return !around.isEmpty()
        && (around.get(0) instanceof Expression.StringLiteral
            || around.get(0) instanceof Expression.CharLiteral
            || around.get(0) instanceof Expression.IntLiteral
            || around.get(0) instanceof Expression.RealLiteral);
  }

  /** Whether it is being declared, and so is the user's to choose. */
  private static boolean isNew(List<Node> around) {
    Node parent = around.size() > 1 && around.get(0) instanceof Name ? around.get(1) : null;
    return parent instanceof Binder
        || parent instanceof Parameter
        || parent instanceof TypeParam
        || parent instanceof Attr
        || parent instanceof Decl.Constructor
        || parent instanceof Statement.Labelled
        || (parent instanceof Decl declaration
            && !(parent instanceof Decl.Import)
            && !(declaration instanceof Decl.Module module
                && module.target().contains(around.get(0))));
  }

  private @Nullable String detail(VisibleName name) {
    SemanticModel model = meanings.get();
    if (name.kind() == Binding.Kind.VARIABLE) {
      return Objects.toString(model.typeOf(source, name.declaration().start()), null);
    }
    Decl syntax = name.id() == null ? null : model.syntaxOf(name.id());
    if (syntax == null) {
      return null;
    }
    CallHeading heading = CallHeading.of(name.name(), name.kind(), syntax);
    TypeExpr type =
        syntax instanceof Decl.Constant constant
            ? constant.type()
            : typeOfField(name.name(), syntax);
    return heading != null ? heading.text() : type == null ? null : Printer.print(type);
  }

  private static @Nullable TypeExpr typeOfField(String name, Node within) {
    if (within instanceof Binder field) {
      return field.name().text().equals(name) ? field.type() : null;
    }
    if (within instanceof Parameter field) {
      return field.name() != null && field.name().text().equals(name) ? field.type() : null;
    }
    boolean hasFields =
        within instanceof Decl.Fields
            || within instanceof Decl.Datatype
            || within instanceof Decl.Constructor
            || within instanceof Parameters;
    return hasFields
        ? within.children().stream()
            .flatMap(child -> Stream.ofNullable(typeOfField(name, child)))
            .findFirst()
            .orElse(null)
        : null;
  }

  /**
   * The innermost call whose parentheses it is between; null if there is none whose callee is
   * known.
   */
  public @Nullable CallHint call() {
    SemanticModel model = meanings.get();
    for (Node node : start < 0 ? List.<Node>of() : model.nodesAround(source, start)) {
      Node callee =
          node instanceof Expression.Call call
              ? call.callee()
              : node instanceof RightSide.NewObject creation && creation.arguments() != null
                  ? creation.type()
                  : null;
      if (callee != null && placed(callee).end() < start && start < placed(node).end()) {
        CallHeading heading = headingOf(callee);
        if (heading != null) {
          return new CallHint(heading, active(heading, node));
        }
      }
    }
    return null;
  }

  private @Nullable CallHeading headingOf(Node callee) {
    SemanticModel model = meanings.get();
    Node name =
        callee instanceof TypeExpr.Named type
            ? type.segments().get(type.segments().size() - 1).name()
            : callee;
    Binding meant =
        name instanceof Name
                || name instanceof Expression.Identifier
                || name instanceof Expression.Dot
            ? model.declarationOf(source, placed(name).centre())
            : null;
    if (meant == null) {
      return null;
    }
    Id id = meant.id();
    boolean isClass = meant.kind() == Binding.Kind.TYPE;
    Decl syntax =
        id == null
            ? null
            : model.syntaxOf(
                isClass ? new Id(id.module(), id.name(), Id.ANONYMOUS_CONSTRUCTOR) : id);
    CallHeading heading =
        syntax == null
            ? null
            : CallHeading.of(
                meant.use().text(), isClass ? Binding.Kind.MEMBER : meant.kind(), syntax);
    return heading == null
            && model.typeOf(meant.declaration().source(), meant.declaration().start())
                instanceof Type.Arrow arrow
        ? CallHeading.of(meant.use().text(), arrow)
        : heading;
  }

  private int active(CallHeading heading, Node call) {
    List<Argument> arguments =
        call.children().stream()
            .filter(Argument.class::isInstance)
            .map(Argument.class::cast)
            .toList();
    int index = 0;
    while (index + 1 < arguments.size()
        && source.text().indexOf(',', placed(arguments.get(index)).end()) < start) {
      index++;
    }
    Name name = arguments.isEmpty() ? null : arguments.get(index).name();
    return name == null ? index : heading.indexOf(name.text());
  }

  private Span placed(Node node) {
    return Objects.requireNonNullElse(meanings.get().place(node.span()), Span.NONE);
  }
}

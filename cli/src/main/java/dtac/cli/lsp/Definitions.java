package dtac.cli.lsp;

import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;

/** Where a name is declared. The typed program decides where it can, and else the syntax does. */
final class Definitions {
  private final Workspace workspace;
  private final Trees trees;
  private final GlobalNames globals;

  Definitions(Workspace workspace) {
    this.workspace = workspace;
    this.trees = new Trees(workspace);
    this.globals = new GlobalNames(trees.all());
  }

  /** For an {@code include}, the top of its file. */
  List<Span> at(Position position) {
    Cursor cursor = trees.cursor(position);
    return cursor == null ? includedAt(position) : of(cursor).stream().map(Name::span).toList();
  }

  /** More than one where only types could tell. */
  List<Name> of(Cursor cursor) {
    Node parent = cursor.parent();
    Symbol declared = Symbol.of(parent);
    if ((declared != null && declared.name().equals(cursor.name()))
        || parent instanceof TypeParam) {
      return List.of(cursor.name());
    } else if (parent instanceof Attr) {
      return List.of();
    } else if (isLabel(parent)) {
      return LocalNames.label(cursor);
    } else if (parent instanceof TypeExpr.Segment
        && cursor.grandparent() instanceof TypeExpr.Named type) {
      List<Name> dotted = GlobalNames.dotted(type);
      return first(
          () -> dotted.size() == 1 ? LocalNames.typeParameter(cursor) : List.of(),
          () -> global(cursor, dotted));
    } else if (parent instanceof Decl.Import imported) {
      return cursor.name().equals(imported.alias())
          ? List.of(cursor.name())
          : global(cursor, imported.target());
    } else if (parent instanceof Decl.Module module) {
      return global(
          cursor, module.path().contains(cursor.name()) ? module.path() : module.target());
    } else if (parent instanceof Decl.QualifiedName exported) {
      return global(cursor, exported.path());
    } else if (parent instanceof Argument
        && !(cursor.grandparent() instanceof Expression.DatatypeUpdate)) {
      return parameter(cursor);
    }
    return inCode(cursor);
  }

  private static boolean isLabel(Node parent) {
    return parent instanceof Statement.Labelled
        || parent instanceof Statement.Jump
        || parent instanceof Statement.Assert
        || parent instanceof Spec
        || parent instanceof Expression.Old
        || parent instanceof Expression.Fresh
        || parent instanceof Expression.Unchanged
        || parent instanceof Expression.Call;
  }

  private List<Name> inCode(Cursor cursor) {
    Node parent = cursor.parent();
    boolean isSelected = parent instanceof Expression.Dot || parent instanceof Argument;
    List<Name> dotted = parent instanceof Expression e ? dotted(e) : List.of(cursor.name());
    List<Name> local = isSelected ? List.of() : LocalNames.variable(cursor, this::isConstructor);
    List<GlobalNames.Entry> global =
        dotted.isEmpty() || !local.isEmpty() ? List.of() : globals.find(cursor, dotted);
    boolean isQualifier =
        cursor.grandparent() instanceof Expression.Dot
            && global.stream().anyMatch(GlobalNames.Entry::isNamespace);
    return first(
        () -> isQualifier ? List.of() : typed(cursor.name()),
        () -> local,
        () ->
            cursor.grandparent() instanceof Statement.Reveal ? LocalNames.label(cursor) : List.of(),
        () -> names(global),
        () -> workspace.isResolved() ? List.of() : names(globals.everywhere(cursor.name().text())));
  }

  private List<Name> typed(Name name) {
    Uses.Use use = workspace.isResolved() ? Uses.of(workspace.program(), name) : null;
    Cursor declaration = use == null ? null : trees.cursor(use.declaration());
    return declaration == null || !Symbol.isCalled(declaration.name().text(), name.text())
        ? List.of()
        : List.of(declaration.name());
  }

  /** The parameter that a named argument is for. */
  private List<Name> parameter(Cursor argument) {
    List<Name> callee =
        argument.grandparent() instanceof Expression.Call call
            ? call.callee() instanceof Expression.Dot dot
                ? List.of(dot.name())
                : dotted(call.callee())
            : argument.grandparent() instanceof RightSide.NewObject object
                    && object.type() instanceof TypeExpr.Named type
                ? GlobalNames.dotted(type)
                : List.of();
    return callee.stream()
        .skip(Math.max(0, callee.size() - 1))
        .flatMap(this::cursorOn)
        .flatMap(use -> of(use).stream())
        .flatMap(this::cursorOn)
        .flatMap(declaration -> withParameters(declaration.parent()))
        .flatMap(declaration -> declaration.children().stream())
        .flatMap(part -> LocalNames.variablesOf(part, name -> false))
        .filter(name -> name.text().equals(argument.name().text()))
        .toList();
  }

  /** A class stands for its constructor without a name. */
  private static Stream<Node> withParameters(Node callee) {
    return callee instanceof Decl.ClassType type
        ? type.body().children().stream()
            .filter(member -> member instanceof Decl.Method method && method.name() == null)
        : Stream.of(callee);
  }

  private Stream<Cursor> cursorOn(Name name) {
    return Stream.ofNullable(trees.cursor(name.span()));
  }

  /** The names of {@code a.b.c}; none for any other expression. */
  private static List<Name> dotted(Expression expression) {
    if (expression instanceof Expression.Dot dot) {
      List<Name> names = new ArrayList<>(dotted(dot.receiver()));
      if (!names.isEmpty() || dot.receiver() instanceof Expression.This) {
        names.add(dot.name());
      }
      return names;
    }
    return expression instanceof Expression.Identifier use
        ? List.of(Cursor.nameOf(use))
        : List.of();
  }

  /** What a dotted name stands for, as far as the cursor. */
  private List<Name> global(Cursor cursor, List<Name> dotted) {
    int length = dotted.indexOf(cursor.name()) + 1;
    return length == 0 ? List.of() : names(globals.find(cursor, dotted.subList(0, length)));
  }

  private boolean isConstructor(String name) {
    return globals.everywhere(name).stream()
        .anyMatch(entry -> entry.node() instanceof Decl.Constructor);
  }

  private List<Span> includedAt(Position position) {
    SourceFile root = trees.root();
    int offset = Positions.offset(workspace.source(), position);
    return Stream.ofNullable(root)
        .flatMap(file -> file.includes().stream())
        .filter(include -> include.span().start() <= offset && offset <= include.span().end())
        .flatMap(include -> Stream.ofNullable(new Includes(workspace).target(include)))
        .map(source -> new Span(source, 0, 0, 0))
        .toList();
  }

  private static List<Name> names(List<GlobalNames.Entry> entries) {
    return entries.stream()
        .map(GlobalNames.Entry::name)
        .sorted(Comparator.comparingInt(name -> name.span().start()))
        .toList();
  }

  @SafeVarargs
  private static List<Name> first(Supplier<List<Name>>... ways) {
    for (Supplier<List<Name>> way : ways) {
      List<Name> found = way.get();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}

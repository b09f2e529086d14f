package dtac.front.resolve.signatures;

import dtac.front.LanguageOptions;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Enters the types, constructors and members of each module under their names. */
public final class Collector implements Decl.Visitor<Collector> {
  private final Problems problems;
  private final ModuleSymbol module;
  private final ModuleTable table;
  private final Predicate<String> isMemberName;
  private final @Nullable TypeSymbol owner;
  private @Nullable DeclaredSymbol entered;

  private Collector(
      Problems problems,
      ModuleSymbol module,
      ModuleTable table,
      Predicate<String> isMemberName,
      @Nullable TypeSymbol owner) {
    this.problems = problems;
    this.module = module;
    this.table = table;
    this.isMemberName = isMemberName;
    this.owner = owner;
  }

  /**
   * Enters one declaration of a module, and gives its symbol if it has one.
   *
   * @param isMemberName whether the module has a function, method or constant of a name
   */
  public static @Nullable DeclaredSymbol enter(
      Decl declaration,
      ModuleSymbol module,
      ModuleTable table,
      Predicate<String> isMemberName,
      Problems problems) {
    return declaration.accept(new Collector(problems, module, table, isMemberName, null)).entered;
  }

  @Override
  public Collector module(Decl.Module d) {
    return this;
  }

  @Override
  public Collector importDecl(Decl.Import d) {
    return this;
  }

  @Override
  public Collector export(Decl.Export d) {
    return this;
  }

  @Override
  public Collector classType(Decl.ClassType d) {
    TypeSymbol.Kind kind = d.isTrait() ? TypeSymbol.Kind.TRAIT : TypeSymbol.Kind.CLASS;
    refuseRefining(d, d.refining());
    TypeSymbol type = addType(d, d.name(), kind, d.typeParameters(), null);
    addMembers(type, d.body());
    if (AutoContracts.appliesTo(d)) {
      addMembers(type, new Decl.Body(d.span(), AutoContracts.missingMembers(type)));
    }
    return this;
  }

  @Override
  public Collector datatype(Decl.Datatype d) {
    TypeSymbol type = addType(d, d.name(), TypeSymbol.Kind.DATATYPE, d.typeParameters(), null);
    refuseRefining(d, d.refining());
    checkParents(type, d.parents(), LanguageOptions.GeneralTraits.DATATYPE);
    for (Decl.Constructor syntax : d.constructors()) {
      ConstructorSymbol constructor = new ConstructorSymbol(type, syntax);
      String name = constructor.name();
      if (name.endsWith("?")) {
        problems.error(syntax.span(), "a datatype constructor name is not allowed to end with '?'");
      } else if (type.constructors.putIfAbsent(name, constructor) != null) {
        problems.error(syntax.span(), "Duplicate datatype constructor name: " + name);
      } else {
        table.constructors.put(
            name,
            Declarations.concat(
                table.constructors.getOrDefault(name, List.of()), List.of(constructor)));
      }
    }
    addMembers(type, d.body());
    return this;
  }

  @Override
  public Collector newtype(Decl.Newtype d) {
    refuseRefining(d, d.definition() == null);
    TypeSymbol type =
        addType(d, d.name(), TypeSymbol.Kind.NEWTYPE, d.typeParameters(), d.definition());
    checkParents(type, d.parents(), LanguageOptions.GeneralTraits.FULL);
    addMembers(type, d.body());
    return this;
  }

  @Override
  public Collector type(Decl.Type d) {
    refuseRefining(d, d.refining());
    Decl.TypeDefinition definition = d.definition();
    TypeSymbol.Kind kind =
        definition == null
            ? TypeSymbol.Kind.ABSTRACT
            : definition.constraint() == null ? TypeSymbol.Kind.SYNONYM : TypeSymbol.Kind.SUBSET;
    TypeSymbol type = addType(d, d.name(), kind, d.typeParameters(), definition);
    checkParents(type, d.parents(), LanguageOptions.GeneralTraits.DATATYPE);
    if (definition != null && !d.parents().isEmpty()) {
      problems.error(d.parents().get(0).span(), "a " + kind.word + " cannot extend traits");
    }
    if (definition != null && d.body() != null) {
      problems.error(d.body().span(), "a " + kind.word + " cannot declare members");
    } else {
      addMembers(type, d.body());
    }
    return this;
  }

  @Override
  public Collector iterator(Decl.Iterator d) {
    refuseRefining(d, d.signature().parameters() == null);
    TypeSymbol type =
        addType(d, d.name(), TypeSymbol.Kind.CLASS, d.signature().typeParameters(), null);
    addMembers(type, new Decl.Body(d.span(), new Iterators(d).members()));
    return this;
  }

  @Override
  public Collector function(Decl.Function d) {
    refuseRefining(d, d.signature().parameters() == null);
    addMember(new MemberSymbol(module, owner, d.name().text(), d.span(), d, null));
    return this;
  }

  @Override
  public Collector method(Decl.Method d) {
    refuseRefining(d, d.signature().parameters() == null);
    if (d.kind() == Decl.MethodKind.CONSTRUCTOR && (owner == null || !owner.isReference())) {
      problems.error(d.span(), "constructors are allowed only in classes");
    }
    String name = d.name() == null ? Id.ANONYMOUS_CONSTRUCTOR : d.name().text();
    addMember(new MemberSymbol(module, owner, name, d.span(), d, null));
    return this;
  }

  @Override
  public Collector fields(Decl.Fields d) {
    if (owner == null || !owner.isReference() || d.has(Modifier.Kind.STATIC)) {
      problems.error(d.span(), "mutable fields are allowed only as instance members of classes");
    }
    for (Binder field : d.fields()) {
      Span span = new Span(d.span().source(), d.span().start(), d.span().end(), centre(field));
      if (field.type() == null) {
        problems.error(span, "a mutable field must be declared with a type");
      }
      addMember(new MemberSymbol(module, owner, field.name().text(), span, d, field.type()));
    }
    return this;
  }

  private static int centre(Binder field) {
    return field.name().span().centre();
  }

  @Override
  public Collector constant(Decl.Constant d) {
    addMember(new MemberSymbol(module, owner, d.name().text(), d.span(), d, d.type()));
    return this;
  }

  private TypeSymbol addType(
      Decl syntax,
      Name name,
      TypeSymbol.Kind kind,
      List<TypeParam> parameters,
      Decl.@Nullable TypeDefinition definition) {
    TypeSymbol type =
        new TypeSymbol(
            module, name.text(), isMemberName.test(name.text()), kind, syntax, definition);
    type.promised = table.text.promises.getOrDefault(type.name, List.of());
    type.typeParameters.addAll(Signatures.typeParameters(problems, type.id, parameters));
    if (module.moduleNamed(name.text()) != null || table.types.containsKey(name.text())) {
      problems.error(name.span(), "duplicate name of top-level declaration: " + name.text());
    } else if (hidesNullable(type, table.types.get(name.text() + "?"))
        || (name.text().endsWith("?")
            && hidesNullable(
                table.types.get(name.text().substring(0, name.text().length() - 1)), type))) {
      problems.error(
          name.span(),
          "a module cannot declare both a reference type and a type with the name of its nullable form: "
              + name.text());
    } else {
      table.types.put(type.name, type);
      entered = type;
    }
    return type;
  }

  private static boolean hidesNullable(
      @Nullable TypeSymbol type, @Nullable TypeSymbol withQuestionMark) {
    return type != null && withQuestionMark != null && type.isReference();
  }

  private void addMembers(TypeSymbol type, Decl.@Nullable Body body) {
    if (body != null) {
      Collector collector = new Collector(problems, module, table, isMemberName, type);
      for (Decl member : body.members()) {
        member.accept(collector);
      }
    }
  }

  private void addMember(MemberSymbol member) {
    if (owner == null && !table.members.containsKey(member.name())) {
      table.members.put(member.name(), member);
      entered = member;
    } else if (owner != null && !owner.members.containsKey(member.name())) {
      owner.members.put(member.name(), member);
    } else if (member.name().equals(Id.ANONYMOUS_CONSTRUCTOR)) {
      problems.error(member.span, "More than one anonymous constructor");
    } else {
      problems.error(member.span, "Duplicate member name: " + member.name());
    }
  }

  private void refuseRefining(Decl declaration, boolean refining) {
    if (refining) {
      problems.error(
          declaration.span(), "'...' is allowed only in a declaration that refines another");
    }
  }

  private void checkParents(
      TypeSymbol type, List<TypeExpr> parents, LanguageOptions.GeneralTraits needed) {
    if (!parents.isEmpty() && module.options.generalTraits().compareTo(needed) < 0) {
      problems.error(
          parents.get(0).span(),
          "%s extending traits is not yet enabled by default; use --general-traits=%s to enable it"
              .formatted(type.kind.word, needed.name().toLowerCase(Locale.ROOT)));
    }
  }
}

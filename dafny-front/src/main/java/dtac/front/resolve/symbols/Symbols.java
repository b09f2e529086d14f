package dtac.front.resolve.symbols;

import dtac.front.LanguageOptions;
import dtac.front.resolve.symbols.ModuleSymbol.Namespace;
import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.syntax.Expression;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into the signatures: all that the resolution of a declaration sees of the
 * others. It notes each name that is asked for. A type that is not written is inferred when first
 * needed.
 */
public final class Symbols {
  /** Infers what a signature leaves out, which takes resolving expressions. */
  public interface Inferrer {
    /** The base of {@code type T = x | constraint}. */
    Type baseOf(Symbols symbols, TypeSymbol type);

    /** The type of a constant that is not written, or not in full. */
    Type typeOf(Symbols symbols, MemberSymbol constant);

    /** The type of an expression over a member's parameters; null if it has an error. */
    @Nullable Type typeOf(Symbols symbols, MemberSymbol member, Expression e);
  }

  public final Inferrer inferrer;
  public final SymbolTable table;
  public final LanguageOptions options;
  public final Problems problems;
  public final Bindings bindings;
  public final TypeRelations relations = new TypeRelations(new Definitions());
  private final List<DeclaredSymbol> inProgress = new ArrayList<>();
  private Lookups lookups = new Lookups();

  public Symbols(SymbolTable table, Inferrer inferrer, Problems problems, Bindings bindings) {
    this.table = table;
    this.inferrer = inferrer;
    this.options = table.tree.options;
    this.problems = problems;
    this.bindings = bindings;
  }

  /** Does some work on a declaration, and notes what it asks for. */
  public void noting(Lookups into, DeclaredSymbol subject, Runnable work) {
    Lookups outer = lookups;
    lookups = into;
    try {
      if (subject instanceof MemberSymbol member && member.owner != null) {
        into.names.add(member.owner.name);
      }
      work.run();
    } finally {
      lookups = outer;
    }
  }

  /** Does some work on a signature, which may give up after it has reported an error. */
  public void inSignature(DeclaredSymbol subject, Runnable work) {
    try {
      noting(subject.lookups, subject, work);
    } catch (Rejected reported) {
      // The other signatures may have errors of their own.
    }
  }

  void note(SynonymUse use) {
    lookups.synonymUses.add(use);
  }

  /** This version of a module. */
  public ModuleSymbol current(ModuleSymbol module) {
    return table.tree.module(module.path);
  }

  /** What a name means, bare in a module or after its name; several symbols if it is ambiguous. */
  public List<Symbol> find(ModuleSymbol module, boolean bare, Namespace namespace, String name) {
    lookups.names.add(name);
    return bare ? table.visible(module, namespace, name) : table.declared(module, namespace, name);
  }

  /** Whether a module declares a name, exported or not. */
  public boolean declares(ModuleSymbol module, Namespace namespace, String name) {
    lookups.names.add(name);
    return table.own(module, namespace, name).stream()
        .anyMatch(found -> !(found instanceof ModuleSymbol));
  }

  public @Nullable ModuleSymbol moduleNamed(ModuleSymbol module, String name) {
    lookups.names.add(name);
    return module.moduleNamed(name);
  }

  /** A member that a type declares or inherits. */
  public @Nullable MemberSymbol member(@Nullable TypeSymbol type, String name) {
    lookups.names.add(name);
    return type == null ? null : type.member(name);
  }

  /** Whether a name stands for the lemma that reveals a function, since no member has it. */
  public boolean isGeneratedReveal(String name) {
    lookups.names.add(name);
    return name.startsWith(SymbolTable.REVEAL_PREFIX) && !table.declaresReveal(name);
  }

  /** The declaration at the head of a type; null for what is built in. */
  public @Nullable TypeSymbol declarationOf(Type type) {
    Id id = type.declaration();
    return id == null || id.isBuiltIn() ? null : typeNamed(id);
  }

  private @Nullable TypeSymbol typeNamed(Id id) {
    lookups.names.add(TypeSymbol.asWritten(id.name()));
    return table.type(id);
  }

  /** The right-hand side of a synonym, subset type or newtype. */
  public Type baseOf(TypeSymbol type) {
    if (type.base == null) {
      if (inProgress.contains(type)) {
        throw problems.reject(
            type.syntax.span(),
            "cycle among redirecting types (newtypes, subset types, type synonyms): "
                + cycleFrom(type));
      }
      TypeExpr written = Objects.requireNonNull(type.definition).base();
      workOut(
          type,
          () ->
              type.base =
                  written == null
                      ? followDefinitions(inferrer.baseOf(this, type))
                      : TypeNames.inDefinition(this, type).resolve(written));
    }
    return Objects.requireNonNull(type.base);
  }

  /** Whether the definition of a type is being inferred right now. */
  public boolean isInferring(Type type) {
    return inProgress.contains(declarationOf(type));
  }

  /** Asks for every definition that a type rests on, which finds a cycle among them. */
  private Type followDefinitions(Type type) {
    TypeSymbol declaration = declarationOf(type);
    if (declaration != null && declaration.definition != null) {
      followDefinitions(baseOf(declaration));
    }
    for (Type argument : type.arguments()) {
      followDefinitions(argument);
    }
    return type;
  }

  /** The type of a field or constant, or the result type of a function. */
  public Type typeOf(MemberSymbol member) {
    if (member.type == null) {
      if (inProgress.contains(member)) {
        throw problems.reject(
            member.span, "const definition contains a cycle: " + cycleFrom(member));
      }
      workOut(member, () -> member.type = inferrer.typeOf(this, member));
    }
    return Objects.requireNonNull(member.type);
  }

  private void workOut(DeclaredSymbol symbol, Runnable work) {
    if (symbol.failure != null) {
      symbol.failure.forEach(problems::add);
      throw new Rejected();
    }
    inProgress.add(symbol);
    try {
      noting(symbol.lookups, symbol, work);
    } finally {
      inProgress.remove(inProgress.size() - 1);
    }
  }

  private String cycleFrom(DeclaredSymbol start) {
    List<String> names = new ArrayList<>();
    inProgress
        .subList(inProgress.indexOf(start), inProgress.size())
        .forEach(symbol -> names.add(symbol.name()));
    names.add(start.name());
    return String.join(" -> ", names);
  }

  private final class Definitions implements TypeRelations.Definitions {
    private TypeSymbol declaration(Id type) {
      return Objects.requireNonNull(typeNamed(type));
    }

    @Override
    public List<TypeParameter> parametersOf(Id type) {
      return declaration(type).typeParameters;
    }

    @Override
    public Type definitionOf(Id type) {
      return baseOf(declaration(type));
    }

    @Override
    public List<Type> parentsOf(Id type) {
      return declaration(type).parents;
    }

    @Override
    public List<Type> boundsOf(Type.Parameter parameter) {
      DeclaredSymbol owner = table.find(parameter.owner());
      for (TypeParameter declared :
          owner == null ? List.<TypeParameter>of() : owner.typeParameters()) {
        if (declared.type().equals(parameter)) {
          return declared.bounds();
        }
      }
      return List.of();
    }
  }
}

package dtac.front.resolve.signatures;

import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the types that are written in declarations' headings. */
public final class Signatures {
  private final Symbols symbols;
  private final Problems problems;

  private Signatures(Symbols symbols) {
    this.symbols = symbols;
    this.problems = symbols.problems;
  }

  public static void resolve(Symbols symbols, List<DeclaredSymbol> fresh) {
    TraitKinds.decide(symbols, fresh);
    Signatures signatures = new Signatures(symbols);
    fresh.forEach(
        symbol ->
            symbols.inSignature(
                symbol,
                () -> {
                  if (symbol instanceof TypeSymbol type) {
                    signatures.type(type);
                  } else {
                    signatures.member((MemberSymbol) symbol);
                  }
                }));
  }

  static List<TypeParameter> typeParameters(Problems problems, Id owner, List<TypeParam> written) {
    List<TypeParameter> parameters = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (TypeParam parameter : written) {
      String name = parameter.name().text();
      if (!names.add(name)) {
        problems.error(parameter.span(), "Duplicate type-parameter name: " + name);
      }

      TypeParameter.Variance variance =
          switch (parameter.variance()) {
            case NONE -> TypeParameter.Variance.INVARIANT;
            case INVARIANT_PERMISSIVE -> TypeParameter.Variance.INVARIANT_PERMISSIVE;
            case COVARIANT -> TypeParameter.Variance.COVARIANT;
            case COVARIANT_PERMISSIVE -> TypeParameter.Variance.COVARIANT_PERMISSIVE;
            case CONTRAVARIANT -> TypeParameter.Variance.CONTRAVARIANT;
          };
      parameters.add(
          new TypeParameter(
              parameter.span(),
              new Type.Parameter(owner, name),
              variance,
              characteristics(parameter.characteristics()),
              List.of()));
    }
    return parameters;
  }

  public static Set<TypeParameter.Characteristic> characteristics(
      List<TypeParam.Characteristic> written) {
    Set<TypeParameter.Characteristic> all = new LinkedHashSet<>();
    for (TypeParam.Characteristic characteristic : written) {
      all.add(
          switch (characteristic) {
            case EQUALITY -> TypeParameter.Characteristic.EQUALITY;
            case AUTO_INIT -> TypeParameter.Characteristic.AUTO_INIT;
            case NONEMPTY -> TypeParameter.Characteristic.NONEMPTY;
            case NO_REFERENCES -> TypeParameter.Characteristic.NO_REFERENCES;
          });
    }
    return Collections.unmodifiableSet(all);
  }

  private void type(TypeSymbol type) {
    if (type.definition != null && type.definition.base() != null) {
      symbols.baseOf(type);
    }
    TypeNames names = TypeNames.inDefinition(symbols, type);
    bounds(names, Declarations.typeParametersOf(type.syntax), type.typeParameters);
    for (TypeExpr written : Declarations.parentsOf(type.syntax)) {
      addParent(type, written, names.resolve(written));
    }
    for (ConstructorSymbol constructor : type.constructors.values()) {
      if (type.members.containsKey(constructor.name() + "?")) {
        problems.error(
            constructor.syntax.span(), "Duplicate member name: " + constructor.name() + "?");
      }
      formals(names, constructor.syntax.fields(), constructor.fields, new HashSet<>());
      for (FormalSymbol field : constructor.fields) {
        addDestructor(type, constructor, field);
      }
    }
  }

  private void bounds(TypeNames names, List<TypeParam> written, List<TypeParameter> parameters) {
    for (int i = 0; i < written.size(); i++) {
      if (!written.get(i).bounds().isEmpty()) {
        TypeParameter old = parameters.get(i);
        List<Type> bounds =
            written.get(i).bounds().stream().map(bound -> bound(names, bound)).toList();
        parameters.set(
            i,
            new TypeParameter(
                old.span(), old.type(), old.variance(), old.characteristics(), bounds));
      }
    }
  }

  private Type bound(TypeNames names, TypeExpr written) {
    Type bound = names.resolve(written);
    Type base = symbols.relations.shape(bound);

    if (!isTrait(base)) {
      throw problems.reject(
          written.span(),
          "type bound must be a trait or a subset type thereof (got " + bound + ")");
    }

    return bound;
  }

  private void addParent(TypeSymbol type, TypeExpr written, Type parent) {
    if (!isTrait(parent) || (TypeRelations.isNullable(parent) && !symbols.options.dialect1())) {
      problems.error(
          written.span(),
          "a %s can only extend traits (found '%s')".formatted(type.kind.word, parent));
    } else if (parent instanceof Type.Reference && !type.isReference()) {
      problems.error(
          written.span(),
          "a %s that is no reference type cannot extend '%s', which is one"
              .formatted(type.kind.word, parent));
    } else if (!Id.OBJECT.equals(parent.declaration())) {
      type.parents.add(TypeRelations.withNullable(parent, false));
    }
  }

  private boolean isTrait(Type type) {
    TypeSymbol declaration = symbols.declarationOf(type);
    return declaration == null
        ? type instanceof Type.Reference
        : declaration.kind == TypeSymbol.Kind.TRAIT;
  }

  private void addDestructor(TypeSymbol type, ConstructorSymbol constructor, FormalSymbol field) {
    if (field.syntax().name() == null) {
      return;
    }
    if (type.members.containsKey(field.name())) {
      problems.error(field.span(), "Duplicate member name: " + field.name());
    }
    FormalSymbol first = type.destructors.putIfAbsent(field.name(), field);
    if (first == null) {
      return;
    }
    String other = "";
    for (ConstructorSymbol candidate : type.constructors.values()) {
      other = other.isEmpty() && candidate.fields.contains(first) ? candidate.name() : other;
    }
    if (!first.type().equals(field.type())) {
      problems.error(
          field.span(),
          ("shared destructors must have the same type, but '%s' has type '%s' in constructor '%s'"
                  + " and type '%s' in constructor '%s'")
              .formatted(field.name(), first.type(), other, field.type(), constructor.name()));
    } else if (first.ghost() != field.ghost()) {
      problems.error(
          field.span(),
          ("shared destructors must agree on whether or not they are ghost, but '%s' differs"
                  + " between constructor '%s' and constructor '%s'")
              .formatted(field.name(), other, constructor.name()));
    }
  }

  private void member(MemberSymbol member) {
    if (member.syntax instanceof Decl.Function function) {
      TypeNames names = callable(member, function.signature());
      Parameter result = function.result();
      member.type = result == null ? Type.Basic.BOOL : names.resolve(result.type());
    } else if (member.syntax instanceof Decl.Method method) {
      callable(member, method.signature());
    } else if (member.declaredType != null && !leavesArgumentsToValue(member)) {
      member.type = TypeNames.inSignature(symbols, member, false).resolve(member.declaredType);
    }
  }

  /** Whether it is a constant such as {@code const s: set := {1}}. */
  private boolean leavesArgumentsToValue(MemberSymbol member) {
    if (!(member.syntax instanceof Decl.Constant constant)
        || constant.type() == null
        || constant.value() == null) {
      return false;
    }
    return TypeNames.omitsArguments(symbols, member, constant.type());
  }

  private TypeNames callable(MemberSymbol member, Decl.Signature signature) {

    member.typeParameters.addAll(typeParameters(problems, member.id, signature.typeParameters()));
    TypeNames names = TypeNames.inSignature(symbols, member, member.typeParameters.isEmpty());
    bounds(names, signature.typeParameters(), member.typeParameters);
    Set<String> taken = new HashSet<>();
    formals(names, signature.parameters(), member.parameters, taken);
    formals(names, signature.results(), member.results, taken);
    return names;
  }

  private void formals(
      TypeNames names, @Nullable Parameters written, List<FormalSymbol> into, Set<String> taken) {
    if (written == null) {
      return;
    }
    for (Parameter parameter : written.list()) {
      String name = parameter.name() == null ? "#" + into.size() : parameter.name().text();
      try {
        FormalSymbol formal = new FormalSymbol(name, names.resolve(parameter.type()), parameter);
        if (!taken.add(name)) {
          problems.error(formal.span(), "Duplicate parameter name: " + name);
        }
        into.add(formal);
      } catch (Rejected reported) {
        // The other parameters may have errors of their own.
      }
    }
  }
}

package dtac.front.resolve.signatures;

import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.ExportSets;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.Decl;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Marks a type parameter {@code (==)} where a signature puts it in a set or the like. */
public final class EqualityInference {
  private final Symbols symbols;
  private boolean changed;

  private EqualityInference(Symbols symbols) {
    this.symbols = symbols;
  }

  public static void run(Symbols symbols, List<TypeSymbol> types, List<MemberSymbol> members) {
    EqualityInference inference = new EqualityInference(symbols);
    do {
      inference.changed = false;
      for (TypeSymbol type : types) {
        if (type.typeParameters.isEmpty() || isOnlyProvided(type)) {
          continue;
        }
        if (type.base != null) {
          inference.scan(type.base, type.typeParameters);
        }
        if (type.syntax instanceof Decl.Iterator) {
          for (MemberSymbol field : type.members.values()) {
            if (!field.isGhost() && field.type != null) {
              inference.scan(field.type, type.typeParameters);
            }
          }
        }
        for (ConstructorSymbol constructor : type.constructors.values()) {
          inference.scanAll(constructor.fields, type.typeParameters);
        }
      }
    } while (inference.changed);
    for (MemberSymbol member : members) {
      if (!member.isGhost()) {
        inference.scanAll(member.parameters, member.typeParameters);
        inference.scanAll(member.results, member.typeParameters);
        inference.scanSynonyms(member);
        if (member.type != null) {
          inference.scan(member.type, member.typeParameters);
        }
      }
    }
  }

  private void scanAll(List<FormalSymbol> formals, List<TypeParameter> parameters) {
    for (FormalSymbol formal : formals) {
      scan(formal.type(), parameters);
    }
  }

  private void scan(Type type, List<TypeParameter> parameters) {
    if (parameters.isEmpty()) {
      return;
    }
    List<Type> arguments = type.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Type.Parameter parameter && comparesArgument(type, i)) {
        mark(parameter, parameters);
      }
      scan(arguments.get(i), parameters);
    }
  }

  private boolean comparesArgument(Type type, int position) {
    if (type instanceof Type.Collection collection) {
      return collection.kind() != Type.Collection.Kind.SEQ;
    }
    if (type instanceof Type.MapOf) {
      return position == 0;
    }
    TypeSymbol declaration = symbols.declarationOf(type);
    return declaration != null && supportsEquality(declaration.typeParameters.get(position));
  }

  private static boolean supportsEquality(TypeParameter parameter) {
    return parameter.characteristics().contains(TypeParameter.Characteristic.EQUALITY);
  }

  private void mark(Type.Parameter type, List<TypeParameter> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      TypeParameter old = parameters.get(i);
      if (old.type().equals(type) && !supportsEquality(old)) {
        Set<TypeParameter.Characteristic> all = new LinkedHashSet<>(old.characteristics());
        all.add(TypeParameter.Characteristic.EQUALITY);
        parameters.set(
            i,
            new TypeParameter(
                old.span(), type, old.variance(), Collections.unmodifiableSet(all), old.bounds()));
        changed = true;
      }
    }
  }

  /** An importer that cannot see the definition could not tell why equality is demanded. */
  private static boolean isOnlyProvided(TypeSymbol type) {
    ExportSets sets = type.module().exportSets();
    return sets.names().stream()
        .map(set -> sets.union(List.of(set)))
        .anyMatch(shown -> shown.provides(type.name) && !shown.reveals(type.name));
  }

  /** The types of a signature no longer show the synonyms that it was written with. */
  private void scanSynonyms(MemberSymbol member) {
    for (SynonymUse use : member.lookups.synonymUses) {
      for (int i = 0; i < use.arguments().size(); i++) {
        if (use.arguments().get(i) instanceof Type.Parameter parameter
            && supportsEquality(use.synonym().typeParameters.get(i))) {
          mark(parameter, member.typeParameters);
        }
      }
    }
  }
}

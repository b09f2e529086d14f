package dtac.front.resolve.update;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.generate.AutoContracts;
import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.signatures.EqualityInference;
import dtac.front.resolve.signatures.Inheritance;
import dtac.front.resolve.signatures.Signatures;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.syntax.Decl;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Takes symbols that have just been entered through all that their signatures need. */
final class SignatureSteps {
  private final Symbols symbols;
  private final List<DeclaredSymbol> all = new ArrayList<>();
  private final List<TypeSymbol> types = new ArrayList<>();
  private final List<MemberSymbol> members = new ArrayList<>();

  SignatureSteps(Symbols symbols, List<DeclaredSymbol> fresh) {
    this.symbols = symbols;
    fresh.forEach(symbol -> symbol.forEach(all::add));
    for (DeclaredSymbol symbol : all) {
      if (symbol instanceof TypeSymbol type) {
        types.add(type);
      } else {
        members.add((MemberSymbol) symbol);
      }
    }
  }

  /** Each step relies on those before it, so the first with an error should be the last. */
  List<Runnable> inOrder(BiConsumer<Symbols, MemberSymbol> preparation) {
    return List.of(
        () ->
            members.forEach(
                member -> symbols.inSignature(member, () -> preparation.accept(symbols, member))),
        this::resolveWrittenTypes,
        () -> {
          Inheritance.resolve(symbols, types);
          EqualityInference.run(symbols, types, members);
        },
        () -> types.forEach(type -> symbols.inSignature(type, () -> generate(type))),
        this::inferOmittedTypes);
  }

  private void resolveWrittenTypes() {
    Signatures.resolve(symbols, all);
    for (MemberSymbol member : members) {
      if (member.type == null
          && !member.isMethod()
          && !(member.syntax instanceof Decl.Constant d && d.value() != null)) {
        member.failure = List.of();
      }
    }
  }

  private void generate(TypeSymbol type) {
    if (AutoContracts.appliesTo(type.syntax)) {
      AutoContracts.rewrite(symbols, type);
    } else if (type.syntax instanceof Decl.Iterator iterator) {
      new Iterators(iterator).complete(symbols, type);
    }
  }

  /** No shared symbol may change later. An error here belongs to the bodies that need the type. */
  private void inferOmittedTypes() {
    Map<DeclaredSymbol, List<Diagnostic>> failures = new HashMap<>();
    for (DeclaredSymbol symbol : all) {
      if (symbol instanceof TypeSymbol type
          ? type.definition != null && type.base == null
          : symbol instanceof MemberSymbol member && !member.isMethod() && member.type == null) {
        Symbols apart =
            DeclarationResolver.symbols(symbols.table, new Problems(), Bindings.IGNORED);
        if (infer(apart, symbol) == null) {
          failures.put(symbol, apart.problems.diagnostics());
        }
      }
    }
    failures.forEach((symbol, errors) -> symbol.failure = errors);
  }

  private static @Nullable Type infer(Symbols symbols, DeclaredSymbol symbol) {
    try {
      return symbols.problems.attempt(
          () ->
              symbol instanceof TypeSymbol type
                  ? symbols.baseOf(type)
                  : symbols.typeOf((MemberSymbol) symbol));
    } catch (InstanceTooLarge e) {
      symbols.problems.add(e.at(symbol.syntax().span()));
      return null;
    }
  }
}

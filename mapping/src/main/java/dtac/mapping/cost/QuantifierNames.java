package dtac.mapping.cost;

import dtac.front.lower.theory.Types;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells what a quantifier of the intermediate language stands for. */
final class QuantifierNames {

  private final Map<String, List<Member.Function>> functionsByName = new HashMap<>();

  QuantifierNames(Program program) {
    for (Id id : program.declarations()) {
      if (program.declaration(id) instanceof Member.Function function) {
        functionsByName.computeIfAbsent(id.name(), name -> new ArrayList<>()).add(function);
      }
    }
  }

  QuantifierSite of(Term.Quantifier quantifier, @Nullable Axiom holder) {
    Provenance origin = quantifier.origin();
    if (origin != null && origin.source() instanceof Span span && !span.equals(Span.NONE)) {
      return new QuantifierSite(
          QuantifierSite.Kind.WRITTEN, QuantifierSite.quoted(span), span.atStart(), null);
    }
    if (origin != null && origin.source() instanceof String role) {
      return new QuantifierSite(QuantifierSite.Kind.BUILT_IN, role, null, null);
    }
    Member.Function function = holder == null ? null : functionOf(holder);
    if (function != null) {
      return new QuantifierSite(
          QuantifierSite.Kind.FUNCTION, function.id().toString(), function.span(), function.id());
    }
    return new QuantifierSite(
        QuantifierSite.Kind.BUILT_IN,
        holder == null ? byTrigger(quantifier) : holder.name(),
        null,
        null);
  }

  /** A function's axioms are named after it, and are triggered by symbols that hold its key. */
  Member.@Nullable Function functionOf(Axiom axiom) {
    List<String> symbols = new ArrayList<>();
    if (axiom.formula() instanceof Term.Quantifier whole) {
      new TermScanner(
              term -> {
                if (term instanceof Term.Apply apply
                    && apply.operator() instanceof Function symbol) {
                  symbols.add(symbol.name());
                }
              })
          .scanAll(whole.triggers().stream().flatMap(List::stream).toList());
    }
    axiom.needs().forEach(symbol -> symbols.add(symbol.name()));
    return functionsByName.getOrDefault(axiom.name().split("\\.", 2)[0], List.of()).stream()
        .filter(
            function ->
                symbols.stream().anyMatch(symbol -> symbol.contains(Types.key(function.id()))))
        .max(Comparator.comparingInt(function -> Types.key(function.id()).length()))
        .orElse(null);
  }

  private static String byTrigger(Term.Quantifier quantifier) {
    return quantifier.triggers().stream()
        .flatMap(List::stream)
        .map(
            term ->
                term instanceof Term.Apply apply && apply.operator() instanceof Function head
                    ? "generated, on " + head.name()
                    : null)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("generated");
  }
}

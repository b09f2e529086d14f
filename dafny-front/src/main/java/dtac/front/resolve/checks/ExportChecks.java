package dtac.front.resolve.checks;

import dtac.front.analysis.Walker;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleTree;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.resolve.written.Declarations;
import dtac.front.rules.RuleChecker;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Resolves parts of a valid program again with only what is in their sight: each export set must
 * make sense alone, and a module may rely on no more than it imports.
 */
final class ExportChecks {
  /**
   * What later versions can take over.
   *
   * @param nearHidden the modules that have come near something that is hidden from them
   * @param cuts by module and export set, or by module alone for what it sees
   */
  record Basis(Set<String> nearHidden, Map<List<String>, CutProgram.Basis> cuts) {
    static final Basis NONE = new Basis(Set.of(), Map.of());
  }

  /** A cut has the signatures of all that is in sight, so few are worth their memory. */
  private static final int MOST_CUTS = 8;

  private final ResolvedProgram whole;
  private final ModuleTree tree;
  private final DependencyGraph graph;
  private final Problems problems;
  private final Set<String> nearHidden;
  private final Map<List<String>, CutProgram.Basis> cuts;

  ExportChecks(ResolvedProgram whole, DependencyGraph graph, Basis earlier, Problems problems) {
    this.whole = whole;
    this.tree = whole.symbols.tree;
    this.graph = graph;
    this.problems = problems;
    this.nearHidden = new HashSet<>(earlier.nearHidden);
    this.cuts = new LinkedHashMap<>(earlier.cuts);
  }

  /** Checks some symbols, which are in source order. */
  Basis run(List<Id> due) {
    Map<String, List<Id>> byModule = due.stream().collect(Collectors.groupingBy(Id::module));
    List<ModuleSymbol> modules =
        tree.modules.stream()
            .filter(module -> !module.isFacade && byModule.containsKey(module.path))
            .toList();
    for (ModuleSymbol module : modules) {
      module
          .exportSets()
          .names()
          .forEach(set -> checkSet(module, set, byModule.getOrDefault(module.path, List.of())));
    }
    if (!problems.any()) {
      modules.forEach(module -> checkClient(module, byModule.getOrDefault(module.path, List.of())));
    }
    return new Basis(nearHidden, cuts);
  }

  private void checkSet(ModuleSymbol module, String set, List<Id> due) {
    Sight sight = Sight.through(module.through(Set.of(set)));
    if (due.stream()
        .noneMatch(
            id ->
                sight.provides(id)
                    || id.name().equals(Id.ANONYMOUS_CONSTRUCTOR)
                    || isGenerated(id))) {
      return;
    }
    List<String> key = List.of(module.path, set);
    CutProgram cut = new CutProgram(whole, sight, module.path, null, cuts.remove(key));
    if (resolves(key, cut, due)) {
      hiddenConstructors(cut, due)
          .forEach(pattern -> cut.problems.error(pattern, "this constructor is not exported"));
    }
    if (cut.problems.any()) {
      cut.problems.diagnostics().forEach(problems::add);
      problems.error(module.exportSets().placeOf(set), "This export set is not consistent: " + set);
    }
  }

  /** The members of an iterator are exported with it. */
  private boolean isGenerated(Id id) {
    return whole.symbols.find(id) instanceof MemberSymbol member
        && member.owner != null
        && member.owner.syntax instanceof Decl.Iterator;
  }

  private void checkClient(ModuleSymbol module, List<Id> due) {
    Sight sight = tree.sightInside(module.path);
    if (!sight.hidesAnything()
        || !(nearHidden.contains(module.path) || HiddenUses.arePossible(whole, due, sight))) {
      return;
    }
    nearHidden.add(module.path);
    List<String> key = List.of(module.path);
    CutProgram cut = new CutProgram(whole, sight, null, module.path, cuts.remove(key));
    if (resolves(key, cut, due)) {
      for (Span pattern : hiddenConstructors(cut, due)) {
        cut.problems.unsupported(
            pattern, "a pattern variable with the name of a constructor that a synonym hides");
      }
      RuleChecker rules = new RuleChecker(cut, graph, tree.abstractModules);
      TypePromises promises = new TypePromises(cut.table, cut, graph, cut.problems);
      for (Id id : due) {
        DeclaredSymbol symbol = Objects.requireNonNull(cut.table.find(id));
        if (symbol instanceof TypeSymbol type) {
          promises.check(type);
        }
        Declarations.concat(symbol.lookups.synonymUses, cut.synonymsIn(id))
            .forEach(promises::check);
        if (cut.declares(id)) {
          rules.check(cut.declaration(id)).forEach(cut.problems::add);
          checkReveals(cut.declaration(id), sight);
        }
      }
    }
    cut.problems.diagnostics().stream()
        .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
        .forEach(problems::add);
  }

  private boolean resolves(List<String> key, CutProgram cut, List<Id> due) {
    if (cut.problems.any()) {
      return false;
    }
    cuts.put(key, cut.basis());
    if (cuts.size() > MOST_CUTS) {
      cuts.remove(cuts.keySet().iterator().next());
    }
    due.stream().filter(cut::declares).forEach(cut::declaration);
    return !cut.problems.any();
  }

  /** The patterns that are constructors, but only variables in the cut program. */
  private List<Span> hiddenConstructors(Program cut, List<Id> due) {
    List<Span> hidden = new ArrayList<>();
    for (Id id : due) {
      Set<Span> variables =
          cut.declares(id) ? patterns(cut.declaration(id), Pattern.Bind.class) : Set.of();
      if (!variables.isEmpty()) {
        variables.retainAll(patterns(whole.declaration(id), Pattern.Constructor.class));
        hidden.addAll(variables);
      }
    }
    return hidden;
  }

  private static Set<Span> patterns(Declaration declaration, Class<? extends Pattern> form) {
    Set<Span> found = new LinkedHashSet<>();
    new Walker() {
      @Override
      public void pattern(Pattern pattern) {
        if (form.isInstance(pattern)) {
          found.add(pattern.span());
        }
        super.pattern(pattern);
      }
    }.declaration(declaration);
    return found;
  }

  private void checkReveals(Declaration declaration, Sight sight) {
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s instanceof Stmt.Reveal reveal && !reveal.hides()) {
          reveal.members().stream()
              .filter(id -> !sight.reveals(id))
              .forEach(
                  id ->
                      problems.error(
                          s.span(),
                          "cannot reveal '" + id.name() + "', which its module only provides"));
        }
        super.stmt(s);
      }
    }.declaration(declaration);
  }
}

package dtac.front.resolve;

import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.Walker;
import dtac.front.resolve.declare.OnDemandProgram;
import dtac.front.resolve.declare.Phases;
import dtac.front.resolve.modules.Modules;
import dtac.front.resolve.modules.Projection;
import dtac.front.resolve.signatures.Collector;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.rules.Rules;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Resolves parts of a valid program again with only what is in their sight: each export set must
 * make sense alone, and a module may rely on no more than it imports.
 */
final class ExportChecks {
  private final Symbols symbols;
  private final Problems problems;
  private final List<Decl> topLevel;
  private final Program whole;
  private final DependencyGraph graph;

  ExportChecks(Symbols symbols, List<Decl> topLevel, Program whole, DependencyGraph graph) {
    this.symbols = symbols;
    this.problems = symbols.problems;
    this.topLevel = topLevel;
    this.whole = whole;
    this.graph = graph;
  }

  void run() {
    List<ModuleSymbol> written =
        symbols.modules.stream().filter(module -> !module.isFacade).toList();
    for (ModuleSymbol module : written) {
      module.exportSets().names().forEach(set -> checkSet(module, set));
    }
    if (!problems.any()) {
      written.forEach(this::checkClient);
    }
  }

  private void checkSet(ModuleSymbol module, String set) {
    Sight sight = Sight.through(module.through(Set.of(set)));
    Symbols cut = symbols.anew();
    Program program =
        resolve(
            cut,
            module,
            other -> new Projection(other, sight, other.path.equals(module.path)).apply());
    if (program != null) {
      for (Span pattern : hiddenConstructors(program, module)) {
        cut.problems.error(pattern, "this constructor is not exported");
      }
    }
    if (cut.problems.any()) {
      cut.problems.diagnostics().forEach(problems::add);
      problems.error(module.exportSets().placeOf(set), "This export set is not consistent: " + set);
    }
  }

  private void checkClient(ModuleSymbol module) {
    Sight sight = Sight.inside(module);
    if (!sight.hidesAnything()
        || !HiddenUses.arePossible(symbols, whole, declaredIn(whole, module), sight)) {
      return;
    }
    Symbols cut = symbols.anew();
    Program program =
        resolve(
            cut,
            module,
            other -> {
              if (!other.path.equals(module.path)) {
                new Projection(other, sight, false).apply();
              }
            });
    if (program != null) {
      for (Span pattern : hiddenConstructors(program, module)) {
        cut.problems.unsupported(
            pattern, "a pattern variable with the name of a constructor that a synonym hides");
      }
      Characteristics.check(
          cut,
          cut.types.stream().filter(type -> type.id.module().equals(module.path)).toList(),
          program,
          graph);
      Rules rules = new Rules(program, graph, symbols.abstractModules());
      for (Id id : declaredIn(program, module)) {
        rules.check(program.declaration(id)).forEach(cut.problems::add);
        checkReveals(program.declaration(id), sight);
      }
    }
    cut.problems.diagnostics().stream()
        .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
        .forEach(problems::add);
  }

  /** Resolves one module in a program whose modules are cut down; null if it has an error. */
  private @Nullable Program resolve(
      Symbols cut, ModuleSymbol module, Consumer<ModuleSymbol> projection) {
    Modules.build(cut, topLevel);
    cut.modules.forEach(projection);
    Collector.collect(cut);
    Projection.restoreConstants(cut, whole);
    if (!Phases.resolveSignatures(cut)) {
      return null;
    }
    Program program = new OnDemandProgram(cut, whole);
    declaredIn(program, module).forEach(program::declaration);
    return cut.problems.any() ? null : program;
  }

  private static List<Id> declaredIn(Program program, ModuleSymbol module) {
    return program.declarations().stream().filter(id -> id.module().equals(module.path)).toList();
  }

  /** The patterns of a module that are constructors, but only variables in the cut program. */
  private List<Span> hiddenConstructors(Program cut, ModuleSymbol module) {
    List<Span> hidden = new ArrayList<>();
    for (Id id : declaredIn(cut, module)) {
      Set<Span> variables = patterns(cut.declaration(id), Pattern.Bind.class);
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

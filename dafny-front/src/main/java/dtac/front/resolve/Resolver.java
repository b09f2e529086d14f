package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.analysis.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.rules.Rules;
import dtac.front.source.Diagnostic;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the typed program from parsed files. Call it on a thread with a large stack. */
public final class Resolver {
  private final Problems problems;
  private final Symbols symbols;

  private Resolver(LanguageOptions options, Problems problems) {
    this.problems = problems;
    this.symbols = new Symbols(options, problems);
  }

  /** The files must be complete. The result leaves out the loader's diagnostics. */
  public static Resolution resolve(Loaded loaded, LanguageOptions options) {
    List<Decl> topLevel = new ArrayList<>();
    for (LoadedFile file : loaded.files()) {
      topLevel.addAll(file.tree().declarations());
    }
    Problems problems = new Problems();
    Resolver resolver = new Resolver(options, problems);
    Program program = resolver.resolveAll(topLevel, module -> false);
    Revision revision = program == null || problems.any() ? null : resolver.checkRules(program);
    if (!problems.any()) {
      resolver.checkExports(topLevel);
    }
    return new Resolution(problems.any() ? null : revision, problems.diagnostics());
  }

  /** What is exported must make sense alone, and must be all that the other modules rely on. */
  private void checkExports(List<Decl> topLevel) {
    Set<String> exporting = new LinkedHashSet<>();
    for (ModuleSymbol module : symbols.modules) {
      if (module.exports != null) {
        exporting.add(module.path);
      }
    }
    if (!exporting.isEmpty()) {
      checkAgainstExports(topLevel, path -> !exporting.contains(path));
    }
    for (ModuleSymbol module : symbols.modules) {
      if (!problems.any() && module.exports != null && importsExports(module, new HashSet<>())) {
        checkAgainstExports(topLevel, module.path::equals);
      }
    }
  }

  private static boolean importsExports(ModuleSymbol module, Set<ModuleSymbol> seen) {
    return Stream.concat(module.aliases.values().stream(), module.submodules.values().stream())
        .anyMatch(
            other -> other.exports != null || (seen.add(other) && importsExports(other, seen)));
  }

  /** Checks the chosen modules in a program whose others have only what they export. */
  private void checkAgainstExports(List<Decl> topLevel, Predicate<String> chosen) {
    Resolver resolver = new Resolver(symbols.options, problems);
    Program program = resolver.resolveAll(topLevel, module -> !chosen.test(module.path));
    if (program == null || problems.any()) {
      return;
    }
    Rules rules =
        new Rules(program, DependencyGraph.of(program), symbols.options, abstractModules());
    for (Id id : program.declarations()) {
      if (chosen.test(id.module())) {
        rules.check(program.declaration(id)).stream()
            .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
            .forEach(problems::add);
      }
    }
  }

  private Set<String> abstractModules() {
    Set<String> paths = new HashSet<>();
    for (ModuleSymbol module : symbols.modules) {
      if (module.isAbstract()) {
        paths.add(module.path);
      }
    }
    return paths;
  }

  /** Each step relies on those before it, so the first with an error is the last. */
  private @Nullable Program resolveAll(List<Decl> topLevel, Predicate<ModuleSymbol> exportedOnly) {
    Modules.build(symbols, topLevel);
    if (!problems.any()) {
      Exports.choose(symbols);
    }
    if (!problems.any()) {
      for (ModuleSymbol module : symbols.modules) {
        if (module.exports != null && exportedOnly.test(module)) {
          module.declarations = module.exports.project(module.declarations, "");
        }
      }
      Collector.collect(symbols, symbols.root);
      for (ModuleSymbol module : symbols.modules) {
        Refinements.refuseCaptures(module, problems);
      }
    }
    if (!problems.any()) {
      Signatures.resolve(symbols);
    }
    if (!problems.any()) {
      Inheritance.resolve(symbols);
      EqualityInference.run(symbols);
    }
    for (TypeSymbol type : symbols.types) {
      if (!problems.any() && AutoContracts.appliesTo(type.syntax)) {
        try {
          AutoContracts.rewrite(symbols, type);
        } catch (Rejected reported) {
          return null;
        }
      }
    }
    return problems.any() ? null : resolveDeclarations();
  }

  private Program resolveDeclarations() {
    Map<Id, Declaration> declarations = new LinkedHashMap<>();
    for (Symbol symbol : symbols.declarations) {
      Declaration declaration = problems.attempt(() -> resolve(symbol));
      if (declaration != null && declarations.put(declaration.id(), declaration) != null) {
        problems.unsupported(declaration.span(), "a type and a member of one name in one module");
      }
    }
    Map<String, List<Attribute>> attributes = new HashMap<>();
    for (ModuleSymbol module : symbols.modules) {
      List<Attribute> resolved = problems.attempt(() -> attributesOf(module));
      attributes.put(module.path, resolved == null ? List.of() : resolved);
    }
    return new ResolvedProgram(declarations, attributes);
  }

  private @Nullable Declaration resolve(Symbol symbol) {
    if (symbol instanceof TypeSymbol type) {
      return type.kind == TypeSymbol.Kind.SYNONYM
          ? null
          : new TypeDeclarations(symbols, type).resolve();
    }
    return new MemberDeclarations(symbols, (MemberSymbol) symbol).resolve();
  }

  private List<Attribute> attributesOf(ModuleSymbol module) {
    if (module.syntax == null) {
      return List.of();
    }
    Body body = new Body(symbols, module, null, null);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, module.syntax.attributes());
    body.solve();
    return Draft.all(attributes);
  }

  private Revision checkRules(Program program) {
    Characteristics.check(symbols, program);
    Set<String> abstractModules = abstractModules();
    DependencyGraph graph = DependencyGraph.of(program);
    new Rules(program, graph, symbols.options, abstractModules).checkAll().forEach(problems::add);
    return new Revision(symbols, program, graph, abstractModules);
  }
}

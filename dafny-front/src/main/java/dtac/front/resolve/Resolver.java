package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.analysis.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.rules.Rules;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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
    Program program = resolver.resolveAll(topLevel, false);
    if (!problems.any() && resolver.hasExportSets()) {
      // What is exported must make sense alone, and must be all that the other modules rely on.
      new Resolver(options, problems).resolveAll(topLevel, true);
    }
    Revision revision = program == null || problems.any() ? null : resolver.checkRules(program);
    return new Resolution(problems.any() ? null : revision, problems.diagnostics());
  }

  private boolean hasExportSets() {
    for (ModuleSymbol module : symbols.modules) {
      if (module.exports != null) {
        return true;
      }
    }
    return false;
  }

  /** Each step relies on those before it, so the first with an error is the last. */
  private @Nullable Program resolveAll(List<Decl> topLevel, boolean exportedOnly) {
    Modules.build(symbols, topLevel);
    if (!problems.any()) {
      Exports.choose(symbols);
    }
    if (!problems.any()) {
      for (ModuleSymbol module : symbols.modules) {
        if (exportedOnly && module.exports != null) {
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
    Set<String> abstractModules = new HashSet<>();
    for (ModuleSymbol module : symbols.modules) {
      if (module.isAbstract()) {
        abstractModules.add(module.path);
      }
    }
    DependencyGraph graph = DependencyGraph.of(program);
    new Rules(program, graph, symbols.options, abstractModules).checkAll().forEach(problems::add);
    return new Revision(symbols, program, graph, abstractModules);
  }
}

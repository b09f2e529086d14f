package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.analysis.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.resolve.declare.OmittedTypes;
import dtac.front.resolve.declare.Phases;
import dtac.front.resolve.generate.AutoRequires;
import dtac.front.resolve.modules.Modules;
import dtac.front.resolve.signatures.Collector;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.written.AtAttribute;
import dtac.front.rules.Rules;
import dtac.front.rules.flow.HeirSizes;
import dtac.front.rules.flow.StoredFunctions;
import dtac.front.source.Problems;
import dtac.front.source.Source;
import dtac.front.syntax.Decl;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the typed program from parsed files. Call it on a thread with a large stack. */
public final class Resolver {
  private Resolver() {}

  /** The files must be complete. The result leaves out the loader's diagnostics. */
  public static Resolution resolve(Loaded loaded, LanguageOptions options) {
    List<Decl> topLevel = new ArrayList<>();
    for (LoadedFile file : loaded.files()) {
      topLevel.addAll(file.tree().declarations());
    }
    Problems problems = new Problems();
    Map<Source, LanguageOptions> fileOptions = new HashMap<>();
    loaded.files().forEach(file -> fileOptions.put(file.source(), file.options()));
    Symbols symbols = new Symbols(options, fileOptions, new OmittedTypes(), problems);
    topLevel.forEach(declaration -> AtAttribute.checkDeclaration(problems, declaration));
    Modules.build(symbols, topLevel);
    if (!problems.any()) {
      Collector.collect(symbols);
    }
    Program program =
        Phases.resolveSignatures(symbols) ? Phases.resolveDeclarations(symbols) : null;
    if (program != null && AutoRequires.rewrite(symbols, program)) {
      program = Phases.resolveDeclarations(symbols);
    }
    Revision revision = program == null ? null : check(symbols, topLevel, program);
    return new Resolution(
        problems.any() ? null : revision, problems.diagnostics(), symbols.bindings.take());
  }

  private static Revision check(Symbols symbols, List<Decl> topLevel, Program program) {

    Set<String> abstractModules = symbols.abstractModules();
    DependencyGraph graph = DependencyGraph.of(program);
    Characteristics.check(symbols, symbols.types, program, graph);
    new Rules(program, graph, abstractModules).checkAll().forEach(symbols.problems::add);
    if (!symbols.problems.any()) {
      CompiledSynonyms.check(symbols, program, symbols.members);
      HeirSizes.check(program).forEach(symbols.problems::add);
      StoredFunctions.check(program).forEach(symbols.problems::add);
    }
    if (!symbols.problems.any()
        && symbols.modules.stream().anyMatch(module -> module.exports != null)) {
      new ExportChecks(symbols, topLevel, program, graph).run();
    }
    return new Revision(symbols, program, graph, abstractModules);
  }
}

package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.resolve.checks.CheckedProgram;
import dtac.front.resolve.generate.AutoRequires;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.modules.ModuleLayout;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.resolve.update.SignatureUpdate;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver makes of one version of a program. Immutable. Make it on a thread with a large
 * stack, from files that are complete.
 */
public final class Resolution {
  /** A version whose signatures have no error. */
  private record Signed(ModuleLayout layout, ResolvedProgram program) {}

  private final LanguageOptions options;
  private final ModuleLayout layout;
  private final Problems early = new Problems();
  private final @Nullable ResolvedProgram resolved;
  private final @Nullable CheckedProgram checked;

  // The latest versions that got so far without an error, this one included.
  private final @Nullable Signed lastSigned;
  private final @Nullable Revision lastPassed;

  private final Memo<List<Diagnostic>> diagnostics = new Memo<>(this::gather);

  public static Resolution of(Loaded loaded, LanguageOptions options) {
    return new Resolution(loaded, options, null, null);
  }

  /** That of another version. It costs in proportion to the trees that the two do not share. */
  public Resolution after(Loaded loaded) {
    return new Resolution(loaded, options, lastSigned, lastPassed);
  }

  private Resolution(
      Loaded loaded, LanguageOptions options, @Nullable Signed signed, @Nullable Revision passed) {
    this.options = options;
    this.layout = new ModuleLayout(loaded, options, signed == null ? null : signed.layout, early);
    ResolvedProgram program = early.any() ? null : resolve(signed == null ? null : signed.program);
    this.resolved =
        program != null && program.isWhole() ? withAutoRequires(program, passed) : program;
    this.checked =
        resolved != null && resolved.isWhole()
            ? new CheckedProgram(resolved, passed == null ? null : passed.checked)
            : null;
    this.lastSigned = resolved == null ? signed : new Signed(layout, resolved);
    this.lastPassed = checked != null && checked.passes() ? new Revision(checked) : passed;
  }

  private @Nullable ResolvedProgram resolve(@Nullable ResolvedProgram earlier) {
    SignatureUpdate update =
        new SignatureUpdate(
            layout.tree,
            module -> layout.text(module.path),
            earlier == null ? null : earlier.symbols,
            earlier == null ? List.of() : earlier.unsettled);
    if (!update.run(early)) {
      return null;
    }
    // The first general newtype changes how every literal is typed.
    boolean retypesAll =
        earlier != null
            && update.hasTypes()
            && earlier.symbols.mayHaveGeneralNewtypes() != update.table.mayHaveGeneralNewtypes();
    return retypesAll ? resolve(null) : ResolvedProgram.of(update, earlier);
  }

  private static ResolvedProgram withAutoRequires(
      ResolvedProgram program, @Nullable Revision passed) {
    List<MemberSymbol> members =
        program.unsettled.stream()
            .filter(MemberSymbol.class::isInstance)
            .map(MemberSymbol.class::cast)
            .toList();
    if (members.isEmpty()) {
      return program;
    }
    DependencyGraph graph =
        passed == null
            ? DependencyGraph.of(program)
            : passed.callGraph().after(program, program.resolvedSince(passed.checked.program));
    AutoRequires.rewrite(members, program, graph);
    return program.afterRewriting(members);
  }

  /** Null if there is an error. */
  public @Nullable Revision revision() {
    return checked != null && checked.passes() ? lastPassed : null;
  }

  /** Null if there is an error. */
  public @Nullable Program program() {
    return revision() == null ? null : resolved;
  }

  /** What the text means. The files must be those that it was made from. */
  public SemanticModel model(Loaded files, SemanticModel.Placer positions) {
    return resolved != null
        ? new SemanticModel(files, resolved.symbols, resolved, positions)
        : fromSignatures(layout, files, positions);
  }

  /**
   * What the text of another version means, without resolving any body or checking any rule first.
   */
  public SemanticModel sketch(Loaded files, SemanticModel.Placer positions) {
    return fromSignatures(
        new ModuleLayout(
            files, options, lastSigned == null ? null : lastSigned.layout, new Problems()),
        files,
        positions);
  }

  private SemanticModel fromSignatures(
      ModuleLayout modules, Loaded files, SemanticModel.Placer positions) {
    SignatureUpdate update =
        new SignatureUpdate(
            modules.tree,
            module -> modules.text(module.path),
            lastSigned == null ? null : lastSigned.program.symbols,
            lastSigned == null ? List.of() : lastSigned.program.unsettled);
    update.runRegardless();
    return new SemanticModel(files, update.table, null, positions);
  }

  /** Without those of the loader. */
  public List<Diagnostic> diagnostics() {
    return diagnostics.get();
  }

  private List<Diagnostic> gather() {
    Problems all = new Problems();
    if (resolved == null) {
      early.diagnostics().forEach(all::add);
    } else {
      resolved.report((owner, found) -> all.add(found));
    }
    if (checked != null) {
      checked.report((owner, found) -> all.add(found));
    }
    return all.diagnostics();
  }
}

package dtac.front.lower.check;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.lower.expr.Functions;
import dtac.front.lower.expr.Translator;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Command;
import dtac.ivl.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Chooses the procedures that verify a declaration. */
public final class DeclarationChecks {
  private final Translator translator;
  private final LanguageOptions options;
  private final Ghosts ghosts;
  private final Id id;
  private final Selectors selectors;
  private final Hiding hiding;
  private final Exemptions exemptions;
  private final List<Id> autoRevealed;
  private final List<Procedure> procedures = new ArrayList<>();

  private DeclarationChecks(
      Translator translator,
      LanguageOptions options,
      Declaration declaration,
      Selectors selectors) {
    this.selectors = selectors;
    this.translator = translator;
    this.options = options;
    this.ghosts = Ghosts.of(translator.program, declaration);
    this.id = declaration.id();
    translator.functions.enter(declaration);
    this.hiding = Hiding.of(translator, declaration);
    this.exemptions = new Exemptions(declaration);
    this.autoRevealed = AutoReveals.of(translator, declaration);
  }

  /** The procedures that have something to check. */
  public static List<Procedure> procedures(
      Translator translator,
      LanguageOptions options,
      Declaration declaration,
      Selectors selectors) {
    DeclarationChecks lowering = new DeclarationChecks(translator, options, declaration, selectors);

    if (declaration instanceof Member.Method method) {
      lowering.add("contract", checker -> new MethodChecks(checker, method, false).contract());
      boolean extreme = Extreme.is(method);
      if (extreme && translator.prefixes.formOf(method.id()).changesContract()) {
        lowering.add(
            "prefix contract", checker -> new MethodChecks(checker, method, true).contract());
      }
      if (method.body() != null) {
        lowering.add(
            "body",
            checker ->
                new MethodChecks(checker, method, extreme).body(requireNonNull(method.body())));
      }
    } else if (declaration instanceof Member.Function function) {
      Member.ByMethod compiled = function.byMethod();
      if (compiled != null) {

        lowering.add("method", checker -> MethodChecks.byMethod(checker, function, compiled));
      }
      lowering.add("function", checker -> new FunctionChecks(checker, function).all());
    } else if (!isAxiomatic(declaration)) {
      lowering.add("definition", checker -> new DefinitionChecks(checker).all(declaration));
    }
    if (declaration instanceof Member.Callable callable && callable.overrides() != null) {
      lowering.addOverride(callable, callable.overrides());
    }
    return lowering.procedures;
  }

  private static boolean isAxiomatic(Declaration declaration) {
    return declaration instanceof TypeDecl.Constrained type
        && !type.isNewtype()
        && Attribute.isOn(type.attributes(), "axiom");
  }

  /** The procedures that compare an override with the trait's member. */
  private void addOverride(Member.Callable member, Id original) {
    add("override", checker -> new OverrideChecks(checker, member, false).all());
    // In a cycle, the trait's prefix form serves as the induction hypothesis.
    if (member instanceof Member.Method
        && Extreme.is(member)
        && translator.graph.isRecursive(original)) {
      if (Extreme.depthType(member) != Extreme.depthType(translator.program.member(original))) {
        throw new UnsupportedException(
            member.span(), "a recursive override with another type of depth than the trait's");
      }
      add("prefix override", checker -> new OverrideChecks(checker, member, true).all());
    }
  }

  private void add(String part, Consumer<Checker> emits) {
    Checker checker = new Checker(translator, options, ghosts, selectors);
    Command body =
        checker.code.captureChecks(
            () -> {
              autoRevealed.forEach(function -> checker.code.assume(Functions.revealed(function)));
              emits.accept(checker);
            });
    if (body != null) {
      procedures.add(
          new Procedure(
              id + " (" + part + ")", selectors.applyTo(hiding.applyTo(exemptions.applyTo(body)))));
    }
  }
}

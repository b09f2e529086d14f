package dtac.tactics.infer.contracts.guess;

import dtac.front.analysis.Walker;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.view.MemberView;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms of which the contract of a member can speak. */
final class ContractTerms {
  final MemberView member;
  final TermBuilder terms;

  /** {@code this}, if the member has one and it exists on entry. */
  final List<Expr> self;

  /** The parameters and the fields of {@code this}. */
  final List<Expr> inputs;

  /** The objects whose fields the member may set. */
  final List<Expr> modified;

  ContractTerms(MemberView member) {
    this.member = member;
    this.terms = member.terms;
    List<Expr> receiver = Stream.ofNullable(terms.own(member.declaration).receiver()).toList();
    this.self = isConstructor() ? List.of() : receiver;
    this.inputs =
        Stream.concat(
                member.parameters.stream(),
                self.stream().flatMap(each -> terms.fields(each).stream()))
            .toList();
    Set<Expr> objects = new LinkedHashSet<>(isConstructor() ? receiver : List.of());
    for (Frame frame : member.declaration.contract().modifies()) {
      Expr named = frame.objects() == null ? null : Rewriting.plain(frame.objects());
      if (named != null && TypeRelations.isReference(terms.base(named))) {
        objects.add(named);
      } else {
        objects.addAll(self);
        if (named instanceof Expr.Field footprint && footprint.target().receiver() != null) {
          objects.add(footprint.target().receiver());
        }
      }
    }
    this.modified = List.copyOf(objects);
  }

  boolean isConstructor() {
    return member.declaration instanceof Member.Method method
        && method.kind() == Member.MethodKind.CONSTRUCTOR;
  }

  boolean isLemma() {
    return member.declaration instanceof Member.Method method
        && method.kind() == Member.MethodKind.LEMMA;
  }

  /** Whether a formula may say something that did not hold on entry. */
  boolean isAboutOutcome(Expr formula) {
    return TermParts.all(formula).stream()
        .anyMatch(
            part ->
                member.results.contains(part)
                    || ((isConstructor() || !member.modifiesNothing()) && readsHeap(part)));
  }

  private boolean readsHeap(Expr term) {
    return term instanceof Expr.Field
        || term instanceof Expr.Fresh
        || (term instanceof Expr.Call call
            && !member.callees.function(call).contract().reads().isEmpty())
        || ((term instanceof Expr.Index || term instanceof Expr.Slice)
            && terms.base(Walker.children(term).get(0)) instanceof Type.Array);
  }

  List<Expr> integers(List<Expr> among) {
    return among.stream()
        .filter(
            each ->
                terms.isInteger(each)
                    && !TypeRelations.isNamed(each.type(), Type.Named.Kind.NEWTYPE))
        .toList();
  }

  List<Expr> sizes(List<Expr> among) {
    return among.stream()
        .flatMap(
            each ->
                terms.base(each) instanceof Type.Array array
                    ? IntStream.range(0, array.rank())
                        .mapToObj(dimension -> terms.size(each, dimension))
                    : terms.isSeq(each) ? Stream.of(terms.size(each)) : Stream.empty())
        .toList();
  }

  List<Expr> mutableFields(Expr object) {
    return terms.fields(object).stream()
        .filter(
            each ->
                member.program().member(((Expr.Field) each).target().member())
                        instanceof Member.Field field
                    && field.mutable())
        .toList();
  }

  boolean holdsObjects(Expr term) {
    return terms.is(Type.Collection.Kind.SET, term)
        && TypeRelations.isReference(terms.elementType(term));
  }

  /**
   * Only proofs promise what held on entry already. And under {@code {:autocontracts}}, a query
   * that speaks of the old state would get a frame.
   */
  boolean mayPromise(Expr formula) {
    Type receiver = member.declaration.receiverType();
    Id owner = receiver == null ? null : receiver.declaration();
    boolean isQuery =
        owner != null
            && member.modifiesNothing()
            && !isConstructor()
            && Attribute.find(member.program().declaration(owner).attributes(), "autocontracts")
                != null;
    return (member.declaration.ghost() || isAboutOutcome(formula))
        && (!isQuery
            || !(TermParts.has(formula, Expr.Old.class)
                || TermParts.has(formula, Expr.Fresh.class)));
  }
}

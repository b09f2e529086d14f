package dtac.tactics.infer.bank;

import dtac.front.typed.Expr;
import java.util.List;

/** An equation that is true if its conditions hold and its sides are defined. */
public record Law(List<Expr> conditions, Expr left, Expr right, int cost) {}

package dtac.front.resolve.body;

import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An expression whose names are resolved and whose type is still being inferred. */
public final class ExprDraft implements Supplier<Expr> {
  /** May hold unknowns, and is only a guide to the type of the finished expression. */
  public final Type type;

  private final Supplier<Expr> builder;
  private @Nullable Expr built;

  public ExprDraft(Type type, Supplier<Expr> builder) {
    this.type = type;
    this.builder = builder;
  }

  public static ExprDraft of(Expr finished) {
    ExprDraft draft = new ExprDraft(finished.type(), () -> finished);
    draft.built = finished;
    return draft;
  }

  /** Checks and builds the expression; inference must be over. */
  @Override
  public Expr get() {
    if (built == null) {
      built = builder.get();
    }
    return built;
  }

  public static @Nullable Expr orNull(@Nullable ExprDraft draft) {
    return draft == null ? null : draft.get();
  }

  public static <T> List<T> all(List<? extends Supplier<? extends T>> drafts) {
    List<T> finished = new ArrayList<>(drafts.size());
    for (Supplier<? extends T> draft : drafts) {
      finished.add(draft.get());
    }
    return List.copyOf(finished);
  }

  boolean isBuilt() {
    return built != null;
  }
}

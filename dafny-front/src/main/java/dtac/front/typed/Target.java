package dtac.front.typed;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A use of a function, method, field or constant.
 *
 * @param member the declaration, in the trait if it is inherited
 * @param receiver null for a static or module-level member, and for the constructor in {@code new};
 *     an implicit {@code this} is a {@link Expr.This} with an empty span
 * @param typeArguments those of the declaring type, then the member's own
 * @param label the state after {@code @} of a two-state member
 * @param depth the {@code k} of a prefix call {@code P#[k]}
 */
public record Target(
    Id member,
    @Nullable Expr receiver,
    List<Type> typeArguments,
    @Nullable String label,
    @Nullable Expr depth) {}

package dtac.eval.compile;

import dtac.eval.state.Activation;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type arguments of one use of a declaration, for the instance that the user runs in. */
final class TypeArguments {
  private final List<TypeParameter> parameters;
  private final List<Type> written;
  private @Nullable Map<Type.Parameter, Type> lastOuter;
  private Map<Type.Parameter, Type> last = Map.of();

  TypeArguments(Program program, Target use) {
    this.written = use.typeArguments();
    this.parameters = written.isEmpty() ? List.of() : program.allTypeParameters(use.member());
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the maps would cost what the cache saves.
  Map<Type.Parameter, Type> in(Activation user) {
    if (!written.isEmpty() && user.types != lastOuter) {
      Map<Type.Parameter, Type> instance =
          new HashMap<>(
              TypeParameter.instance(parameters, written.stream().map(user::actual).toList()));
      // The member that is run has its own parameters for arguments, and its recursive calls are of
      // that instance.
      instance.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
      user.run.spend(4L * written.size());
      last = instance.equals(user.types) ? user.types : instance.equals(last) ? last : instance;
      lastOuter = user.types;
    }
    return last;
  }
}

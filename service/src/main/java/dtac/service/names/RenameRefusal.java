package dtac.service.names;

/** Why a name cannot be changed, in words for the user. */
public final class RenameRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RenameRefusal(String reason) {
    super(reason);
  }
}

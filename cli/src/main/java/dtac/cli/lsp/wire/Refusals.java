package dtac.cli.lsp.wire;

import dtac.service.report.Faults;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The protocol's errors. */
public final class Refusals {
  private Refusals() {}

  public static ResponseErrorException of(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  public static ResponseErrorException textChanged() {
    return of(ResponseErrorCode.ContentModified, "the text has changed");
  }

  public static boolean isTextChanged(Throwable fault) {
    return answerTo(fault).getCode() == ResponseErrorCode.ContentModified.getValue();
  }

  /** What the editor is told of anything that was thrown. */
  static ResponseError answerTo(Throwable fault) {
    Throwable root = fault;
    for (Throwable each = fault; each != null; each = each.getCause()) {
      if (each instanceof ResponseErrorException refusal) {
        return refusal.getResponseError();
      } else if (each instanceof UnsupportedOperationException) {
        // LSP4J's default for a request that is not offered throws this.
        return new ResponseError(
            ResponseErrorCode.MethodNotFound, "dtac does not offer this", null);
      }
      root = each;
    }
    return new ResponseError(ResponseErrorCode.InternalError, Faults.describe(root), null);
  }
}

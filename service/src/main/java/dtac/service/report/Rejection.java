package dtac.service.report;

/** The program or a tactic has errors, or passes a limit, so that a call cannot go on. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Report report;

  public Rejection(Report report) {
    super(report.errors().isEmpty() ? report.summary() : report.errors().get(0).headline());
    this.report = report;
  }

  public Report report() {
    return report;
  }
}
